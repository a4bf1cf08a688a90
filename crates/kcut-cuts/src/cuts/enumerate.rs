//! Every minimum cut, or every cut up to some weight, one at a time.

use std::fmt;
use std::ops::ControlFlow;

use kcut_core::{
    Callback, Control, Error, ExactWeight, Graph, Kernel, Layered, Link, Node, Progress, Rounding,
    Stats, ToVertex, Weight,
};

use super::lightest_first::LightestFirst;
use super::sides::Sides;
use super::within::Within;
use super::{Cut, minimum_cut};
use crate::TreeBuilder;
use crate::flow::min_cut;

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
    is_minimal: bool,
    is_sorted: bool,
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

    /// Lists only the cuts that leave two connected sides, lightest first and with their
    /// [links](Cut::links). No link of such a cut could be spared, and every other cut combines several.
    ///
    /// In a graph of several components, these are the minimal cuts of each. The time from one to the
    /// next has no polynomial bound, and the memory grows with their number.
    ///
    /// ```
    /// let path = kcut::Graph::from_edges([("a", "b", 2), ("b", "c", 1)])?;
    /// let enumerator = kcut::CutEnumerator::new().max_weight(3_u8.into());
    /// assert_eq!(enumerator.cuts(&path)?.count(), 3);
    /// let sides = enumerator.minimal(true).cuts(&path)?.map(|cut| format!("{:?}", Vec::from_iter(cut.side())));
    /// assert!(sides.eq([r#"["c"]"#, r#"["a"]"#]));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    pub fn minimal(self, is_minimal: bool) -> Self {
        Self { is_minimal, ..self }
    }

    /// Lists the lightest cuts first, so that the first few of a long list are the ones that matter.
    /// The memory then grows with the number of cuts that were listed.
    pub fn lightest_first(self, is_sorted: bool) -> Self {
        Self { is_sorted, ..self }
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
            None if self.is_minimal && graph.component_count() > 1 => {
                self.minimum_weight(&tie_components(graph)?)?
            }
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
        let mut rivals = all_sides(graph, Within::new(graph, least.clone(), &self.tree)?, None);
        let control = Control::counting(self.tree.callback, 0);
        while let Some(rival) = rivals.next(&control)? {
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
        let within = Within::new(graph, most, &self.tree)?;
        Ok(Cuts(match self.is_minimal || self.is_sorted {
            true => {
                Listing::Sorted(LightestFirst::new(graph, within, pair, self.is_minimal).into())
            }
            false => Listing::Unsorted(all_sides(graph, within, pair).into()),
        }))
    }
}

fn all_sides(graph: &Graph, within: Within, pair: Option<(Node, Node)>) -> Sides {
    let most = within.most;
    Sides::new(graph, within.into(), most, pair)
}

/// The graph with infinite bridges between its components. Its cuts are those within them.
fn tie_components(graph: &Graph) -> Result<Graph, Error> {
    let (members, labels) = (graph.edges.components(|_| true).members(), &graph.vertices.labels);
    let bridge = |component: &[Node]| {
        let [u, v] = [Node(0), component[0]].map(|end| labels.vertex(end));
        Link { u, v, weight: Weight::INFINITY, id: None, group: None }
    };
    graph.with_links(members.iter().skip(1).map(bridge), Weight::ONE)
}

/// The cuts that a [`CutEnumerator`] lists.
pub struct Cuts(Listing);

enum Listing {
    Unsorted(Box<Sides>),
    Sorted(Box<LightestFirst>),
}

impl Cuts {
    /// [`next`](Iterator::next), for a caller who may not want to wait. `callback` is called before
    /// each step, which takes close to linear time at worst.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if it returns `Break`. The next call goes on from there.
    pub fn try_next(
        &mut self,
        callback: &(dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Result<Option<Cut>, Error> {
        self.next_under(&Control::counting(Callback::Caller(callback), 0))
    }

    /// Whether there is a further cut. That can take far less time than finding the lightest of them.
    pub fn any_left(mut self) -> bool {
        match self.0 {
            Listing::Sorted(cuts) => cuts.any_left(),
            Listing::Unsorted(_) => self.next().is_some(),
        }
    }

    fn next_under(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        match &mut self.0 {
            Listing::Unsorted(sides) => sides.next(control),
            Listing::Sorted(cuts) => cuts.next(control),
        }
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
