//! One of several slices of a METIS file, for readers that each take one.
//!
//! A reader first counts its lines. Only with the counts of the others does it know which vertices those are.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

use kcut_core::{Node, TryGrow, Weight};

use super::body::{Body, count_comments};
use super::header::Header;
use crate::text::stream::{self, Opened};
use crate::text::{TextInput, content, words};
use crate::{Draft, ReadError, Reader};

/// A slice whose lines are not read yet.
pub struct MetisSlice<'a> {
    path: &'a Path,
    header: Header,
    lines: Lines,
    is_last: bool,
}

enum Lines {
    /// Those at these bytes of the file.
    At(Range<u64>),
    /// A compressed file or one in UTF-16 has no place to start at but the first. These were kept on the way through.
    Kept(Vec<u8>),
}

impl<'a> MetisSlice<'a> {
    /// The slice of this `number` among so many. The file may declare up to `most_vertices`.
    pub fn open(
        path: &'a Path,
        [number, count]: [usize; 2],
        most_vertices: usize,
    ) -> Result<Self, ReadError> {
        if !path.metadata()?.is_file() {
            return Err(fault!("this is no plain file, which every rank must open for itself"));
        }
        let Opened::Text(text) = stream::open(Box::new(File::open(path)?))? else {
            return Err(fault!("this is an archive, and no METIS file"));
        };
        let (start, text) = stream::peek(text)?;
        let has_bare_return = start.array_windows().any(|&[a, b]| a == b'\r' && b != b'\n');
        let is_plain = !has_bare_return && start == stream::peek(Box::new(File::open(path)?))?.0;

        let mut input = TextInput::new(text)?;
        let header = Header::read(&mut input, [most_vertices, usize::MAX])?;
        let is_last = number + 1 == count;
        let lines = if is_plain {
            Lines::At(own_bytes(path, header.line, [number, count])?)
        } else {
            let bound = |slice: usize| header.declared.vertices * slice / count;
            let end = if is_last { usize::MAX } else { bound(number + 1) };
            Lines::Kept(keep_lines(input, bound(number)..end)?)
        };
        Ok(Self { path, header, lines, is_last })
    }

    /// The number of vertices in the whole file.
    pub fn vertex_count(&self) -> usize {
        self.header.declared.vertices
    }

    /// The most sizes that a vertex may have.
    pub fn constraint_count(&self) -> usize {
        self.header.leading_numbers - usize::from(self.header.has_message_sizes)
    }

    /// Its lines, the rows among them, and its words if the header's meaning depends on those. A fault ends the count.
    /// Reading comes to it again, and then knows its line.
    pub fn count(&self) -> [i64; 3] {
        let [mut lines, mut rows, mut all_words] = [0; 3];
        let Ok(mut input) = self.input() else { return [0; 3] };
        while let Ok(block @ [_, ..]) = input.block() {
            let (length, line_count) = (block.len(), memchr::memchr_iter(b'\n', block).count());
            lines += line_count;
            rows += line_count - count_comments(block);
            if self.header.may_be_multigraph() {
                all_words += content(block).flat_map(words).count();
            }
            input.advance(length, line_count as u64);
        }
        [lines, rows, all_words].map(|count| count as i64)
    }

    /// Takes the sums of the earlier slices' [counts](Self::count), and those of all.
    pub fn read(mut self, before: &[i64], all: &[i64]) -> Result<MetisRows, ReadError> {
        let (lines_before, rows_before, all_rows, all_words) =
            (before[0], before[1], all[1], all[2]);
        self.header.settle_meaning(all_words as usize);
        let (options, header) = (Reader::new(), &self.header);
        let (draft, line) = (Draft::new(&options), header.line + lines_before as u64);
        let mut body = Body::after(line, rows_before as usize);
        let last_line = {
            let mut input = self.input()?.after_line(line);
            body.read(&mut input, header, &draft)?;
            input.line()
        };

        match header.declared.vertices.saturating_sub(all_rows as usize) {
            // An empty last line is easily lost, and is all that an isolated last vertex has.
            1 if self.is_last => {
                body.read(&mut TextInput::of_text(b"\n")?.after_line(last_line), header, &draft)?;
            }
            2.. if self.is_last => return Err(header.cut_short(all_rows as usize)),
            _ => {}
        }
        Ok(MetisRows { body, header: self.header })
    }

