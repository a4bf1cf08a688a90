//! The edges for which a file gives no weight, and the nodes for which it gives no size.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use kcut_core::{Message, Setting, Weight, message};

use crate::{ReadError, Reader, quoted};

/// Hands out their weight, and counts them.
pub(crate) struct MissingWeights {
    count: AtomicUsize,
    /// The first line that has such an edge, if the format keeps track of that.
    pub(crate) first_line: Option<u64>,
    /// The user's choice, which overrides the format's.
    chosen: Option<Weight>,
    /// What the format takes such an edge to weigh.
    pub(crate) by_format: Option<Weight>,
    /// Whether a file with no weights at all lacks them, and is not just unweighted.
    pub(crate) are_expected: bool,
    is_unweighted: bool,
}

impl MissingWeights {
    pub(crate) fn new(options: &Reader) -> Self {
        Self {
            count: 0.into(),
            first_line: None,
            chosen: options.default_weight,
            by_format: None,
            are_expected: options.default_weight.is_some() || options.adds_to_weighted_graph,
            is_unweighted: options.unweighted,
        }
    }

    /// The weight of one more such edge.
    #[inline]
    pub(crate) fn take(&self) -> Weight {
        self.add(1);
        self.weight()
    }

    /// The weight of one more edge that has none, which is on this line.
    #[inline]
    pub(crate) fn take_at(&mut self, line: u64) -> Weight {
        self.first_line.get_or_insert(line);
        self.take()
    }

    pub(crate) fn add(&self, edges: usize) {
        self.count.fetch_add(edges, Relaxed);
    }

    /// For a format that lists each edge twice.
    pub(crate) fn halve_count(&mut self) {
        *self.count.get_mut() = self.count.get_mut().div_ceil(2);
    }

    #[inline]
    pub(crate) fn weight(&self) -> Weight {
        self.chosen.or(self.by_format).filter(|_| !self.is_unweighted).unwrap_or(Weight::ONE)
    }

    /// Their number among so many `entries`, and their weight. Fails if nothing says what that is.
    pub(crate) fn finish(
        self,
        entries: usize,
        notes: &mut Vec<Message>,
    ) -> Result<(usize, Weight), ReadError> {
        let (count, weight) = (self.count.load(Relaxed).min(entries), self.weight());
        if count == 0 || self.is_unweighted || count == entries && !self.are_expected {
            return Ok((0, weight));
        } else if self.chosen.or(self.by_format).is_none() {
            let cause = match count == entries {
                true => "the links have no weight, but those of the graph do".into(),
                false => format!("the weight is missing for {count} of the {entries} links"),
            };
            let error = ReadError::new(cause).with_help(message!(
                "give them one with {}, or pass {}",
                Setting::DefaultWeight,
                Setting::Unweighted.on()
            ));
            return Err(self.first_line.into_iter().fold(error, ReadError::at));
        }
        let place = self.first_line.map_or(String::new(), |line| format!(" (such as line {line})"));
        let advice =
            self.chosen.is_none().then(|| message!("; {} chooses another", Setting::DefaultWeight));
        notes.push(message!(
            "edges with no weight{place}, {count} of {entries}, weigh {weight}{}",
            advice.unwrap_or_default()
        ));
        Ok((count, weight))
    }
}

/// The error for a node that lacks the attribute with the sizes.
pub(crate) fn no_size(node: &str, attribute: &str) -> ReadError {
    fault!("node {} has no attribute {}", quoted(node), quoted(attribute)).with_help(message!(
        "if only some nodes lack it, give those a size with {}",
        Setting::DefaultSize
    ))
}

/// Whether a cell is empty, or spells "no value" as R, pandas, spreadsheets or JSON do.
pub(crate) fn is_blank(text: &[u8]) -> bool {
    const WORDS: [&[u8]; 6] = [b"", b"na", b"n/a", b"nan", b"null", b"none"];
    WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}
