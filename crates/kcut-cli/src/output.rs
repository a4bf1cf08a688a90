//! Where results go: standard output, or a file that is written whole or not at all.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use kcut::Format;
use kcut_export::{Prepared, file};

use crate::console::{self, is_standard};
use crate::failure::{Failure, Result};

#[derive(Args)]
pub struct OutputArgs {
    /// Write the result to this file; its extension chooses the form
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// A destination that was found usable before the work began.
pub struct Output {
    file: Option<PathBuf>,
}

impl OutputArgs {
    /// Checks that the result can be written, and that it will replace none of `inputs`.
    pub fn open(&self, inputs: &[&Path]) -> Result<Output> {
        let Some(path) = self.output.as_deref().filter(|path| !is_standard(path)) else {
            return Ok(Output::STANDARD);
        };
        let existing = path.canonicalize().ok();
        if path.is_file() && inputs.iter().any(|input| input.canonicalize().ok() == existing) {
            let message = format!("{}: the output would replace the input", path.display());
            return Err(Failure::with_help(message, "give -o another name"));
        } else if path.is_dir() {
            return Err(cannot_write(path, "it is a folder"));
        } else if !file::folder(path).is_dir() {
            return Err(cannot_write(path, "its folder does not exist"));
        }
        file::check_plain(path)?;
        Ok(Output { file: Some(path.to_owned()) })
    }
}

impl Output {
    pub const STANDARD: Self = Self { file: None };

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The file's extension in lower case, or nothing.
    pub fn extension(&self) -> String {
        self.path().map(file::extension).unwrap_or_default()
    }

    pub fn format(&self) -> Option<Format> {
        Format::of_path(self.path()?)
    }

    /// Whether the `--json` flag or the file's name asks for JSON.
    pub fn is_json(&self, flag: bool) -> bool {
        flag || self.extension() == "json"
    }

    /// What separates cells, if the file's name asks for a table.
    pub fn separator(&self) -> Option<char> {
        kcut_export::separator(&self.extension())
    }

    /// Writes another tool's format, and says what had to change for it.
    pub fn export(&self, prepared: Prepared<'_>) -> Result {
        for note in &prepared.notes {
            console::note(self.name().display(), note);
        }
        self.write(|out| prepared.write(out))
    }

    fn name(&self) -> &Path {
        self.path().unwrap_or(Path::new("standard output"))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        let written = match self.path() {
            None => file::buffered(io::stdout().lock(), content),
            Some(path) => file::write(path, content),
        };
        written.map_err(|error| match error.downcast() {
            Ok(failure) => failure,
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Failure::ClosedPipe,
            Err(error) if error.kind() == ErrorKind::OutOfMemory => kcut::Error::OutOfMemory.into(),
            Err(error) => cannot_write(self.name(), error),
        })
    }
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("cannot write {}: {cause}", path.display()))
}
