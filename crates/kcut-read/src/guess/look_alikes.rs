//! Finding two labels that were probably meant for one vertex.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};
use kcut_core::{Interner, Node, OutOfMemory, Setting, message};
use unicode_normalization::UnicodeNormalization;

use crate::{ReadError, quoted};

/// Fails if two labels differ only in case, Unicode form or a number's spelling.
pub(crate) fn refuse_among(interner: &Interner) -> Result<(), ReadError> {
    if interner.has_only_numbers() {
        return Ok(());
    }
    let (labels, hasher) = (&interner.labels, DefaultHashBuilder::default());
    // The labels that folding changes, by the hash of what they fold to.
    let mut changed: HashMap<u64, Node> = HashMap::new();
    for node in Node::range(0..labels.len()) {
        let (label, folded) = (labels.get(node), fold(labels.get(node)));
        if folded == label {
            continue;
        }
        changed.try_reserve(1).map_err(OutOfMemory::from)?;
        let earlier = changed.insert(hasher.hash_one(&folded), node);
        let twin = interner.find(&folded).or(earlier).map(|twin| labels.get(twin));
        if let Some(twin) = twin.filter(|twin| fold(twin) == folded) {
            return Err(refusal([twin, label], "vertex"));
        }
    }
    Ok(())
}

/// Fails if a new name looks like a `known` one or like another new one. The error calls each a `noun`.
pub(crate) fn refuse_new<'a>(
    new: impl Iterator<Item = &'a str>,
    known: impl Iterator<Item = &'a str>,
    noun: &str,
) -> Result<(), ReadError> {
    let mut by_fold = HashMap::new();
    for name in new {
        if let Some(twin) = by_fold.insert(fold(name), name) {
            return Err(refusal([twin, name], noun));
        }
    }
    let mut twins = known.filter_map(|name| Some([name, by_fold.get(&fold(name))?]));
    twins.next().map_or(Ok(()), |twins| Err(refusal(twins, noun)))
}

fn refusal([first, second]: [&str; 2], noun: &str) -> ReadError {
    let difference = if whole_number(first).is_some() && whole_number(second).is_some() {
        "in how the number is written, as when ids were saved as floats"
    } else if first.trim() == second.trim() {
        "in the spaces around them"
    } else if first.nfkc().eq(second.nfkc()) {
        "in their Unicode form"
    } else {
        "in case"
    };
    let [first, second] = [first, second].map(quoted);
    fault!("{first} and {second} may be one {noun} or two: they differ only {difference}")
        .with_help(message!(
            "spell them alike, or pass {} to keep them apart",
            Setting::ExactLabels.on()
        ))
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
    label.parse::<kcut_core::Weight>().ok().filter(|_| is_plain)?.to_u128()
}
