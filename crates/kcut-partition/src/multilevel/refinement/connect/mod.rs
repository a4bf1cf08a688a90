//! Making every part connected.

mod diffusion;
mod forest;

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use kcut_core::{Control, Node};

use self::diffusion::diffuse;
use self::forest::SpanningForest;
use super::route;
use crate::Random;
use crate::model::{Measure, Size, Split};

/// Rebalancing gives up after this many rounds in a row that come no closer to the capacities.
const PATIENCE: usize = 12;

/// How often fixed pieces are joined to their parts, which may cut other parts in two.
const JOINING_ROUNDS: usize = 4;

/// Gives each stray piece to a neighbouring part, and then meets the capacities by moves that keep
/// all parts connected. Either may fail.
pub(super) fn repair(split: &mut Split<'_>, control: &Control<'_>, random: &mut Random) {
    for _ in 0..JOINING_ROUNDS {
        let fixed_strays = absorb_strays(split);
        if fixed_strays.is_empty() {
            break;
        }
        for stray in fixed_strays.into_iter().take_while(|_| !control.is_overdue()) {
            build_bridge(split, stray);
        }
    }
    seed_empty_parts(split, control);
    let (mut least_violation, mut idle_rounds) = (split.score().violation, 0);
    while split.score().violation > 0 && idle_rounds < PATIENCE && !control.is_overdue() {
        route(split);
        if split.score().violation > 0 {
            split
                .loads
                .violated_measures()
                .into_iter()
                .for_each(|measure| diffuse(split, measure, random));
        }
        idle_rounds = if split.score().violation < least_violation { 0 } else { idle_rounds + 1 };
        least_violation = least_violation.min(split.score().violation);
    }
}

/// Each part keeps its main piece: one with a fixed node, or else the largest. The others join the
/// settled piece that they have the most weight to. Returns a node of each that cannot, being fixed or
/// having affinities.
fn absorb_strays(split: &mut Split<'_>) -> Vec<Node> {
    let (graph, members) = (split.graph, split.pieces().members());
    let is_fixed = |piece: &[Node]| piece.iter().any(|&node| !graph.is_free(node));
    let size = |piece: &[Node]| piece.iter().map(|&node| split.loads.size_of(node)).sum::<Size>();
    let mut pieces: Vec<&[Node]> = members.iter().collect();
    pieces.sort_by_cached_key(|piece| Reverse((is_fixed(piece), size(piece))));

    let mut has_main_piece = vec![false; split.part_count()];
    let mut is_settled = vec![false; graph.node_count()];
    let (mut strays, mut fixed_strays) = (Vec::new(), Vec::new());
    for piece in pieces {
        let part = split.parts[piece[0]] as usize;
        if !has_main_piece[part] {
            has_main_piece[part] = true;
        } else if is_fixed(piece) {
            fixed_strays.push(piece[0]);
        } else {
            strays.push(piece);
            continue;
        }
        piece.iter().for_each(|&node| is_settled[node] = true);
    }

    // A stray may touch only other strays, and must then wait until one of those has settled.
    loop {
        let before = strays.len();
        strays.retain(|piece| !try_to_settle(split, piece, &mut is_settled));
        if strays.len() == before {
            let is_concerned = |node: &&Node| graph.affinities.concern(**node);
            fixed_strays.extend(strays.iter().filter_map(|piece| piece.iter().find(is_concerned)));
            return fixed_strays;
        }
    }
}

/// Gives a piece to the part whose settled nodes it has the most weight to. False if it touches none that permits it.
fn try_to_settle(split: &mut Split<'_>, piece: &[Node], is_settled: &mut [bool]) -> bool {
    let mut pulls = BTreeMap::new();
    for arc in piece.iter().flat_map(|&node| split.graph.arcs(node)) {
        if is_settled[arc.head] {
            *pulls.entry(split.parts[arc.head]).or_insert(0) += arc.weight;
        }
    }
    pulls.retain(|&to, _| {
        piece.iter().all(|&it| split.parts[it] == to || split.loads.permits(it, to))
    });
    let Some((host, _)) = pulls.into_iter().max_by_key(|&(_, weight)| weight) else { return false };
    for &node in piece {
        if split.parts[node] != host {
            split.assign(node, host);
        }
        is_settled[node] = true;
    }
    true
}

/// Gives the stray's part the fewest free nodes that join the stray to another of its pieces.
fn build_bridge(split: &mut Split<'_>, stray: Node) {
    let (graph, part) = (split.graph, split.parts[stray]);
    let mut before = vec![Node::NONE; graph.node_count()];
    before[stray] = stray;
    // The stray's own nodes go to the front, so all are known before the first of another part.
    let mut queue = VecDeque::from([stray]);
    while let Some(tail) = queue.pop_front() {
        for head in graph.arcs(tail).map(|arc| arc.head) {
            if before[head] != Node::NONE {
                continue;
            }
            before[head] = tail;
            match (split.parts[tail] == part, split.parts[head] == part) {
                (true, true) => queue.push_front(head),
                (_, false) if graph.is_free(head) && split.loads.permits(head, part) => {
                    queue.push_back(head)
                }
                (_, false) => {}
                (false, true) => {
                    let mut node = tail;
                    while split.parts[node] != part {
                        split.assign(node, part);
                        node = before[node];
                    }
                    return;
                }
            }
        }
    }
}

/// Gives each empty part a leaf of a spanning tree of the largest. One that may stay empty gets it only if there is
/// need for room, and it has some.
fn seed_empty_parts(split: &mut Split<'_>, control: &Control<'_>) {
    for part in split.part_numbers() {
        let is_wanted =
            !split.limits.may_be_empty || split.loads.violation() > 0 && split.loads.room(part) > 0;
        if split.loads.of(part) > 0 || !is_wanted || control.is_overdue() {
            continue;
        }
        let largest = split.part_numbers().max_by_key(|&it| split.loads.of(it));
        let root = split.graph.nodes().find(|&node| Some(split.parts[node]) == largest);
        let leaf =
            root.and_then(|root| SpanningForest::new(split, Measure::Overall, [root]).order.pop());
        if let Some(leaf) = leaf.filter(|&leaf| Some(leaf) != root && split.graph.is_free(leaf)) {
            split.assign(leaf, part);
        }
    }
}
