//! A start for loose limits, where one part may keep most of the graph. The best other parts are
//! then its natural light pieces, and not equal shares.

use kcut_core::{Adjacency, Node};
use kcut_cuts::TreeEdge;

use super::growing::GrowingPart;
use crate::model::{Capacity, LevelGraph, Size};

/// A piece grows to this many times the least size, and keeps what had the lightest boundary.
const OVERGROWTH: Size = 2;

/// Growing all pieces may scan the graph this many times.
const SCANS: usize = 16;

/// Sets `k - 1` light pieces apart from the last part, if it finds so many. Pieces are grown from
/// the smaller sides of the cut tree's edges, the lightest for their size first.
pub(crate) fn peel(
    graph: &LevelGraph,
    tree: &[TreeEdge],
    capacities: &[Capacity],
) -> Option<Vec<u32>> {
    let (least, most) = (capacities[0].least, capacities[0].most);
    let tree = RootedTree::new(graph, tree);
    let mut seeds: Vec<Node> =
        graph.nodes().filter(|&node| node != tree.root && tree.sizes[node] <= most).collect();
    let cost = |node: Node| tree.weights[node] as f64 / tree.sizes[node].min(least) as f64;
    seeds.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));

    let (mut growing, mut pieces, mut work) = (GrowingPart::new(graph), Vec::new(), 0);
    let piece_sizes = Capacity { least, most: most.min(least.saturating_mul(OVERGROWTH)) };
    let mut is_covered = vec![false; graph.node_count()];
    for seed in seeds {
        if is_covered[seed] || work > SCANS * graph.work() {
            continue;
        }
        growing.clear();
        tree.subtree(seed).for_each(|node| growing.add(node));
        if let Some((boundary, count)) = grow(&mut growing, piece_sizes) {
            growing.members[..count].iter().for_each(|&node| is_covered[node] = true);
            pieces.push((boundary, growing.members[..count].to_vec()));
        }
        work += growing.members.iter().map(|&node| 1 + graph.arcs(node).len()).sum::<usize>();
    }

    pieces.sort_by_key(|(boundary, members)| (*boundary, members.len()));
    let last = capacities.len() as u32 - 1;
    let (mut parts, mut taken) = (vec![last; graph.node_count()], 0);
    for (_, members) in pieces {
        if taken < last && members.iter().all(|&node| parts[node] == last) {
            members.iter().for_each(|&node| parts[node] = taken);
            taken += 1;
        }
    }
    (taken == last).then_some(parts)
}

/// Grows the piece through these sizes. Returns its lightest boundary, and its members by then.
fn grow(growing: &mut GrowingPart<'_>, sizes: Capacity) -> Option<(i64, usize)> {
    let mut best = None;
    loop {
        if growing.size >= sizes.least
            && best.is_none_or(|(boundary, _)| growing.boundary < boundary)
        {
            best = Some((growing.boundary, growing.members.len()));
        }
        match growing.next(|_| true).filter(|_| growing.size < sizes.most) {
            Some(node) => growing.add(node),
            None => return best,
        }
    }
}

/// The cut tree, hung from its centre so that each subtree is the smaller side of a cut.
struct RootedTree {
    root: Node,
    edges: Adjacency<u128>,
    parents: Vec<Node>,
    /// The size of each subtree, and the weight of the edge above it.
    sizes: Vec<Size>,
    weights: Vec<u128>,
}

impl RootedTree {
    fn new(graph: &LevelGraph, edges: &[TreeEdge]) -> Self {
        let triples = edges.iter().map(|edge| (edge.u, edge.v, edge.weight));
        let mut tree = Self {
            root: Node(0),
            edges: Adjacency::new(graph.node_count(), triples),
            parents: Vec::new(),
            sizes: Vec::new(),
            weights: vec![0; graph.node_count()],
        };
        tree.hang_from(Node(0), graph);
        let holds_half = graph.nodes().filter(|&node| 2 * tree.sizes[node] >= tree.sizes[0]);
        tree.hang_from(holds_half.min_by_key(|&node| tree.sizes[node]).unwrap_or(Node(0)), graph);
        tree
    }

    fn hang_from(&mut self, root: Node, graph: &LevelGraph) {
        (self.root, self.parents, self.sizes) =
            (root, vec![Node::NONE; graph.node_count()], graph.sizes.clone());
        let mut order = vec![root];
        for place in 0..graph.node_count() {
            let node = order[place];
            for arc in self.edges.arcs(node) {
                if arc.head != self.parents[node] {
                    (self.parents[arc.head], self.weights[arc.head]) = (node, arc.weight);
                    order.push(arc.head);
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
            let neighbours = self.edges.arcs(node).map(|arc| arc.head);
            stack.extend(neighbours.filter(|&it| it != self.parents[node]));
            Some(node)
        })
    }
}
