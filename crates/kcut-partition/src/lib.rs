//! Light cuts into parts of limited size. `docs/partitioning.md` describes the method.
//!
//! A [`request`] on an [`input`] becomes a [`problem`] in small integers, which a [`run`] solves. One
//! [`cycle`] makes the graph smaller [`level`] by level ([`coarsening`]), splits the smallest
//! ([`initial`]), and improves the split on each level of the way back ([`refinement`]). With time
//! to spare, [`evolve`] combines the results of many cycles, and [`exact`] proves small cases. If a
//! cycle breaks the limits, the methods for [`tight`] ones take over. Each result's [`cost`] is then
//! counted in the given weights.
//!
//! A refiner changes a split's [`state`] one move at a time. It asks the [`objective`] what a move
//! gains and the [`capacity`] whether it fits, and so serves graphs and netlists alike.
//!
//! Every random choice comes from a seed. Threads only share work whose results are put together in a
//! fixed order.

mod cost;
mod effort;
mod evaluation;
mod model;
mod multilevel;
mod partitioner;
mod problem;
mod renumbering;
mod request;
#[cfg(test)]
mod samples;
mod search;

use kcut_core::collections::Assignment;
use kcut_core::control::Control;
use kcut_core::graph::Edges;

use self::effort::Effort;
pub use self::effort::Preset;
pub use self::evaluation::{Evaluation, PartFigures, evaluate};
use self::model::capacity::{Capacities, Capacity, Size};
use self::model::level::LevelGraph;
use self::multilevel::search::Search;
pub use self::partitioner::Partitioner;
pub use self::problem::Problem;
pub use self::request::Request;
pub use self::request::demand::Demands;
pub use self::search::run::{Hints, Plan};

type Random = rand_pcg::Pcg64Mcg;

/// A light cut with at least so many nodes on either side, which must be from 1 to half of them.
pub fn bisect(edges: &Edges, least: usize) -> Assignment {
    let nodes = edges.node_count();
    let (edges, _) = problem::scaling::scale_edges(edges, false, Default::default());
    let graph = LevelGraph::new(edges, Default::default(), vec![1; nodes], Vec::new());
    let search = Search {
        capacities: &Capacities::alike(
            Capacity { least: least as Size, most: (nodes - least) as Size },
            2,
        ),
        must_be_connected: false,
        effort: Effort::QUICK,
        control: Control::unlimited(),
    };
    Assignment { of: search.partition(&graph, 0).parts, count: 2 }
}
