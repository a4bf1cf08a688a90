//! Minimum vertex cuts, by Even's algorithm (1975) with a growing sink.
//!
//! Each vertex becomes an arc from its *entry* to its *exit*, with its size for a capacity. The vertices
//! take turns, and each sends as much as the best separator so far weighs to the exits of those before it.
//!
//! Take a lighter separator, and the first vertex by which both of its sides have had a turn. All earlier
//! vertices are in the separator or on the other side, so that vertex's flow falls short. Conversely, a flow
//! that falls short shows a separator, if the earlier vertices are too large to be all in it. Until they
//! are, each vertex is tried against each earlier one alone.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use kcut_core::{
    Callback, Control, Error, Graph, MAX_EDGES, Node, Progress, ToVertex, Vertex, Weight, Weights,
    scatter,
};

use super::blocks::{Incidence, incidence};
use crate::flow::{Count, Cut, DraftBuffers, GrowingSink, Network, with_count_for};

/// Progress is reported after so many turns.
const TURNS_PER_REPORT: usize = 256;

/// The vertices of least total [size](Graph::sizes) whose loss splits the graph. With no sizes, they are
/// the fewest, and their number is the graph's *vertex connectivity*.
///
/// The edges' weights play no part. A graph that is in pieces already has an empty separator.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 1)])?;
/// let cut = kcut::min_vertex_cut(&graph)?;
/// assert_eq!(cut.separator()[0].label(), "c");
/// assert_eq!(cut.weight(), 1_u8.into());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If every two vertices are neighbours, so that no loss separates any.
pub fn min_vertex_cut(graph: &Graph) -> Result<VertexCut<'_>, Error> {
    lightest(graph, None, Callback::default())
}

/// As [`min_vertex_cut`], for a loss that separates `s` from `t`. Of several, it is the nearest to `s`.
///
/// # Errors
/// If `s` or `t` is no vertex, or they are the same or [neighbours](Error::Neighbours).
pub fn min_vertex_cut_between(
    graph: &Graph,
    s: impl ToVertex,
    t: impl ToVertex,
) -> Result<VertexCut<'_>, Error> {
    lightest(graph, Some(graph.vertices.labels.resolve_pair(s, t)?), Callback::default())
}

/// A set of vertices whose loss splits a graph.
#[derive(Clone, Debug)]
pub struct VertexCut<'a> {
    weight: Weight,
    separator: Vec<Vertex<'a>>,
    side: Vec<Vertex<'a>>,
}

impl<'a> VertexCut<'a> {
    /// The total size of the separator.
    pub fn weight(&self) -> Weight {
        self.weight
    }

    /// The vertices that are lost, in the graph's order. Each touches both sides.
    pub fn separator(&self) -> &[Vertex<'a>] {
        &self.separator
    }

    /// A piece that they cut off: that of `s`, or else one that is not the largest.
    pub fn side(&self) -> &[Vertex<'a>] {
        &self.side
    }
}

/// [`min_vertex_cut`] under a `callback`, which can cancel it by returning `Break`.
#[doc(hidden)]
pub fn min_vertex_cut_with<'a>(
    graph: &'a Graph,
    callback: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
) -> Result<VertexCut<'a>, Error> {
    lightest(graph, None, Callback::Caller(callback))
}

