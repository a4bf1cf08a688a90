//! What a pass is asked to do.

use kcut_core::{Node, scatter};

use crate::flow::Count;

/// With so few members, their flows cost less than any attempt to shorten them.
const FEW_MEMBERS: usize = 8;

/// The nodes that a pass must cut from its pivot. The others go wherever the cuts put them.
#[derive(Clone, Copy)]
pub(super) struct Members {
    /// They come first in the network.
    pub(super) count: usize,
    /// The pivot to start with.
    pub(super) pivot: Node,
    /// Whether it must stay the pivot, however poor a one it is, until all are cut from it.
    pub(super) is_pivot_fixed: bool,
}

impl Members {
    /// The first nodes, which have these degrees, with the heaviest for a pivot.
    pub(super) fn of<C: Count>(degrees: &[C]) -> Self {
        let (count, rank) = (degrees.len(), |&node: &Node| (degrees[node], !scatter(node.0)));
        let pivot = Node::range(0..count).max_by_key(rank).unwrap_or_default();
        Self { count, pivot, is_pivot_fixed: false }
    }

    pub(super) fn contains(&self, node: Node) -> bool {
        node.index() < self.count
    }

    pub(super) fn are_few(&self) -> bool {
        self.count <= FEW_MEMBERS
    }
}
