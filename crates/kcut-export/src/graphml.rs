//! GraphML, with each vertex's label as its id.

use std::io::{self, Write};

use kcut::{Edge, Vertex};

use crate::matrix_market::has_long_weight;
use crate::{Network, Prepared, Refusal, floats};

/// The graph, with a `part` on each node if there are parts.
pub(crate) fn prepare<'a>(
    graph: &'a impl Network,
    parts: &'a [(Vertex<'a>, usize)],
) -> Result<Prepared<'a>, Refusal> {
    Ok(Prepared::new(floats::check(graph)?, move |out| write(out, graph, parts)))
}

fn write(
    out: &mut dyn Write,
    graph: &impl Network,
    parts: &[(Vertex<'_>, usize)],
) -> io::Result<()> {
    let kind = if graph.edges().all(has_long_weight) { "long" } else { "double" };
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>"#)?;
    if !parts.is_empty() {
        writeln!(out, r#"  <key id="part" for="node" attr.name="part" attr.type="int"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for vertex in graph.vertices() {
        match parts.get(vertex.index()) {
            Some((_, part)) => writeln!(
                out,
                r#"    <node id="{}"><data key="part">{part}</data></node>"#,
                id(vertex)
            ),
            None => writeln!(out, r#"    <node id="{}"/>"#, id(vertex)),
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

/// XML has no way to hold most control characters, so those are spelled out as `\u{1b}`.
fn id(vertex: Vertex<'_>) -> String {
    let mut id = String::new();
    for character in quick_xml::escape::escape(vertex.label()).chars() {
        match character {
            '\t' | '\n' | '\r' => id += &format!("&#{};", u32::from(character)),
            ..' ' | '\u{fffe}' | '\u{ffff}' => id.extend(character.escape_unicode()),
            _ => id.push(character),
        }
    }
    id
}
