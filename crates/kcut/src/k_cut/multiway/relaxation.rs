//! The linear relaxation of Călinescu, Karloff and Rabani (2000), whose optimum is mostly a true cut.
//!
//! Each free node is divided among the parts in *shares* that add up to 1. An edge pays half its
//! weight times the difference between its ends' shares. In the dual, each part has a *flow* of
//! its own, of at most half the weight on each edge. Whatever the flows are, every cut weighs at least the
//! sum over all nodes of what the node sends in its own part's flow, and so at least the sum of
//! the least that each free node sends in any.
//!
//! Both are improved in floating point, by the primal-dual method of Chambolle and Pock (2011) with
//! the anchors and restarts of Lu and Yang (2024). Only the bound must be right, and it is added up
//! in integers.

use kcut_core::Node;

use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};
use crate::k_cut::scale::Scale;

/// The steps between two looks at the bound.
const STEPS_PER_ROUND: usize = 32;

/// The flows' step over the shares'. Their product is as large as converges.
const FLOW_STEP: f64 = 1.0;

/// The anchor moves when steps have become this much shorter, or it has stood for this share of all steps.
const RESTART_DECAY: f64 = 0.2;
const RESTART_SHARE: f64 = 0.36;

/// Shares and flows. Each node and each edge has a row with an entry for each part.
#[derive(Clone)]
struct Point {
    shares: Vec<f64>,
    /// From -1 to 1, as a share of what the edge may carry from its lower end to its higher.
    flows: Vec<f64>,
}

pub(super) struct Relaxation {
    k: usize,
    total: u128,
    scale: Scale,
    /// The ends' rows, and the scaled weight.
    edges: Vec<(usize, usize, u64)>,
    degrees: Vec<f64>,
    /// Where the last step started, where it led, and the point that all steps are drawn back toward.
    current: Point,
    next: Point,
    anchor: Point,
    steps: usize,
    /// The steps since the anchor moved, and the length of the first.
    anchored_steps: usize,
    first_length: f64,
}

impl Relaxation {
    pub(super) fn new(problem: &Subproblem, start: &[u32]) -> Self {
        let (k, nodes, scale) =
            (problem.k, problem.edges.node_count(), Scale::for_total(problem.edges.total()));
        let edges: Vec<_> = problem
            .edges
            .iter()
            .map(|(u, v, weight)| (u.index() * k, v.index() * k, scale.apply(weight)))
            .collect();
        let mut point = Point { shares: vec![0.0; nodes * k], flows: vec![0.0; edges.len() * k] };
        for (node, &part) in start.iter().enumerate() {
            point.shares[node * k + part as usize] = 1.0;
        }
        Self {
            k,
            total: problem.edges.total(),
            scale,
            edges,
            degrees: problem
                .edges
                .degrees()
                .into_iter()
                .map(|it| scale.apply(it).max(1) as f64)
                .collect(),
            current: point.clone(),
            next: point.clone(),
            anchor: point,
            steps: 0,
            anchored_steps: 0,
            first_length: 0.0,
        }
    }

    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    pub(super) fn shares(&self, node: Node) -> &[f64] {
        &self.next.shares[node.index() * self.k..][..self.k]
    }

    pub(super) fn likeliest_part(&self, node: Node) -> u32 {
        let parts = (0..).zip(self.shares(node));
        parts.max_by(|a, b| a.1.total_cmp(b.1)).map_or(0, |(part, _)| part)
    }

    pub(super) fn improve(&mut self, attempt: &mut Attempt<'_>) -> Result<(), Stop> {
        for _ in 0..STEPS_PER_ROUND {
            attempt.spend(self.next.shares.len() + self.next.flows.len())?;
            self.step();
            if self.anchored_steps == 0 {
                self.first_length = self.step_length();
            }
            (self.steps, self.anchored_steps) = (self.steps + 1, self.anchored_steps + 1);
            self.overshoot_toward_anchor();
        }
        self.step();
        if self.step_length() <= RESTART_DECAY * self.first_length
            || self.anchored_steps as f64 >= RESTART_SHARE * self.steps as f64
        {
            self.current.clone_from(&self.next);
            self.anchor.clone_from(&self.next);
            self.anchored_steps = 0;
        }
        Ok(())
    }

    /// No cut of the subproblem's edges weighs less.
    pub(super) fn bound(&self) -> u128 {
        self.scale.undo(self.scaled_bound())
    }