    fn input(&self) -> Result<TextInput<'_>, ReadError> {
        match &self.lines {
            Lines::Kept(text) => TextInput::of_text(text),
            Lines::At(bytes) => {
                let mut file = File::open(self.path)?;
                file.seek(SeekFrom::Start(bytes.start))?;
                TextInput::new(file.take(bytes.end - bytes.start))
            }
        }
    }
}

/// The bytes below the header are divided evenly, and each bound then moves on to the start of a line.
fn own_bytes(
    path: &Path,
    header_line: u64,
    [number, count]: [usize; 2],
) -> Result<Range<u64>, ReadError> {
    let (mut file, end) = (BufReader::new(File::open(path)?), path.metadata()?.len());
    for _ in 0..header_line {
        file.skip_until(b'\n')?;
    }
    let first = file.stream_position()?;
    let mut bound = |slice: usize| {
        let share = u128::from(end.saturating_sub(first)) * slice as u128 / count as u128;
        file.seek(SeekFrom::Start((first + share as u64).saturating_sub(1)))?;
        file.skip_until(b'\n')?;
        file.stream_position()
    };
    Ok(bound(number)?..bound(number + 1)?)
}

/// The lines at these places among those that are left.
fn keep_lines(mut input: TextInput<'_>, places: Range<usize>) -> Result<Vec<u8>, ReadError> {
    let mut text = Vec::new();
    for place in 0..places.end {
        let Some(line) = input.next_line()? else { break };
        if place >= places.start {
            text.try_extend(line)?;
            text.try_push(b'\n')?;
        }
    }
    Ok(text)
}

/// The vertices of a slice.
pub struct MetisRows {
    body: Body,
    header: Header,
}

impl MetisRows {
    /// The number of rows.
    pub fn vertex_count(&self) -> usize {
        self.body.lists.len()
    }

    /// The number of neighbours in all rows.
    pub fn arc_count(&self) -> usize {
        self.body.lists.arc_count()
    }

    /// Gives `take` each vertex's neighbours, counted from 0, with their weights. Those must be whole.
    pub fn for_each_row(&self, mut take: impl FnMut(&[(u32, u64)])) -> Result<(), ReadError> {
        let (lists, mut arcs) = (&self.body.lists, Vec::new());
        for row in Node::range(0..lists.len()) {
            arcs.clear();
            for (head, weight) in lists.places(row).map(|place| lists.arc(place)) {
                arcs.push((head.0, self.whole(weight, row)? as u64));
            }
            take(&arcs);
        }
        Ok(())
    }

    /// For each constraint, each vertex's size. With none in the file, all are 1.
    pub fn sizes(&self) -> Result<Vec<Vec<i64>>, ReadError> {
        let (header, rows) = (&self.header, Node::range(0..self.vertex_count()));
        let column = |place: usize| {
            let size =
                |row: Node| self.whole(self.body.leading_numbers[place].get(row.index()), row);
            rows.clone().map(size).collect()
        };
        match usize::from(header.has_message_sizes)..header.leading_numbers {
            none if none.is_empty() => Ok(vec![vec![1; rows.len()]]),
            places => places.map(column).collect(),
        }
    }

    /// Fails unless the header has promised so many arcs in all slices.
    pub fn check_arc_count(&self, arcs: usize) -> Result<(), ReadError> {
        self.header.check_edge_count(arcs / 2)
    }

    #[inline]
    fn whole(&self, weight: Weight, row: Node) -> Result<i64, ReadError> {
        weight.to_u128().and_then(|count| count.try_into().ok()).ok_or_else(|| {
            fault!("weight {weight} is no whole number of up to 63 bits").at(self.body.line_of(row))
        })
    }
}
