//! METIS's return codes, and the message that stands behind the last one.

use std::cell::RefCell;
use std::ffi::{CString, c_char, c_int};
use std::fmt::{self, Arguments};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use kcut_core::Error;

const METIS_OK: c_int = 1;
const METIS_ERROR_INPUT: c_int = -2;
const METIS_ERROR_MEMORY: c_int = -3;
const METIS_ERROR: c_int = -4;

thread_local! {
    static LAST_MESSAGE: RefCell<CString> = RefCell::default();
}

#[derive(Debug)]
pub enum Failure {
    Input(String),
    Memory,
    Other(String),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(cause) | Self::Other(cause) => f.write_str(cause),
            Self::Memory => f.write_str("there is not enough memory"),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::OutOfMemory => Self::Memory,
            Error::Infeasible(_) | Error::NoCutFound { .. } => Self::Other(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}

/// Fails with an error in the input.
pub fn refuse<T>(cause: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Input(cause.into()))
}

/// Prints a line to standard error in one piece, since several ranks may share that.
pub fn say(line: Arguments<'_>) {
    let _ = io::stderr().write_all(format!("kcut: {line}\n").as_bytes());
}

/// Does the work of a `function`, and gives its outcome as a return code. Few callers look at that, so a
/// failure also prints a line if this process `speaks`. A panic ends here.
pub fn return_code(
    function: &str,
    speaks: bool,
    work: impl FnOnce() -> Result<(), Failure>,
) -> c_int {
    // The library has its own copy of Rust's runtime, so the hook affects nobody else.
    static SILENCE: Once = Once::new();
    if cfg!(not(test)) {
        SILENCE.call_once(|| panic::set_hook(Box::new(|_| ())));
    }
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let outcome = outcome.unwrap_or_else(|_| Err(Failure::Other("kcut failed internally".into())));
    let code = match outcome {
        Ok(()) => METIS_OK,
        Err(Failure::Input(_)) => METIS_ERROR_INPUT,
        Err(Failure::Memory) => METIS_ERROR_MEMORY,
        Err(Failure::Other(_)) => METIS_ERROR,
    };
    let message = outcome.err().map(|failure| failure.to_string()).unwrap_or_default();
    if code != METIS_OK && speaks {
        say(format_args!("error in {function}: {message}"));
    }
    // A thread that is ending keeps no message.
    let _ = LAST_MESSAGE.try_with(|last| last.replace(CString::new(message).unwrap_or_default()));
    code
}

/// It lives until this thread's next call of [`return_code`].
pub fn last_message() -> *const c_char {
    LAST_MESSAGE.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_the_general_error() {
        assert_eq!(return_code("a test", true, || panic!("on purpose")), -4);
    }
}
