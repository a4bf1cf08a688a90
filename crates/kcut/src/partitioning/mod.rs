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

mod capacity;
mod coarsening;
mod cost;
mod cycle;
mod demand;
mod effort;
mod evaluation;
mod evolve;
mod exact;
mod hierarchy;
mod initial;
mod input;
mod level;
mod machines;
mod objective;
mod partitioner;
mod problem;
mod refinement;
mod renumbering;
mod request;
mod run;
#[cfg(test)]
mod samples;
mod search;
mod state;
mod tight;

pub(crate) use demand::Demands;
pub use effort::Preset;
pub use evaluation::{Evaluation, PartFigures, evaluate};
pub use input::Input;
pub use machines::Machines;
pub use partitioner::Partitioner;
pub(crate) use problem::Problem;
pub use request::Request;
pub(crate) use run::{Hints, Plan};

use self::capacity::{Capacities, Capacity, Size};
use self::effort::Effort;
use self::level::LevelGraph;
use self::search::Search;
use crate::collections::Assignment;
use crate::control::{Callback, Control};
use crate::graph::Edges;

type Random = rand_pcg::Pcg64Mcg;

/// A light cut with at least so many nodes on either side, which must be from 1 to half of them.
pub(crate) fn bisect(edges: &Edges, least: usize) -> Assignment {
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
        control: &Control::searching(Callback::None, None),
    };
    Assignment { of: search.partition(&graph, 0).parts, count: 2 }
}