    /// Whether the relaxation's optimum is too light to prove a cut of this weight, and is nearly reached.
    pub(super) fn falls_short_of(&self, weight: u128) -> bool {
        let shares = &self.next.shares;
        let distance = |u: usize, v: usize| {
            (0..self.k).map(|part| (shares[u + part] - shares[v + part]).abs()).sum::<f64>()
        };
        let value: f64 =
            self.edges.iter().map(|&(u, v, weight)| weight as f64 * distance(u, v) / 2.0).sum();
        let goal = self.scale.apply((weight - 1).min(self.total)) as f64;
        value - self.scaled_bound() as f64 <= goal - value
    }

    fn scaled_bound(&self) -> i128 {
        let mut sent = vec![0_i64; self.next.shares.len()];
        for (&(u, v, weight), flows) in self.edges.iter().zip(self.next.flows.chunks(self.k)) {
            for (part, &flow) in flows.iter().enumerate() {
                let amount = ((flow * weight as f64) as i64)
                    .clamp(-weight.cast_signed(), weight.cast_signed());
                sent[u + part] += amount;
                sent[v + part] -= amount;
            }
        }
        let least = |(node, row): (usize, &[i64])| {
            row.get(node).or(row.iter().min()).map_or(0, |&it| i128::from(it))
        };
        sent.chunks(self.k).enumerate().map(least).sum::<i128>() / 2
    }

    /// Moves the shares toward the parts in which their node sends least, and then the flows toward
    /// the differences in shares.
    fn step(&mut self) {
        let Self { k, edges, degrees, current, next, .. } = self;
        let k = *k;
        next.shares.fill(0.0);
        for (&(u, v, weight), flows) in edges.iter().zip(current.flows.chunks_exact(k)) {
            for (part, &flow) in flows.iter().enumerate() {
                next.shares[u + part] += flow * weight as f64;
                next.shares[v + part] -= flow * weight as f64;
            }
        }
        next.shares[..k * k].copy_from_slice(&current.shares[..k * k]);
        let rows = next.shares.chunks_exact_mut(k).zip(current.shares.chunks_exact(k));
        for ((row, old), degree) in rows.zip(degrees.iter()).skip(k) {
            let rate = 1.0 / (FLOW_STEP * degree);
            row.iter_mut().zip(old).for_each(|(sent, share)| *sent = share - rate * *sent);
            project_to_simplex(row);
        }
        let ahead = |place: usize| 2.0 * next.shares[place] - current.shares[place];
        let rows = next.flows.chunks_exact_mut(k).zip(current.flows.chunks_exact(k));
        for ((row, old), &(u, v, _)) in rows.zip(edges.iter()) {
            for (part, (flow, old)) in row.iter_mut().zip(old).enumerate() {
                *flow =
                    (old + FLOW_STEP / 2.0 * (ahead(u + part) - ahead(v + part))).clamp(-1.0, 1.0);
            }
        }
    }

    /// Goes twice as far as the step, and an ever smaller share of the way back to the anchor.
    fn overshoot_toward_anchor(&mut self) {
        let pull = 1.0 / (self.anchored_steps + 1) as f64;
        let blend = |current: &mut [f64], next: &[f64], anchor: &[f64]| {
            for ((current, next), anchor) in current.iter_mut().zip(next).zip(anchor) {
                *current = (1.0 - pull) * (2.0 * next - *current) + pull * anchor;
            }
        };
        blend(&mut self.current.shares, &self.next.shares, &self.anchor.shares);
        blend(&mut self.current.flows, &self.next.flows, &self.anchor.flows);
    }

    fn step_length(&self) -> f64 {
        let squares =
            |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
        (squares(&self.current.shares, &self.next.shares)
            + squares(&self.current.flows, &self.next.flows))
        .sqrt()
    }
}

/// The nearest shares that add up to 1, by Michelot's method (1986).
fn project_to_simplex(row: &mut [f64]) {
    let mut cutoff = f64::NEG_INFINITY;
    loop {
        let kept = row.iter().filter(|&&share| share > cutoff);
        let (sum, count) = kept.fold((0.0, 0.0), |(sum, count), share| (sum + share, count + 1.0));
        let higher = (sum - 1.0) / count;
        if higher <= cutoff {
            break;
        }
        cutoff = higher;
    }
    row.iter_mut().for_each(|share| *share = (*share - cutoff).max(0.0));
}