/// The lightest vertex cut between a `pair`, or else of all.
fn lightest<'a>(
    graph: &'a Graph,
    pair: Option<(Node, Node)>,
    callback: Callback<'_>,
) -> Result<VertexCut<'a>, Error> {
    let (nodes, labels) = (graph.vertex_count(), &graph.vertices.labels);
    if nodes + 2 * graph.edge_count() > MAX_EDGES {
        return Err(Error::TooLarge);
    }
    let (sizes, unit) = graph.size_counts(Weights::GRAPH_LIMIT / (nodes as u128 + 1))?;
    let incidence = incidence(nodes, graph.edges.iter().map(|(u, v, _)| [u, v]));
    let sites = Sites { graph, sizes, incidence };
    let first = match pair {
        Some((s, t)) if sites.are_neighbours(s, t) => {
            return Err(Error::Neighbours { u: labels.get(s).into(), v: labels.get(t).into() });
        }
        Some((s, _)) => sites.around(s),
        None => sites.lightest_neighbourhood()?,
    };

    let most_arcs = (0..nodes).map(|node| sites.incidence.get(node).len() + 1).max().unwrap_or(0);
    let found = with_count_for!(degrees: [first.weight * most_arcs as u128], C => {
        let mut search = Search::<C>::new(&sites, first);
        match pair {
            Some((s, t)) => search.try_pair(s, t),
            None => search.try_all(&Control::counting(callback, nodes))?,
        }
        search.best
    });

    let (separator, near, far) = sites.without_needless(&found, pair.map(|(_, t)| t));
    let side = if pair.is_some() || near.len() <= far.len() { near } else { far };
    let vertices = |mut nodes: Vec<Node>| {
        nodes.sort_unstable();
        nodes.into_iter().map(|node| labels.vertex(node)).collect()
    };
    Ok(VertexCut {
        weight: unit.times(found.weight),
        separator: vertices(separator),
        side: vertices(side),
    })
}

/// A graph with a size on each vertex.
struct Sites<'a> {
    graph: &'a Graph,
    sizes: Vec<u128>,
    incidence: Incidence,
}

/// Vertices that part `source` from some other.
struct Separator {
    source: Node,
    members: Vec<Node>,
    weight: u128,
}

impl Sites<'_> {
    fn nodes(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        Node::range(0..self.sizes.len())
    }

    fn neighbours(&self, node: Node) -> impl ExactSizeIterator<Item = Node> {
        self.incidence.get(node.index()).iter().map(|&(neighbour, _)| neighbour)
    }

    fn are_neighbours(&self, u: Node, v: Node) -> bool {
        self.graph.edges.position(u, v).is_some()
    }

    fn size_around(&self, node: Node) -> u128 {
        self.neighbours(node).map(|neighbour| self.sizes[neighbour]).sum()
    }

    fn around(&self, source: Node) -> Separator {
        Separator {
            source,
            members: self.neighbours(source).collect(),
            weight: self.size_around(source),
        }
    }

    fn lightest_neighbourhood(&self) -> Result<Separator, Error> {
        let has_stranger = |&node: &Node| self.neighbours(node).len() + 1 < self.sizes.len();
        let lightest = self.nodes().filter(has_stranger).min_by_key(|&node| self.size_around(node));
        let complete = "every two vertices are neighbours, so no loss of others separates any";
        lightest.map(|node| self.around(node)).ok_or(Error::Unsupported(complete))
    }

    /// The members that touch both the source's piece and that of `target`, or of any vertex beyond.
    /// Only members of size 0 can be needless. Also returns the two pieces that are then left.
    fn without_needless(
        &self,
        found: &Separator,
        target: Option<Node>,
    ) -> (Vec<Node>, Vec<Node>, Vec<Node>) {
        let (near, rim) = self.piece(found.source, &found.members);
        let mut is_beyond = vec![true; self.sizes.len()];
        near.iter().chain(&rim).for_each(|&node| is_beyond[node] = false);
        let target = target.or(self.nodes().find(|&node| is_beyond[node])).unwrap_or(found.source);
        let (far, rim) = self.piece(target, &rim);
        let (near, _) = self.piece(found.source, &rim);
        (rim, near, far)
    }

    /// What `start` reaches without passing a `lost` vertex, and the lost ones that it touches.
    fn piece(&self, start: Node, lost: &[Node]) -> (Vec<Node>, Vec<Node>) {
        let (mut is_lost, mut is_seen) =
            (vec![false; self.sizes.len()], vec![false; self.sizes.len()]);
        lost.iter().for_each(|&node| is_lost[node] = true);
        is_seen[start] = true;
        let (mut piece, mut rim, mut next) = (vec![start], Vec::new(), 0);
        while let Some(&node) = piece.get(next) {
            for neighbour in self.neighbours(node) {
                if !is_seen[neighbour] {
                    is_seen[neighbour] = true;
                    if is_lost[neighbour] { rim.push(neighbour) } else { piece.push(neighbour) }
                }
            }
            next += 1;
        }
        (piece, rim)
    }
}

