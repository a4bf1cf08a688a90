//! A start for loose limits, where one part may keep most of the graph. The best other parts are
//! then its natural light pieces, and not equal shares.

use super::growing::Region;
use crate::collections::{Buckets, Node};
use crate::multilevel::{Level, Limits, Size};
use crate::tree::TreeEdge;

/// A piece grows to this many times the least size, and keeps what had the lightest boundary.
const OVERGROWTH: Size = 2;

/// Growing all pieces may scan the graph this many times.
const SCANS: usize = 16;

/// Sets `k - 1` light pieces apart from the last part, if it finds so many. Pieces are grown from
/// the smaller sides of the cut tree's edges, the lightest for their size first.
pub(crate) fn peel(graph: &Level, tree: &[TreeEdge], limits: &[Limits]) -> Option<Vec<u32>> {
    let (least, most) = (limits[0].least, limits[0].most);
    let tree = RootedTree::new(graph, tree);
    let mut seeds: Vec<Node> =
        graph.nodes().filter(|&node| node != tree.root && tree.sizes[node] <= most).collect();
    let cost = |node: Node| tree.weights[node] as f64 / tree.sizes[node].min(least) as f64;
    seeds.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));

    let (mut region, mut pieces, mut work) = (Region::new(graph), Vec::new(), 0);
    let mut is_covered = vec![false; graph.node_count()];
    for seed in seeds {
        if is_covered[seed] || work > SCANS * graph.work() {
            continue;
        }
        region.clear();
        tree.subtree(seed).for_each(|node| region.add(node));
        if let Some((boundary, count)) =
            grow(&mut region, Limits { least, most: most.min(least.saturating_mul(OVERGROWTH)) })
        {
            region.members[..count].iter().for_each(|&node| is_covered[node] = true);
            pieces.push((boundary, region.members[..count].to_vec()));
        }
        work += region.members.iter().map(|&node| 1 + graph.arcs(node).len()).sum::<usize>();
    }

    pieces.sort_by_key(|(boundary, members)| (*boundary, members.len()));
    let last = limits.len() as u32 - 1;
    let (mut parts, mut taken) = (vec![last; graph.node_count()], 0);
    for (_, members) in pieces {
        if taken < last && members.iter().all(|&node| parts[node] == last) {
            members.iter().for_each(|&node| parts[node] = taken);
            taken += 1;
        }
    }
    (taken == last).then_some(parts)
}

/// Grows the region through these sizes. Returns its lightest boundary, and its members by then.
fn grow(region: &mut Region<'_>, sizes: Limits) -> Option<(i64, usize)> {
    let mut best = None;
    loop {
        if region.size >= sizes.least && best.is_none_or(|(boundary, _)| region.boundary < boundary)
        {
            best = Some((region.boundary, region.members.len()));
        }
        match region.next(|_| true).filter(|_| region.size < sizes.most) {
            Some(node) => region.add(node),
            None => return best,
        }
    }
}

/// The cut tree, hung from its centre so that each subtree is the smaller side of a cut.
struct RootedTree {
    root: Node,
    neighbours: Buckets<Node>,
    parents: Vec<Node>,
    /// The size of each subtree, and the weight of the edge above it.
    sizes: Vec<Size>,
    weights: Vec<u128>,
}

impl RootedTree {
    fn new(graph: &Level, edges: &[TreeEdge]) -> Self {
        let both_ways =
            edges.iter().flat_map(|edge| [(edge.u.index(), edge.v), (edge.v.index(), edge.u)]);
        let mut tree = Self {
            root: Node(0),
            neighbours: Buckets::new(graph.node_count(), both_ways),
            parents: Vec::new(),
            sizes: Vec::new(),
            weights: vec![0; graph.node_count()],
        };
        tree.hang_from(Node(0), graph);
        let holds_half = graph.nodes().filter(|&node| 2 * tree.sizes[node] >= tree.sizes[0]);
        tree.hang_from(holds_half.min_by_key(|&node| tree.sizes[node]).unwrap_or(Node(0)), graph);
        for &TreeEdge { u, v, weight } in edges {
            tree.weights[if tree.parents[u] == v { u } else { v }] = weight;
        }
        tree
    }

    fn hang_from(&mut self, root: Node, graph: &Level) {
        (self.root, self.parents, self.sizes) =
            (root, vec![Node::NONE; graph.node_count()], graph.sizes.clone());
        let mut order = vec![root];
        for place in 0..graph.node_count() {
            let node = order[place];
            for &child in self.neighbours.get(node.index()) {
                if child != self.parents[node] {
                    self.parents[child] = node;
                    order.push(child);
                }
            }
        }
        for &node in order[1..].iter().rev() {
            let size = self.sizes[node];
            self.sizes[self.parents[node]] += size;
        }
    }

    fn subtree(&self, top: Node) -> impl Iterator<Item = Node> {
        let mut stack = vec![top];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            stack.extend(
                self.neighbours.get(node.index()).iter().filter(|&&it| it != self.parents[node]),
            );
            Some(node)
        })
    }
}
