//! Finding the small pieces of a part, without a walk through its large one.

use kcut_core::{Buckets, DisjointSets, Node};

use crate::model::Split;

/// Searches spread through a part from many nodes at once, and merge where they meet. One that ends has found
/// a piece. The last one that goes on is in the main piece, and need not finish.
pub(super) struct PieceFinder {
    /// The search that has reached each node, counted from 1.
    search_of: Vec<u32>,
}

impl PieceFinder {
    pub(super) fn new(split: &Split<'_>) -> Self {
        Self { search_of: vec![0; split.graph.node_count()] }
    }

    /// The pieces around the `starts`, but for the main one. The starts must be distinct and lie in one part,
    /// of which the `barred` nodes do not count.
    pub(super) fn minor_pieces(
        &mut self,
        split: &Split<'_>,
        starts: Vec<Node>,
        barred: &[Node],
    ) -> Vec<Vec<Node>> {
        const BARRED: u32 = u32::MAX;
        barred.iter().for_each(|&node| self.search_of[node] = BARRED);
        (1..).zip(&starts).for_each(|(search, &node)| self.search_of[node] = search);
        let (mut searches, mut unscanned) =
            (DisjointSets::new(starts.len() + 1), vec![1; starts.len() + 1]);
        let (mut going_on, mut has_ended_any) = (starts.len(), false);
        let (mut reached, mut next) = (starts, 0);
        while going_on > 1 {
            let node = reached[next];
            let search = searches.find(Node(self.search_of[node]));
            next += 1;
            for arc in
                split.graph.arcs(node).filter(|arc| split.parts[arc.head] == split.parts[node])
            {
                match self.search_of[arc.head] {
                    BARRED => {}
                    0 => {
                        self.search_of[arc.head] = search.0;
                        reached.push(arc.head);
                        unscanned[search] += 1;
                    }
                    other => {
                        let other = searches.find(Node(other));
                        if other != search {
                            searches.join(other, search);
                            unscanned[search] += unscanned[other];
                            going_on -= 1;
                        }
                    }
                }
            }
            if going_on > 1 {
                unscanned[search] -= 1;
                has_ended_any |= unscanned[search] == 0;
                going_on -= usize::from(unscanned[search] == 0);
            }
        }

        let mut pieces = Vec::new();
        if has_ended_any {
            let labelled = Vec::from_iter(
                reached
                    .iter()
                    .map(|&node| (searches.find(Node(self.search_of[node])).index(), node)),
            );
            let ended = labelled.iter().copied().filter(|&(search, _)| unscanned[search] == 0);
            pieces.extend(
                Buckets::new(unscanned.len(), ended)
                    .iter()
                    .filter(|it| !it.is_empty())
                    .map(<[Node]>::to_vec),
            );
        }
        reached.iter().chain(barred).for_each(|&node| self.search_of[node] = 0);
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::samples;

    #[test]
    fn it_finds_each_piece_of_a_part_but_one() {
        for mut sample in samples::graphs() {
            let scattered = sample.scattered();
            let split = sample.split(scattered);
            let (mut finder, all) = (PieceFinder::new(&split), split.pieces().members());
            let mut found = Vec::new();
            for part in split.part_numbers() {
                let starts =
                    split.gains.boundary().filter(|&node| split.parts[node] == part).collect();
                found.extend(finder.minor_pieces(&split, starts, &[]));
            }
            assert_eq!(found.len(), split.strays());
            for mut piece in found {
                piece.sort_unstable();
                assert!(all.iter().any(|whole| whole == piece));
            }
        }
    }
}
