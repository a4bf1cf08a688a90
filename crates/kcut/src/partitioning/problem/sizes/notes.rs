//! The notes on limits that are probably not what was meant.

use crate::partitioning::request::Request;
use crate::{ExactWeight, Weight};

/// What each limit comes to for the smallest part, as a count.
pub(super) struct SizeLimits {
    pub(super) by_imbalance: Option<u128>,
    pub(super) by_max_size: Option<u128>,
    pub(super) by_min_size: Option<u128>,
}

impl SizeLimits {
    /// A sentence for each limit that every k-cut meets.
    pub(super) fn notes(&self, request: &Request<'_>, sizes: &[u128], k: usize) -> Vec<String> {
        let mut notes = Vec::new();
        if k == 1 || k >= sizes.len() {
            return notes;
        }
        let mut sizes = sizes.to_vec();
        let (smallest, _, _) = sizes.select_nth_unstable(k - 1);
        let smallest_part = smallest.iter().copied().min().unwrap_or(0);
        let largest_part: u128 = sizes[k - 1..].iter().sum();
        let by_stated_imbalance = self.by_imbalance.filter(|_| !request.is_imbalance_implied);
        let limits = [
            ("--imbalance", by_stated_imbalance.is_some_and(|most| most >= largest_part)),
            ("--max-size", self.by_max_size.is_some_and(|most| most >= largest_part)),
            ("--min-size", self.by_min_size.is_some_and(|least| least <= smallest_part)),
        ];
        for (flag, is_idle) in limits {
            if is_idle {
                notes.push(format!("{flag} binds nothing: every cut into {k} parts meets it"));
            }
        }
        notes
    }
}

/// For an imbalance that lacks its `%`.
pub(super) fn percent_note(imbalance: Weight) -> Option<String> {
    let percent = ExactWeight::from(imbalance).times(100_u8.into());
    (imbalance >= Weight::ONE).then(|| {
        format!(
            "an imbalance of {imbalance} is {percent}%; for {imbalance} percent, write {imbalance}%"
        )
    })
}
