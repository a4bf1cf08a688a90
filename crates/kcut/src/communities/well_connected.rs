//! Clusters of high modularity with no light cut inside: [`leiden`], then [`splitting`](super::splitting),
//! then [`merging`], and doing away with any that are too [`small`].

use std::ops::ControlFlow;

use kcut_core::{
    Assignment, Callback, Control, Edges, Error, Graph, Message, Node, Partition, Progress,
    Setting, Weight, message, threads,
};
use kcut_cuts::TreeBuilder;

use super::modularity::Modularity;
use super::splitting::Splitter;
use super::threshold::Threshold;
use super::{MinConnectivity, inside, leiden, merging, small};

/// Finds [`WellConnected`] clusters, or repairs given ones.
///
/// It mostly takes the time of the Leiden algorithm and a few [cut trees](kcut_cuts::cut_tree). The result does not
/// depend on the number of threads.
///
/// ```
/// use kcut::{MinConnectivity, WellConnectedFinder};
///
/// let triangles = ["ab", "bc", "ca", "cx", "xy", "yz", "zx"];
/// let graph = kcut::Graph::from_edges(triangles.map(|pair| (&pair[..1], &pair[1..], 1)))?;
/// let finder = WellConnectedFinder::new().min_connectivity(MinConnectivity::Half);
/// let (found, repaired) = (finder.find(&graph)?, finder.repair(&graph, &[0; 6])?);
/// assert_eq!(format!("{:?}", found.partition()), r#"[["a", "b", "c"], ["x", "y", "z"]]"#);
/// assert_eq!((repaired.failed(), repaired.connectivities()), (1, &[Some(2_u8.into()); 2][..]));
/// # Ok::<(), kcut::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct WellConnectedFinder<'a> {
    min_connectivity: Option<MinConnectivity>,
    min_size: usize,
    max_size: Option<usize>,
    resolution: Option<f64>,
    seed: u64,
    callback: Callback<'a>,
}

impl<'a> WellConnectedFinder<'a> {
    /// A finder with the default test, and a resolution of 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the test that each cluster must pass.
    pub fn min_connectivity(self, min_connectivity: MinConnectivity) -> Self {
        Self { min_connectivity: Some(min_connectivity), ..self }
    }

    /// Leaves no cluster with fewer vertices than this, other than single ones. The vertices of a smaller
    /// one join other clusters where those still pass the test, also in a [repair](Self::repair).
    pub fn min_size(self, vertices: usize) -> Self {
        Self { min_size: vertices, ..self }
    }

    /// Splits clusters along light cuts until none has more vertices than this.
    pub fn max_size(self, vertices: usize) -> Self {
        Self { max_size: Some(vertices), ..self }
    }

    /// Sets the resolution of the modularity that is sought. A larger one gives smaller clusters.
    pub fn resolution(self, resolution: f64) -> Self {
        Self { resolution: Some(resolution), ..self }
    }

