//! Collecting nets, one cell at a time.

use super::Hypergraph;
use crate::{
    Buckets, Error, Ids, MAX_EDGES, MAX_VERTICES, Node, TryGrow, VertexTable, Weight, Weights,
    try_filled,
};

/// The nets of a hypergraph that is being built.
#[derive(Default)]
pub struct NetList {
    cells: Buckets<Node>,
    open_net: Vec<Node>,
    weights: Weights,
    infinite: Vec<usize>,
    names: Ids,
}

impl NetList {
    /// So many nets of weight 1, and cells. Each pin is a net and a cell, and may come twice. Also returns each
    /// cell's number of nets.
    pub fn of_pins(
        [nets, cells]: [usize; 2],
        pins: impl Iterator<Item = [Node; 2]> + Clone,
    ) -> Result<(Self, Weights), Error> {
        if pins.clone().count().max(nets) >= MAX_EDGES || cells > MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        let mut list = Self::default();
        for members in Buckets::try_new(nets, pins.map(|[net, cell]| (net.index(), cell)))?.iter() {
            members.iter().try_for_each(|&cell| list.add_cell(cell))?;
            list.finish_net(Weight::ONE)?;
        }
        let mut counts = try_filled(cells, 0_u32)?;
        list.cells.iter().flatten().for_each(|&cell| counts[cell] += 1);
        Ok((list, Weights::collect(counts.into_iter().map(Weight::from))?))
    }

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

    pub fn finish_net(&mut self, mut weight: Weight) -> Result<(), Error> {
        if weight.is_infinite() {
            self.infinite.try_push(self.weights.len())?;
            weight = Weight::ZERO;
        }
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
        let Self { cells, infinite, names, .. } = self;
        Ok(Hypergraph {
            vertices,
            cells,
            weights: scaled.counts,
            infinite,
            names,
            unit: scaled.unit,
        })
    }
}
