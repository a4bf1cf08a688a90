//! The text form of a cut tree, which `docs/formats.md` specifies.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use super::{CutTree, ROOT};

/// The first line starts with this, and goes on with the version.
pub const SIGNATURE: &str = "# kcut tree format ";
pub const VERSION: u32 = 1;

impl CutTree {
    /// Writes a `#` line that names the format, then one `u<TAB>v<TAB>weight` line for each edge.
    ///
    /// # Errors
    /// If `writer` fails.
    pub fn write(&self, mut writer: impl Write) -> io::Result<()> {
        self.write_lines(&mut writer)
    }

    fn write_lines(&self, writer: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, writer);
        // The count exposes a truncated file, and the root's label saves a tree with no edges.
        let (vertices, root) = (self.vertex_count(), escape(self.labels.get(ROOT)));
        write!(out, "{SIGNATURE}{VERSION}\tvertices={vertices}\troot={root}")?;
        match self.rounded_to {
            Some(step) => writeln!(out, "\trounded_to={step}")?,
            None => writeln!(out)?,
        }
        for edge in self.edges() {
            for end in [edge.u, edge.v] {
                out.write_all(escape(end.label()).as_bytes())?;
                out.write_all(b"\t")?;
            }
            writeln!(out, "{}", edge.weight)?;
        }
        out.flush()
    }
}

/// Each character that is escaped, with the letter that follows its backslash.
const ESCAPES: [(char, char); 4] = [('\t', 't'), ('\n', 'n'), ('\r', 'r'), ('\\', '\\')];

fn escape(label: &str) -> Cow<'_, str> {
    if !label.starts_with('#') && !label.bytes().any(|byte| byte < b' ' || byte == b'\\') {
        return Cow::Borrowed(label);
    }
    let mut escaped = String::from(if label.starts_with('#') { "\\" } else { "" });
    for character in label.chars() {
        match ESCAPES.iter().find(|&&(special, _)| special == character) {
            Some(&(_, letter)) => escaped.extend(['\\', letter]),
            None if character < ' ' => escaped += &format!("\\x{:02x}", u32::from(character)),
            None => escaped.push(character),
        }
    }
    Cow::Owned(escaped)
}

/// The label that `field` spells, or `None` if it has an unknown escape.
pub fn unescape(field: &str) -> Option<Cow<'_, str>> {
    if !field.contains('\\') {
        return Some(Cow::Borrowed(field));
    }
    let (mut label, mut characters) = (String::new(), field.chars());
    while let Some(character) = characters.next() {
        label.push(match character {
            '\\' => match characters.next()? {
                '#' => '#',
                'x' => {
                    let mut digit = || characters.next()?.to_digit(16);
                    char::from_u32(digit()? * 16 + digit()?)?
                }
                letter => ESCAPES.iter().find(|escape| escape.1 == letter)?.0,
            },
            plain => plain,
        });
    }
    Some(Cow::Owned(label))
}
