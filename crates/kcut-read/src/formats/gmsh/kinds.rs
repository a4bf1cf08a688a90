//! Gmsh's numbers for the kinds of element, as its `getElementProperties` gives them.

use kcut_core::CellShape::{
    self, Hexahedron, Line, Prism, Pyramid, Quadrangle, Tetrahedron, Triangle,
};

use crate::ReadError;

const POINT: u64 = 15;

/// For each shape, the number of each kind and its count of nodes, up to the fifth order.
#[rustfmt::skip]
const KINDS: [(CellShape, &[(u64, usize)]); 7] = [
    (Tetrahedron, &[(4, 4), (11, 10), (29, 20), (137, 16), (30, 35), (32, 22), (31, 56), (33, 28)]),
    (Triangle, &[(2, 3), (9, 6), (21, 10), (20, 9), (23, 15), (22, 12), (25, 21), (24, 15)]),
    (Quadrangle, &[(3, 4), (10, 9), (16, 8), (36, 16), (39, 12), (37, 25), (40, 16), (38, 36), (41, 20)]),
    (Hexahedron, &[(5, 8), (12, 27), (17, 20), (92, 64), (99, 32), (93, 125), (100, 44), (94, 216), (101, 56)]),
    (Prism, &[(6, 6), (13, 18), (18, 15), (90, 40), (111, 24), (91, 75), (112, 33), (106, 126), (113, 42)]),
    (Pyramid, &[(7, 5), (14, 14), (19, 13), (118, 30), (125, 21), (119, 55), (126, 29), (120, 91), (127, 37)]),
    (Line, &[(1, 2), (8, 3), (26, 4), (27, 5), (28, 6)]),
];

#[derive(Clone, Copy)]
pub(super) struct Kind {
    /// A point has none.
    pub(super) shape: Option<CellShape>,
    pub(super) node_count: usize,
}

impl Kind {
    pub(super) fn numbered(number: u64) -> Result<Self, ReadError> {
        for (shape, kinds) in KINDS {
            if let Some(&(_, node_count)) = kinds.iter().find(|kind| kind.0 == number) {
                return Ok(Self { shape: Some(shape), node_count });
            }
        }
        if number == POINT {
            return Ok(Self { shape: None, node_count: 1 });
        }
        Err(fault!("elements of type {number} are not read")
            .with_help("save the mesh without polygons, and at the fifth order or lower"))
    }
}
