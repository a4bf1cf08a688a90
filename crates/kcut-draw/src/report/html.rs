//! Small pieces of a page.

use kcut::{Link, Vertex};

use crate::colours::fill;
use crate::parts::Parts;
use crate::text::{clipped, markup};

/// How many parts, cuts, edges or labels a list shows.
pub(super) const LISTED: usize = 12;

pub(super) fn label(vertex: Vertex<'_>) -> String {
    code(vertex.name())
}

/// `a – b`, with the link's id if it has one.
pub(super) fn link(link: Link<'_>) -> String {
    let id = link.id.map(|id| format!(" ({})", markup(&clipped(id, 80)))).unwrap_or_default();
    format!("{} – {}{id}", label(link.u), label(link.v))
}

pub(super) fn code(name: &str) -> String {
    format!("<code>{}</code>", markup(&clipped(name, 80)))
}

/// A part's number on its colour.
pub(super) fn part_tag(part: usize, parts: &Parts) -> String {
    let colour = fill(parts.colours.get(part).copied());
    format!("<span class=\"part\" style=\"background: {colour}\">{part}</span>")
}

/// A cell of a table for each figure.
pub(super) fn number_cells<const N: usize>(figures: [String; N]) -> String {
    String::from_iter(figures.map(|figure| format!("<td class=\"number\">{figure}</td>")))
}

/// The first few items, and how many more there are.
pub(super) fn some(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().saturating_sub(LISTED);
    let shown = Vec::from_iter(items.take(LISTED)).join(separator);
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
