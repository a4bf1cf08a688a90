//! The parts that a picture shows, and their colours.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use kcut::{Input, Vertex};

use crate::colours::PALETTE;

pub(crate) struct Parts {
    /// Each vertex's part, from 0.
    pub(crate) of: Vec<usize>,
    /// Each part's place in the palette.
    pub(crate) colours: Vec<usize>,
    /// Whether the numbers are the user's, and so are shown. Otherwise the largest part comes first.
    pub(crate) are_numbered: bool,
}

impl Parts {
    pub(crate) fn numbered(input: Input<'_>, part_of: &[usize]) -> Self {
        Self { are_numbered: true, ..Self::in_order(input, part_of.to_vec()) }
    }

    pub(crate) fn by_size(input: Input<'_>, part_of: &[usize]) -> Self {
        Self::in_order(input, ranked(part_of))
    }

    pub(crate) fn in_order(input: Input<'_>, of: Vec<usize>) -> Self {
        let mut earlier_neighbours = vec![Vec::new(); of.iter().max().map_or(0, |last| last + 1)];
        if let Input::Graph(graph) = input {
            for [a, b] in graph.edges().map(|edge| [of[edge.u.index()], of[edge.v.index()]]) {
                earlier_neighbours[a.max(b)].extend((a != b).then_some(a.min(b)));
            }
        }
        Self { of, colours: colours(&earlier_neighbours), are_numbered: false }
    }

    pub(crate) fn count(&self) -> usize {
        self.colours.len()
    }

    pub(crate) fn colour_of(&self, vertex: usize) -> usize {
        self.colours[self.of[vertex]]
    }

    /// The parts that some vertices lie in, each once and in rising order.
    pub(crate) fn spanned<'a>(&self, vertices: impl Iterator<Item = Vertex<'a>>) -> Vec<usize> {
        let mut spanned = Vec::from_iter(vertices.map(|vertex| self.of[vertex.index()]));
        spanned.sort_unstable();
        spanned.dedup();
        spanned
    }
}

/// The parts take the colours in turn, but pass over those that they have the most edges to.
fn colours(earlier_neighbours: &[Vec<usize>]) -> Vec<usize> {
    let mut colours: Vec<usize> = Vec::new();
    for (part, neighbours) in earlier_neighbours.iter().enumerate() {
        let mut edges_to = [0; PALETTE.len()];
        neighbours.iter().for_each(|&other| edges_to[colours[other]] += 1);
        let in_turn = (0..PALETTE.len()).map(|step| (part + step) % PALETTE.len());
        colours.extend(in_turn.min_by_key(|&colour| edges_to[colour]));
    }
    colours
}

/// Each vertex's part, renumbered from the largest, so that colours repeat only among small parts.
pub(crate) fn ranked(parts: &[usize]) -> Vec<usize> {
    let mut sizes: BTreeMap<usize, usize> = BTreeMap::new();
    parts.iter().for_each(|&part| *sizes.entry(part).or_default() += 1);
    let mut order: Vec<_> = sizes.into_iter().collect();
    order.sort_by_key(|&(_, size)| Reverse(size));
    let ranks: BTreeMap<usize, usize> = order.into_iter().map(|(part, _)| part).zip(0..).collect();
    parts.iter().map(|part| ranks[part]).collect()
}
