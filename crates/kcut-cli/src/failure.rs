//! How a command ends when it cannot finish.

use std::fmt::Display;
use std::io;

use crate::console;
use crate::spelling::with_flags;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{message}")]
    Error { message: String, help: Option<String> },
    /// A wrong command line, or a request for help.
    #[error(transparent)]
    Usage(clap::Error),
    /// Whoever reads our output has seen enough.
    #[error("closed pipe")]
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl ToString) -> Self {
        Self::Error { message: message.to_string(), help: None }
    }

    pub fn with_help(message: impl ToString, help: impl ToString) -> Self {
        Self::Error { message: message.to_string(), help: Some(help.to_string()) }
    }

    /// An error that the content of `place` is to blame for.
    pub fn at(place: impl Display, error: kcut::Error) -> Self {
        Self::new(format_args!("{place}: {}", Self::from(error)))
    }

    pub fn usage(message: &str) -> Self {
        let message = format!("{message}\n\nFor more information, try '--help'.\n");
        Self::Usage(clap::Error::raw(clap::error::ErrorKind::ArgumentConflict, message))
    }

    /// Tells the user, and returns the exit code.
    pub fn report(self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::Usage(error) => {
                let _ = error.print();
                error.exit_code() as u8
            }
            Self::Error { message, help } => {
                console::say(format_args!("error: {message}"));
                help.into_iter().for_each(|help| console::say(format_args!("  help: {help}")));
                1
            }
        }
    }
}

/// Lets a failure pass through code that writes, to be unwrapped by the output.
impl From<Failure> for io::Error {
    fn from(failure: Failure) -> Self {
        Self::other(failure)
    }
}

impl From<kcut::ReadError> for Failure {
    fn from(error: kcut::ReadError) -> Self {
        Self::Error { message: error.to_string(), help: error.help().map(with_flags) }
    }
}

impl From<kcut::Error> for Failure {
    fn from(error: kcut::Error) -> Self {
        Self::new(with_flags(&error.message()))
    }
}

impl From<kcut_export::Refusal> for Failure {
    fn from(refusal: kcut_export::Refusal) -> Self {
        Self::with_help(refusal.cause, with_flags(&refusal.help))
    }
}
