//! Where results go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use kcut::Format;
use kcut_export::Prepared;

use crate::failure::{Failure, Result};
use crate::input::is_standard;
use crate::terminal;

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
        } else if !folder(path).is_dir() {
            return Err(cannot_write(path, "its folder does not exist"));
        }
        let output = Output { file: Some(path.to_owned()) };
        if ["gz", "bz2", "zst", "xz", "zip", "xlsx", "ods"].contains(&&*output.extension()) {
            return Err(cannot_write(path, "kcut writes plain text only; pipe it to a compressor"));
        }
        Ok(output)
    }
}

impl Output {
    pub const STANDARD: Self = Self { file: None };

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The file's extension in lower case, or nothing.
    pub fn extension(&self) -> String {
        self.path().and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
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
        match &*self.extension() {
            "csv" => Some(','),
            "tsv" => Some('\t'),
            _ => None,
        }
    }

    /// Writes another tool's format, and says what had to change for it.
    pub fn export(&self, prepared: Prepared<'_>) -> Result {
        for note in &prepared.notes {
            terminal::say(format_args!("note: {}: {note}", self.name().display()));
        }
        self.write(|out| prepared.write(out))
    }

    fn name(&self) -> &Path {
        self.path().unwrap_or(Path::new("standard output"))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        let written = match self.path() {
            None => buffered(io::stdout().lock(), content),
            // A device or a pipe cannot be replaced, only written to.
            Some(path) if path.exists() && !path.is_file() => {
                File::create(path).and_then(|file| buffered(file, content))
            }
            Some(path) => replace(path, content),
        };
        written.map_err(|error| match error.downcast() {
            Ok(failure) => failure,
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Failure::ClosedPipe,
            Err(error) if error.kind() == ErrorKind::OutOfMemory => kcut::Error::OutOfMemory.into(),
            Err(error) => cannot_write(self.name(), error),
        })
    }
}

fn buffered(
    sink: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    content(&mut out).and_then(|()| out.flush())
}

/// Writes beside `path` and renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let create = |path: &Path| File::create_new(path);
    let mut draft = tempfile::Builder::new().prefix(".kcut").make_in(folder(path), create)?;
    if let Ok(old) = fs::metadata(path) {
        if old.permissions().readonly() {
            return Err(ErrorKind::PermissionDenied.into());
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    buffered(draft.as_file_mut(), content)?;
    draft.as_file().sync_data()?;
    draft.persist(path).map(drop).map_err(|failed| failed.error)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("cannot write {}: {cause}", path.display()))
}
