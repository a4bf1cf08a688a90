//! A picture in Graphviz's DOT language, a cluster for each diagram. The language has no form for a map.

use crate::colours::{CUT_COLOUR, fill};
use crate::diagram::{Diagram, Placing};
use crate::text::printable;

pub(crate) fn write(title: &str, rows: &[Vec<Diagram>]) -> String {
    let mut dot = format!("graph kcut {{\n  label={}; labelloc=t\n", quoted(&[title]));
    dot += "  node [shape=box, style=\"rounded,filled\", height=0.25, width=0.25]\n";
    let diagrams = rows.iter().flatten().filter(|it| !matches!(it.placing, Placing::OnMap(..)));
    for (number, diagram) in diagrams.enumerate() {
        let caption: Vec<_> = [&diagram.title].into_iter().chain(&diagram.notes).collect();
        dot += &format!("  subgraph cluster_{number} {{\n    label={}\n", quoted(&caption));
        for (index, node) in diagram.nodes.iter().enumerate() {
            let bold = if node.is_bold { ", penwidth=2" } else { "" };
            dot += &format!(
                "    n{number}_{index} [label={}, fillcolor=\"{}\"{bold}]\n",
                quoted(&[&node.hint]),
                fill(node.colour)
            );
        }
        for link in &diagram.links {
            let ([u, v], key) = (link.ends, if link.shows_weight { "label" } else { "tooltip" });
            let mark = if link.is_cut {
                format!(", style=dashed, penwidth=2, color=\"{CUT_COLOUR}\"")
            } else {
                String::new()
            };
            dot +=
                &format!("    n{number}_{u} -- n{number}_{v} [{key}=\"{}\"{mark}]\n", link.weight);
        }
        dot += "  }\n";
    }
    dot + "}\n"
}

/// Lines as one string. Graphviz would expand both `\N` and `&lt;` in it.
fn quoted(lines: &[impl AsRef<str>]) -> String {
    let escape = |line: &str| {
        printable(line).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", Vec::from_iter(lines.iter().map(|line| escape(line.as_ref()))).join("\\n"))
}
