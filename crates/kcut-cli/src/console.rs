//! The standard streams: their name on the command line, and messages to standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use kcut::Message;

use crate::spelling::with_flags;

/// Whether a path is `-`, for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{}", kcut_draw::printable(&line.to_string()));
}

/// Tells the user something about the file `name`.
pub fn note(name: impl Display, text: impl Display) {
    say(format_args!("note: {name}: {text}"));
}

pub fn notes(name: impl Display, messages: &[Message]) {
    messages.iter().for_each(|message| note(&name, with_flags(message)));
}

/// Says that a result is one of rounded weights, if it is.
pub fn note_rounding(name: &str, step: Option<kcut::Weight>) {
    if let Some(step) = step {
        note(name, kcut_draw::rounding(step));
    }
}
