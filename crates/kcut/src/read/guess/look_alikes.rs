//! Finding two labels that were probably meant for one vertex.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use unicode_normalization::UnicodeNormalization;

use crate::collections::Node;
use crate::collections::memory::OutOfMemory;
use crate::graph::Interner;
use crate::read::error::quoted;

/// A note about the first two labels that differ only in case, Unicode form or a number's spelling.
pub(crate) fn note(interner: &Interner) -> Result<Option<String>, OutOfMemory> {
    if interner.has_only_numbers() {
        return Ok(None);
    }
    let (labels, hasher) = (&interner.labels, DefaultHashBuilder::default());
    // The labels that folding changes, by the hash of what they fold to.
    let mut changed: HashMap<u64, Node> = HashMap::new();
    for node in Node::range(0..labels.len()) {
        let (label, folded) = (labels.get(node), fold(labels.get(node)));
        if folded == label {
            continue;
        }
        changed.try_reserve(1)?;
        let earlier = changed.insert(hasher.hash_one(&folded), node);
        let twin = interner.find(&folded).or(earlier).map(|twin| labels.get(twin));
        if let Some(twin) = twin.filter(|twin| fold(twin) == folded) {
            return Ok(Some(describe(twin, label)));
        }
    }
    Ok(None)
}

fn describe(first: &str, second: &str) -> String {
    let difference = if whole_number(first).is_some() && whole_number(second).is_some() {
        "in how the number is written, as when ids were saved as floats"
    } else if first.trim() == second.trim() {
        "in the spaces around them"
    } else if first.nfkc().eq(second.nfkc()) {
        "in their Unicode form"
    } else {
        "in case"
    };
    format!(
        "{} and {} are two vertices, though they differ only {difference}",
        quoted(first),
        quoted(second)
    )
}

fn fold(label: &str) -> String {
    let label = label.trim();
    match whole_number(label) {
        Some(number) => number.to_string(),
        None if label.is_ascii() => label.to_ascii_lowercase(),
        None => label.nfkc().flat_map(char::to_lowercase).collect(),
    }
}

/// The value of `7`, `007`, `7.0` or `7.000e+00`.
fn whole_number(label: &str) -> Option<u128> {
    let is_plain = !label.contains(['e', 'E']) || label.contains(['.', '+']);
    label.parse::<crate::Weight>().ok().filter(|_| is_plain)?.to_u128()
}
