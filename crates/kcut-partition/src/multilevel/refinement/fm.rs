//! Fiduccia and Mattheyses' local search (1982), started from a few nodes at a time (Sanders and
//! Schulz, 2011).
//!
//! A search moves the node of highest gain, even at a loss, and spreads to its neighbours. When it
//! gives up, it takes back all moves after its best state.

use kcut_core::{Control, Heap, Node};
use rand::seq::SliceRandom;

use crate::model::{Guard, Move, Split};
use crate::{Random, effort};

/// A search starts from this many nodes of the boundary.
const SEEDS: usize = 10;

const SEARCHES_PER_LOOK_AT_CLOCK: usize = 32;

/// Rounds end with one that gains less than this share of the cut.
const LEAST_GAIN: f64 = 0.001;

/// A state as good as the best takes its place, for this many moves. Such drift opens new ways.
const MOST_DRIFT: f64 = 20.0;

/// A walk is judged from this many steps on. It is hopeless once its squared loss is this many
/// times its spread.
const FEWEST_STEPS: f64 = 5.0;
const HOPELESS_LOSS: f64 = 2.0;

pub(super) fn run(
    split: &mut Split<'_>,
    effort: effort::Fm,
    control: &Control<'_>,
    random: &mut Random,
) {
    let (seeds, guard) = (split.gains.boundary().collect(), Guard::new(split));
    run_from(split, (seeds, guard), effort, control, random);
}

/// Searches from these seeds alone, and makes only the moves that the guard allows.
pub(super) fn run_from(
    split: &mut Split<'_>,
    (mut seeds, guard): (Vec<Node>, Guard),
    effort: effort::Fm,
    control: &Control<'_>,
    random: &mut Random,
) {
    let nodes = split.graph.node_count();
    let is_choosy = effort.seed_tolerance < 1.0 && !split.has_thin_boundary();
    let mut fm = Fm {
        heap: Heap::new(nodes),
        locked_in: vec![0; nodes],
        round: 0,
        moves: Vec::new(),
        kept: Vec::new(),
        patience: effort.patience,
        seed_tolerance: if is_choosy { effort.seed_tolerance } else { 1.0 },
        guard,
    };
    for _ in 0..effort.rounds {
        let before = split.score().cost;
        fm.round += 1;
        seeds.shuffle(random);
        for searches in 1_usize.. {
            let looks_at_clock = searches.is_multiple_of(SEARCHES_PER_LOOK_AT_CLOCK);
            if seeds.is_empty() || looks_at_clock && control.must_stop() {
                break;
            }
            fm.search(split, &mut seeds);
        }
        let gain = before - split.score().cost;
        if gain as f64 <= LEAST_GAIN * before as f64 || control.must_stop() {
            break;
        }
        // Only near a move that was kept has anything changed.
        seeds.extend(
            fm.kept.drain(..).flat_map(|node| split.graph.neighbours(node)).map(|arc| arc.head),
        );
        seeds.sort_unstable();
        seeds.dedup();
    }
}

struct Fm {
    /// A node's priority is at least its gain.
    heap: Heap,
    /// The last round in which each node moved. It moves once a round, even if that is taken back.
    locked_in: Vec<u8>,
    round: u8,
    /// The moves since the best state, each with the part that it left.
    moves: Vec<(Node, u32)>,
    kept: Vec<Node>,
    patience: usize,
    /// A seed may lose up to this share of its weight into its own part.
    seed_tolerance: f64,
    guard: Guard,
}

impl Fm {
    fn search(&mut self, split: &mut Split<'_>, seeds: &mut Vec<Node>) {
        while self.heap.len() < SEEDS
            && let Some(seed) = seeds.pop()
        {
            if self.locked_in[seed] != self.round
                && let Some(Move { to, gain }) = split.best_move(seed)
                && -gain as f64 <= self.seed_tolerance * split.gains.attachment(seed, to) as f64
            {
                self.heap.set(seed, gain);
            }
        }
        let mut best = split.score();
        let mut walk = LossWalk::default();
        while self.moves.len() < self.patience
            && !walk.is_hopeless()
            && let Some((node, Move { to, gain })) = self.next_move(split)
        {
            let from = split.parts[node];
            split.assign(node, to);
            self.locked_in[node] = self.round;
            self.moves.push((node, from));
            walk.step(gain);
            if split.score() < best {
                walk = LossWalk::default();
            }
            if split.score() < best || split.score() == best && walk.steps < MOST_DRIFT {
                best = split.score();
                self.kept.extend(self.moves.drain(..).map(|(node, _)| node));
            }
            self.queue_neighbours(split, node, to);
        }
        split.undo(self.moves.drain(..));
        self.heap.clear();
    }

    /// The allowed move of highest gain.
    fn next_move(&mut self, split: &Split<'_>) -> Option<(Node, Move)> {
        loop {
            let (priority, node) = self.heap.pop()?;
            let Some(best) = split.best_move(node).filter(|_| split.may_leave(node)) else {
                continue;
            };
            if best.gain < priority {
                self.heap.set(node, best.gain);
            } else if self.guard.allows(split, node, best.to) {
                return Some((node, best));
            }
        }
    }

    /// Only the neighbours outside `to` can have gained from a move there.
    fn queue_neighbours(&mut self, split: &Split<'_>, moved: Node, to: u32) {
        split.graph.for_each_neighbour(moved, |arc| {
            if split.parts[arc.head] != to
                && self.locked_in[arc.head] != self.round
                && let Some(Move { gain, .. }) = split.best_move(arc.head)
            {
                self.heap.set(arc.head, gain);
            }
        });
    }
}

/// The gains since the best state, seen as a random walk (Osipov and Sanders, 2010).
#[derive(Default)]
struct LossWalk {
    steps: f64,
    sum: f64,
    sum_of_squares: f64,
}

impl LossWalk {
    fn step(&mut self, gain: i64) {
        self.steps += 1.0;
        self.sum += gain as f64;
        self.sum_of_squares += (gain as f64).powi(2);
    }

    /// Whether the walk has drifted down by more than its spread could undo.
    fn is_hopeless(&self) -> bool {
        let spread = self.sum_of_squares - self.sum * self.sum / self.steps;
        self.steps >= FEWEST_STEPS && self.sum * self.sum > HOPELESS_LOSS * spread
    }
}
