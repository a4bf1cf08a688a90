//! Checking a tree from any tool against its graph.

use std::ops::{AddAssign, SubAssign};

use kcut_core::{
    Buckets, DisjointSets, Edge, Error, ExactWeight, Graph, Node, RangeMin, Stats, Unit, Vertex,
    Weight,
};

use super::{CutTree, ROOT, TreeEdge, cut_tree};
use crate::min_cut;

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
/// are [rounded](Graph::rounded_to), a tree of its rounded weights passes too, which [`verify_exactly`]
/// does not allow.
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
    let links = spanning_links(graph, tree)?;
    let Ok(truth) = cut_tree(graph) else { return Ok(()) };
    let (claimed, weights) = hang(graph, tree, &links);
    let cuts = induced_cuts(&claimed, graph.edges.iter());
    let outcome = check_edges(
        &claimed,
        &weights,
        |child| graph.unit.times(cuts[child]).into(),
        |u, v| truth.connectivity(u, v).unwrap_or_default().into(),
    );
    match outcome {
        Err(_) if graph.rounded_to().is_some() => verify_exactly(graph, tree),
        outcome => outcome,
    }
}

/// [`verify`] in the graph's given weights, however far apart they lie. If its trees are
/// [rounded](Graph::rounded_to), that takes a flow for each edge.
///
/// # Errors
/// The first flaw found.
pub fn verify_exactly(graph: &Graph, tree: &Graph) -> Result<(), Flaw> {
    if graph.rounded_to().is_none() {
        return verify(graph, tree);
    }
    let (claimed, weights) = hang(graph, tree, &spanning_links(graph, tree)?);
    let unit = graph.terms().map(|(_, _, weight)| weight.unit).fold(Unit::ONE, Unit::common);
    let counts = graph.terms().map(|(u, v, it)| (u, v, ExactWeight::from(it).big_count_in(unit)));
    let cuts = induced_cuts(&claimed, counts);
    check_edges(
        &claimed,
        &weights,
        |child| ExactWeight::from_big(cuts[child].clone(), unit),
        |u, v| min_cut(graph, u, v).map(|cut| cut.exact_weight().clone()).unwrap_or_default(),
    )
}

/// The shape of the tree on the graph's nodes, and the given weight above each but the root.
fn hang(graph: &Graph, tree: &Graph, links: &[TreeEdge]) -> (CutTree, Vec<ExactWeight>) {
    let shape = CutTree::hang(&graph.vertices.labels, tree.unit, links, Stats::default());
    let mut weights = vec![ExactWeight::default(); graph.vertex_count()];
    for (&TreeEdge { u, v, .. }, edge) in links.iter().zip(tree.edges()) {
        let child = if shape.parent[u] == v && u != ROOT { u } else { v };
        weights[child] = tree.weight_terms(edge).sum();
    }
    (shape, weights)
}

/// Holds each edge's weight against the `cut` above its child, and then against the `minimum` between its ends.
fn check_edges(
    shape: &CutTree,
    weights: &[ExactWeight],
    cut: impl Fn(usize) -> ExactWeight,
    minimum: impl Fn(Vertex<'_>, Vertex<'_>) -> ExactWeight,
) -> Result<(), Flaw> {
    for Edge { u, v, .. } in shape.edges() {
        let (weight, cut) = (&weights[u.index()], cut(u.index()));
        if *weight != cut {
            let (u, v, weight) = (u.to_string(), v.to_string(), weight.truncated());
            return Err(Flaw::WrongCut { u, v, weight, cut: cut.truncated() });
        }
    }
    for Edge { u, v, .. } in shape.edges() {
        let (weight, minimum) = (&weights[u.index()], minimum(u, v));
        if *weight != minimum {
            let (u, v, weight) = (u.to_string(), v.to_string(), weight.truncated());
            return Err(Flaw::NotMinimum { u, v, weight, minimum: minimum.truncated() });
        }
    }
    Ok(())
}

/// The tree's edges between the graph's nodes.
fn spanning_links(graph: &Graph, tree: &Graph) -> Result<Vec<TreeEdge>, Flaw> {
    if let Err(Error::Inseparable { u, v }) = graph.check_finite().and(tree.check_finite()) {
        return Err(Flaw::InfiniteEdge { u, v });
    }
    let find = |vertex: Vertex<'_>| {
        graph
            .vertices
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
    check_spanning(&links, graph.vertex_count(), |node| {
        graph.vertices.labels.get(node).to_owned()
    })?;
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
fn induced_cuts<W>(tree: &CutTree, edges: impl Iterator<Item = (Node, Node, W)>) -> Vec<W>
where
    W: Clone + Default + AddAssign + SubAssign,
{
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
    let mut cuts = vec![W::default(); preorder.len()];
    let mut within = cuts.clone();
    for (u, v, weight) in edges {
        let between = place[u].min(place[v]) + 1..place[u].max(place[v]) + 1;
        let ancestor = preorder[parents.of(between) as usize];
        for end in [u, v] {
            cuts[end] += weight.clone();
            within[ancestor] += weight.clone();
        }
    }
    for &node in preorder[1..].iter().rev() {
        cuts[node] -= std::mem::take(&mut within[node]);
        let leaving = cuts[node].clone();
        cuts[tree.parent[node]] += leaving;
    }
    cuts
}
