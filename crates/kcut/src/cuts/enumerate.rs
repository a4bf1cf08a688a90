//! Every minimum cut, or every cut up to some weight, one at a time.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{LightCuts, minimum_cut};
use crate::collections::{Assignment, Buckets, DisjointSets, Node};
use crate::control::{Callback, Control};
use crate::flow::min_cut;
use crate::graph::{Counted, Edges, Kernel, Labels, Layered};
use crate::tree::SortedTreeEdges;
use crate::weight::{Rounding, Unit};
use crate::{Error, ExactWeight, Graph, Progress, Stats, ToVertex, TreeBuilder, Vertex, Weight};

/// Lists the light cuts of a graph: by default, all that are minimum.
///
/// Each division into two sides comes once, in no order of weight. Starting takes at most the time
/// of a [cut tree](crate::cut_tree). Each cut then takes O(n) flows at worst, and no memory is kept
/// of those before it. No cut holds an infinite edge.
///
/// ```
/// let ring = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("d", "a", 2)])?;
/// let enumerator = kcut::CutEnumerator::new();
/// assert_eq!(enumerator.cuts(&ring)?.count(), 3);
/// for cut in enumerator.max_weight(3_u8.into()).cuts_between(&ring, "a", "c")? {
///     println!("{}: {:?}", cut.weight(), Vec::from_iter(cut.side()));
/// }
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct CutEnumerator<'a> {
    max_weight: Option<Weight>,
    tree: TreeBuilder<'a>,
}

impl<'a> CutEnumerator<'a> {
    /// An enumerator of the minimum cuts.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lists every cut of at most this weight instead.
    pub fn max_weight(self, weight: Weight) -> Self {
        Self { max_weight: Some(weight), ..self }
    }

    /// Calls `callback` often until the listing starts, from any thread. It can cancel the work by
    /// returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { tree: self.tree.on_progress(callback), ..self }
    }

    /// The cuts of `graph`. There are none if it has one vertex, or infinite edges tie all together.
    ///
    /// # Errors
    /// If the graph has no vertices, or the callback cancels.
    pub fn cuts(&self, graph: &Graph) -> Result<Cuts, Error> {
        let most = match self.max_weight {
            Some(weight) => weight.into(),
            None => self.minimum_weight(graph)?,
        };
        self.list(graph, most, None)
    }

    /// The cuts that separate `s` from `t`: by default, the lightest of those.
    ///
    /// # Errors
    /// As for [`min_cut`], or if the callback cancels.
    pub fn cuts_between(
        &self,
        graph: &Graph,
        s: impl ToVertex,
        t: impl ToVertex,
    ) -> Result<Cuts, Error> {
        let (s, t) = graph.vertices.labels.resolve_pair(s, t)?;
        let least = min_cut(graph, s.index(), t.index())?.exact_weight().clone();
        self.list(graph, self.max_weight.map_or(least, Into::into), Some((s, t)))
    }

    /// The weight of a minimum cut, or 0 if there is no cut.
    fn minimum_weight(&self, graph: &Graph) -> Result<ExactWeight, Error> {
        let lightest = |edges| minimum_cut(edges, &self.tree, &mut Stats::default());
        if graph.ties().count < 2 {
            return Ok(ExactWeight::default());
        } else if !graph.is_wide() {
            return Ok(graph.weigh(&lightest(&graph.edges)?));
        }
        let kernel = Kernel::for_parts(graph, 2)?;
        if let Some(layered) = Layered::of(&kernel) {
            return Ok(kernel.weigh(&lightest(&layered.edges)?));
        }
        // Only O(n²) cuts are nearly as light as the one that is lightest in rounded weights.
        let mut least = kernel.weigh(&lightest(&kernel.count(Rounding::Down)?.edges)?);
        let mut rivals = self.list(graph, least.clone(), None)?;
        let control = Control::counting(self.tree.callback, 0);
        while let Some(rival) = rivals.next_under(&control)? {
            least = least.min(rival.weight);
        }
        Ok(least)
    }

    fn list(
        &self,
        graph: &Graph,
        most: ExactWeight,
        pair: Option<(Node, Node)>,
    ) -> Result<Cuts, Error> {
        let singletons = DisjointSets::new(graph.vertex_count());
        let is_heavy = |weight: Weight| weight.is_infinite() || most < weight.into();
        let kernel =
            graph.is_wide().then(|| Kernel::contract(graph, singletons, is_heavy)).transpose()?;
        let counted = kernel.as_ref().map(|kernel| counts_for_walk(kernel, &most)).transpose()?;
        let (edges, count) = match &counted {
            Some((edges, count)) => (edges, *count),
            None => (&graph.edges, most.saturating_count_in(graph.unit, Rounding::Down)),
        };
        let count = count.min(edges.total());

        let tree_edges =
            SortedTreeEdges::new(self.tree.links(edges, count + 1, &mut Stats::default())?);
        let classes = tree_edges.classes(count + 1);
        let groups = kernel.as_ref().map_or_else(|| classes.clone(), |it| it.lift(&classes));
        let pair = pair.map(|(s, t)| (groups.node(s), groups.node(t)));
        let least = tree_edges.links().first().map_or(0, |link| link.weight);
        let walk = |edges: &Edges| LightCuts::all(edges, count, least, pair);
        Ok(Cuts {
            labels: Arc::clone(&graph.vertices.labels),
            walk: pair.is_none_or(|(s, t)| s != t).then(|| walk(&edges.contract(&classes))),
            members: groups.members(),
            unit: graph.unit,
            exact: kernel.map(|kernel| Exact { kernel, classes, most }),
        })
    }
}

