//! A queue that serves wide paths first, and paths of about equal width in order of arrival.

use std::collections::VecDeque;

/// First-in, first-out queues, one for each power of two.
#[derive(Debug, Default)]
pub(super) struct WidestFirst<T> {
    classes: Vec<VecDeque<T>>,
    /// A bit for each class that is not empty.
    occupied: u128,
}

impl<T> WidestFirst<T> {
    /// Empties the queue, and prepares it for magnitudes up to `highest`.
    pub(super) fn reset(&mut self, highest: usize) {
        while let Some(class) = self.occupied.checked_ilog2() {
            self.classes[class as usize].clear();
            self.occupied ^= 1 << class;
        }
        if self.classes.len() <= highest {
            self.classes.resize_with(highest + 1, VecDeque::new);
        }
    }

    #[inline]
    pub(super) fn push(&mut self, magnitude: usize, item: T) {
        let class = &mut self.classes[magnitude];
        if class.is_empty() {
            self.occupied |= 1 << magnitude;
        }
        class.push_back(item);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        let highest = self.occupied.checked_ilog2()?;
        let class = &mut self.classes[highest as usize];
        if class.len() == 1 {
            self.occupied ^= 1 << highest;
        }
        class.pop_front()
    }
}
