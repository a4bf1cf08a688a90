//! Allocation that can fail. Whatever grows with the input while a graph is built goes through here.

#[derive(Clone, Copy, Debug)]
pub struct OutOfMemory;

impl From<std::collections::TryReserveError> for OutOfMemory {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self
    }
}

impl From<hashbrown::TryReserveError> for OutOfMemory {
    fn from(_: hashbrown::TryReserveError) -> Self {
        Self
    }
}

/// The growth of a vector, with an error in place of an abort.
pub trait TryGrow<T> {
    fn try_push(&mut self, item: T) -> Result<(), OutOfMemory>;

    fn try_extend(&mut self, items: &[T]) -> Result<(), OutOfMemory>
    where
        T: Clone;
    fn try_resize(&mut self, len: usize, filler: T) -> Result<(), OutOfMemory>
    where
        T: Clone;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<(), OutOfMemory> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: &[T]) -> Result<(), OutOfMemory>
    where
        T: Clone,
    {
        self.try_reserve(items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }

    #[inline]
    fn try_resize(&mut self, len: usize, filler: T) -> Result<(), OutOfMemory>
    where
        T: Clone,
    {
        self.try_reserve(len.saturating_sub(self.len()))?;
        self.resize(len, filler);
        Ok(())
    }
}

pub fn try_filled<T: Clone>(len: usize, filler: T) -> Result<Vec<T>, OutOfMemory> {
    try_collect(std::iter::repeat_n(filler, len))
}

pub fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, OutOfMemory> {
    let mut all = Vec::new();
    all.try_reserve_exact(items.len())?;
    all.extend(items);
    Ok(all)
}

/// For callers that cannot report the failure. Like any other allocation of theirs, it ends them.
pub(crate) fn assume_enough<T>(result: Result<T, OutOfMemory>) -> T {
    result.expect("memory ran out")
}