fn entry(vertex: Node) -> Node {
    Node(2 * vertex.0)
}

fn exit(vertex: Node) -> Node {
    Node(2 * vertex.0 + 1)
}

struct Search<'a, C> {
    sites: &'a Sites<'a>,
    sink: GrowingSink<C>,
    buffers: DraftBuffers<C>,
    best: Separator,
}

impl<'a, C: Count> Search<'a, C> {
    /// No flow asks for more than the `first` separator weighs, so that much is as good as infinite.
    fn new(sites: &'a Sites<'a>, first: Separator) -> Self {
        let capped = |amount: u128| C::narrow(amount.min(first.weight));
        let (sizes, unlimited) = (&sites.sizes, capped(u128::MAX));
        let through = sites.nodes().map(|node| (entry(node), exit(node), capped(sizes[node])));
        let between =
            sites.graph.edges.iter().flat_map(|(u, v, _)| {
                [(exit(u), entry(v), unlimited), (exit(v), entry(u), unlimited)]
            });
        let mut sink = GrowingSink::default();
        sink.load(Network::directed(2 * sizes.len(), through.chain(between)));
        Self { sites, sink, buffers: DraftBuffers::default(), best: first }
    }

    fn try_all(&mut self, control: &Control<'_>) -> Result<(), Error> {
        // The largest go first, so that few are tried in pairs. A random order then keeps the flows short.
        let sites = self.sites;
        let mut turns = Vec::from_iter(sites.nodes());
        turns.sort_unstable_by_key(|&node| (Reverse(sites.sizes[node]), scatter(node.0)));

        let (mut paired, mut size) = (0, 0);
        while size < self.best.weight
            && let Some(&node) = turns.get(paired)
        {
            for &earlier in turns[..paired].iter().filter(|&&it| !sites.are_neighbours(it, node)) {
                self.try_pair(node, earlier);
                control.report()?;
            }
            (paired, size) = (paired + 1, size + sites.sizes[node]);
        }

        turns[..paired].iter().for_each(|&node| self.sink.absorb(exit(node)));
        for run in turns[paired..].chunks(TURNS_PER_REPORT) {
            for &node in run {
                let cut = self.sink.flow(exit(node), C::narrow(self.best.weight));
                self.keep(node, cut);
                self.sink.absorb(exit(node));
            }
            control.advance(run.len())?;
        }
        Ok(())
    }

    /// The sink must be empty, and stays so.
    fn try_pair(&mut self, s: Node, t: Node) {
        let mut draft = self.sink.draft(std::mem::take(&mut self.buffers));
        draft.absorb(entry(t));
        let cut = draft.flow(exit(s), C::narrow(self.best.weight));
        self.buffers = draft.into_buffers();
        self.keep(s, cut);
    }

    /// If a cut has stopped the flow from `source`, its separator is the best so far.
    fn keep(&mut self, source: Node, cut: Option<Cut<C>>) {
        let Some(Cut { weight, mut side }) = cut else { return };
        side.sort_unstable();
        // A vertex is lost if the side has its entry and not its exit.
        let by_vertex = side.chunk_by(|a, b| a.0 / 2 == b.0 / 2);
        let lone_entries = by_vertex.filter(|nodes| nodes.len() == 1 && nodes[0].0 % 2 == 0);
        let members = lone_entries.map(|nodes| Node(nodes[0].0 / 2)).collect();
        self.best = Separator { source, members, weight: weight.wide() };
    }
}
