//! A list of integers, stored no wider than its largest needs.

use crate::collections::memory::{OutOfMemory, TryGrow, assume_enough, try_collect};

#[derive(Clone, Debug)]
pub enum Counts {
    Narrow(Vec<u32>),
    Medium(Vec<u64>),
    Wide(Vec<u128>),
}

impl Default for Counts {
    fn default() -> Self {
        Self::Narrow(Vec::new())
    }
}

impl Counts {
    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(counts) => counts.len(),
            Self::Medium(counts) => counts.len(),
            Self::Wide(counts) => counts.len(),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> u128 {
        match self {
            Self::Narrow(counts) => counts[index].into(),
            Self::Medium(counts) => counts[index].into(),
            Self::Wide(counts) => counts[index],
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = u128> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Narrow counts get a loop of their own here and in [`least`](Self::least), which takes several at once.
    pub fn sum(&self) -> u128 {
        match self {
            Self::Narrow(counts) => counts.iter().map(|&it| u64::from(it)).sum::<u64>().into(),
            _ => self.iter().sum(),
        }
    }

    pub fn least(&self) -> Option<u128> {
        match self {
            Self::Narrow(counts) => counts.iter().copied().min().map(u128::from),
            _ => self.iter().min(),
        }
    }

    /// The counts at these indices, in that order.
    pub fn select(
        self,
        indices: impl ExactSizeIterator<Item = usize>,
    ) -> Result<Self, OutOfMemory> {
        Ok(match self {
            Self::Narrow(counts) => Self::Narrow(try_collect(indices.map(|index| counts[index]))?),
            Self::Medium(counts) => Self::Medium(try_collect(indices.map(|index| counts[index]))?),
            Self::Wide(counts) => Self::Wide(try_collect(indices.map(|index| counts[index]))?),
        })
    }

    #[inline]
    pub fn push(&mut self, count: u128) -> Result<(), OutOfMemory> {
        match self {
            Self::Narrow(counts) if count <= u32::MAX.into() => counts.try_push(count as u32),
            Self::Medium(counts) if count <= u64::MAX.into() => counts.try_push(count as u64),
            Self::Wide(counts) => counts.try_push(count),
            _ => self.widen_and_push(count),
        }
    }

    #[cold]
    fn widen_and_push(&mut self, count: u128) -> Result<(), OutOfMemory> {
        *self = match u64::try_from(count) {
            Ok(_) => Self::Medium(try_collect(self.iter().map(|count| count as u64))?),
            Err(_) => Self::Wide(try_collect(self.iter())?),
        };
        self.push(count)
    }
}

impl FromIterator<u128> for Counts {
    fn from_iter<I: IntoIterator<Item = u128>>(values: I) -> Self {
        let mut counts = Self::default();
        values.into_iter().for_each(|count| assume_enough(counts.push(count)));
        counts
    }
}
