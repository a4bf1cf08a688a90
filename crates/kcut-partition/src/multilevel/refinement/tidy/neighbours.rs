//! Lowering the most neighbours that any part has.
//!
//! Such a part barely touches some of its neighbours. The parts around one of those light contacts grow
//! over it, until the two no longer touch.

use std::collections::{BinaryHeap, VecDeque};
use std::iter::successors;

use hashbrown::HashMap;
use kcut_core::{Control, Node};

use super::pieces::PieceFinder;
use super::{Trial, sorted_set};
use crate::model::{Move, Split};
use crate::multilevel::refinement::routing::Router;

/// So many of a part's lightest contacts are tried.
const TRIES: usize = 8;

/// A part with more than this many times the mean number of neighbours stands out. The price rises with the
/// cube of how far it does.
const OUTLIER: f64 = 2.0;

/// Takes one neighbour at a time from all parts that have the most, for as long as each such round adds at
/// most the share `price` to the cut. The split must keep its contacts.
pub(super) fn lessen(
    split: &mut Split<'_>,
    router: &mut Router,
    finder: &mut PieceFinder,
    price: f64,
    control: &Control<'_>,
) {
    let usual_allowance = price * split.score().cost as f64;
    let contacts: usize = split.part_numbers().map(|part| split.contacts.of(part).len()).sum();
    let outlier = OUTLIER * contacts as f64 / split.part_count() as f64;
    for limit in (2..split.contacts.limit).rev() {
        let allowance = usual_allowance * (limit as f64 / outlier).max(1.0).powi(3);
        let round =
            Trial::begin(split, router, split.score().cost.saturating_add(allowance as i64));
        split.contacts.limit = limit;
        for part in split.part_numbers() {
            if split.contacts.of(part).len() <= limit {
                continue;
            }
            let has_dropped = !control.must_stop()
                && drop_a_neighbour(split, router, finder, part, round.most_cost);
            if !has_dropped {
                round.take_back(split, router);
                split.contacts.limit = limit + 1;
                return;
            }
        }
    }
}

/// False, with the split unchanged, if that would break a capacity or pass `most_cost`.
fn drop_a_neighbour(
    split: &mut Split<'_>,
    router: &mut Router,
    finder: &mut PieceFinder,
    part: u32,
    most_cost: i64,
) -> bool {
    let mut lightest = split.contacts.of(part).to_vec();
    lightest.sort_by_key(|it| (it.weight, it.part));
    // A third part between the two makes two cut edges of each one, and only some of that can be won back.
    lightest.retain(|it| split.score().cost + it.weight / 2 <= most_cost);
    for contact in lightest.into_iter().take(TRIES) {
        let (trial, pair) = (Trial::begin(split, router, most_cost), [part, contact.part]);
        let hopeless_cost = most_cost.saturating_add(contact.weight / 2);
        cover(split, router, pair, hopeless_cost);
        for side in [pair, [contact.part, part]] {
            if split.contacts.touch(part, contact.part) {
                hand_over(split, router, finder, side, hopeless_cost);
            }
        }
        let has_fewer = split.contacts.of(part).len() <= split.contacts.limit;
        let is_worth_it = has_fewer && trial.rebalance(split, router);
        if is_worth_it {
            return true;
        }
        trial.take_back(split, router);
    }
    false
}

/// Gives the nodes on the border between two parts to the third parts beside them, from its rim inward.
fn cover(split: &mut Split<'_>, router: &mut Router, pair: [u32; 2], hopeless_cost: i64) {
    let border = [pair, [pair[1], pair[0]]].map(|side| router.side_of_border(split, side)).concat();
    let mut queue =
        BinaryHeap::from_iter(border.into_iter().flat_map(|node| ways_out(split, node, pair)));
    while split.score().cost <= hopeless_cost
        && let Some(queued @ (_, node, to)) = queue.pop()
    {
        let Some(way) = ways_out(split, node, pair).find(|it| it.2 == to) else { continue };
        if way < queued {
            queue.push(way);
            continue;
        }
        let has_moved = router.try_to_assign(split, node, to);
        if has_moved {
            queue.extend(split.graph.arcs(node).flat_map(|arc| ways_out(split, arc.head, pair)));
        }
    }
}

