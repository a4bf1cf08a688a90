//! Each node's neighbours, in compressed sparse rows. A graph and its search share them.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Buckets, Node, OutOfMemory};

/// This is not `Clone`, since no copy may outlive heads that are [lent](super::Graph::with_csr).
#[derive(Debug)]
pub(super) struct Rows {
    /// Where each row starts, and where the last one ends.
    pub(super) starts: Vec<u32>,
    pub(super) heads: Cow<'static, [Node]>,
}

impl Default for Rows {
    fn default() -> Self {
        Self { starts: vec![0], heads: Vec::new().into() }
    }
}

impl From<Buckets<Node>> for Rows {
    fn from(buckets: Buckets<Node>) -> Self {
        let (starts, heads) = buckets.into_arrays();
        Self { starts, heads: heads.into() }
    }
}

impl Rows {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a row's heads lie among all.
    #[inline]
    pub(super) fn places(&self, tail: Node) -> Range<usize> {
        self.starts[tail] as usize..self.starts[tail.index() + 1] as usize
    }

    #[inline]
    pub(super) fn get(&self, tail: Node) -> &[Node] {
        &self.heads[self.places(tail)]
    }

    /// Adds the rows of `later` after these.
    pub(super) fn append(&mut self, later: &Self) -> Result<(), OutOfMemory> {
        let (offset, heads) = (self.heads.len() as u32, self.heads.to_mut());
        heads.try_reserve(later.heads.len())?;
        self.starts.try_reserve(later.len())?;
        heads.extend_from_slice(&later.heads);
        self.starts.extend(later.starts[1..].iter().map(|start| offset + start));
        Ok(())
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.starts.shrink_to_fit();
        if let Cow::Owned(heads) = &mut self.heads {
            heads.shrink_to_fit();
        }
    }
}
