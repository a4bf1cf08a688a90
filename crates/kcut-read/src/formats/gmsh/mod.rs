//! Gmsh's MSH, in versions 2.2 and 4.1, as text or binary. Its nodes, elements, physical groups and periodic links are read.
//!
//! No crate that we know of reads all four forms.

mod binary;
mod collected;
mod groups;
mod kinds;
mod periodic;
mod source;
mod text;

use kcut_core::TryGrow;

use self::binary::Binary;
use self::collected::Collected;
use self::kinds::Kind;
use self::source::Integer::{Int, SizeT};
use self::source::{Source, cut_short};
use self::text::Text;
use crate::text::stream::Stream;
use crate::text::{Sample, TextInput, coordinate, number, words};
use crate::{Draft, ReadError, quoted};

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
    let mut header = words(start).skip_while(|&word| word != MARK);
    start.trim_ascii_start().starts_with(b"$") && header.nth(2) == Some(b"1")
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
    file.read_sections(start).map_err(|error| file.source.place(error))?;
    file.collected.finish(draft)
}

struct File<S> {
    source: S,
    collected: Collected,
    /// Those of one element.
    numbers: Vec<u64>,
}

impl<S: Source> File<S> {
    fn read_sections(&mut self, start: Start<S>) -> Result<(), ReadError> {
        let mut layout = None;
        while let Some(heading) = self.source.line()? {
            let name = heading.strip_prefix(b"$").unwrap_or_default();
            let ending = [b"$End", name].concat();
            match (name, layout) {
                (b"MeshFormat", _) => layout = Some(self.read_version(start)?),
                (b"PhysicalNames", Some(_)) => self.read_group_names()?,
                (b"Entities" | b"PartitionedEntities", Some(Layout::Blocks)) => {
                    self.collected.groups.read_entities(&mut self.source, name != b"Entities")?;
                }
                (b"Nodes", Some(Layout::Blocks)) => self.read_blocks("nodes", Self::node_block)?,
                (b"Nodes", Some(_)) => self.read_node_rows()?,
                (b"ParametricNodes", Some(_)) => self.read_parametric_node_rows()?,
                (b"Periodic", Some(Layout::Blocks)) => self.read_periodic_blocks()?,
                (b"Periodic", Some(_)) => self.read_periodic_rows()?,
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
                    continue;
                }
            }
            let last = self.next_line()?;
            if last != ending {
                return Err(expected(&ending, &last).with_help("correct the section's count"));
            }
        }
        Ok(())
    }

    fn read_version(&mut self, start: Start<S>) -> Result<Layout, ReadError> {
        let line = self.next_line()?;
        let [version, b"0" | b"1", data_size] = Vec::from_iter(words(&line).take(4))[..] else {
            return Err(expected(b"4.1 0 8", &line));
        };
        let older_layout = start(&mut self.source, data_size)?;
        match version {
            b"2" | b"2.0" | b"2.1" | b"2.2" => Ok(older_layout),
            b"4.1" => Ok(Layout::Blocks),
            _ => Err(fault!("version {} of MSH is not read", quoted(version))
                .with_help("convert it with gmsh FILE -save -format msh41 -o NEW.msh")),
        }
    }

    /// In version 2, a section's count is text even in a binary file.
    fn count(&mut self) -> Result<u64, ReadError> {
        let [count] = whole_numbers(&self.next_line()?, "a count")?;
        Ok(count)
    }

    fn next_line(&mut self) -> Result<Vec<u8>, ReadError> {
        self.source.line()?.ok_or_else(cut_short)
    }

    /// This section is text even in a binary file.
    fn read_group_names(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let line = self.next_line()?;
            self.collected.groups.add_name(&line)?;
        }
        Ok(())
    }

    fn read_node_rows(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let [tag] = self.source.array(Int)?;
            self.collected.add_node_tag(tag)?;
            self.point()?;
            self.end_node(0)?;
        }
        Ok(())
    }

    fn read_parametric_node_rows(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let [tag] = self.source.array(Int)?;
            self.collected.add_node_tag(tag)?;
            self.point()?;
            let [dimension, _entity] = self.source.array(Int)?;
            self.end_node(if dimension < 3 { dimension } else { 0 })?;
        }
        Ok(())
    }

    /// In version 2, this section is text even in a binary file.
    fn read_periodic_rows(&mut self) -> Result<(), ReadError> {
        for _ in 0..self.count()? {
            let (_entities, mut line) = (self.next_line()?, self.next_line()?);
            let mut transform = None;
            if let Some(coefficients) = line.strip_prefix(b"Affine") {
                transform =
                    Vec::from_iter(words(coefficients).filter_map(coordinate)).try_into().ok();
                line = self.next_line()?;
            }
            let [nodes] = whole_numbers(&line, "a count")?;
            let link = self.collected.periodic.start_link(transform, nodes)?;
            for _ in 0..nodes {
                let tags = whole_numbers(&self.next_line()?, "two nodes")?;
                self.collected.add_partners(link, tags)?;
            }
        }
        Ok(())
    }

    fn read_periodic_blocks(&mut self) -> Result<(), ReadError> {
        let [links] = self.source.array(SizeT)?;
        for _ in 0..links {
            let [_dimension, _entity, _partner] = self.source.array(Int)?;
            let ([count], mut coefficients) = (self.source.array(SizeT)?, Vec::new());
            for _ in 0..count {
                coefficients.try_push(self.source.float()?)?;
            }
            let [nodes] = self.source.array(SizeT)?;
            let link = self.collected.periodic.start_link(coefficients.try_into().ok(), nodes)?;
            for _ in 0..nodes {
                self.collected.add_partners(link, self.source.array(SizeT)?)?;
            }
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

    /// The first of the `extras` is its physical group. The others are its entity and its partitions.
    #[inline]
    fn older_element(&mut self, tag: u64, kind: Kind, extras: u64) -> Result<(), ReadError> {
        let mut group = None;
        for _ in 0..extras {
            let [extra] = self.source.array(Int)?;
            group.get_or_insert(groups::tag(extra));
        }
        self.numbers.resize(kind.node_count, 0);
        self.source.integers(Int, &mut self.numbers)?;
        self.source.end_row()?;
        self.collected.add_element(tag, kind.shape, group.unwrap_or(0), &self.numbers)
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
        let parameters = if is_parametric == 0 { 0 } else { dimension };
        (0..count).try_for_each(|_| self.point().and_then(|()| self.end_node(parameters)))
    }

    fn element_block(&mut self, description: [u64; 3], count: u64) -> Result<(), ReadError> {
        let [dimension, entity, kind] = description;
        let (kind, group) = (Kind::numbered(kind)?, self.collected.groups.of([dimension, entity]));
        self.numbers.resize(1 + kind.node_count, 0);
        for _ in 0..count {
            self.source.integers(SizeT, &mut self.numbers)?;
            self.source.end_row()?;
            self.collected.add_element(self.numbers[0], kind.shape, group, &self.numbers[1..])?;
        }
        Ok(())
    }

    fn point(&mut self) -> Result<(), ReadError> {
        self.collected.add_point([self.source.float()?, self.source.float()?, self.source.float()?])
    }

    /// The `parameters` at the end of a node's row give its place on its curve or surface.
    fn end_node(&mut self, parameters: u64) -> Result<(), ReadError> {
        for _ in 0..parameters {
            self.source.float()?;
        }
        self.source.end_row()
    }
}

fn whole_numbers<const N: usize>(line: &[u8], what: &str) -> Result<[u64; N], ReadError> {
    let numbers: Option<Vec<u64>> = words(line).map(|word| Some(number(word)? as u64)).collect();
    let wrong = || fault!("expected {what}, not {}", quoted(line));
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(wrong)
}

fn check_count(promised: u64, found: u64, items: &str) -> Result<(), ReadError> {
    if promised == found {
        return Ok(());
    }
    Err(fault!("the section promises {promised} {items}, but there are {found}"))
}

fn expected(wanted: &[u8], found: &[u8]) -> ReadError {
    fault!("expected a line such as {}, not {}", quoted(wanted), quoted(found))
}
