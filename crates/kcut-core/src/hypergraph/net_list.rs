//! Collecting nets, one cell at a time.

use super::Hypergraph;
use crate::{Buckets, Error, Ids, MAX_EDGES, Node, TryGrow, VertexTable, Weight, Weights};

/// The nets of a hypergraph that is being built.
#[derive(Default)]
pub struct NetList {
    cells: Buckets<Node>,
    open_net: Vec<Node>,
    weights: Weights,
    names: Ids,
}

impl NetList {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    /// The number of cells of all finished nets together.
    pub fn cell_count(&self) -> usize {
        self.cells.item_count()
    }

    pub fn add_cell(&mut self, cell: Node) -> Result<(), Error> {
        Ok(self.open_net.try_push(cell)?)
    }

    /// Names the net that is not finished yet.
    pub fn name_net(&mut self, name: Option<&str>) -> Result<(), Error> {
        Ok(self.names.set(self.weights.len(), name)?)
    }

    pub fn finish_net(&mut self, weight: Weight) -> Result<(), Error> {
        Error::check_finite("the weight of a net", [weight])?;
        if self.len().max(self.cells.item_count() + self.open_net.len()) >= MAX_EDGES {
            return Err(Error::TooLarge);
        }
        self.open_net.sort_unstable();
        self.open_net.dedup();
        self.cells.try_push(&self.open_net)?;
        self.open_net.clear();
        Ok(self.weights.push(weight)?)
    }

    pub fn build(self, vertices: VertexTable) -> Result<Hypergraph, Error> {
        // A cut counts no net more often than it has cells.
        let largest_net = self.cells.iter().map(<[Node]>::len).fold(1, usize::max);
        let Ok(scaled) = self.weights.into_exact(Weights::GRAPH_LIMIT / largest_net as u128)?
        else {
            return Err(Error::Unsupported(
                "the nets' weights lie too far apart to add up exactly",
            ));
        };
        let Self { cells, names, .. } = self;
        Ok(Hypergraph { vertices, cells, weights: scaled.counts, names, unit: scaled.unit })
    }
}