/// The kernel's edges, and a count that no cut of at most `most` exceeds in them.
fn counts_for_walk(kernel: &Kernel, most: &ExactWeight) -> Result<(Edges, u128), Error> {
    if let Some(layered) = Layered::of(kernel) {
        let count = layered.count_up_to(most.min(&kernel.weights.iter().sum()));
        return Ok((layered.edges, count));
    }
    let Counted { edges, unit, .. } = kernel.count(Rounding::Down)?;
    Ok((edges, most.saturating_count_in(unit, Rounding::Down)))
}

/// The cuts that a [`CutEnumerator`] lists.
pub struct Cuts {
    labels: Arc<Labels>,
    walk: Option<LightCuts>,
    /// The vertices in each node of the walk.
    members: Buckets<Node>,
    unit: Unit,
    exact: Option<Exact>,
}

/// What weighs a cut of a wide graph, whose walk is in layers, or has its weights rounded down.
struct Exact {
    kernel: Kernel,
    /// The node of the walk that each node of the kernel is in.
    classes: Assignment,
    most: ExactWeight,
}

impl Cuts {
    /// [`next`](Iterator::next), for a caller who may not want to wait. `callback` is called before
    /// each step, which takes at most linear time.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if it returns `Break`. The next call goes on from there.
    pub fn try_next(
        &mut self,
        callback: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Result<Option<Cut>, Error> {
        self.next_under(&Control::counting(Callback::Caller(callback), 0))
    }

    fn next_under(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        loop {
            control.report()?;
            let Some(has_side) = self.walk.as_mut().and_then(LightCuts::advance) else {
                return Ok(None);
            };
            if has_side && let Some(cut) = self.current() {
                return Ok(Some(cut));
            }
        }
    }

    /// The side that the walk has just completed, unless only rounding made it light enough.
    fn current(&self) -> Option<Cut> {
        let (nodes, count) = self.walk.as_ref()?.side();
        let weight = match &self.exact {
            None => self.unit.times(count).into(),
            Some(Exact { kernel, classes, most }) => {
                let sides = classes.then(&Assignment::two_sides(marks(nodes, classes.count)));
                Some(kernel.weigh(&sides)).filter(|weight| weight <= most)?
            }
        };
        let side = smaller_side(nodes, &self.members, self.labels.len());
        Some(Cut { labels: Arc::clone(&self.labels), weight, side })
    }
}

impl Iterator for Cuts {
    type Item = Cut;

    fn next(&mut self) -> Option<Cut> {
        self.next_under(&Control::counting(Callback::None, 0)).ok()?
    }
}

impl std::iter::FusedIterator for Cuts {}

impl fmt::Debug for Cuts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cuts").finish_non_exhaustive()
    }
}

/// The vertices of `nodes` or all the others, in order.
fn smaller_side(nodes: &[Node], members: &Buckets<Node>, vertices: usize) -> Vec<Node> {
    let mut side: Vec<Node> =
        nodes.iter().flat_map(|node| members.get(node.index())).copied().collect();
    side.sort_unstable();
    let others = vertices - side.len();
    if side.len() < others || side.len() == others && side[0] != Node(0) {
        return side;
    }
    let is_inside = marks(&side, vertices);
    Node::range(0..vertices).filter(|&vertex| !is_inside[vertex]).collect()
}

fn marks(nodes: &[Node], count: usize) -> Vec<bool> {
    let mut is_marked = vec![false; count];
    nodes.iter().for_each(|&node| is_marked[node] = true);
    is_marked
}

/// A division of the vertices into two sides, given by the smaller.
#[derive(Clone)]
pub struct Cut {
    labels: Arc<Labels>,
    weight: ExactWeight,
    side: Vec<Node>,
}

impl Cut {
    /// The total weight of the edges between the two sides, or its first 38 digits if it has more.
    pub fn weight(&self) -> Weight {
        self.weight.truncated()
    }

    /// The same weight, with every digit.
    pub fn exact_weight(&self) -> &ExactWeight {
        &self.weight
    }

    /// The smaller side, in order of index. Of two equal sides, it is the one without the first vertex.
    pub fn side(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        self.side.iter().map(|&node| self.labels.vertex(node))
    }
}

impl fmt::Debug for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cut")
            .field("weight", &self.weight)
            .field("side", &Vec::from_iter(self.side()))
            .finish()
    }
}
