//! Typed 32-bit indices, so that a node is never taken for an arc.

use std::ops::{Index, IndexMut, Range};

/// Two arcs an edge must fit 32-bit indices, with room for an extra vertex joined to all others.
pub const MAX_VERTICES: usize = 500_000_000;
pub const MAX_EDGES: usize = 1_500_000_000;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub u32);

        impl $name {
            /// The limits on a graph's size make every index fit.
            #[inline]
            pub fn new(index: usize) -> Self {
                debug_assert!(index < u32::MAX as usize);
                Self(index as u32)
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            #[inline]
            pub fn range(
                indices: Range<usize>,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                indices.map(Self::new)
            }
        }

        id!(@index $name, [T]);
        id!(@index $name, Vec<T>);

        impl From<$name> for usize {
            #[inline]
            fn from(id: $name) -> Self {
                id.index()
            }
        }
    };
    (@index $name:ident, $container:ty) => {
        impl<T> Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

id! {
    /// A vertex of a graph, or a set of vertices contracted into one.
    Node
}

id! {
    /// One direction of an edge in a flow network.
    ArcId
}

impl Node {
    /// Stands for "no node" in flat arrays.
    pub const NONE: Self = Self(u32::MAX);
}

/// A fixed permutation that looks random. As a tie-break, it soon puts a sink near every node.
pub fn scatter(value: u32) -> u32 {
    let mixed = (value ^ value >> 16).wrapping_add(1).wrapping_mul(0x9e37_79b1);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    mixed ^ mixed >> 13
}
