//! hMETIS: `NETS CELLS [FMT]`, a line of cells for each net, and then perhaps a size for each cell.
//! Its `.fix` files have a line for each cell, with its part or -1.

use crate::Weight;
use crate::collections::memory::TryGrow;
use crate::graph::Weights;
use crate::hypergraph::NetList;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::numbered::{Declared, expect_end};
use crate::read::text::input::{TextInput, words};
use crate::read::text::numbers::number;

const COMMENTS: &[u8] = b"%#";

struct Header {
    declared: Declared,
    has_net_weights: bool,
    has_sizes: bool,
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(COMMENTS)?;
    let header_line = input.line() + 1;
    let header = Header::parse(input.next_line()?.unwrap_or_default()).map_err(|error| {
        error
            .with_help("an hMETIS file starts with its numbers of nets and of cells")
            .at(header_line)
    })?;
    let Declared { vertices, entries: net_count } = header.declared;
    let size_count = if header.has_sizes { vertices } else { 0 };

    let (mut nets, mut sizes) = (NetList::default(), Weights::default());
    for_each_content_line(input, |line| {
        if nets.len() < net_count {
            header.read_net(line, draft, &mut nets)
        } else if sizes.len() < size_count {
            Ok(sizes.push(size(line)?)?)
        } else {
            Err(ReadError::new(format!(
                "there is more than the header's {net_count} nets and {size_count} sizes"
            ))
            .with_help("correct the header"))
        }
    })?;
    for (found, promised, what) in
        [(nets.len(), net_count, "nets"), (sizes.len(), size_count, "sizes")]
    {
        if found < promised {
            return Err(ReadError::new(format!(
                "the header promises {promised} {what}, but there are {found}"
            ))
            .with_help("the file may have been cut short")
            .at(header_line));
        }
    }
    let mentioned = nets.cell_count().max(sizes.len());
    header.declared.label(mentioned, draft).map_err(|error| error.at(header_line))?;
    draft.sizes.extend(header.has_sizes.then(|| sizes.into()));
    draft.nets = Some(nets);
    Ok(())
}

pub(crate) fn read_fixed(input: &mut TextInput<'_>) -> Result<Vec<Option<usize>>, ReadError> {
    let mut parts = Vec::new();
    for_each_content_line(input, |line| match number(line) {
        None if line != b"-1" => Err(ReadError::new(format!(
            "expected the number of a part, or -1, not {}",
            quoted(line)
        ))),
        part => Ok(parts.try_push(part)?),
    })?;
    Ok(parts)
}

impl Header {
    fn parse(line: &[u8]) -> Result<Self, ReadError> {
        let mut words = words(line);
        let declared = Declared::of_netlist(words.next(), words.next())?;
        let fmt = words.next().unwrap_or(b"0");
        let Some(code @ (0 | 1 | 10 | 11)) = number(fmt) else {
            return Err(ReadError::new(format!("fmt {} is not 0, 1, 10 or 11", quoted(fmt))));
        };
        expect_end(words)?;
        Ok(Self { declared, has_net_weights: code % 10 == 1, has_sizes: code >= 10 })
    }

    fn read_net(
        &self,
        line: &[u8],
        draft: &Draft<'_>,
        nets: &mut NetList,
    ) -> Result<(), ReadError> {
        let mut words = words(line);
        let weight = match self.has_net_weights {
            true => draft.weight(words.next().unwrap_or_default())?,
            false => Weight::ONE,
        };
        nets.add_cell(self.declared.node(words.next())?)?;
        for word in words {
            nets.add_cell(self.declared.node(Some(word))?)?;
        }
        Ok(nets.finish_net(weight)?)
    }
}

fn size(line: &[u8]) -> Result<Weight, ReadError> {
    Weight::parse(line).map_err(|cause| {
        ReadError::new(format!("size {} is {cause}", quoted(line)))
            .with_help("after the header's number of nets, each line has one cell's size")
    })
}

fn for_each_content_line(
    input: &mut TextInput<'_>,
    mut read: impl FnMut(&[u8]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    input.for_each_line(|line| match line.first() {
        Some(first) if !COMMENTS.contains(first) => read(line),
        _ => Ok(()),
    })
}
