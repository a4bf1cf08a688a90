//! Giving the stray pieces of parts to their neighbours.

use hashbrown::HashSet;
use kcut_core::threads::{self, Spares};
use kcut_core::{Buckets, Control, Node, Tally};

use super::Trial;
use super::pieces::PieceFinder;
use crate::model::{Size, Split};
use crate::multilevel::refinement::routing::Router;

/// Fewer parts count as this many for the price, so that no one piece is worth much of the cut.
const FEWEST_PARTS: usize = 16;

/// A piece may go if the cut grows by at most `price` times the mean border of a part.
pub(super) fn absorb(
    split: &mut Split<'_>,
    router: &mut Router,
    price: f64,
    control: &Control<'_>,
) {
    let allowance = (price * 2.0 * split.score().cost as f64
        / split.part_count().max(FEWEST_PARTS) as f64) as i64;
    let mut pulls = Tally::new(split.part_count());
    for (part, mut piece) in strays(split).into_iter().take_while(|_| !control.must_stop()) {
        // The balancing after earlier pieces may have changed this one.
        piece.retain(|&node| split.parts[node] == part);
        let piece = split.piece_around(&piece, &mut HashSet::new());
        let size: Size = piece.iter().map(|&node| split.loads.size_of(node)).sum();
        let is_main_piece_now = 3 * size > 2 * split.loads.of(part);
        if is_main_piece_now || piece.iter().any(|&node| !split.graph.is_free(node)) {
            continue;
        }
        let arcs = piece.iter().flat_map(|&node| split.graph.arcs(node));
        arcs.for_each(|arc| pulls.add(split.parts[arc.head], u64::from(arc.weight)));
        let hosts = pulls.drain().filter(|&(host, _)| host != part);
        let Some((host, _)) = hosts.max_by_key(|&(_, weight)| weight) else { continue };

        let trial = Trial::begin(split, router, split.score().cost + allowance);
        piece.iter().for_each(|&node| router.assign(split, node, host));
        let is_worth_it = trial.rebalance(split, router);
        if !is_worth_it {
            trial.take_back(split, router);
        }
    }
}

/// Each part's pieces beyond its main one, the smallest first. A whole component of the graph is none of them.
fn strays(split: &Split<'_>) -> Vec<(u32, Vec<Node>)> {
    let boundary = split.gains.boundary().map(|node| (split.parts[node] as usize, node));
    let starts = Buckets::new(split.part_count(), boundary);
    let finders = Spares::default();
    let of_part = |part: u32| {
        let mut finder = finders.take_or(|| PieceFinder::new(split));
        let pieces = finder.minor_pieces(split, starts.get(part as usize).to_vec(), &[]);
        finders.give_back(finder);
        pieces.into_iter().map(move |piece| (part, piece))
    };
    let work = split.graph.work_of(starts.item_count());
    let of_parts = threads::map(split.part_numbers().collect(), work, of_part);
    let mut strays = Vec::from_iter(of_parts.into_iter().flatten());
    strays.sort_by_key(|(_, piece)| piece.len());
    strays
}
