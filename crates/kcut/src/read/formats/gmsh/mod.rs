//! Gmsh's MSH, in versions 2.2 and 4.1, as text or binary. Only its nodes and elements are read.
//!
//! No crate that we know of reads all four forms.

mod binary;
mod collected;
mod kinds;
mod source;
mod text;

use self::binary::Binary;
use self::collected::Collected;
use self::kinds::Kind;
use self::source::Integer::{Int, SizeT};
use self::source::{Source, cut_short};
use self::text::Text;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::text::input::{Sample, TextInput, words};
use crate::read::text::numbers::number;
use crate::read::text::stream::Stream;

const MARK: &[u8] = b"$MeshFormat";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// Version 2 as text: each element has its own type.
    Rows,
    /// Version 2 in binary: elements come in runs of one type.
    Runs,
    /// Version 4.1: nodes and elements come in a block for each entity.
    Blocks,
}

/// Sections of comments may come first.
pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    sample.first_line().starts_with(b"$") && sample.has_line(|line| line == MARK)
}

/// Whether a file that starts so has numbers that are no text.
pub(crate) fn is_binary(start: &[u8]) -> bool {
    matches!(Vec::from_iter(words(start).take(3))[..], [MARK, _, b"1"])
}

pub(crate) fn read_text(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    read(Text(input), |_, _| Ok(Layout::Rows), draft)
}

pub(crate) fn read_binary(stream: Stream<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    read(Binary::new(stream), |it, data_size| it.start(data_size).map(|()| Layout::Runs), draft)
}

/// Follows the line with the version, whose data size it gets. It returns the layout of version 2.
type Start<S> = fn(&mut S, &[u8]) -> Result<Layout, ReadError>;

fn read<S: Source>(source: S, start: Start<S>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut file = File { source, collected: Collected::default(), numbers: Vec::new() };
    file.read_sections(start, draft).map_err(|error| file.source.place(error))?;
    file.collected.finish(draft)
}

struct File<S> {
    source: S,
    collected: Collected,
    /// Those of one element.
    numbers: Vec<u64>,
}

impl<S: Source> File<S> {
    fn read_sections(&mut self, start: Start<S>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let mut layout = None;
        while let Some(heading) = self.source.line()? {
            let name = heading.strip_prefix(b"$").unwrap_or_default();
            let ending = [b"$End", name].concat();
            match (name, layout) {
                (b"MeshFormat", _) => layout = Some(self.read_version(start)?),
                (b"Nodes", Some(Layout::Blocks)) => self.read_blocks("nodes", Self::node_block)?,
                (b"Nodes", Some(_)) => self.read_node_rows()?,
                (b"Elements", Some(Layout::Rows)) => self.read_element_rows()?,
                (b"Elements", Some(Layout::Runs)) => self.read_element_runs()?,
                (b"Elements", Some(Layout::Blocks)) => {
                    self.read_blocks("elements", Self::element_block)?;
                }
                (b"" | b"Nodes" | b"Elements" | b"NOD", None) => {
                    return Err(expected(MARK, &heading)
                        .with_help("save the mesh from Gmsh with -format msh41 or msh22"));
                }
                (b"", Some(_)) => return Err(expected(b"$Section", &heading)),
                _ => {
                    self.source.skip_past(&ending)?;
                    if name == b"Periodic" {
                        draft.note("cells were not joined across the periodic boundaries");
                    }
                    continue;
                }
            }
            let last = self.source.line()?.ok_or_else(cut_short)?;
            if last != ending {
                return Err(expected(&ending, &last).with_help("correct the section's count"));
            }
        }
        Ok(())
    }

    fn read_version(&mut self, start: Start<S>) -> Result<Layout, ReadError> {
        let line = self.source.line()?.ok_or_else(cut_short)?;
        let [version, b"0" | b"1", data_size] = Vec::from_iter(words(&line).take(4))[..] else {
            return Err(expected(b"4.1 0 8", &line));
        };
        let older_layout = start(&mut self.source, data_size)?;
        match version {
            b"2" | b"2.0" | b"2.1" | b"2.2" => Ok(older_layout),
            b"4.1" => Ok(Layout::Blocks),
            _ => Err(ReadError::new(format!("version {} of MSH is not read", quoted(version)))
                .with_help("convert it with gmsh FILE -save -format msh41 -o NEW.msh")),
        }
    }

