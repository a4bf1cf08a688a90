//! Making every part connected, and keeping it so.

mod diffusion;
mod forest;
mod guard;

use std::collections::VecDeque;

pub(super) use guard::Guard;

use self::diffusion::diffuse;
use self::forest::SpanningForest;
use crate::collections::{Assignment, Node};
use crate::multilevel::split::Split;
use crate::multilevel::{Random, Size};

/// Rebalancing gives up after this many rounds in a row that come no closer to the limits.
const PATIENCE: usize = 12;

/// How often pinned pieces are joined to their parts, which may cut other parts in two.
const JOINING_ROUNDS: usize = 4;

/// The number of pieces beyond one for each part.
pub(in crate::multilevel) fn count_strays(split: &Split<'_>) -> usize {
    pieces(split).count - split.loads.iter().filter(|&&load| load > 0).count()
}

/// Gives each stray piece to a neighbouring part, and then meets the limits by moves that keep
/// all parts connected. Either may fail.
pub(super) fn repair(split: &mut Split<'_>, random: &mut Random) {
    for _ in 0..JOINING_ROUNDS {
        let pinned_strays = absorb_strays(split);
        if pinned_strays.is_empty() {
            break;
        }
        pinned_strays.into_iter().for_each(|stray| build_bridge(split, stray));
    }
    seed_empty_parts(split);
    let (mut least_violation, mut idle_rounds) = (split.score().violation, 0);
    while split.score().violation > 0 && idle_rounds < PATIENCE {
        diffuse(split, random);
        idle_rounds = if split.score().violation < least_violation { 0 } else { idle_rounds + 1 };
        least_violation = least_violation.min(split.score().violation);
    }
}

fn pieces(split: &Split<'_>) -> Assignment {
    split.graph.components(|u, v| split.parts[u] == split.parts[v])
}

/// Each part keeps its main piece: a pinned one, or else the largest. The others join the main
/// piece that they have the most weight to. Returns a node of each that could not, for its pins.
fn absorb_strays(split: &mut Split<'_>) -> Vec<Node> {
    let (graph, pieces) = (split.graph, pieces(split).members());
    let is_pinned = |piece: &[Node]| piece.iter().any(|&node| !graph.is_free(node));
    let mut strays: Vec<&[Node]> = pieces.iter().collect();
    strays.sort_by_cached_key(|piece| {
        std::cmp::Reverse((
            is_pinned(piece),
            piece.iter().map(|&node| graph.sizes[node]).sum::<Size>(),
        ))
    });
    let (mut has_main, mut is_settled) =
        (vec![false; split.part_count()], vec![false; graph.node_count()]);
    let mut pinned_strays = Vec::new();
    strays.retain(|piece| {
        let is_main = !std::mem::replace(&mut has_main[split.parts[piece[0]] as usize], true);
        let stays = is_main || is_pinned(piece);
        pinned_strays.extend((stays && !is_main).then_some(piece[0]));
        piece.iter().for_each(|&node| is_settled[node] = stays);
        !stays
    });

    let mut stray_count = usize::MAX;
    while strays.len() < std::mem::replace(&mut stray_count, strays.len()) {
        strays.retain(|piece| {
            let mut pulls = std::collections::BTreeMap::new();
            for arc in
                piece.iter().flat_map(|&node| graph.arcs(node)).filter(|arc| is_settled[arc.head])
            {
                *pulls.entry(split.parts[arc.head]).or_insert(0) += arc.weight;
            }
            let Some((host, _)) = pulls.into_iter().max_by_key(|&(_, weight)| weight) else {
                return true;
            };
            for &node in *piece {
                if split.parts[node] != host {
                    split.assign(node, host);
                }
                is_settled[node] = true;
            }
            false
        });
    }
    pinned_strays
}

/// Gives the stray's part the fewest free nodes that join the stray to another of its pieces.
fn build_bridge(split: &mut Split<'_>, stray: Node) {
    let (graph, part) = (split.graph, split.parts[stray]);
    let mut before = vec![Node::NONE; graph.node_count()];
    before[stray] = stray;
    // The stray's own nodes go to the front, so all are known before the first of another part.
    let mut queue = VecDeque::from([stray]);
    while let Some(tail) = queue.pop_front() {
        for head in graph.arcs(tail).iter().map(|arc| arc.head) {
            if before[head] != Node::NONE {
                continue;
            }
            before[head] = tail;
            match (split.parts[tail] == part, split.parts[head] == part) {
                (true, true) => queue.push_front(head),
                (_, false) => queue.extend(graph.is_free(head).then_some(head)),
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

/// Gives each empty part a leaf of a spanning tree of the largest.
fn seed_empty_parts(split: &mut Split<'_>) {
    for part in 0..split.part_count() as u32 {
        if split.loads[part as usize] > 0 {
            continue;
        }
        let largest = (0..split.part_count() as u32).max_by_key(|&it| split.loads[it as usize]);
        let root = split.graph.nodes().find(|&node| Some(split.parts[node]) == largest);
        let leaf = root.and_then(|root| SpanningForest::new(split, [root]).order.pop());
        if let Some(leaf) = leaf.filter(|&leaf| Some(leaf) != root && split.graph.is_free(leaf)) {
            split.assign(leaf, part);
        }
    }
}
