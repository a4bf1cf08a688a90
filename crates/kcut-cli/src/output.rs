//! Where results go: standard output, or a file that is written whole or not at all.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use kcut::Format;
use kcut_export::file::{self, Content};
use kcut_export::{Prepared, names};

use crate::conditions::Conditions;
use crate::console::{self, is_standard};
use crate::{Failure, Result, interrupt};

#[derive(Args)]
pub struct OutputArgs {
    /// Write to this file; its extension chooses the form
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// For a result that has a form in JSON.
#[derive(Args)]
pub struct ResultArgs {
    /// Print the whole result as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: OutputArgs,
}

/// A destination that was found usable before the work began. The default is standard output.
#[derive(Default)]
pub struct Output {
    file: Option<PathBuf>,
    conditions: Conditions,
    has_json_flag: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TableForm {
    /// For people.
    Text,
    Json,
    /// Rows with this between their cells.
    Cells(char),
}

impl TableForm {
    pub fn json_or_text(is_json: bool) -> Self {
        if is_json { Self::Json } else { Self::Text }
    }
}

impl OutputArgs {
    /// For a second file, which another flag names.
    pub fn to(path: &Path) -> Self {
        Self { output: Some(path.into()) }
    }

    /// Checks that the result can be written, and that it will replace none of `inputs`.
    pub fn open(&self, inputs: &[&Path]) -> Result<Output> {
        let Some(path) = self.output.as_deref().filter(|path| !is_standard(path)) else {
            return Ok(Output::default());
        };
        let is_input =
            |input: &&Path| file::is_input(path, Some(*input).filter(|it| !is_standard(it)));
        if inputs.iter().any(is_input) {
            let message = format!("{}: the output would replace the input", path.display());
            return Err(Failure::with_help(message, "give -o another name"));
        } else if path.is_dir() {
            return Err(cannot_write(path, "it is a folder"));
        } else if !file::folder(path).is_dir() {
            return Err(cannot_write(path, "its folder does not exist"));
        }
        names::check_plain(path)?;
        file::check_writable(path).map_err(|error| cannot_write(path, error))?;
        Ok(Output { file: Some(path.to_owned()), ..Output::default() })
    }
}

impl ResultArgs {
    pub fn open(&self, inputs: &[&Path]) -> Result<Output> {
        let output = Output { has_json_flag: self.json, ..self.output.open(inputs)? };
        if self.json {
            output.check_offered(&["json"])?;
        }
        Ok(output)
    }
}

impl Output {
    /// The same destination, for a result that must carry these conditions.
    pub fn under(self, conditions: &Conditions) -> Self {
        Self { conditions: conditions.clone(), ..self }
    }

    /// Standard output, for the summary of a result that goes here.
    pub fn standard(&self) -> Self {
        Self::default().under(&self.conditions)
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The file's extension in lower case, or nothing.
    pub fn extension(&self) -> String {
        self.path().map(names::extension).unwrap_or_default()
    }

    pub fn format(&self) -> Option<Format> {
        Format::of_path(self.path()?)
    }

    /// Refuses a file whose name promises another form than the `offered` ones.
    pub fn check_offered(&self, offered: &[&str]) -> Result {
        Ok(self.path().map_or(Ok(()), |path| names::check_offered(path, offered))?)
    }

    /// Whether the `--json` flag or the file's name asks for JSON.
    pub fn is_json(&self) -> bool {
        self.has_json_flag || self.extension() == "json"
    }

    /// The form of a result that is a table.
    pub fn table_form(&self) -> Result<TableForm> {
        self.check_offered(&["csv", "tsv", "json"])?;
        Ok(match kcut_export::separator(&self.extension()) {
            _ if self.is_json() => TableForm::Json,
            Some(separator) => TableForm::Cells(separator),
            None => TableForm::Text,
        })
    }

    /// Writes another tool's format, and says what had to change for it.
    pub fn export(&self, prepared: Prepared<'_>) -> Result {
        console::notes(self.name().display(), &prepared.notes);
        self.write(|out| prepared.write(out))
    }

    fn name(&self) -> &Path {
        self.path().unwrap_or(Path::new("standard output"))
    }

    /// Writes a summary or a JSON object with its conditions, or rows of cells, which have no place for them.
    pub fn write_result(
        &self,
        form: TableForm,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        self.write_with_conditions(form, Box::new(content))
    }

    fn write_with_conditions(&self, form: TableForm, content: Content<'_>) -> Result {
        self.write(|out| match form {
            TableForm::Cells(_) => content(out),
            TableForm::Json => self.conditions.write_in_object(out, content),
            TableForm::Text => {
                content(out)?;
                self.conditions.sentences().iter().try_for_each(|it| writeln!(out, "{it}"))
            }
        })
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        self.write_boxed(Box::new(content))
    }

    fn write_boxed(&self, content: Content<'_>) -> Result {
        let written = match self.path() {
            None => file::buffered(io::stdout().lock(), content),
            Some(path) => {
                interrupt::watch()?;
                file::write(path, content)
            }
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
