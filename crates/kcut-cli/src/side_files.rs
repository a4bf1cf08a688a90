//! Opening the files that say something about the vertices, for the library's [`SideTables`].

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use kcut::{Message, ReadError, SideTables};

use crate::console::{self, is_standard, name};
use crate::{Failure, Result};

pub type Stream = Box<dyn Read>;

pub fn check_one_standard_input(inputs: &[&Path]) -> Result {
    match inputs.iter().filter(|path| is_standard(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::usage("only one file can come from standard input")),
    }
}

pub fn open(path: &Path) -> Result<Stream> {
    Ok(match is_standard(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(|error| unreadable(path, &error))?),
    })
}

/// All of a file's bytes.
pub fn content(path: &Path) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    open(path)?.read_to_end(&mut content).map_err(|error| unreadable(path, &error))?;
    Ok(content)
}

fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format_args!("{}: {error}", name(path)))
}

/// What a method of [`SideTables`] reads, and its notes.
type Noted<T> = std::result::Result<(T, Vec<Message>), ReadError>;

/// Reads a file by one of the methods of [`SideTables`], and prints its notes.
pub fn read<'a, T>(
    tables: SideTables<'a>,
    path: &Path,
    method: impl FnOnce(&SideTables<'a>, Stream, String) -> Noted<T>,
) -> Result<T> {
    let (content, notes) = method(&tables, open(path)?, name(path))?;
    console::notes(name(path), &notes);
    Ok(content)
}

/// [`read`] for the file of a flag that may be left out.
pub fn read_if_named<'a, T>(
    tables: SideTables<'a>,
    path: &Option<PathBuf>,
    method: impl FnOnce(&SideTables<'a>, Stream, String) -> Noted<T>,
) -> Result<Option<T>> {
    path.as_deref().map(|path| read(tables, path, method)).transpose()
}
