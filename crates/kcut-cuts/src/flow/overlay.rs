//! A thread's private changes to an array that all threads share.

use std::ops::Range;

use super::{Count, extend_to};

/// Changes are kept in pages of this many amounts, which is one or a few lines of the cache.
const PAGE: usize = 16;

/// An amount for each arc or each node, such as its residual or its outlet.
pub trait Amounts<C> {
    fn at(&self, place: impl Into<usize>) -> C;

    fn span(&self, places: Range<usize>) -> impl ExactSizeIterator<Item = C> + Clone;

    fn raise(&mut self, place: impl Into<usize>, amount: C);

    fn lower(&mut self, place: impl Into<usize>, amount: C);
}

impl<C: Count> Amounts<C> for Vec<C> {
    #[inline]
    fn at(&self, place: impl Into<usize>) -> C {
        self[place.into()]
    }

    #[inline]
    fn span(&self, places: Range<usize>) -> impl ExactSizeIterator<Item = C> + Clone {
        self[places].iter().copied()
    }

    #[inline]
    fn raise(&mut self, place: impl Into<usize>, amount: C) {
        self[place.into()] += amount;
    }

    #[inline]
    fn lower(&mut self, place: impl Into<usize>, amount: C) {
        self[place.into()] -= amount;
    }
}

/// Each amount is the shared one plus a private change. Only the pages that have changes take memory.
#[derive(Debug)]
pub(crate) struct Overlay<'a, C> {
    shared: &'a [C],
    changes: Changes<C>,
}

/// An overlay's changes. Once they are dropped, the memory can serve another overlay.
#[derive(Debug, Default)]
pub(super) struct Changes<C> {
    /// For each page of the shared array, the place of its changes in `pages`.
    numbers: Vec<u32>,
    /// The first page stays blank, and serves all that have no changes. A fall is a rise that wraps around.
    pages: Vec<[C; PAGE]>,
    /// For each of the pages after the first, the page of the shared array that it changes.
    owners: Vec<u32>,
    /// How many of those pages are in use.
    used: usize,
}

impl<'a, C: Count> Overlay<'a, C> {
    pub(super) fn new(shared: &'a [C], mut changes: Changes<C>) -> Self {
        extend_to(&mut changes.numbers, shared.len().div_ceil(PAGE), 0);
        changes.make_room();
        Self { shared, changes }
    }

    /// Drops all changes.
    pub(super) fn revert(&mut self) {
        let Changes { numbers, pages, owners, used } = &mut self.changes;
        owners[..*used].iter().for_each(|&owner| numbers[owner as usize] = 0);
        pages[1..=*used].fill([C::ZERO; PAGE]);
        *used = 0;
    }

    pub(super) fn into_changes(mut self) -> Changes<C> {
        self.revert();
        self.changes
    }
}

impl<C: Count> Changes<C> {
    #[inline(always)]
    fn at(&self, place: usize) -> C {
        self.pages[self.numbers[place / PAGE] as usize][place % PAGE]
    }

    #[inline(always)]
    fn at_mut(&mut self, place: usize) -> &mut C {
        if self.used >= self.owners.len() {
            self.make_room();
        }
        // Whether a page is new is a coin toss, so this does without a branch.
        let number = &mut self.numbers[place / PAGE];
        let is_new = *number == 0;
        self.owners[self.used] = (place / PAGE) as u32;
        self.used += usize::from(is_new);
        *number = std::hint::select_unpredictable(is_new, self.used as u32, *number);
        &mut self.pages[*number as usize][place % PAGE]
    }

    #[cold]
    fn make_room(&mut self) {
        let room = self.used + self.used / 2 + 1;
        extend_to(&mut self.owners, room, 0);
        extend_to(&mut self.pages, room + 1, [C::ZERO; PAGE]);
    }
}

impl<C: Count> Amounts<C> for Overlay<'_, C> {
    #[inline(always)]
    fn at(&self, place: impl Into<usize>) -> C {
        let place = place.into();
        self.shared[place].wrapping_add(self.changes.at(place))
    }

    #[inline(always)]
    fn span(&self, places: Range<usize>) -> impl ExactSizeIterator<Item = C> + Clone {
        let shared = self.shared[places.clone()].iter().zip(places);
        shared.map(|(shared, place)| shared.wrapping_add(self.changes.at(place)))
    }

    #[inline(always)]
    fn raise(&mut self, place: impl Into<usize>, amount: C) {
        let change = self.changes.at_mut(place.into());
        *change = change.wrapping_add(amount);
    }

    #[inline(always)]
    fn lower(&mut self, place: impl Into<usize>, amount: C) {
        let change = self.changes.at_mut(place.into());
        *change = change.wrapping_sub(amount);
    }
}
