//! Items bucketed by a small key, in two flat arrays.

use super::memory::{OutOfMemory, assume_enough, try_filled};

/// The result of a stable counting sort.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Buckets<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Sorts `(key, item)` pairs, whose keys are below `keys`.
    pub(crate) fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        assume_enough(Self::try_new(keys, pairs))
    }

    pub(crate) fn try_new(
        keys: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) -> Result<Self, OutOfMemory> {
        // Counted two places up, `starts[key + 1]` is the write cursor of `key`, and ends as its end.
        let mut starts = try_filled(keys + 2, 0_u32)?;
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = try_filled(starts[keys + 1] as usize, T::default())?;
        pairs.for_each(|(key, item)| {
            items[starts[key + 1] as usize] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
        Ok(Self { starts, items })
    }
}

impl<T> Buckets<T> {
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }

    pub(crate) fn get_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }

    /// Where each bucket starts and the last one ends, and the items.
    pub(crate) fn into_parts(self) -> (Vec<u32>, Vec<T>) {
        (self.starts, self.items)
    }

    /// Every bucket's items, end to end.
    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|key| self.get(key))
    }
}
