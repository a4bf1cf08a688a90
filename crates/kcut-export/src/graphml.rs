//! GraphML, with each vertex's label as its id.

use std::io::{self, Write};

use kcut::{Edge, Vertex, Weight};
use kcut_core::{Message, Setting, message};

use crate::matrix_market::is_long;
use crate::{Network, Prepared, Refusal, floats};

/// What a file says if it has the sizes as an attribute.
pub(crate) fn size_note() -> Message {
    message!(
        "the vertices' sizes are the attribute \"size\" ({} reads them)",
        Setting::SizeAttribute.to("size")
    )
}

/// The graph, with a `part` on each node if there are parts, and a `size` if there are sizes.
pub(crate) fn prepare<'a>(
    graph: &'a impl Network,
    parts: &'a [(Vertex<'a>, usize)],
    names: Option<&'a [String]>,
) -> Result<Prepared<'a>, Refusal> {
    let sizes = graph.sizes();
    let mut notes = Vec::from_iter(floats::check(graph)?);
    if sizes.is_some() {
        notes.push(size_note());
    }
    notes.extend(graph.note_on_further_sizes());
    notes.extend(graph.vertices().find(|vertex| vertex.label().contains(is_forbidden)).map(|vertex| {
        message!("XML cannot hold the control characters in labels such as {vertex:?}, so they were spelled out")
    }));
    Ok(Prepared::new(notes, move |out| {
        write(out, graph, (parts, names), &sizes.unwrap_or_default())
    }))
}

fn write(
    out: &mut dyn Write,
    graph: &impl Network,
    (parts, names): (&[(Vertex<'_>, usize)], Option<&[String]>),
    sizes: &[Weight],
) -> io::Result<()> {
    let kind = number_type(graph.edges().map(|edge| edge.weight));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>"#)?;
    if !parts.is_empty() {
        let kind = if names.is_some() { "string" } else { "int" };
        writeln!(out, r#"  <key id="part" for="node" attr.name="part" attr.type="{kind}"/>"#)?;
    }
    if !sizes.is_empty() {
        let kind = number_type(sizes.iter().copied());
        writeln!(out, r#"  <key id="size" for="node" attr.name="size" attr.type="{kind}"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for vertex in graph.vertices() {
        let name = |part: usize| names.map_or_else(|| part.to_string(), |it| escaped(&it[part]));
        let part = parts
            .get(vertex.index())
            .map(|it| format!(r#"<data key="part">{}</data>"#, name(it.1)));
        let size = sizes
            .get(vertex.index())
            .map(|&size| format!(r#"<data key="size">{}</data>"#, floats::text(size)));
        match String::from_iter(part.into_iter().chain(size)) {
            data if data.is_empty() => writeln!(out, r#"    <node id="{}"/>"#, id(vertex)),
            data => writeln!(out, r#"    <node id="{}">{data}</node>"#, id(vertex)),
        }?;
    }
    for Edge { u, v, weight } in graph.edges() {
        let weight = if weight.is_infinite() { "INF".into() } else { floats::text(weight) };
        writeln!(
            out,
            r#"    <edge source="{}" target="{}"><data key="weight">{weight}</data></edge>"#,
            id(u),
            id(v)
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn number_type(mut numbers: impl Iterator<Item = Weight>) -> &'static str {
    if numbers.all(is_long) { "long" } else { "double" }
}

/// XML has no way to hold most control characters.
fn is_forbidden(character: char) -> bool {
    matches!(character, ..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(character, '\t' | '\n' | '\r')
}

fn id(vertex: Vertex<'_>) -> String {
    escaped(vertex.label())
}

/// A forbidden character is spelled out, as `\u{1b}`.
pub(crate) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in quick_xml::escape::escape(text).chars() {
        match character {
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(character)),
            _ if is_forbidden(character) => escaped.extend(character.escape_unicode()),
            _ => escaped.push(character),
        }
    }
    escaped
}
