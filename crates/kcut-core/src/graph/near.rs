//! Suggestions for a label that is not there.

const SUGGESTIONS: usize = 3;

/// Longer labels are compared by their start, which keeps this linear in the number of labels.
const COMPARED: usize = 64;

/// The labels that `wanted` may be a slip for, likeliest first.
pub(super) fn near<'a>(labels: impl Iterator<Item = &'a str>, wanted: &str) -> Vec<String> {
    let fold = |label: &str| {
        label.trim().chars().take(COMPARED).flat_map(char::to_lowercase).collect::<String>()
    };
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