    /// Seeds the Leiden algorithm.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Callback::Caller(callback), ..self }
    }

    /// Finds the clusters.
    ///
    /// # Errors
    /// If the graph has no vertices or an infinite edge, the resolution is negative, the largest size is 0
    /// or below the smallest, or the callback cancels. So if no test was chosen, and the weights are so
    /// light that the default one leaves most vertices alone.
    pub fn find(&self, graph: &Graph) -> Result<WellConnected, Error> {
        let resolution = self.resolution.unwrap_or(1.0);
        if !(0.0..f64::INFINITY).contains(&resolution) {
            return Err(Error::invalid(Setting::Resolution, resolution, "a number of 0 or more"));
        }
        let control = Control::counting(self.callback, graph.vertex_count());
        let splitter = self.splitter(graph, &control)?;
        let clusters = leiden::cluster(&graph.edges, resolution, self.seed, &control)?;
        let pieces = splitter.split(&graph.edges, &clusters)?;
        let failed = count_divided(&clusters, &pieces.parts);
        let mut parts = merging::merge(&graph.edges, pieces, splitter.threshold, resolution);
        if graph.is_wide() {
            // So far, the parts have passed only in rounded weights.
            parts = self.repair_each(graph, &parts, &splitter)?;
        }
        if self.min_connectivity.is_none() && self.max_size.is_none() {
            check_scale(graph, &clusters, &parts)?;
        }
        WellConnected::new(graph, self.without_small(graph, parts, &splitter)?, failed, &splitter)
    }

    /// Splits the given clusters that fail the test, and keeps the others whole. `clusters` has a
    /// number for each vertex, in order of index.
    ///
    /// What becomes of a cluster depends on its own edges and labels alone, so that clusters can be
    /// repaired apart. Only a [smallest size](Self::min_size) makes one depend on others.
    ///
    /// # Errors
    /// As for [`find`](Self::find), or if there is not one number for each vertex.
    pub fn repair(&self, graph: &Graph, clusters: &[usize]) -> Result<WellConnected, Error> {
        let vertices = graph.vertex_count();
        Error::check_length((clusters.len(), "cluster numbers"), (vertices, "vertices"))?;
        let control = Control::counting(self.callback, vertices);
        let splitter = self.splitter(graph, &control)?;
        let mut numbers = hashbrown::HashMap::new();
        let number = |cluster| {
            let next = numbers.len() as u32;
            *numbers.entry(cluster).or_insert(next)
        };
        let clusters = Assignment::by_key(clusters.iter().map(number));
        let parts = self.repair_each(graph, &clusters, &splitter)?;
        let failed = count_divided(&clusters, &parts);
        WellConnected::new(graph, self.without_small(graph, parts, &splitter)?, failed, &splitter)
    }

    fn test(&self) -> MinConnectivity {
        self.min_connectivity.unwrap_or_default()
    }

    fn repair_each(
        &self,
        graph: &Graph,
        clusters: &Assignment,
        splitter: &Splitter<'_>,
    ) -> Result<Assignment, Error> {
        let members = clusters.members();
        let counted = inside::counted_edges(graph, clusters, self.test())?;
        let pieces = threads::try_map(
            counted.into_iter().enumerate().collect(),
            |(cluster, (edges, unit))| {
                let threshold = Threshold::new(self.test(), unit, self.max_size);
                repair_one(
                    graph,
                    members.get(cluster),
                    &edges,
                    &Splitter { threshold, ..*splitter },
                )
            },
        )?;
        let (mut keys, mut count) = (vec![0; graph.vertex_count()], 0);
        for (members, pieces) in members.iter().zip(pieces) {
            members.iter().zip(pieces.of).for_each(|(&node, piece)| keys[node] = count + piece);
            count += pieces.count as u32;
        }
        Ok(Assignment::by_key(keys.into_iter()))
    }

    fn without_small(
        &self,
        graph: &Graph,
        parts: Assignment,
        splitter: &Splitter<'_>,
    ) -> Result<Assignment, Error> {
        if self.min_size <= 2 {
            return Ok(parts);
        } else if !graph.is_wide() {
            return small::dissolve(&graph.edges, &parts, self.min_size, splitter);
        }
        let ample = self.test().ample_weight(graph.vertex_count());
        let (edges, unit) = inside::capped(graph, ample)?;
        let threshold = Threshold::new(self.test(), unit, self.max_size);
        small::dissolve(&edges, &parts, self.min_size, &Splitter { threshold, ..*splitter })
    }

    fn splitter<'p>(&self, graph: &Graph, control: &'p Control<'p>) -> Result<Splitter<'p>, Error> {
        if graph.vertex_count() == 0 {
            return Err(Error::EmptyGraph);
        }
        let least = self.min_size.max(1);
        if let Some(max_size) = self.max_size.filter(|&max_size| max_size < least) {
            let expected = format!("at least {least}, the smallest size");
            return Err(Error::invalid(Setting::MaxSize, max_size, expected));
        }
        graph.check_finite()?;
        let threshold = Threshold::new(self.test(), graph.unit, self.max_size);
        Ok(Splitter { threshold, tree: TreeBuilder::new(), control })
    }
}

/// Ties are broken by the nodes' order. So that is the order of their labels, and not of the input.
fn repair_one(
    graph: &Graph,
    members: &[Node],
    edges: &Edges,
    splitter: &Splitter<'_>,
) -> Result<Assignment, Error> {
    let mut by_label: Vec<usize> = (0..members.len()).collect();
    by_label.sort_unstable_by_key(|&place| graph.vertices.labels.get(members[place]));
    let mut ranks = Assignment::singletons(members.len());
    (0..).zip(by_label).for_each(|(rank, place)| ranks.of[place] = rank);
    let edges = edges.contract(&ranks);
    let pieces = splitter.split(&edges, &Assignment::whole(members.len()))?;
    Ok(ranks.then(&merging::merge(&edges, pieces, splitter.threshold, 0.0)))
}

