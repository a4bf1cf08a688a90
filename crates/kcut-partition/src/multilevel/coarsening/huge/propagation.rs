//! Label propagation (Raghavan, Albert and Kumara, 2007), with a limit on the clusters' sizes.
//!
//! In each pass, every mover takes the label that most of its weight leads to. Later passes so mend what the first
//! had to guess. The movers of a window choose at once, on any number of threads, and then move in order.

use std::ops::Range;

use kcut_core::threads::{self, Spares};
use kcut_core::{Control, Node, scatter};
use rand::RngExt;

use super::labelling::Labelling;
use crate::Random;
use crate::model::LevelGraph;
use crate::multilevel::coarsening::votes::{Vote, Votes};

/// More windows see more of each other's choices, and fewer keep more threads busy.
const WINDOWS: usize = 64;

pub(super) fn run(
    labelling: &mut Labelling<'_>,
    passes: usize,
    control: &Control<'_>,
    random: &mut Random,
) {
    let (ballots, work) = (Spares::default(), labelling.graph.work() / WINDOWS);
    let mover_count = labelling.mover_count();
    let windows = (0..passes).flat_map(|_| threads::divide(mover_count, WINDOWS));
    for window in windows.take_while(|_| !control.is_overdue()) {
        let (movers, salt) = (Vec::from_iter(Node::range(window)), random.random());
        let choose = |stretch: Range<usize>| {
            let mut ballot = ballots.take_or(Ballot::default);
            let moves = ballot.choose_moves(labelling, &movers[stretch], salt);
            ballots.give_back(ballot);
            moves
        };
        let moves = threads::map(threads::stretches(movers.len(), work), work, choose);
        moves.into_iter().flatten().for_each(|[mover, label]| labelling.relabel(mover, label));
    }
}

/// One thread's buffers.
#[derive(Default)]
struct Ballot {
    nodes: Vec<Node>,
    head_labels: Vec<u32>,
    votes: Votes,
}

impl Ballot {
    /// Each mover that would rather have another label, with that label.
    fn choose_moves(
        &mut self,
        labelling: &Labelling<'_>,
        movers: &[Node],
        salt: u32,
    ) -> Vec<[Node; 2]> {
        let (graph, mut moves) = (labelling.graph, Vec::new());
        let batch_len =
            (LevelGraph::BATCH_NODES * labelling.mover_count()).div_ceil(graph.node_count());
        for batch in movers.chunks(batch_len) {
            self.nodes.clear();
            self.nodes.extend(batch.iter().flat_map(|mover| labelling.members(mover)));
            graph.gather(&self.nodes, &labelling.labels, &mut self.head_labels);
            let mut later_labels = &self.head_labels[..];
            for &mover in batch {
                later_labels = count_votes(labelling, mover, later_labels, &mut self.votes);
                moves.extend(
                    better_label(labelling, mover, &self.votes, salt).map(|label| [mover, label]),
                );
            }
        }
        moves
    }
}

/// The mover's arcs lead to the first of the `labels`. Returns the rest.
#[inline(always)]
fn count_votes<'a>(
    labelling: &Labelling<'_>,
    mover: Node,
    mut labels: &'a [u32],
    votes: &mut Votes,
) -> &'a [u32] {
    let rows = labelling.members(&mover).iter().map(|&node| labelling.graph.arcs(node));
    votes.begin(rows.clone().map(|arcs| arcs.len()).sum::<usize>().min(labelling.mover_count()));
    for arcs in rows {
        let own_labels;
        (own_labels, labels) = labels.split_at(arcs.len());
        votes.add(
            own_labels
                .iter()
                .zip(arcs)
                .map(|(&label, arc)| Vote { label: Node(label), weight: arc.weight }),
        );
    }
    labels
}

/// The label with the most votes among those that the mover may have, unless it has that already. Ties go by lot.
#[inline(always)]
fn better_label(labelling: &Labelling<'_>, mover: Node, votes: &Votes, salt: u32) -> Option<Node> {
    let (own, lot) = (labelling.label(mover), scatter(salt ^ mover.0));
    // The edges inside an earlier cluster would outvote all others.
    let ignored = if labelling.moves_clusters() { own } else { Node::NONE };
    // One integer holds a label's votes and the label itself, so that the highest is found with no branch.
    let ranks = votes.iter().map(|Vote { label, weight }| {
        u64::from(weight * u32::from(label != ignored)) << 32 | u64::from(shuffled(label, lot))
    });
    let label_of = |rank: u64| unshuffled(rank as u32, lot);
    let is_open = |rank: u64| label_of(rank) == own || labelling.admits(label_of(rank), mover);
    let mut best = ranks.clone().max()?;
    if !is_open(best) {
        best =
            ranks.fold(
                None,
                |best, rank| if Some(rank) > best && is_open(rank) { Some(rank) } else { best },
            )?;
    }
    Some(label_of(best)).filter(|&label| label != own)
}

/// A label's place in an order that depends on the `lot`.
#[inline]
fn shuffled(label: Node, lot: u32) -> u32 {
    (label.0 ^ lot).wrapping_mul(0x9E37_79B9)
}

/// The inverse of [`shuffled`].
#[inline]
fn unshuffled(place: u32, lot: u32) -> Node {
    Node(place.wrapping_mul(0x144C_BC89) ^ lot)
}
