//! The notes on limits that are probably not what was meant.

use std::collections::BinaryHeap;

use kcut_core::{Counts, Message, Setting, message};

use crate::request::Request;

/// What each limit comes to for the smallest part, as a count.
pub(super) struct SizeLimits {
    pub(super) by_imbalance: Option<u128>,
    pub(super) by_max_size: Option<u128>,
    pub(super) by_min_size: Option<u128>,
}

impl SizeLimits {
    /// A sentence for each limit that every k-cut meets.
    pub(super) fn notes(&self, request: &Request, sizes: &Counts, k: usize) -> Vec<Message> {
        let mut notes = Vec::new();
        if k == 1 || k >= sizes.len() {
            return notes;
        }
        let smallest_part = sizes.least().unwrap_or(0);
        let largest_part = sizes.sum() - sum_of_smallest(sizes, k - 1);
        let by_stated_imbalance = self.by_imbalance.filter(|_| request.imbalance.is_some());
        let limits = [
            (Setting::Imbalance, by_stated_imbalance.is_some_and(|most| most >= largest_part)),
            (Setting::MaxSize, self.by_max_size.is_some_and(|most| most >= largest_part)),
            (Setting::MinSize, self.by_min_size.is_some_and(|least| least <= smallest_part)),
        ];
        for (setting, is_idle) in limits {
            if is_idle {
                notes
                    .push(message!("{} binds nothing: every cut into {k} parts meets it", setting));
            }
        }
        notes
    }
}

fn sum_of_smallest(sizes: &Counts, count: usize) -> u128 {
    let mut smallest = BinaryHeap::from_iter(sizes.iter().take(count));
    for size in sizes.iter().skip(count) {
        if let Some(mut largest) = smallest.peek_mut().filter(|largest| size < **largest) {
            *largest = size;
        }
    }
    smallest.iter().sum()
}
