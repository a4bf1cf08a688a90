//! The integer types that flows are computed in.

use std::fmt::Debug;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub, SubAssign};

/// An unsigned integer that holds twice the largest weighted degree.
///
/// That bounds every number in a flow: a residual is at most twice its edge's weight, an excess
/// at most a degree, and a contracted node's degree is a minimum cut, so at most a degree too.
pub trait Count:
    Copy
    + Debug
    + Default
    + Ord
    + Send
    + Sync
    + Add<Output = Self>
    + AddAssign
    + Sub<Output = Self>
    + SubAssign
    + Sum
    + Into<u128>
    + 'static
{
    const ZERO: Self;
    const MAX: Self;

    /// Narrows a value that is known to fit.
    fn narrow(value: u128) -> Self;

    fn half(self) -> Self;

    fn wrapping_add(self, other: Self) -> Self;

    fn wrapping_sub(self, other: Self) -> Self;

    /// The position of the highest set bit, or 0.
    fn magnitude(self) -> usize;

    #[inline]
    fn wide(self) -> u128 {
        self.into()
    }
}

macro_rules! count {
    ($($integer:ty)*) => {$(
        impl Count for $integer {
            const ZERO: Self = 0;
 const MAX: Self = Self::MAX;

            #[inline]
            fn narrow(value: u128) -> Self {
                debug_assert!(Self::try_from(value).is_ok());
                value as Self
            }

            #[inline]
            fn half(self) -> Self {
                self / 2
            }

            #[inline]
            fn wrapping_add(self, other: Self) -> Self {
                <$integer>::wrapping_add(self, other)
            }

            #[inline]
            fn wrapping_sub(self, other: Self) -> Self {
                <$integer>::wrapping_sub(self, other)
            }

            #[inline]
            fn magnitude(self) -> usize {
                (self | 1).ilog2() as usize
            }
        }
    )*};
}

count!(u32 u64 u128);

/// Evaluates `$body` with `$C` naming the narrowest [`Count`] for these edges or degrees.
#[macro_export]
macro_rules! with_count_for {
    ($edges:expr, $C:ident => $body:expr) => {
        $crate::with_count_for!(degrees: [$edges.degree_bound()], $C => $body)
    };
    (degrees: $degrees:expr, $C:ident => $body:expr) => {{
        let bound: u128 = 2 * $degrees.into_iter().max().unwrap_or(0);
        if u32::try_from(bound).is_ok() {
            type $C = u32;
            $body
        } else if u64::try_from(bound).is_ok() {
            type $C = u64;
            $body
        } else {
            type $C = u128;
            $body
        }
    }};
}
