//! Tables of edges, and of parts.

use std::borrow::Cow;
use std::io::{self, Write};

use kcut::{Edge, Vertex, Weight};
use kcut_core::message;

use crate::{Network, Prepared};

/// What separates cells, if the extension asks for a table.
pub fn separator(extension: &str) -> Option<char> {
    match extension {
        "csv" => Some(','),
        "tsv" => Some('\t'),
        _ => None,
    }
}

pub(crate) fn prepare_graph(graph: &impl Network, separator: char) -> Prepared<'_> {
    let is_quoted = |vertex: &Vertex<'_>| matches!(cell(vertex.label()), Cow::Owned(_));
    let quoting = graph.vertices().find(is_quoted).filter(|_| separator == ' ').map(|vertex| {
        message!(
            "labels such as {vertex:?} were put in quotes, which networkx and igraph misread in this \
             form; write .csv for a table that other tools take"
        )
    });
    let notes = quoting.into_iter().chain(graph.note_on_lost_sizes());
    Prepared::new(notes, move |out| write_graph(out, graph, separator))
}

/// An edge list can name an isolated vertex only by a self-loop.
fn write_graph(out: &mut dyn Write, graph: &impl Network, separator: char) -> io::Result<()> {
    if separator != ' ' {
        writeln!(out, "source{separator}target{separator}weight")?;
    }
    let mut is_isolated = Vec::new();
    is_isolated.try_reserve_exact(graph.vertices().len())?;
    is_isolated.resize(graph.vertices().len(), true);
    for Edge { u, v, .. } in graph.edges() {
        (is_isolated[u.index()], is_isolated[v.index()]) = (false, false);
    }
    let loops = graph.vertices().filter(|v| is_isolated[v.index()]).map(|v| Edge {
        u: v,
        v,
        weight: Weight::ZERO,
    });
    let terms = graph
        .edges()
        .flat_map(|edge| graph.weight_terms(edge).map(move |weight| Edge { weight, ..edge }));
    terms.chain(loops).try_for_each(|Edge { u, v, weight }| {
        writeln!(out, "{}{separator}{}{separator}{weight}", cell(u.label()), cell(v.label()))
    })
}

/// A row for each vertex, with the number of its part.
pub(crate) fn write_parts(
    out: &mut dyn Write,
    parts: &[(Vertex<'_>, usize)],
    names: Option<&[String]>,
    separator: char,
) -> io::Result<()> {
    writeln!(out, "vertex{separator}part")?;
    parts.iter().try_for_each(|&(vertex, part)| match names {
        Some(names) => writeln!(out, "{}{separator}{}", cell(vertex.label()), cell(&names[part])),
        None => writeln!(out, "{}{separator}{part}", cell(vertex.label())),
    })
}

/// Quotes whatever any reader could take for a separator or a comment. What a spreadsheet would
/// take for a formula also gets an apostrophe, which kcut drops on reading.
pub fn cell(label: &str) -> Cow<'_, str> {
    let start =
        label.trim_start_matches(|first: char| first == '\'' || first.is_ascii_whitespace());
    let is_number = label.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte))
        && label.parse::<f64>().is_ok();
    let guard = if start.starts_with(['=', '+', '-', '@']) && !is_number { "'" } else { "" };
    let is_plain = |character: char| character.is_alphanumeric() || "_.-+:/".contains(character);
    match guard.is_empty() && !label.is_empty() && label.chars().all(is_plain) {
        true => Cow::Borrowed(label),
        false => Cow::Owned(format!("\"{guard}{}\"", label.replace('"', "\"\""))),
    }
}
