//! What a pass is asked to do.

use crate::collections::Node;

/// The nodes that a pass must cut from its pivot. The others go wherever the cuts put them.
#[derive(Clone, Copy)]
pub(super) struct Members<'a> {
    /// They come first in the network.
    pub(super) count: usize,
    /// How many nodes each node of the network stands for, if some are contracted.
    pub(super) sizes: Option<&'a [u32]>,
    /// The pivot to start with.
    pub(super) pivot: Node,
    /// Whether it must stay the pivot, however poor a one it is.
    pub(super) is_pivot_fixed: bool,
}

impl Members<'_> {
    pub(super) fn contains(&self, node: Node) -> bool {
        node.index() < self.count
    }

    pub(super) fn size(&self, node: Node) -> u32 {
        self.sizes.map_or(1, |sizes| sizes[node])
    }
}
