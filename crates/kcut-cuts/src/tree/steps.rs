//! Watching Gomory and Hu's algorithm at work.

use kcut_core::{
    Assignment, Callback, Control, Error, Graph, MinCut, Node, Partition, Stats, Weight,
};

use super::CutTree;
use super::gomory_hu::{self, CutStep, Role};

/// Builds the tree by [`Algorithm::GomoryHu`](crate::Algorithm::GomoryHu), and shows `observer`
/// each of its n - 1 steps. It is meant for small graphs: it takes n - 1 flows and O(n²) memory.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])?;
/// let mut supernodes = Vec::new();
/// kcut::gomory_hu_steps(&graph, |step| supernodes.push(format!("{:?}", step.supernodes)))?;
/// assert_eq!(supernodes[1], r#"[["a"], ["b"], ["c"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices, or an infinite edge.
pub fn gomory_hu_steps(graph: &Graph, mut observer: impl FnMut(Step)) -> Result<CutTree, Error> {
    graph.check_finite()?;
    let steps = graph.vertex_count().checked_sub(1).ok_or(Error::EmptyGraph)?;
    let mut observer = Observer {
        graph,
        report: &mut observer,
        supernode: vec![0; steps + 1],
        splits: Vec::new(),
    };
    let (control, mut stats) = (Control::counting(Callback::None, steps), Stats::default());
    let links = gomory_hu::build(
        &graph.edges,
        &control,
        &mut stats,
        Some(&mut |step| observer.watch(step)),
    )?;
    Ok(CutTree::of_graph(graph, &links, stats))
}

/// One step of Gomory and Hu's algorithm: a minimum cut in a contracted graph splits a supernode.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The indices of the two vertices that were separated, `s` and `t`.
    pub pair: [usize; 2],
    /// The contracted graph's nodes: each vertex of the supernode, and each branch of the tree.
    pub contracted: Partition,
    /// The contracted graph's edges, between parts of `contracted`.
    pub contracted_edges: Vec<(usize, usize, Weight)>,
    /// The cut, which splits no part of `contracted`.
    pub cut: MinCut,
    /// The supernodes after this step.
    pub supernodes: Partition,
    /// The tree after this step, between parts of `supernodes`. The last edge is the new one.
    pub tree_edges: Vec<(usize, usize, Weight)>,
}

struct Observer<'a> {
    graph: &'a Graph,
    report: &'a mut dyn FnMut(Step),
    /// Each vertex's supernode. Step `i` makes supernode `i + 1`, of the side of `t`.
    supernode: Vec<u32>,
    splits: Vec<PastStep>,
}

/// An earlier cut, which is an edge of the tree.
struct PastStep {
    /// For each vertex, whether it lies toward `ends[0]`.
    s_side: Vec<bool>,
    ends: [u32; 2],
    weight: Weight,
}

impl Observer<'_> {
    /// Takes in a cut of the builder's own contracted graph.
    fn watch(&mut self, CutStep { network, roles, pair, s_side, weight }: CutStep<'_, u128>) {
        let (labels, unit) = (&self.graph.vertices.labels, self.graph.unit);
        let [Role::Member(s), Role::Member(t)] = pair.map(|node| roles[node]) else { return };
        let (old, new) = (self.supernode[s], self.splits.len() as u32 + 1);
        let mut node_of = vec![0; labels.len()];
        for node in network.nodes() {
            let home = if s_side[node] { old } else { new };
            match roles[node] {
                Role::Member(vertex) => (node_of[vertex], self.supernode[vertex]) = (node.0, home),
                Role::Branch { edge, .. } => {
                    let PastStep { s_side: sides, ends, .. } = &mut self.splits[edge as usize];
                    ends[usize::from(!sides[s])] = home;
                    let beyond =
                        node_of.iter_mut().zip(&*sides).filter(|&(_, &side)| side != sides[s]);
                    beyond.for_each(|(place, _)| *place = node.0);
                }
            }
        }
        let weight = unit.times(weight);
        let s_side: Vec<bool> = node_of.iter().map(|&node| s_side[node as usize]).collect();
        let mut cut = MinCut::new(labels, weight, Assignment::two_sides(s_side.iter().copied()));
        cut.rounded_to = self.graph.rounded_to();
        self.splits.push(PastStep { s_side, ends: [old, new], weight });

        let supernodes = Assignment::by_key(self.supernode.iter().copied());
        let mut number = vec![0; supernodes.count];
        self.supernode
            .iter()
            .zip(&supernodes.of)
            .for_each(|(&key, &part)| number[key as usize] = part as usize);
        let edges_at = |tail: Node| {
            let arcs = network.arcs(tail).filter(move |arc| tail < arc.head);
            arcs.map(move |arc| {
                (tail.index(), arc.head.index(), unit.times(network.weight(arc.id)))
            })
        };
        let tree_edge = |&PastStep { ends: [u, v], weight, .. }: &PastStep| {
            (number[u as usize], number[v as usize], weight)
        };
        (self.report)(Step {
            pair: [s.index(), t.index()],
            contracted: Partition::new(labels, Assignment { of: node_of, count: roles.len() }),
            contracted_edges: network.nodes().flat_map(edges_at).collect(),
            cut,
            supernodes: Partition::new(labels, supernodes),
            tree_edges: self.splits.iter().map(tree_edge).collect(),
        });
    }
}
