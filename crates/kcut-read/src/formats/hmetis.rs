//! hMETIS: `NETS CELLS [FMT]`, a line of cells for each net, and then perhaps a line of sizes for each cell.
//! Its `.fix` files have a line for each cell, with its part or -1.

use kcut_core::{NetList, SizeColumn, Weight};

use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, number, words};
use crate::{Draft, ReadError, quoted};

const COMMENTS: &[u8] = b"%#";

const MAX_RESOURCES: usize = 1000;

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

    let (mut nets, mut sized_cells) = (NetList::default(), 0);
    for_each_content_line(input, |line| {
        if nets.len() < net_count {
            header.read_net(line, draft, &mut nets)
        } else if sized_cells < size_count {
            sized_cells += 1;
            read_sizes(line, &mut draft.sizes)
        } else {
            Err(fault!("there is more than the header's {net_count} nets and {size_count} sizes")
                .with_help("correct the header"))
        }
    })?;
    for (found, promised, what) in
        [(nets.len(), net_count, "nets"), (sized_cells, size_count, "sizes")]
    {
        if found < promised {
            return Err(fault!("the header promises {promised} {what}, but there are {found}")
                .with_help("the file may have been cut short")
                .at(header_line));
        }
    }
    let mentioned = nets.cell_count().max(sized_cells);
    header.declared.label(mentioned, draft).map_err(|error| error.at(header_line))?;
    draft.nets = Some(nets);
    Ok(())
}

impl Header {
    fn parse(line: &[u8]) -> Result<Self, ReadError> {
        let mut words = words(line);
        let declared = Declared::of_netlist(words.next(), words.next())?;
        let fmt = words.next().unwrap_or(b"0");
        let Some(code @ (0 | 1 | 10 | 11)) = number(fmt) else {
            return Err(fault!("fmt {} is not 0, 1, 10 or 11", quoted(fmt)));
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

/// TritonPart gives each cell a size in each of several resources.
fn read_sizes(line: &[u8], columns: &mut Vec<SizeColumn>) -> Result<(), ReadError> {
    const HELP: &str = "after the header's number of nets, each line has one cell's sizes";
    let count = words(line).count();
    if columns.is_empty() && count <= MAX_RESOURCES {
        columns.resize_with(count, SizeColumn::default);
    } else if count != columns.len() {
        let cause = match columns.len() {
            0 => format!("the cell has over {MAX_RESOURCES} sizes"),
            first => format!("the cell has {count} sizes, but the first has {first}"),
        };
        return Err(ReadError::new(cause).with_help(HELP));
    }
    for (column, word) in columns.iter_mut().zip(words(line)) {
        let wrong = |cause| fault!("size {} is {cause}", quoted(word)).with_help(HELP);
        column.sizes.push(Weight::parse(word).map_err(wrong)?)?;
    }
    Ok(())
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
