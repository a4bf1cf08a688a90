//! METIS's mesh: `CELLS [NCON]`, and then a line for each cell, with that many sizes and its nodes.

use hashbrown::{HashMap, HashSet};
use kcut_core::{Buckets, Mesh, Setting, SizeColumn, TryGrow, Weight, message};

use super::cells::{self, MAX_NODES_IN_CELL};
use super::dual::check_room;
use crate::numbered::expect_end;
use crate::text::{Sample, TextInput, content, number, words};
use crate::{Draft, Fit, Format, ReadError, quoted};

const COMMENTS: &[u8] = b"%#";

/// In METIS 4, the header's second number chose one of these kinds of cell, with so many nodes.
const OLD_KINDS: [(&str, usize); 4] =
    [("triangles", 3), ("tetrahedra", 4), ("hexahedra", 8), ("quadrangles", 4)];

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(COMMENTS)?;
    let header_line = input.line() + 1;
    let (cell_count, second) = header(input.next_line()?.unwrap_or_default()).map_err(|error| {
        error.with_help("a METIS mesh starts with its number of cells").at(header_line)
    })?;
    let size_count = if is_from_metis_4(second, input.sample()?, draft) { 0 } else { second };

    draft.sizes = vec![SizeColumn::default(); size_count];
    let (mut rows, mut nodes) = (Buckets::default(), Vec::new());
    input.for_each_line(|line| {
        if line.first().is_none_or(|first| COMMENTS.contains(first)) {
            return Ok(());
        } else if rows.len() == cell_count {
            let cause = format!("there is more than the header's {cell_count} cells");
            return Err(ReadError::new(cause).with_help("correct the header"));
        }
        read_row(line, &mut draft.sizes, &mut nodes)?;
        check_room(&rows, nodes.len())?;
        Ok(rows.try_push(&nodes)?)
    })?;
    if rows.len() < cell_count {
        let cause = format!("the header promises {cell_count} cells, but there are {}", rows.len());
        return Err(ReadError::new(cause)
            .with_help("the file may have been cut short")
            .at(header_line));
    }

    // The nodes count from 1, unless there is a node 0.
    if !rows.items_mut().contains(&0) {
        rows.items_mut().iter_mut().for_each(|node| *node -= 1);
    }
    cells::join(Mesh { nodes: rows, ..Mesh::default() }, None, draft)
}

fn header(line: &[u8]) -> Result<(usize, usize), ReadError> {
    let mut words = words(line);
    let (cells, sizes) = (words.next().unwrap_or_default(), words.next().unwrap_or(b"0"));
    let wrong = |word, what| fault!("{} is not a number of {what}", quoted(word));
    let cell_count = number(cells).ok_or_else(|| wrong(cells, "cells"))?;
    let size_count = number(sizes).filter(|&count| count < MAX_NODES_IN_CELL);
    let size_count = size_count.ok_or_else(|| wrong(sizes, "sizes for each cell"))?;
    expect_end(words)?;
    Ok((cell_count, size_count))
}

/// Read as METIS 5's, such rows would have two nodes, five or none, and hardly any mesh does.
fn is_from_metis_4(second: usize, sample: Sample<'_>, draft: &mut Draft<'_>) -> bool {
    let Some(&(kind, nodes)) = OLD_KINDS.get(second.wrapping_sub(1)) else { return false };
    let fits = content(sample.text).all(|row| words(row).count() == nodes);
    let is_old = fits && draft.options.format != Some(Format::MetisMesh);
    if is_old {
        draft.note(message!(
            "the header's {second} was read as METIS 4's code for {kind} ({} reads it as METIS \
             5's number of sizes)",
            Setting::Format.to("mesh")
        ));
    }
    is_old
}

fn read_row(line: &[u8], sizes: &mut [SizeColumn], nodes: &mut Vec<u32>) -> Result<(), ReadError> {
    let mut words = words(line);
    for (column, word) in sizes.iter_mut().zip(&mut words) {
        let wrong = |cause| fault!("size {} is {cause}", quoted(word));
        column.sizes.push(Weight::parse(word).map_err(wrong)?)?;
    }
    nodes.clear();
    for word in words.take(MAX_NODES_IN_CELL + 1) {
        let wrong = || fault!("{} is not the number of a node", quoted(word));
        nodes.try_push(number(word).and_then(|it| it.try_into().ok()).ok_or_else(wrong)?)?;
    }
    match nodes.len() {
        0 => Err(fault!("the cell has no node after its {} sizes", sizes.len())),
        1..=MAX_NODES_IN_CELL => Ok(()),
        _ => Err(fault!("the cell has over {MAX_NODES_IN_CELL} nodes")),
    }
}

/// Whether a count of cells stands above rows of distinct nodes, nearly all of which share a side.
///
/// Three numbers may be a weighted edge too, but then few rows have two numbers in common.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let numbers = |line: &[u8]| words(line).map(number).collect::<Option<Vec<usize>>>();
    let Some(&[count] | &[count, 1]) = numbers(sample.first_line()).as_deref() else {
        return Fit::No;
    };
    let is_cell = |nodes: &Vec<usize>| {
        (3..=27).contains(&nodes.len()) && HashSet::<&usize>::from_iter(nodes).len() == nodes.len()
    };
    let cells = content(sample.text).skip(1).map(|line| numbers(line).filter(is_cell));
    let Some(cells) = cells.collect::<Option<Vec<_>>>() else { return Fit::No };
    let mut rows_with: HashMap<[usize; 2], usize> = HashMap::new();
    cells
        .iter()
        .flat_map(|cell| pairs(cell))
        .for_each(|pair| *rows_with.entry(pair).or_default() += 1);
    let joined = cells.iter().filter(|cell| pairs(cell).any(|pair| rows_with[&pair] > 1)).count();
    let is_flat = || rows_with.values().all(|&rows| rows <= 2);
    let has_count = if sample.is_whole { count == cells.len() } else { count > cells.len() };
    let nearly_all = if sample.is_whole { cells.len() } else { cells.len() / 2 };
    let is_mesh = has_count && joined >= nearly_all.max(2) && (cells[0].len() > 3 || is_flat());
    if is_mesh { Fit::Likely } else { Fit::No }
}

fn pairs(nodes: &[usize]) -> impl Iterator<Item = [usize; 2]> {
    nodes.iter().flat_map(move |&u| nodes.iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
}
