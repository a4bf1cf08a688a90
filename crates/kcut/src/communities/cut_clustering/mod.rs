//! Cut clustering (Flake, Tarjan and Tsioutsiouliklis, 2004).

mod sweep;

use std::ops::ControlFlow;

use kcut_core::{
    Assignment, Callback, Control, Edges, Error, Graph, Node, Partition, Progress, Rounding,
    Setting, Weight, Weights,
};
use kcut_cuts::pieces_around;

use super::modularity::Modularity;

/// The cut clustering of `graph` with the best modularity that a search over alpha finds.
///
/// The [`Communities`] meet a guarantee in terms of that alpha. The search takes at most the time
/// of 40 [cut trees](kcut_cuts::cut_tree).
///
/// ```
/// let triangles = ["ab", "bc", "ca", "cx", "xy", "yz", "zx"];
/// let graph = kcut::Graph::from_edges(triangles.map(|pair| (&pair[..1], &pair[1..], 1)))?;
/// let found = kcut::communities(&graph)?;
/// assert_eq!(format!("{:?}", found.partition()), r#"[["a", "b", "c"], ["x", "y", "z"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices, or an infinite edge.
pub fn communities(graph: &Graph) -> Result<Communities, Error> {
    CommunityFinder::new().find(graph)
}

/// Finds [`Communities`] at a chosen alpha, or under a progress callback.
///
/// With alpha chosen, it takes at most the time of one [cut tree](kcut_cuts::cut_tree).
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 9), ("b", "c", 1), ("c", "d", 9)])?;
/// let found = kcut::CommunityFinder::new().alpha(2_u8.into()).find(&graph)?;
/// assert_eq!(format!("{:?}", found.partition()), r#"[["a", "b"], ["c", "d"]]"#);
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct CommunityFinder<'a> {
    alpha: Option<Weight>,
    callback: Callback<'a>,
}

impl<'a> CommunityFinder<'a> {
    /// A finder that searches for alpha.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes alpha. A larger one gives smaller communities.
    pub fn alpha(self, alpha: Weight) -> Self {
        Self { alpha: Some(alpha), ..self }
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Callback::Caller(callback), ..self }
    }

    /// Finds the communities.
    ///
    /// # Errors
    /// If the graph has no vertices, an edge or alpha is infinite, or the callback cancels.
    pub fn find(&self, graph: &Graph) -> Result<Communities, Error> {
        if graph.vertex_count() == 0 {
            return Err(Error::EmptyGraph);
        }
        Error::check_finite(Setting::Alpha, self.alpha)?;
        graph.check_finite()?;
        let cluster = |alpha| self.cluster(graph, alpha);
        let Clustering { alpha, parts, modularity, rounded_to } = match self.alpha {
            Some(alpha) => cluster(alpha),
            None => sweep::best(graph, cluster),
        }?;
        Ok(Communities {
            partition: Partition::new(&graph.vertices.labels, parts),
            alpha,
            modularity: modularity.value(),
            rounded_to,
        })
    }

    /// Joins every vertex to a hub by `alpha`, and cuts each from the hub.
    fn cluster(&self, graph: &Graph, alpha: Weight) -> Result<Clustering, Error> {
        let (nodes, hub) = (graph.vertex_count(), Node::new(graph.vertex_count()));
        let spokes = Node::range(0..nodes).map(|node| (node, hub, alpha));
        let entries = graph.terms().chain(spokes);
        let weights = Weights::collect(entries.clone().map(|(_, _, weight)| weight))?;
        let scaled = weights.scale(Rounding::Nearest)?;
        let rounded_to = (scaled.rounded > 0).then(|| scaled.unit.times(1));
        let edges = Edges::collect(
            nodes + 1,
            entries.zip(scaled.counts.iter()).map(|((u, v, _), count)| (u, v, count)),
        );

        let pieces = pieces_around(&edges, hub, &Control::counting(self.callback, nodes))?;
        let parts = Assignment::by_key(pieces.of.into_iter().take(nodes));
        Ok(Clustering {
            alpha,
            modularity: Modularity::of(&graph.edges, &parts),
            parts,
            rounded_to,
        })
    }
}

struct Clustering {
    alpha: Weight,
    parts: Assignment,
    modularity: Modularity,
    rounded_to: Option<Weight>,
}

/// Groups of vertices that hold together better than they hold to the rest.
///
/// However a community is split in two, at least alpha for each vertex of the smaller half
/// connects the halves. At most alpha for each vertex outside connects the community to the rest.
#[derive(Clone, Debug)]
pub struct Communities {
    partition: Partition,
    alpha: Weight,
    modularity: f64,
    rounded_to: Option<Weight>,
}

#[cfg(feature = "serde")]
kcut_core::serialize_fields! {
    Communities(found) {
        alpha: found.alpha(), modularity: found.modularity(), parts: found.partition()
    } rounded to found.rounded_to();
}

impl Communities {
    /// The communities.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The alpha that was given or chosen.
    pub fn alpha(&self) -> Weight {
        self.alpha
    }

    /// Newman and Girvan's modularity, with weights: from -0.5 to 1.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }

    /// The step to which the weights and alpha were rounded, or `None` if they were exact.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.rounded_to
    }
}
