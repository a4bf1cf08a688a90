//! A lower bound on the number of connected parts, from the nodes whose loss would split the graph.
//!
//! A *branch* that hangs on such a node reaches the rest only through that node's part. What does not fit
//! there needs parts of its own. The bound lets each branch be divided freely, and sheds the heaviest
//! remainders first. On a tree that is exact (Kundu and Misra, 1977).

use kcut_core::{Adjacency, Counts, Node};

/// A node on the path of the depth-first search.
struct Visit {
    node: Node,
    next_arc: usize,
    /// The least depth that an edge from its subtree leads to.
    lowest: usize,
    /// What is left of each of its branches, beyond whole parts. That is at most one more part.
    remainders: Vec<u128>,
    /// The size of the rest of its subtree, which has other ways up.
    rest: u128,
}

/// No partition into fewer connected parts has at most `most` in each. No node may be larger than that.
pub(super) fn fewest_parts(edges: &Adjacency<u32>, sizes: &Counts, most: u128) -> u128 {
    let (mut depths, mut path, mut parts) = (vec![None; edges.node_count()], Vec::new(), 0);
    let visit = |node: Node, depth: usize| Visit {
        node,
        next_arc: 0,
        lowest: depth,
        remainders: Vec::new(),
        rest: 0,
    };
    for root in Node::range(0..edges.node_count()) {
        if depths[root].is_none() {
            depths[root] = Some(0);
            path.push(visit(root, 0));
            parts += 1;
        }
        while let Some(mut top) = path.pop() {
            if let Some(&head) = edges.heads(top.node).get(top.next_arc) {
                top.next_arc += 1;
                top.lowest = top.lowest.min(depths[head].unwrap_or(usize::MAX));
                path.push(top);
                if depths[head].is_none() {
                    depths[head] = Some(path.len());
                    path.push(visit(head, path.len()));
                }
                continue;
            }

            let (load, shed) = gather(sizes.get(top.node.index()), top.remainders, most);
            let (subtree, is_branch) = (load + top.rest, top.lowest + 1 >= path.len());
            parts += shed;
            match path.last_mut() {
                Some(parent) if is_branch => {
                    let whole_parts = subtree.saturating_sub(1) / most.max(1);
                    parts += whole_parts;
                    parent.remainders.push(subtree - whole_parts * most);
                }
                Some(parent) => {
                    (parent.rest, parent.lowest) =
                        (parent.rest + subtree, parent.lowest.min(top.lowest))
                }
                None => {}
            }
        }
    }
    parts
}

/// A node's size with the lightest remainders that fit beside it, and the number of the others.
fn gather(size: u128, mut remainders: Vec<u128>, most: u128) -> (u128, u128) {
    remainders.sort_unstable();
    let (mut load, mut shed) = (size, 0);
    for remainder in remainders {
        if load + remainder <= most {
            load += remainder;
        } else {
            shed += 1;
        }
    }
    (load, shed)
}

#[cfg(test)]
mod tests {
    use kcut_core::DisjointSets;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Random;

    #[test]
    fn the_bound_holds_on_any_graph_and_is_exact_on_a_tree() {
        for seed in 0..400 {
            let mut random = Random::seed_from_u64(seed);
            let further = seed % 4;
            let later_ends = (1..8).chain((0..further).map(|it| 7 - it as u32));
            let edges =
                Vec::from_iter(later_ends.map(|v| (Node(v), Node(random.random_range(0..v)), 1)));
            let sizes = Vec::from_iter((0..8).map(|_| random.random_range(0..=5_u128)));
            let most = random.random_range(5..=14);
            let count_if_legal = |kept: u32| {
                let mut parts = DisjointSets::new(8);
                let edges = edges.iter().enumerate().filter(|(place, _)| kept >> place & 1 == 1);
                edges.for_each(|(_, &(u, v, _))| _ = parts.join(u, v));
                let loads = parts.into_assignment().sums(&sizes);
                loads.iter().all(|&load| load <= most).then_some(loads.len() as u128)
            };
            let fewest = (0..1 << edges.len()).filter_map(count_if_legal).min().unwrap();
            let bound = fewest_parts(
                &Adjacency::new(8, edges.iter().copied()),
                &sizes.iter().copied().collect(),
                most,
            );
            assert!(
                bound <= fewest && (further > 0 || bound == fewest),
                "seed {seed}: {bound} for {fewest}"
            );
        }
    }
}
