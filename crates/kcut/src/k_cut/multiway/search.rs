//! Branch and reduce (after Henzinger, Noe and Schulz, 2020): shrink the problem, bound it, and give
//! one free node to each terminal in turn.

use kcut_core::{DisjointSets, Node, StopReason};

use super::flows::{FLOW_STEPS, Flows};
use super::relaxation::Relaxation;
use super::subproblem::Subproblem;
use crate::k_cut::attempt::{Attempt, Stop};
use crate::k_cut::search::MAX_HELD;

/// Reducing goes on while a round removes one node in this many.
const ROUND_SHARE: usize = 32;

/// The relaxation holds a few numbers for each terminal and edge, and is not used past this many.
const MAX_RELAXED: usize = 1 << 24;

/// The relaxation takes at most this many steps for each node.
const MAX_STEPS_PER_NODE: usize = 200;

/// A subproblem whose branches are not all visited.
struct Fork {
    problem: Subproblem,
    node: Node,
    /// The terminals that have yet to get the node, with the most promising last.
    terminals: Vec<Node>,
}

/// Finds the minimum cut of `root`, and so proves the best.
pub(super) fn run(
    root: Subproblem,
    flows: &mut Flows,
    attempt: &mut Attempt<'_>,
) -> Result<(), Stop> {
    let mut stack = Vec::from_iter(visit(root, true, flows, attempt)?);
    while let Some(Fork { problem, node, terminals }) = stack.last_mut() {
        let Some(terminal) = terminals.pop() else {
            stack.pop();
            continue;
        };
        let mut sets = DisjointSets::new(problem.edges.node_count());
        sets.join(*node, terminal);
        let branch = problem.contract(sets);
        stack.extend(visit(branch, false, flows, attempt)?);
        if stack.iter().map(|fork| fork.problem.size()).sum::<usize>() > MAX_HELD {
            return Err(Stop::Early(StopReason::Memory));
        }
    }
    attempt.raise(u128::MAX)
}

/// How to branch, unless the subproblem holds no cut lighter than the best.
fn visit(
    problem: Subproblem,
    is_root: bool,
    flows: &mut Flows,
    attempt: &mut Attempt<'_>,
) -> Result<Option<Fork>, Stop> {
    attempt.branches += 1;
    let Some(problem) = reduce(problem, flows, attempt)? else { return Ok(None) };
    let (k, degrees) = (problem.k, problem.edges.degrees());
    let (free, mut terminals) = (Node::range(k..degrees.len()), Vec::from_iter(Node::range(0..k)));
    if k * problem.edges.size() > MAX_RELAXED {
        return Ok(free.max_by_key(|&node| degrees[node]).map(|node| Fork {
            problem,
            node,
            terminals,
        }));
    }

    let mut relaxation = Relaxation::new(&problem, &problem.best_parts(attempt));
    while relaxation.steps() < MAX_STEPS_PER_NODE * degrees.len() {
        relaxation.improve(attempt)?;
        problem.offer(|node| relaxation.likeliest_part(node), attempt)?;
        let bound = problem.cost + relaxation.bound();
        if is_root {
            attempt.raise(bound)?;
        }
        if bound >= attempt.weight() {
            return Ok(None);
        } else if relaxation.falls_short_of(attempt.weight() - problem.cost) {
            break;
        }
    }
    let doubt = |node: Node| {
        degrees[node] as f64
            * (1.0 - relaxation.shares(node)[relaxation.likeliest_part(node) as usize])
    };
    let node =
        free.max_by(|&a, &b| doubt(a).total_cmp(&doubt(b)).then(degrees[a].cmp(&degrees[b])));
    Ok(node.map(|node| {
        let shares = relaxation.shares(node);
        terminals.sort_by(|&a, &b| shares[a].total_cmp(&shares[b]));
        Fork { problem, node, terminals }
    }))
}

/// `None` if the subproblem turns out to hold no cut lighter than the best.
fn reduce(
    mut problem: Subproblem,
    flows: &mut Flows,
    attempt: &mut Attempt<'_>,
) -> Result<Option<Subproblem>, Stop> {
    loop {
        let nodes = problem.edges.node_count();
        attempt.spend(FLOW_STEPS * problem.k * problem.edges.size() + problem.size())?;
        let (kernel, bound) = flows.isolate(&problem, attempt)?;
        if bound >= attempt.weight() {
            return Ok(None);
        }
        problem = kernel.without_dominated().unwrap_or(kernel);
        if (nodes - problem.edges.node_count()) * ROUND_SHARE < nodes {
            return Ok(Some(problem));
        }
    }
}
