//! The parts that each net lies in, and how many of its cells each of them holds.

use crate::model::level::{LevelNet, Nets};

#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub(super) part: u32,
    pub(super) cells: u32,
}

pub(super) struct Spans<'a> {
    nets: &'a Nets,
    /// A net has room for one span for each of its cells, and uses the first few.
    spans: Vec<Span>,
    lens: Vec<u32>,
}

impl<'a> Spans<'a> {
    pub(super) fn new(nets: &'a Nets, parts: &[u32]) -> Self {
        let mut spans = Self {
            nets,
            spans: vec![Span::default(); nets.cell_count()],
            lens: vec![0; nets.len()],
        };
        for net in nets.iter() {
            net.cells.iter().for_each(|&cell| _ = spans.add_cell(net, parts[cell]));
        }
        spans
    }

    #[inline]
    pub(super) fn of(&self, net: LevelNet<'_>) -> &[Span] {
        &self.spans[self.nets.places(net.index)][..self.lens[net.index] as usize]
    }

    pub(super) fn cells_in(&self, net: LevelNet<'_>, part: u32) -> usize {
        self.of(net).iter().find(|span| span.part == part).map_or(0, |span| span.cells as usize)
    }

    /// Returns the number of the net's cells that the part held before.
    #[inline]
    pub(super) fn add_cell(&mut self, net: LevelNet<'_>, part: u32) -> usize {
        let (spans, len) =
            (&mut self.spans[self.nets.places(net.index)], &mut self.lens[net.index]);
        match spans[..*len as usize].iter_mut().find(|span| span.part == part) {
            Some(span) => {
                span.cells += 1;
                span.cells as usize - 1
            }
            None => {
                spans[*len as usize] = Span { part, cells: 1 };
                *len += 1;
                0
            }
        }
    }

    /// Returns the number of the net's cells that the part still holds.
    #[inline]
    pub(super) fn remove_cell(&mut self, net: LevelNet<'_>, part: u32) -> usize {
        let (spans, len) =
            (&mut self.spans[self.nets.places(net.index)], &mut self.lens[net.index]);
        let place = spans.iter().take_while(|span| span.part != part).count();
        spans[place].cells -= 1;
        let left = spans[place].cells;
        if left == 0 {
            *len -= 1;
            spans[place] = spans[*len as usize];
        }
        left as usize
    }
}
