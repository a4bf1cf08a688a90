//! The labels that one which is not there may be a slip for.

use hashbrown::HashMap;

const SUGGESTIONS: usize = 3;

/// Longer labels are compared by their start, which keeps this linear in the number of labels.
const COMPARED: usize = 64;

/// The labels that `wanted` may be a slip for, likeliest first.
pub(super) fn near<'a>(labels: impl Iterator<Item = &'a str>, wanted: &str) -> Vec<String> {
    let wanted = fold(wanted);
    let length = wanted.chars().count();
    let slips = (length / 3).clamp(1, 3);
    let distance = |label: String| {
        let close = (label.chars().count().abs_diff(length) <= slips)
            .then(|| strsim::osa_distance(&label, &wanted));
        let is_part = length >= 3 && label.contains(&wanted);
        close
            .filter(|&distance| distance <= slips && distance < length)
            .or(is_part.then_some(slips + 1))
    };
    let mut found: Vec<_> =
        labels.filter_map(|label| Some((distance(fold(label))?, label))).collect();
    found.sort_by_key(|candidate| candidate.0);
    found.into_iter().take(SUGGESTIONS).map(|candidate| candidate.1.to_owned()).collect()
}

/// The place of a `new` label that is probably a slip for a known one, and that one. Each known label comes with whether it is
/// listed beside the new ones. If it is, it takes a closer match, and one of the same series is none.
pub fn likely_slip<'a>(
    new: &[&str],
    known: impl Iterator<Item = (&'a str, bool)>,
) -> Option<(usize, &'a str)> {
    // Close labels become equal when each loses a character. So only those need be compared.
    let mut by_shortening = HashMap::<String, Vec<usize>>::new();
    for (place, label) in new.iter().enumerate() {
        shortenings(label).for_each(|it| by_shortening.entry(it).or_default().push(place));
    }
    for (known, is_listed) in known {
        let mut close = shortenings(known).filter_map(|it| by_shortening.get(&it)).flatten();
        if let Some(&place) = close.find(|&&place| is_slip(new[place], known, is_listed)) {
            return Some((place, known));
        }
    }
    None
}

fn is_slip(new: &str, known: &str, is_listed: bool) -> bool {
    match strsim::osa_distance(&fold(new), &fold(known)) {
        0 => true,
        distance if distance >= new.chars().count() => false,
        1 => !is_listed || series(new) != series(known),
        _ => !is_listed,
    }
}

fn fold(label: &str) -> String {
    label.trim().chars().take(COMPARED).flat_map(char::to_lowercase).collect()
}

/// The folded label, and that without each of its characters in turn.
fn shortenings(label: &str) -> impl Iterator<Item = String> {
    let whole = Vec::from_iter(fold(label).chars());
    (0..=whole.len())
        .map(move |lost| whole[..lost].iter().chain(whole.iter().skip(lost + 1)).collect())
}

/// What `db-0` and `db-12`, or `zone-a` and `zone-b`, have in common.
fn series(label: &str) -> String {
    let words = label.split(|it: char| !it.is_alphabetic());
    words.filter(|word| word.chars().count() > 1).collect()
}
