//! Collecting nets, one cell at a time.

use super::Hypergraph;
use crate::collections::memory::{OutOfMemory, TryGrow};
use crate::collections::{MAX_EDGES, Node};
use crate::graph::Weights;
use crate::{Error, Graph, Weight};

/// The nets of a hypergraph that is being built.
pub(crate) struct NetList {
    starts: Vec<u32>,
    members: Vec<Node>,
    open_net: Vec<Node>,
    weights: Weights,
}

impl Default for NetList {
    fn default() -> Self {
        Self {
            starts: vec![0],
            members: Vec::new(),
            open_net: Vec::new(),
            weights: Weights::default(),
        }
    }
}

impl NetList {
    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    /// The number of cells of all finished nets together.
    pub(crate) fn cell_count(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn add_cell(&mut self, cell: Node) -> Result<(), Error> {
        Ok(self.open_net.try_push(cell)?)
    }

    pub(crate) fn finish_net(&mut self, weight: Weight) -> Result<(), Error> {
        if weight.is_infinite() {
            return Err(Error::InvalidArgument("the weight of a net must be finite".into()));
        } else if self.len().max(self.members.len() + self.open_net.len()) >= MAX_EDGES {
            return Err(Error::TooLarge);
        }
        self.open_net.sort_unstable();
        self.open_net.dedup();
        self.members.try_reserve(self.open_net.len()).map_err(OutOfMemory::from)?;
        self.members.append(&mut self.open_net);
        self.starts.try_push(self.members.len() as u32)?;
        Ok(self.weights.push(weight)?)
    }

    pub(crate) fn build(self, cells: Graph) -> Result<Hypergraph, Error> {
        // A cut counts no net more often than it has cells.
        let largest_net = self.starts.windows(2).map(|ends| ends[1] - ends[0]).fold(1, u32::max);
        let Ok(scaled) = self.weights.into_exact(Weights::GRAPH_LIMIT / u128::from(largest_net))?
        else {
            return Err(Error::InvalidArgument(
                "the nets' weights lie too far apart to add up exactly".into(),
            ));
        };
        let Self { starts, members, .. } = self;
        Ok(Hypergraph { cells, starts, members, weights: scaled.counts, unit: scaled.unit })
    }
}
