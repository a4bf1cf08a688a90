//! The text form of a cut tree, which `docs/formats.md` specifies.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use kcut_core::{Node, threads};

use super::{CutTree, ROOT};

/// The first line starts with this, and goes on with the version.
pub const SIGNATURE: &str = "# kcut tree format ";
pub const VERSION: u32 = 1;

/// Making a line takes about as long as visiting so many arcs.
const WORK_PER_LINE: usize = 8;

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
        let mut outcome = Ok(());
        let work = vertices * WORK_PER_LINE;
        threads::pipeline(
            work,
            threads::jobs(vertices, work),
            |nodes| self.lines_of(nodes),
            |lines| {
                if outcome.is_ok() {
                    outcome = out.write_all(lines.as_bytes());
                }
            },
        );
        outcome?;
        out.flush()
    }

    /// The lines of the edges from these nodes to their parents.
    fn lines_of(&self, nodes: Range<usize>) -> String {
        let children = Node::range(nodes).filter(|&node| node != ROOT);
        // The parents' labels lie all over memory. Fetched in one go, their cache misses overlap.
        let ends = Vec::from_iter(children.map(|node| (node, self.labels.get(self.parent[node]))));
        let mut lines = String::new();
        for (node, parent) in ends {
            lines.extend([&escape(self.labels.get(node)), "\t", &escape(parent), "\t"]);
            _ = writeln!(lines, "{}", self.unit.times(self.weights.get(node.index())));
        }
        lines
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
