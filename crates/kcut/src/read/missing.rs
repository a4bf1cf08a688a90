//! The edges for which a file gives no weight.

use std::cell::Cell;

use super::Reader;
use crate::Weight;

/// Hands out their weight, and counts them.
pub(super) struct MissingWeights {
    count: Cell<usize>,
    /// One line that has such an edge, if the format keeps track of that.
    pub(super) first_line: Option<u64>,
    /// The user's choice, which overrides the format's.
    chosen: Option<Weight>,
    /// What the format takes such an edge to weigh. A format that sets this is never unweighted.
    pub(super) by_format: Option<Weight>,
    is_unweighted: bool,
}

impl MissingWeights {
    pub(super) fn new(options: &Reader) -> Self {
        let (chosen, is_unweighted) = (options.default_weight, options.unweighted);
        Self { count: Cell::new(0), first_line: None, chosen, by_format: None, is_unweighted }
    }

    /// The weight of one more such edge.
    #[inline]
    pub(super) fn take(&self) -> Weight {
        self.add(1);
        self.weight()
    }

    pub(super) fn add(&self, edges: usize) {
        self.count.set(self.count.get() + edges);
    }

    #[inline]
    pub(super) fn weight(&self) -> Weight {
        self.chosen.or(self.by_format).filter(|_| !self.is_unweighted).unwrap_or(Weight::ONE)
    }

    /// Their number among so many `entries`, and their weight. In a file with no weights at all, none
    /// is missing unless the user or the format expected some.
    pub(super) fn finish(self, entries: usize, notes: &mut Vec<String>) -> (usize, Weight) {
        let (count, weight) = (self.count.get(), self.weight());
        let were_expected = count < entries || self.chosen.or(self.by_format).is_some();
        if count == 0 || self.is_unweighted || !were_expected {
            return (0, weight);
        }
        let place = self.first_line.map_or(String::new(), |line| format!(" (such as line {line})"));
        let advice = if self.chosen.is_none() { "; --default-weight chooses another" } else { "" };
        notes.push(format!(
            "edges with no weight{place}, {count} of {entries}, weigh {weight}{advice}"
        ));
        (count, weight)
    }
}

/// Whether a cell is empty, or spells "no value" as R, pandas, spreadsheets or JSON do.
pub(super) fn is_blank(text: &[u8]) -> bool {
    const WORDS: [&[u8]; 6] = [b"", b"na", b"n/a", b"nan", b"null", b"none"];
    WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}
