//! The cells that the vertices of a mesh's dual graph stand for.

use crate::{Buckets, Error, follow};

/// The mesh that a [graph](crate::Graph::mesh) was read from. Each vertex is the cell with its index.
#[derive(Debug, Default)]
pub struct Mesh {
    #[doc(hidden)]
    pub nodes: Buckets<u32>,
    /// These and the following have no entries if the source does not say.
    #[doc(hidden)]
    pub points: Vec<[f64; 3]>,
    #[doc(hidden)]
    pub shapes: Vec<CellShape>,
    /// The places of the points by their rising tags, if that is not their order.
    #[doc(hidden)]
    pub points_by_tag: Vec<u32>,
    /// Each cell's physical group, or 0.
    #[doc(hidden)]
    pub groups: Vec<u32>,
    #[doc(hidden)]
    pub group_names: Vec<(u32, String)>,
}

/// The shape of a mesh's cell, of any order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellShape {
    /// Two corners.
    Line,
    /// Three corners.
    Triangle,
    /// Four corners, in turn.
    Quadrangle,
    /// Four corners.
    Tetrahedron,
    /// A quadrangle, and then the apex.
    Pyramid,
    /// A triangle, and then the corners opposite its own.
    Prism,
    /// A quadrangle, and then the corners opposite its own.
    Hexahedron,
}

impl Mesh {
    /// The x, y and z of each node, which are finite.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.points
    }

    /// Each cell's shape, and the places of its nodes among the [points](Self::points). The corners
    /// come first, and any further nodes follow in Gmsh's order.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = (CellShape, &[u32])> + Clone {
        self.shapes.iter().copied().zip(self.nodes.iter())
    }

    /// A part for each node, from one for each cell. It is the part of one of the node's cells, and of most of them
    /// unless that part already has its share of the nodes. A node that lies in no cell gets part 0.
    ///
    /// # Errors
    /// If there is not one part for each cell.
    pub fn node_parts(&self, cell_parts: &[u32]) -> Result<Vec<u32>, Error> {
        Error::check_length((cell_parts.len(), "parts"), (self.nodes.len(), "cells"))?;
        let mut shares = vec![0.0; cell_parts.iter().max().map_or(0, |&last| last as usize + 1)];
        cell_parts.iter().for_each(|&part| shares[part as usize] += 1.0 / cell_parts.len() as f64);
        Ok(follow(&self.nodes.transposed(self.node_count()), cell_parts, |part| {
            shares[part as usize]
        }))
    }
}

#[doc(hidden)]
impl Mesh {
    /// The unused nodes count too.
    pub fn node_count(&self) -> usize {
        self.nodes
            .iter()
            .flatten()
            .map(|&node| node as usize + 1)
            .fold(self.points.len(), usize::max)
    }

    /// For each of some lesser cells, such as faces, the cell that has the most of its nodes, or else the first.
    pub fn hosts(&self, guests: &Buckets<u32>) -> Vec<u32> {
        let cells_at = self.nodes.transposed(self.node_count());
        let host = |nodes: &[u32]| {
            let known =
                nodes.iter().map(|&node| node as usize).filter(|&node| node < cells_at.len());
            let shared = |&&cell: &&u32| {
                nodes.iter().filter(|it| self.nodes.get(cell as usize).contains(it)).count()
            };
            known.flat_map(|node| cells_at.get(node)).max_by_key(shared).copied().unwrap_or(0)
        };
        guests.iter().map(host).collect()
    }
}

impl CellShape {
    /// What several such cells are called, such as `tetrahedra`.
    pub fn plural(self) -> &'static str {
        match self {
            Self::Line => "lines",
            Self::Triangle => "triangles",
            Self::Quadrangle => "quadrangles",
            Self::Tetrahedron => "tetrahedra",
            Self::Pyramid => "pyramids",
            Self::Prism => "prisms",
            Self::Hexahedron => "hexahedra",
        }
    }

    /// 1, 2 or 3.
    pub fn dimension(self) -> usize {
        match self {
            Self::Line => 1,
            Self::Triangle | Self::Quadrangle => 2,
            Self::Tetrahedron | Self::Pyramid | Self::Prism | Self::Hexahedron => 3,
        }
    }

    /// The number of its corners.
    pub fn corner_count(self) -> usize {
        match self {
            Self::Line => 2,
            Self::Triangle => 3,
            Self::Quadrangle | Self::Tetrahedron => 4,
            Self::Pyramid => 5,
            Self::Prism => 6,
            Self::Hexahedron => 8,
        }
    }
}
