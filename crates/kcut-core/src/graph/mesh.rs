//! The cells that the vertices of a mesh's dual graph stand for.

use crate::Buckets;

/// The mesh that a [graph](crate::Graph::mesh) was read from. Each vertex is the cell with its index.
#[derive(Debug, Default)]
pub struct Mesh {
    #[doc(hidden)]
    pub points: Vec<[f64; 3]>,
    #[doc(hidden)]
    pub shapes: Vec<CellShape>,
    #[doc(hidden)]
    pub nodes: Buckets<u32>,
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
