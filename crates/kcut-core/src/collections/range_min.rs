//! The least of any stretch of a list in constant time: a sparse table.

use std::ops::Range;

#[derive(Clone, Debug)]
pub struct RangeMin {
    /// `levels[j][i]` is the least of the `2^j` values from place `i`.
    levels: Vec<Vec<u32>>,
}

impl RangeMin {
    pub fn new(values: Vec<u32>) -> Self {
        let mut levels = vec![values];
        while let (half, Some(last)) = (1 << (levels.len() - 1), levels.last())
            && last.len() > half
        {
            levels.push(last.iter().zip(&last[half..]).map(|(&a, &b)| a.min(b)).collect());
        }
        Self { levels }
    }

    /// The range must not be empty.
    #[inline]
    pub fn of(&self, range: Range<usize>) -> u32 {
        let level = range.len().ilog2();
        let values = &self.levels[level as usize];
        values[range.start].min(values[range.end - (1 << level)])
    }
}