/// The number of clusters that lie in more than one part.
fn count_divided(clusters: &Assignment, parts: &Assignment) -> usize {
    let is_divided =
        |members: &&[Node]| members.iter().any(|&node| parts.of[node] != parts.of[members[0]]);
    clusters.members().iter().filter(is_divided).count()
}

fn count_alone(parts: &Assignment) -> usize {
    parts.members().iter().filter(|members| members.len() == 1).count()
}

/// Fails if edges that weigh less than 1 on average made the default test break up most of the `clusters`.
fn check_scale(graph: &Graph, clusters: &Assignment, parts: &Assignment) -> Result<(), Error> {
    let (alone, vertices) = (count_alone(parts), graph.vertex_count());
    let before = count_alone(clusters);
    let are_light = graph.total_weight() < graph.edge_count().into();
    if are_light && 2 * alone.saturating_sub(before) > vertices - before {
        return Err(Error::Ambiguous(message!(
            "the default test suits edges of weight 1, and with these lighter ones it leaves \
             {alone} of the {vertices} vertices alone; say what a cut inside a community must \
             weigh with {}",
            Setting::MinConnectivity
        )));
    }
    Ok(())
}

/// The tests were made for counts of edges. In other weights they may fail nearly every cluster, or none.
fn scale_note(
    graph: &Graph,
    parts: &Assignment,
    failed: usize,
    threshold: Threshold,
) -> Option<Message> {
    let weights = || graph.edges.iter().map(|(_, _, weight)| weight).filter(|&weight| weight > 0);
    let (lightest, vertices) = (weights().min()?, graph.vertex_count());
    if weights().all(|weight| graph.unit.times(weight) == Weight::ONE) {
        return None;
    }
    let alone = count_alone(parts);
    let symptom = if failed > 0 && 2 * alone > vertices {
        format!("{alone} of the {vertices} vertices are alone")
    } else if graph.unit.times(lightest) > Weight::ONE && lightest >= threshold.need(vertices) {
        "any single edge passes the test".into()
    } else {
        return None;
    };
    Some(message!(
        "{symptom}; the threshold is in units of weight, not of edges, and {} sets it",
        Setting::MinConnectivity
    ))
}

/// Clusters that each pass a [test](MinConnectivity) of their minimum cut. A vertex that fits nowhere is
/// a cluster of its own.
#[derive(Clone, Debug)]
pub struct WellConnected {
    partition: Partition,
    connectivities: Vec<Option<Weight>>,
    modularity: f64,
    failed: usize,
    rounded_to: Option<Weight>,
    notes: Vec<Message>,
}

impl WellConnected {
    fn new(
        graph: &Graph,
        parts: Assignment,
        failed: usize,
        splitter: &Splitter<'_>,
    ) -> Result<Self, Error> {
        Ok(Self {
            connectivities: inside::connectivities(graph, &parts, splitter)?,
            notes: Vec::from_iter(scale_note(graph, &parts, failed, splitter.threshold)),
            modularity: Modularity::of(&graph.edges, &parts).value(),
            partition: Partition::new(&graph.vertices.labels, parts),
            failed,
            rounded_to: graph.rounded_to(),
        })
    }

    /// The clusters.
    pub fn partition(&self) -> &Partition {
        &self.partition
    }

    /// The weight of the minimum cut inside each cluster, or `None` for a single vertex.
    pub fn connectivities(&self) -> &[Option<Weight>] {
        &self.connectivities
    }

    /// Newman and Girvan's modularity, with weights and at resolution 1: from -0.5 to 1.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }

    /// How many of the given clusters, or else of Leiden's, failed the test or were too large.
    pub fn failed(&self) -> usize {
        self.failed
    }

    /// A sentence if the test seems not to suit the scale of the weights. It names the option as the
    /// `kcut` command does.
    pub fn notes(&self) -> &[Message] {
        &self.notes
    }

    /// The step to which the weights were [rounded](Graph::rounded_to) in the search for modularity, or
    /// `None` if they were exact. Each cluster is tested and weighed in its own given weights.
    pub fn rounded_to(&self) -> Option<Weight> {
        self.rounded_to
    }
}
