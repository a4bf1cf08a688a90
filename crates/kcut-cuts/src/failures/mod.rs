//! The failures that split a network, by how much they strand.
//!
//! | Module | Job |
//! |---|---|
//! | [`plant`] | The links, sites and groups, by number |
//! | [`outage`] | The pieces that some failures leave, and what one more link or site would strand |
//! | [`groups`] | What each group of links would strand, all at once |
//! | [`suspects`] | The few elements that can do more harm in a pair |
//! | [`pairs`] | The worst pairs |
//! | [`ranking`] | The order, ties, and chains of bridges |
//! | [`mod@links`] | The capacity that is left after each link's failure, whether or not it splits anything |

mod groups;
mod links;
mod outage;
mod pairs;
mod plant;
mod ranking;
mod suspects;

use std::fmt;
use std::ops::ControlFlow;

use kcut_core::{Callback, Element, Error, Graph, Progress, Vertex, Weight};

pub use self::links::{LinkFailure, LinkFailures, links};
use self::outage::Outage;
use self::plant::{Item, Plant};
use self::ranking::{Harm, Row};

/// Each link, site and [group of links](kcut_core::Link::groups) whose failure strands anything, the
/// worst first. A [`FailureFinder`] adds pairs.
///
/// It takes close to linear time. The links' weights play no part.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "hub", 1), ("b", "hub", 1), ("c", "hub", 1)])?;
/// let worst = kcut::failures(&graph)?.iter().next().unwrap();
/// assert_eq!(worst.first, kcut::Element::Site(graph.vertex("hub")?));
/// assert_eq!(worst.stranded, 2_u8.into());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If the graph has no vertices.
pub fn failures(graph: &Graph) -> Result<Failures<'_>, Error> {
    FailureFinder::new().find(graph)
}

/// The failure of one element of a network, or of two at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure<'a> {
    /// What fails.
    pub first: Element<'a>,
    /// What fails with it, in a pair.
    pub second: Option<Element<'a>>,
    /// The total [size](Graph::sizes) of all that is cut off from the largest piece, or with no sizes the
    /// number of vertices. A failed site does not count. In a graph of several components, each has a
    /// largest piece of its own.
    pub stranded: Weight,
    /// From 1. Failures that strand as much have the same rank, and those that are folded take up none.
    pub rank: usize,
    /// Whether several failures that are not folded have this rank.
    pub is_tied: bool,
    /// For a bridge, or a site between two, the number of bridges in their chain. Otherwise 0. A *chain*
    /// runs through sites that have no other links.
    pub chain: usize,
    /// Whether the worst bridge of the same chain stands for this failure, so that a summary can leave it out.
    pub is_folded: bool,
    items: (Item, Option<Item>),
}

impl<'a> Failure<'a> {
    /// `link`, `site`, `group` or `pair`.
    pub fn kind(&self) -> &'static str {
        if self.second.is_some() { "pair" } else { self.first.kind() }
    }

    /// The one or two elements that fail.
    pub fn failed(&self) -> impl Iterator<Item = Element<'a>> + Clone + use<'a> {
        [self.first].into_iter().chain(self.second)
    }
}

/// Finds [`failures`] of single elements, and of pairs.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct FailureFinder<'a> {
    up_to: usize,
    most_pairs: usize,
    callback: Callback<'a>,
}

impl Default for FailureFinder<'_> {
    fn default() -> Self {
        Self { up_to: 1, most_pairs: Self::MOST_PAIRS, callback: Callback::default() }
    }
}

impl<'a> FailureFinder<'a> {
    /// The default of [`most_pairs`](Self::most_pairs).
    pub const MOST_PAIRS: usize = 100_000;

    /// A finder of single failures.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many elements may fail at once: 1 or 2. A pair is listed if it strands more than its two
    /// elements do apart, added up. Pairs take at worst O(m (n + m)) time, on all threads.
    pub fn up_to(self, elements: usize) -> Self {
        Self { up_to: elements, ..self }
    }

    /// Keeps only the worst so many pairs. A ring of n sites has about 2n² of them.
    pub fn most_pairs(self, count: usize) -> Self {
        Self { most_pairs: count, ..self }
    }

    /// Calls `callback` often, from any thread. It can cancel the work by returning `Break`.
    pub fn on_progress(self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { callback: Callback::Caller(callback), ..self }
    }

    /// Finds and ranks the failures.
    ///
    /// # Errors
    /// If the graph has no vertices, [`up_to`](Self::up_to) is not 1 or 2, or the callback cancels.
    pub fn find<'g>(&self, graph: &'g Graph) -> Result<Failures<'g>, Error> {
        if graph.vertex_count() == 0 {
            return Err(Error::EmptyGraph);
        } else if !matches!(self.up_to, 1 | 2) {
            let (what, value) = ("the number that fail at once".into(), self.up_to.to_string());
            return Err(Error::InvalidValue { what, value, expected: "1 or 2".into() });
        }
        let plant = Plant::of(graph)?;
        let (whole, mut harms) = (Outage::new(&plant, &[]), Vec::new());
        let mut add = |item, stranded| harms.push(Harm::of_one(item, stranded));
        whole.for_each_link_and_site(&mut add);
        let all_groups = Vec::from_iter(0..plant.group_count() as u32);
        groups::for_each(&plant, &all_groups, &[], &mut add);

        let (pairs, is_complete) = match self.up_to {
            1 => (Vec::new(), true),
            _ => pairs::worst(&plant, &harms, self.most_pairs, self.callback)?,
        };
        let rows = ranking::rows(&plant, harms, pairs);
        Ok(Failures { plant, rows, is_complete })
    }
}

/// The result of [`failures`].
pub struct Failures<'a> {
    plant: Plant<'a>,
    rows: Vec<Row>,
    is_complete: bool,
}

impl<'a> Failures<'a> {
    /// The failures by falling [`stranded`](Failure::stranded). Where that ties, groups come first, then
    /// sites, links and pairs.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Failure<'a>> + Clone {
        self.rows.iter().map(
            |&Row { harm: Harm { stranded, first, second }, rank, is_tied, chain, is_folded }| {
                Failure {
                    first: self.plant.element(first),
                    second: second.map(|item| self.plant.element(item)),
                    stranded: self.plant.unit.times(stranded),
                    rank,
                    is_tied,
                    chain,
                    is_folded,
                    items: (first, second),
                }
            },
        )
    }

    /// False if there were [too many pairs](FailureFinder::most_pairs) to keep.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The vertices that one of these failures strands, in the graph's order. It takes a search of the graph.
    pub fn stranded_by(&self, failure: &Failure<'a>) -> Vec<Vertex<'a>> {
        let (first, second) = failure.items;
        let items =
            Vec::from_iter([first].into_iter().chain(second).filter(|&it| self.plant.has(it)));
        let labels = &self.plant.graph.vertices.labels;
        Outage::new(&self.plant, &items).stranded_nodes().map(|node| labels.vertex(node)).collect()
    }
}

impl fmt::Debug for Failures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
