//! A list of integers, stored no wider than its largest needs.

use crate::collections::memory::{OutOfMemory, TryGrow, assume_enough, try_collect};

#[derive(Clone, Debug)]
pub enum Counts {
    /// So many, each of which is 1.
    Ones(usize),
    Narrow(Vec<u32>),
    Medium(Vec<u64>),
    Wide(Vec<u128>),
}

impl Default for Counts {
    fn default() -> Self {
        Self::Ones(0)
    }
}

impl Counts {
    pub fn try_collect(values: impl IntoIterator<Item = u128>) -> Result<Self, OutOfMemory> {
        let mut counts = Self::default();
        values.into_iter().try_for_each(|count| counts.push(count))?;
        Ok(counts)
    }

    pub fn len(&self) -> usize {
        match self {
            &Self::Ones(len) => len,
            Self::Narrow(counts) => counts.len(),
            Self::Medium(counts) => counts.len(),
            Self::Wide(counts) => counts.len(),
        }
    }

    /// Whether all are 1, and so take no room.
    pub fn are_ones(&self) -> bool {
        matches!(self, Self::Ones(_))
    }

    #[inline]
    pub fn get(&self, index: usize) -> u128 {
        match self {
            Self::Ones(_) => 1,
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
            &Self::Ones(len) => len as u128,
            Self::Narrow(counts) => counts.iter().map(|&it| u64::from(it)).sum::<u64>().into(),
            _ => self.iter().sum(),
        }
    }

    pub fn least(&self) -> Option<u128> {
        match self {
            &Self::Ones(len) => (len > 0).then_some(1),
            Self::Narrow(counts) => counts.iter().copied().min().map(u128::from),
            _ => self.iter().min(),
        }
    }

    /// The counts at these indices, in that order.
    pub fn select(
        &self,
        indices: impl ExactSizeIterator<Item = usize>,
    ) -> Result<Self, OutOfMemory> {
        Ok(match self {
            Self::Ones(_) => Self::Ones(indices.len()),
            Self::Narrow(counts) => Self::Narrow(try_collect(indices.map(|index| counts[index]))?),
            Self::Medium(counts) => Self::Medium(try_collect(indices.map(|index| counts[index]))?),
            Self::Wide(counts) => Self::Wide(try_collect(indices.map(|index| counts[index]))?),
        })
    }

    #[inline]
    pub fn push(&mut self, count: u128) -> Result<(), OutOfMemory> {
        match self {
            Self::Ones(len) if count == 1 => {
                *len += 1;
                Ok(())
            }
            Self::Narrow(counts) if count <= u32::MAX.into() => counts.try_push(count as u32),
            Self::Medium(counts) if count <= u64::MAX.into() => counts.try_push(count as u64),
            Self::Wide(counts) => counts.try_push(count),
            _ => self.widen_and_push(count),
        }
    }

    /// Adds all of `later` at the end.
    pub fn append(&mut self, later: &Self) -> Result<(), OutOfMemory> {
        match (&mut *self, later) {
            (Self::Ones(len), Self::Ones(more)) => *len += more,
            (Self::Narrow(counts), Self::Narrow(more)) => counts.try_extend(more)?,
            _ => later.iter().try_for_each(|count| self.push(count))?,
        }
        Ok(())
    }

    #[cold]
    fn widen_and_push(&mut self, count: u128) -> Result<(), OutOfMemory> {
        *self = if u32::try_from(count).is_ok() {
            Self::Narrow(try_collect(self.iter().map(|count| count as u32))?)
        } else if u64::try_from(count).is_ok() {
            Self::Medium(try_collect(self.iter().map(|count| count as u64))?)
        } else {
            Self::Wide(try_collect(self.iter())?)
        };
        self.push(count)
    }
}

impl FromIterator<u128> for Counts {
    fn from_iter<I: IntoIterator<Item = u128>>(values: I) -> Self {
        assume_enough(Self::try_collect(values))
    }
}
