//! Labels and numbers as people see them.

use std::fmt::Display;

use kcut::{ExactWeight, Input, KCut, Net, Partition, Weight};
use unicode_width::UnicodeWidthChar;

/// A bound that leaves a larger gap says nothing about the cut. Without limits, no gap is so large.
const WEAKEST_GAP: f64 = 0.5;

/// Spells out the characters that would move the cursor, recolour a terminal or reorder text.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
        {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// `1 edge`, `2 edges`.
pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// A share as a percentage, rounded up so that only no gap shows as none.
pub fn gap(share: f64) -> String {
    if share > WEAKEST_GAP {
        return "not proven".into();
    }
    format!("{}%", (share * 1000.0).ceil() / 10.0)
}

/// What a cut weighs, and what is proven about it.
pub fn headline(cut: &KCut, show: impl Fn(&ExactWeight) -> String) -> String {
    let (k, weight, bound) =
        (cut.partition().part_count(), show(cut.exact_weight()), show(cut.exact_lower_bound()));
    match cut.is_optimal() {
        true => format!("{k}-cut of weight {weight}, proven minimum"),
        false if !cut.broken_limits().is_empty() => {
            format!("{k}-cut of weight {weight}, which breaks the limits")
        }
        false if cut.gap() > WEAKEST_GAP => {
            format!("{k}-cut of weight {weight}, not proven minimum")
        }
        false => format!(
            "{k}-cut of weight {weight}; the minimum is at least {bound} (gap {})",
            gap(cut.gap())
        ),
    }
}

/// `2 parts are not connected, and lie in 5 pieces`, unless every part is connected.
pub fn pieces_of_parts(input: Input<'_>, partition: &Partition) -> Option<String> {
    let broken = Vec::from_iter(
        input
            .pieces(partition.part_numbers(), partition.part_count())
            .into_iter()
            .filter(|&pieces| pieces > 1),
    );
    let pieces: usize = broken.iter().sum();
    match broken.len() {
        0 => None,
        1 => Some(format!("1 part is not connected, and lies in {pieces} pieces")),
        parts => Some(format!("{parts} parts are not connected, and lie in {pieces} pieces")),
    }
}

/// A weight with every digit, but with an exponent in place of a long run of zeros at either end.
pub fn number(weight: impl Display) -> String {
    const MOST_ZEROS: usize = 20;
    let plain = weight.to_string();
    let (digits, exponent) = significant_digits(&plain);
    if plain.replace('.', "").len() - digits.len() <= MOST_ZEROS {
        return plain;
    }
    let (first, rest) = digits.split_at(1);
    format!("{first}{}{rest}e{exponent}", if rest.is_empty() { "" } else { "." })
}

/// The sentence that goes with a result of rounded weights.
pub fn rounding(step: Weight) -> String {
    format!(
        "the weights lie too far apart for a whole tree, and were rounded to multiples of {}",
        number(step)
    )
}

/// A rank, as `2`, or as `2=` if it is tied.
pub fn rank(place: usize, is_tied: bool) -> String {
    format!("{place}{}", if is_tied { "=" } else { "" })
}

/// What a net's file calls it, or else its number from 1.
pub(crate) fn net_name(net: Net<'_>) -> String {
    net.name().map_or_else(|| format!("net {}", net.index() + 1), Into::into)
}

/// A net's name, unless a synthesis tool made it up.
pub(crate) fn chosen_name(net: Net<'_>) -> Option<&str> {
    net.name().filter(|name| !name.starts_with('$'))
}

/// Text for HTML or XML.
pub(crate) fn markup(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// The weight itself if that is short, and otherwise its first digits.
pub(crate) fn short(weight: Weight) -> String {
    let exact = weight.to_string();
    let (mantissa, exponent) = scientific(weight);
    let rounded: f64 = format!("{mantissa:.5}").parse().unwrap_or(mantissa);
    match exact.len() {
        ..=10 => exact,
        _ if (-4..9).contains(&exponent) => {
            format!("≈{}", format!("{rounded}e{exponent}").parse().unwrap_or(rounded))
        }
        _ => format!("≈{rounded}e{exponent}"),
    }
}

/// `part / whole`, also where the two are beyond the range of floats. It is 0 if `whole` is.
pub fn ratio(part: Weight, whole: Weight) -> f64 {
    let ((part, above), (whole, below)) = (scientific(part), scientific(whole));
    if part == 0.0 || whole == 0.0 { 0.0 } else { part / whole * 10_f64.powi(above - below) }
}

/// A number below 10, and the power of ten by which it makes the weight.
fn scientific(weight: Weight) -> (f64, i32) {
    let (digits, exponent) = significant_digits(&weight.to_string());
    let mantissa = format!("0.{digits}e1").parse().unwrap_or(0.0);
    (mantissa, exponent)
}

/// A plain decimal's digits without the zeros at both ends, and the power of ten of the first.
fn significant_digits(plain: &str) -> (String, i32) {
    let (whole, decimals) = plain.split_once('.').unwrap_or((plain, ""));
    let all = format!("{whole}{decimals}");
    let leading_zeros = all.len() - all.trim_start_matches('0').len();
    (all.trim_matches('0').into(), whole.len() as i32 - 1 - leading_zeros as i32)
}

/// The width in a monospaced font, in cells.
pub(crate) fn cells(text: &str) -> usize {
    text.chars().map(|character| character.width().unwrap_or(1)).sum()
}

/// `text` made printable, and cut to about `most` cells.
pub(crate) fn clipped(text: &str, most: usize) -> String {
    let mut shown = String::new();
    for character in printable(text).chars() {
        if cells(&shown) >= most || shown.len() >= 8 * most {
            return shown + "…";
        }
        shown.push(character);
    }
    shown
}
