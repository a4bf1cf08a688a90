//! What each part may hold.

/// The size of a node or a part. It is signed, so that differences need no care.
pub(crate) type Size = i64;

/// The least and the most size of a part. The least is positive, so that no part is empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) least: Size,
    pub(crate) most: Size,
}

impl Limits {
    /// How far `size` lies outside the limits.
    #[inline]
    pub(crate) fn violation(self, size: Size) -> Size {
        (size - self.most).max(self.least - size).max(0)
    }

    /// The limits on a part that shares `total` with one other part, which has limits of its own.
    pub(super) fn beside(self, other: Self, total: Size) -> Self {
        Self { least: self.least.max(total - other.most), most: self.most.min(total - other.least) }
    }

    /// The limits on some parts together, which never pass `total`.
    pub(super) fn sum(parts: &[Self], total: Size) -> Self {
        let sum = |size: fn(&Self) -> Size| {
            parts.iter().map(size).fold(0, Size::saturating_add).min(total)
        };
        Self { least: sum(|part| part.least), most: sum(|part| part.most) }
    }
}
