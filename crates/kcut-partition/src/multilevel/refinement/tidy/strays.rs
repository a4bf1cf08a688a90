//! Giving the stray pieces of parts to their neighbours.

use std::cmp::Reverse;

use hashbrown::HashSet;
use kcut_core::{Control, DisjointSets, Node, Tally};

use super::Trial;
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

/// The free pieces beyond each part's largest in each component of the graph, with their parts. The
/// smallest come first.
fn strays(split: &Split<'_>) -> Vec<(u32, Vec<Node>)> {
    let (graph, pieces) = (split.graph, split.pieces());
    if pieces.count <= split.part_count() {
        return Vec::new();
    }
    let mut components = DisjointSets::new(pieces.count);
    for node in split.gains.boundary() {
        graph
            .arcs(node)
            .iter()
            .for_each(|arc| _ = components.join(pieces.node(node), pieces.node(arc.head)));
    }
    let (members, sizes): (_, Vec<Size>) = (pieces.members(), pieces.sums(&graph.sizes));
    let is_free =
        Vec::from_iter(members.iter().map(|piece| piece.iter().all(|&node| graph.is_free(node))));
    let mut order = Vec::from_iter(0..pieces.count);
    order.sort_by_key(|&piece| (is_free[piece], Reverse(sizes[piece])));

    let (mut settled, mut strays) = (HashSet::new(), Vec::new());
    for piece in order {
        let part = split.parts[members.get(piece)[0]];
        let is_main = settled.insert((part, components.find(Node::new(piece))));
        if !is_main && is_free[piece] {
            strays.push((part, members.get(piece).to_vec()));
        }
    }
    strays.reverse();
    strays
}
