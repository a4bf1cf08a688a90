//! The lines of a METIS file below its header. Threads parse them a block at a time.

use kcut_core::{
    Error, MAX_EDGES, NeighbourLists, Node, Setting, TryGrow, Weight, Weights, message,
};

use super::header::Header;
use crate::text::{Block, NumberWords, TextInput, lines};
use crate::{Draft, ReadError};

/// What some lines hold.
#[derive(Default)]
pub(super) struct Body {
    pub(super) lists: NeighbourLists,
    /// A column for each of the numbers before the neighbours.
    pub(super) leading_numbers: Vec<Weights>,
    pub(super) self_loops: usize,
    first_line: u64,
    /// The number of rows above the first line.
    first_row: usize,
    /// For each comment, the number of rows above it.
    comments: Vec<usize>,
}

/// The part of the body that lies in one block, up to any error.
#[derive(Default)]
struct Piece {
    first_row: usize,
    body: Body,
    error: Option<ReadError>,
}

impl Body {
    /// What follows so many lines of a file, and so many rows among those.
    pub(super) fn after(lines: u64, rows: usize) -> Self {
        Self { first_line: lines + 1, first_row: rows, ..Self::default() }
    }

    pub(super) fn line_of(&self, row: Node) -> u64 {
        let comments =
            self.comments.partition_point(|&above| above <= self.first_row + row.index());
        self.first_line + (row.index() + comments) as u64
    }

    /// Adds the lines of the input, up to the first that has a fault.
    pub(super) fn read(
        &mut self,
        input: &mut TextInput<'_>,
        header: &Header,
        draft: &Draft<'_>,
    ) -> Result<(), ReadError> {
        let mut next_row = self.first_row + self.lists.len();
        input.parse_blocks(
            |block, piece: &mut Piece| {
                piece.first_row = next_row;
                next_row += block.line_count - count_comments(block.text());
            },
            |block, piece| {
                piece.error = piece.body.parse(block, piece.first_row, header, draft).err()
            },
            |block, piece| {
                self.append(&mut piece.body)?;
                piece.error.take().map_or(Ok(block.text().len()), Err)
            },
        )
    }

    /// Leaves `later` empty.
    fn append(&mut self, later: &mut Self) -> Result<(), Error> {
        if self.lists.arc_count() + later.lists.arc_count() > 2 * MAX_EDGES {
            return Err(Error::TooLarge);
        }
        self.lists.append(&mut later.lists)?;
        for (place, column) in later.leading_numbers.drain(..).enumerate() {
            self.column(place)?.append(&column)?;
        }
        self.self_loops += std::mem::take(&mut later.self_loops);
        self.comments.try_extend(&std::mem::take(&mut later.comments))?;
        Ok(())
    }

    fn parse(
        &mut self,
        block: &Block,
        first_row: usize,
        header: &Header,
        draft: &Draft<'_>,
    ) -> Result<(), ReadError> {
        let (mut words, mut row) = (NumberWords { rest: block.text() }, first_row);
        let (mut heads, mut weights, vertices) = (Vec::new(), Vec::new(), header.declared.vertices);
        for line in (block.first_line..).take(block.line_count) {
            match words.start_of_word() {
                Some([b'%' | b'#', ..]) => self.comments.try_push(row)?,
                None if row >= vertices => {}
                Some(_) if row >= vertices => {
                    return Err(fault!(
                        "there are more lines than the header's {vertices} vertices"
                    )
                    .with_help(message!("if this is not a METIS file, pass {}", Setting::Format))
                    .at(line));
                }
                _ => {
                    self.parse_leading_numbers(&mut words, header).map_err(|it| it.at(line))?;
                    parse_neighbours(&mut words, header, draft, &mut heads, &mut weights)
                        .map_err(|it| it.at(line))?;
                    self.self_loops +=
                        self.lists.push_row(Node::new(row), &mut heads, &mut weights)?;
                    row += 1;
                }
            }
            words.end_line();
        }
        Ok(())
    }

    #[inline]
    fn parse_leading_numbers(
        &mut self,
        words: &mut NumberWords<'_>,
        header: &Header,
    ) -> Result<(), ReadError> {
        let count = header.leading_numbers;
        for place in 0..count {
            let Some((_, Some(number))) = words.next_in_line() else {
                return Err(fault!(
                    "expected {count} whole numbers for the vertex's size and weights"
                ));
            };
            self.column(place)?.push(number.into())?;
        }
        Ok(())
    }

    /// A column is made only once a number is there for it, whatever the header claims.
    fn column(&mut self, place: usize) -> Result<&mut Weights, Error> {
        if place == self.leading_numbers.len() {
            self.leading_numbers.try_push(Weights::default())?;
        }
        Ok(&mut self.leading_numbers[place])
    }
}

/// Lists the rest of the line. There are no `weights` if all edges weigh 1.
#[inline]
fn parse_neighbours(
    words: &mut NumberWords<'_>,
    header: &Header,
    draft: &Draft<'_>,
    heads: &mut Vec<Node>,
    weights: &mut Vec<Weight>,
) -> Result<(), ReadError> {
    while let Some((word, number)) = words.next_in_line() {
        heads.try_push(header.declared.node_with_number(word, number)?)?;
        if header.is_weighted {
            weights.try_push(draft.weight(words.next_in_line().unwrap_or_default().0)?)?;
        }
    }
    if !header.is_weighted && draft.missing.weight() != Weight::ONE {
        weights.try_resize(heads.len(), draft.missing.weight())?;
    }
    Ok(())
}

pub(super) fn count_comments(text: &[u8]) -> usize {
    match memchr::memchr2(b'%', b'#', text) {
        Some(_) => {
            lines(text).filter(|line| matches!(line.trim_ascii_start(), [b'%' | b'#', ..])).count()
        }
        None => 0,
    }
}
