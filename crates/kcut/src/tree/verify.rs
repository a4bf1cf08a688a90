//! Checking a tree from any tool against its graph.

use super::{CutTree, ROOT, TreeEdge, cut_tree};
use crate::collections::{Buckets, DisjointSets, Node, RangeMin};
use crate::{Edge, Error, Graph, Stats, Vertex, Weight};

/// Why a tree is not a Gomory-Hu tree of a graph. Vertices are given by their labels.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields are")]
pub enum Flaw {
    /// The tree has a vertex that the graph lacks.
    #[error("the tree has a vertex {label:?}, which the graph lacks")]
    #[non_exhaustive]
    ForeignVertex { label: String },
    /// The tree does not span the graph.
    #[error("the tree does not connect {u:?} with {v:?}")]
    #[non_exhaustive]
    NotConnected { u: String, v: String },
    /// The edges are no tree.
    #[error("the edge {u:?} -- {v:?} closes a cycle")]
    #[non_exhaustive]
    Cycle { u: String, v: String },
    /// An edge's weight is not that of the cut which its removal shows.
    #[error("the edge {u:?} -- {v:?} weighs {weight}, but the cut that it makes weighs {cut}")]
    #[non_exhaustive]
    WrongCut { u: String, v: String, weight: Weight, cut: Weight },
    /// An edge of the graph or the tree is infinite, and no tree holds a cut between its ends.
    #[error("an edge of infinite weight ties {u:?} to {v:?}, so there is no cut tree")]
    #[non_exhaustive]
    InfiniteEdge { u: String, v: String },
    /// A lighter cut separates an edge's ends.
    #[error("the edge {u:?} -- {v:?} weighs {weight}, but a cut of {minimum} separates its ends")]
    #[non_exhaustive]
    NotMinimum { u: String, v: String, weight: Weight, minimum: Weight },
}

/// Proves that the edges of `tree` are a Gomory-Hu tree of `graph`, in about the time to build one.
///
/// That is so exactly if they span the graph, and each has the weight both of the cut that it
/// makes and of a minimum cut between its ends. Vertices are matched by label. If the graph's trees
/// are [rounded](Graph::rounded_to), the proof is for the rounded weights.
///
/// ```
/// use kcut::{Graph, verify};
///
/// let triangle = Graph::from_edges([("a", "b", 3), ("b", "c", 1), ("a", "c", 1)])?;
/// assert!(verify(&triangle, &Graph::from_edges([("a", "b", 4), ("b", "c", 2)])?).is_ok());
/// assert!(verify(&triangle, &Graph::from_edges([("a", "c", 4), ("b", "c", 4)])?).is_err());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// The first flaw found.
pub fn verify(graph: &Graph, tree: &Graph) -> Result<(), Flaw> {
    if let Err(Error::Inseparable { u, v }) = graph.check_finite().and(tree.check_finite()) {
        return Err(Flaw::InfiniteEdge { u, v });
    }
    let links = spanning_links(graph, tree)?;
    let Ok(truth) = cut_tree(graph) else { return Ok(()) };
    let claimed = CutTree::hang(&graph.labels, tree.unit, &links, Stats::default());
    let cuts = induced_cuts(&claimed, graph);
    for Edge { u, v, weight } in claimed.edges() {
        let (cut, minimum) =
            (graph.unit.times(cuts[u.index()]), truth.connectivity(u, v).unwrap_or_default());
        if weight != cut {
            return Err(Flaw::WrongCut { u: u.to_string(), v: v.to_string(), weight, cut });
        } else if weight != minimum {
            return Err(Flaw::NotMinimum { u: u.to_string(), v: v.to_string(), weight, minimum });
        }
    }
    Ok(())
}

/// The tree's edges between the graph's nodes.
fn spanning_links(graph: &Graph, tree: &Graph) -> Result<Vec<TreeEdge>, Flaw> {
    let find = |vertex: Vertex<'_>| {
        graph
            .labels
            .find(vertex.label())
            .ok_or_else(|| Flaw::ForeignVertex { label: vertex.to_string() })
    };
    let node: Vec<Node> = tree.vertices().map(find).collect::<Result<_, _>>()?;
    let links: Vec<TreeEdge> = tree
        .edges
        .iter()
        .map(|(u, v, weight)| TreeEdge { u: node[u], v: node[v], weight })
        .collect();
    check_spanning(&links, graph.vertex_count(), |node| graph.labels.get(node).to_owned())?;
    Ok(links)
}

pub(super) fn check_spanning(
    links: &[TreeEdge],
    nodes: usize,
    label: impl Fn(Node) -> String,
) -> Result<(), Flaw> {
    let mut pieces = DisjointSets::new(nodes);
    if let Some(&TreeEdge { u, v, .. }) =
        links.iter().find(|&&TreeEdge { u, v, .. }| !pieces.join(u, v))
    {
        return Err(Flaw::Cycle { u: label(u), v: label(v) });
    }
    match Node::range(0..nodes).find(|&node| pieces.find(node) != pieces.find(ROOT)) {
        Some(apart) => Err(Flaw::NotConnected { u: label(ROOT), v: label(apart) }),
        None => Ok(()),
    }
}

/// For each node, the weight of the graph's edges that leave its subtree.
fn induced_cuts(tree: &CutTree, graph: &Graph) -> Vec<u128> {
    let children =
        Buckets::new(tree.vertex_count(), tree.links().map(|link| (link.v.index(), link.u)));
    let (mut preorder, mut place, mut stack) =
        (Vec::new(), vec![0; tree.vertex_count()], vec![ROOT]);
    while let Some(node) = stack.pop() {
        place[node] = preorder.len();
        preorder.push(node);
        stack.extend(children.get(node.index()));
    }
    // After one node and up to another, the earliest parent is their lowest common ancestor.
    let parents =
        RangeMin::new(preorder.iter().map(|&node| place[tree.parent[node]] as u32).collect());
    let (mut cuts, mut within) = (graph.edges.degrees(), vec![0; preorder.len()]);
    for (u, v, weight) in graph.edges.iter() {
        let between = place[u].min(place[v]) + 1..place[u].max(place[v]) + 1;
        within[preorder[parents.of(between) as usize]] += 2 * weight;
    }
    for &node in preorder[1..].iter().rev() {
        cuts[node] -= within[node];
        cuts[tree.parent[node]] += cuts[node];
    }
    cuts
}
