//! Items bucketed by a small key, in two flat arrays.

use std::ops::Range;

use super::memory::{OutOfMemory, assume_enough, try_filled};

/// A list of items for each key, in compressed sparse rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buckets<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Sorts `(key, item)` pairs, whose keys are below `keys`, by a stable counting sort.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        assume_enough(Self::try_new(keys, pairs))
    }

    pub(crate) fn try_new(
        keys: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) -> Result<Self, OutOfMemory> {
        let mut filling = Filling::new(keys)?;
        pairs.clone().for_each(|(key, _)| filling.count(key));
        filling.make_room()?;
        pairs.for_each(|(key, item)| _ = filling.put(key, item));
        Ok(filling.finish())
    }
}

impl Buckets<u32> {
    /// For each of so many items, the keys that list it.
    pub fn transposed(&self, items: usize) -> Self {
        let keyed = (0..).zip(self.iter());
        Self::new(
            items,
            keyed.flat_map(|(key, listed)| listed.iter().map(move |&it| (it as usize, key))),
        )
    }
}

/// A counting sort in its steps: count all keys, make room, and put the items in the same order.
pub struct Filling<T> {
    /// Counted two places up, `starts[key + 1]` is the write cursor of `key`, and ends as its end.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Filling<T> {
    pub fn new(keys: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { starts: try_filled(keys + 2, 0)?, items: Vec::new() })
    }

    #[inline]
    pub fn count(&mut self, key: usize) {
        self.starts[key + 2] += 1;
    }

    /// Returns the number of items.
    pub fn make_room(&mut self) -> Result<usize, OutOfMemory> {
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.items = try_filled(total as usize, T::default())?;
        Ok(total as usize)
    }

    /// Returns the item's place among all.
    #[inline]
    pub fn put(&mut self, key: usize, item: T) -> usize {
        let cursor = &mut self.starts[key + 1];
        self.items[*cursor as usize] = item;
        *cursor += 1;
        *cursor as usize - 1
    }

    pub fn finish(mut self) -> Buckets<T> {
        self.starts.pop();
        Buckets { starts: self.starts, items: self.items }
    }
}

impl<T> Default for Buckets<T> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<T> Buckets<T> {
    /// No buckets yet, but room for so many items.
    pub fn with_capacity(items: usize) -> Self {
        Self { starts: vec![0], items: Vec::with_capacity(items) }
    }

    /// Adds a bucket, for the next key.
    #[inline]
    pub fn push(&mut self, items: impl IntoIterator<Item = T>) {
        items.into_iter().for_each(|item| self.items.push(item));
        self.starts.push(self.items.len() as u32);
    }

    /// Adds a bucket to a list that grows with the input, and may not fit.
    #[inline]
    pub fn try_push(&mut self, items: &[T]) -> Result<(), OutOfMemory>
    where
        T: Copy,
    {
        self.items.try_reserve(items.len())?;
        self.starts.try_reserve(1)?;
        self.items.extend_from_slice(items);
        self.starts.push(self.items.len() as u32);
        Ok(())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// Where a bucket's items lie among those of all.
    #[inline]
    pub fn places(&self, key: usize) -> Range<usize> {
        self.starts[key] as usize..self.starts[key + 1] as usize
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.places(key)]
    }

    /// The items of several buckets, end to end.
    pub fn span(&self, keys: Range<usize>) -> &[T] {
        &self.items[self.starts[keys.start] as usize..self.starts[keys.end] as usize]
    }

    pub fn get_mut(&mut self, key: usize) -> &mut [T] {
        let places = self.places(key);
        &mut self.items[places]
    }

    /// Where each bucket starts and the last one ends, and all items.
    pub(crate) fn into_arrays(self) -> (Vec<u32>, Vec<T>) {
        (self.starts, self.items)
    }

    /// Every bucket's items, end to end.
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|key| self.get(key))
    }
}
