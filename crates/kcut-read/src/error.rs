//! What is wrong with a file, where, and what to do about it.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use kcut_core::{Error, Message, OutOfMemory, Setting, message};

/// A [`ReadError`] whose cause is a format string.
macro_rules! fault {
    ($($format:tt)*) => { $crate::ReadError::new(format!($($format)*)) };
}

/// Why a file could not be read. It prints as its place and cause; [`help`](Self::help) has the cure.
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug, Default)]
struct Details {
    path: Option<PathBuf>,
    line: Option<u64>,
    cause: String,
    help: Option<Message>,
    io_kind: Option<io::ErrorKind>,
}

impl ReadError {
    /// The file, if it was read by path.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line at fault, from 1, if it is one line.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// What the user can do about it.
    pub fn help(&self) -> Option<&Message> {
        self.0.help.as_ref()
    }

    /// The kind of failure, if the fault lies in input, output or memory, and not in the content.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.0.io_kind
    }

    /// Names the file, as for one that was read as a stream.
    #[must_use]
    pub fn in_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.path = Some(path.into());
        self
    }

    #[cold]
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { cause: cause.into(), ..Details::default() }))
    }

    /// Names the line, unless one is named already.
    pub(crate) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Names the place in a file that has no lines.
    pub(crate) fn at_byte(mut self, offset: u64) -> Self {
        if self.0.io_kind.is_none() {
            self.0.cause = format!("near byte {offset}: {}", self.0.cause);
        }
        self
    }

    /// For a file that was tried as an edge list only because nothing else fitted. Advice on its columns
    /// would lead to a graph that means nothing.
    pub(crate) fn of_unknown_format(mut self) -> Self {
        if self.0.io_kind.is_none() {
            self.0.cause = format!(
                "the file is in no format that kcut knows; as an edge list, {}",
                self.0.cause
            );
            self.0.help = Some(message!(
                "save it in a format that kcut reads, or name its format with {}",
                Setting::Format
            ));
        }
        self
    }

    /// Adds advice, unless there is some already.
    pub(crate) fn with_help(mut self, help: impl Into<Message>) -> Self {
        self.0.help.get_or_insert_with(|| help.into());
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.path(), self.line()) {
            (Some(path), Some(line)) => write!(f, "{}, line {line}: ", path.display())?,
            (Some(path), None) => write!(f, "{}: ", path.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        // A decoder's complaint about the content travels inside an error of this type.
        error.downcast().unwrap_or_else(|error: io::Error| {
            if error.kind() == io::ErrorKind::OutOfMemory {
                return OutOfMemory.into();
            }
            let mut this = Self::new(error.to_string());
            this.0.io_kind = Some(error.kind());
            this
        })
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        match error {
            Error::OutOfMemory => OutOfMemory.into(),
            _ => Self::new(error.to_string()),
        }
    }
}

impl From<OutOfMemory> for ReadError {
    fn from(_: OutOfMemory) -> Self {
        let mut this = Self::new(Error::OutOfMemory.to_string());
        this.0.io_kind = Some(io::ErrorKind::OutOfMemory);
        this
    }
}

/// A piece of the input as a message shows it: quoted, escaped and cut short.
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 60;
    let text = text.as_ref();
    let more = if text.len() > SHOWN { "…" } else { "" };
    format!("{:?}{more}", String::from_utf8_lossy(&text[..text.len().min(SHOWN)]))
}