/// The moves to third parts of a free node on the border between two, each with its gain first.
fn ways_out(
    split: &Split<'_>,
    node: Node,
    pair: [u32; 2],
) -> impl Iterator<Item = (i64, Node, u32)> {
    let is_on_border = pair.contains(&split.parts[node])
        && split.graph.is_free(node)
        && split.moves_along_edges(node).any(|it| pair.contains(&it.to));
    let moves =
        split.moves_along_edges(node).filter(move |it| is_on_border && !pair.contains(&it.to));
    moves.map(move |Move { to, gain }| (gain, node, to))
}

/// On a sparse map, no third part may lie beside a contact. The nearest one then reaches through the first
/// part for it, and also takes what that cuts off. Nothing changes unless the contact is gone, and no part
/// has gained a neighbour beyond the limit.
fn hand_over(
    split: &mut Split<'_>,
    router: &mut Router,
    finder: &mut PieceFinder,
    [own, other]: [u32; 2],
    hopeless_cost: i64,
) {
    let trial = Trial::begin(split, router, hopeless_cost);
    let mut most_neighbours = HashMap::new();
    for node in router.side_of_border(split, [own, other]) {
        let touches =
            split.parts[node] == own && split.moves_along_edges(node).any(|it| it.to == other);
        if !touches {
            continue;
        }
        let Some((mut nodes, host)) =
            way_to_third_part(split, node, other).filter(|_| split.score().cost <= hopeless_cost)
        else {
            break;
        };
        nodes.extend(cut_off_by(split, finder, &nodes));
        if nodes.iter().any(|&node| !split.graph.is_free(node)) {
            break;
        }
        let arcs = nodes.iter().flat_map(|&node| split.graph.arcs(node));
        for part in sorted_set(arcs.map(|arc| split.parts[arc.head])) {
            most_neighbours
                .entry(part)
                .or_insert(split.contacts.of(part).len().max(split.contacts.limit));
        }
        nodes.iter().for_each(|&node| router.assign(split, node, host));
    }
    let has_crowded =
        most_neighbours.iter().any(|(&part, &most)| split.contacts.of(part).len() > most);
    if has_crowded || split.contacts.touch(own, other) || split.loads.of(own) == 0 {
        trial.take_back(split, router);
    }
}

/// The fewest free nodes that lead from `start` through its part to one that may touch `other`, and that part.
fn way_to_third_part(split: &Split<'_>, start: Node, other: u32) -> Option<(Vec<Node>, u32)> {
    let (own, contacts) = (split.parts[start], &split.contacts);
    let may_host = |part: u32| {
        part != other && (contacts.touch(part, other) || contacts.of(part).len() < contacts.limit)
    };
    let (mut before, mut queue) = (HashMap::<_, _>::from([(start, None)]), VecDeque::from([start]));
    while let Some(node) = queue.pop_front() {
        if let Some(best) =
            split.moves_along_edges(node).filter(|it| may_host(it.to)).max_by_key(|it| it.gain)
        {
            return Some((successors(Some(node), |it| before[it]).collect(), best.to));
        }
        for head in split.graph.arcs(node).map(|arc| arc.head) {
            if split.parts[head] == own && split.graph.is_free(head) && !before.contains_key(&head)
            {
                before.insert(head, Some(node));
                queue.push_back(head);
            }
        }
    }
    None
}

/// The other nodes of its part that `path` would cut off from the rest.
fn cut_off_by(split: &Split<'_>, finder: &mut PieceFinder, path: &[Node]) -> Vec<Node> {
    let heads = path.iter().flat_map(|&node| split.graph.arcs(node)).map(|arc| arc.head);
    let beside =
        heads.filter(|&head| split.parts[head] == split.parts[path[0]] && !path.contains(&head));
    finder.minor_pieces(split, sorted_set(beside), path).concat()
}