    /// In version 2, a section's count is text even in a binary file.
    fn count(&mut self) -> Result<u64, ReadError> {
        let line = self.source.line()?.ok_or_else(cut_short)?;
        let wrong = || ReadError::new(format!("expected a count, not {}", quoted(&line)));
        Ok(number(&line).ok_or_else(wrong)? as u64)
    }

    fn read_node_rows(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let [tag] = self.source.array(Int)?;
            self.collected.add_node_tag(tag)?;
            self.point(0)?;
        }
        Ok(())
    }

    fn read_element_rows(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let [tag, kind, extras] = self.source.array(Int)?;
            self.older_element(tag, Kind::numbered(kind)?, extras)?;
        }
        Ok(())
    }

    fn read_element_runs(&mut self) -> Result<(), ReadError> {
        let (promised, mut found) = (self.count()?, 0);
        while found < promised {
            let [kind, count, extras] = self.source.array(Int)?;
            let kind = Kind::numbered(kind)?;
            for _ in 0..count {
                let [tag] = self.source.array(Int)?;
                self.older_element(tag, kind, extras)?;
            }
            found += count;
        }
        check_count(promised, found, "elements")
    }

    /// The `extras` say which groups and partitions it belongs to.
    #[inline]
    fn older_element(&mut self, tag: u64, kind: Kind, extras: u64) -> Result<(), ReadError> {
        for _ in 0..extras {
            self.source.array::<1>(Int)?;
        }
        self.numbers.resize(kind.node_count, 0);
        self.source.integers(Int, &mut self.numbers)?;
        self.source.end_row()?;
        self.collected.add_element(tag, kind.shape, &self.numbers)
    }

    /// `block` gets the three numbers that describe one, and the count of its `items`.
    fn read_blocks(
        &mut self,
        items: &str,
        block: fn(&mut Self, [u64; 3], u64) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let [blocks, promised, _lowest_tag, _highest_tag] = self.source.array(SizeT)?;
        let mut found = 0;
        for _ in 0..blocks {
            let (description, [count]) = (self.source.array(Int)?, self.source.array(SizeT)?);
            self.source.end_row()?;
            block(self, description, count)?;
            found += count;
        }
        check_count(promised, found, items)
    }

    fn node_block(&mut self, description: [u64; 3], count: u64) -> Result<(), ReadError> {
        let [dimension, _entity, is_parametric] = description;
        for _ in 0..count {
            let [tag] = self.source.array(SizeT)?;
            self.collected.add_node_tag(tag)?;
        }
        (0..count).try_for_each(|_| self.point(if is_parametric == 0 { 0 } else { dimension }))
    }

    fn element_block(&mut self, description: [u64; 3], count: u64) -> Result<(), ReadError> {
        let [_dimension, _entity, kind] = description;
        let kind = Kind::numbered(kind)?;
        self.numbers.resize(1 + kind.node_count, 0);
        for _ in 0..count {
            self.source.integers(SizeT, &mut self.numbers)?;
            self.source.end_row()?;
            self.collected.add_element(self.numbers[0], kind.shape, &self.numbers[1..])?;
        }
        Ok(())
    }

    /// The `parameters` after x, y and z give the node's place on its curve or surface.
    fn point(&mut self, parameters: u64) -> Result<(), ReadError> {
        self.collected.add_point([
            self.source.float()?,
            self.source.float()?,
            self.source.float()?,
        ])?;
        for _ in 0..parameters {
            self.source.float()?;
        }
        self.source.end_row()
    }
}

fn check_count(promised: u64, found: u64, items: &str) -> Result<(), ReadError> {
    if promised == found {
        return Ok(());
    }
    Err(ReadError::new(format!("the section promises {promised} {items}, but there are {found}")))
}

fn expected(wanted: &[u8], found: &[u8]) -> ReadError {
    ReadError::new(format!("expected a line such as {}, not {}", quoted(wanted), quoted(found)))
}
