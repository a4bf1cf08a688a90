//! Labels and numbers as people see them.

use std::fmt::Display;

use kcut::{ExactWeight, KCut, Weight};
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
        false if cut.gap() > WEAKEST_GAP => {
            format!("{k}-cut of weight {weight}, not proven minimum")
        }
        false => format!(
            "{k}-cut of weight {weight}; the minimum is at least {bound} (gap {})",
            gap(cut.gap())
        ),
    }
}

/// A weight with every digit, but with an exponent in place of a long run of zeros at either end.
pub fn number(weight: impl Display) -> String {
    const MOST_ZEROS: usize = 20;
    let plain = weight.to_string();
    let (whole, decimals) = plain.split_once('.').unwrap_or((&plain, ""));
    let all = format!("{whole}{decimals}");
    let digits = all.trim_matches('0');
    if all.len() - digits.len() <= MOST_ZEROS {
        return plain;
    }
    let leading_zeros = all.len() - all.trim_start_matches('0').len();
    let exponent = whole.len() as isize - 1 - leading_zeros as isize;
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
    let rounded: f64 = format!("{:.5e}", weight.to_f64()).parse().unwrap_or(f64::NAN);
    match exact.len() {
        ..=10 => exact,
        _ if (1e-4..1e9).contains(&rounded) => format!("≈{rounded}"),
        _ => format!("≈{rounded:e}"),
    }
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
