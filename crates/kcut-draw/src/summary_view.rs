//! The parts of a graph or a netlist as a diagram, with the weights between them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use kcut::{Input, Vertex, Weight};

use crate::diagram::{Diagram, Link, MAX_DRAWN, MAX_WEIGHTS, Node, Placing};
use crate::map::{Point, mean};
use crate::parts::Parts;
use crate::text::{clipped, count};
use crate::units::WeightUnit;

/// A node for each part, amid the `points` of its vertices if there are any. The parts from the last of
/// `max_parts` on are folded into one.
pub(crate) fn diagram(
    input: Input<'_>,
    parts: &Parts,
    max_parts: usize,
    points: Option<&[Point]>,
) -> Diagram {
    let (k, last) = (parts.count(), max_parts - 1);
    let mut members = vec![Vec::new(); k.min(max_parts)];
    let vertices = input.vertices().labels.vertices();
    vertices.for_each(|vertex| members[parts.of[vertex.index()].min(last)].push(vertex));
    let node = |(part, members): (usize, &Vec<Vertex<'_>>)| {
        let label = match members[..] {
            _ if k > max_parts && part == last => {
                format!(
                    "{} {} parts",
                    k - part,
                    if parts.are_numbered { "more" } else { "smaller" }
                )
            }
            _ if parts.are_numbered => format!("part {part}: {}", members.len()),
            [only] => only.name().to_owned(),
            [first, ..] if members.len() <= MAX_DRAWN => {
                format!("{} +{}", clipped(first.name(), 18), members.len() - 1)
            }
            _ => count(members.len(), "vertex", "vertices"),
        };
        Node::new(&label, Some(parts.colours[part]))
    };
    let middle = |points: &[Point], members: &[Vertex<'_>]| {
        mean(members.iter().map(|vertex| points[vertex.index()]))
    };
    let anchors = points.map(|points| members.iter().map(|it| middle(points, it)).collect());

    let mut between = Vec::from_iter(weights_between(input, parts, last));
    between.sort_by_key(|&(_, weight)| Reverse(weight));
    let link = |(rank, &(ends, weight)): (usize, &([usize; 2], Weight))| Link {
        ends,
        weight: WeightUnit::of(input).short(weight),
        shows_weight: rank < MAX_WEIGHTS,
        is_cut: true,
    };
    let (title, notes) = caption(input, parts);
    Diagram {
        title: title.into(),
        notes: notes.into(),
        placing: anchors.map_or(Placing::Free, Placing::Near),
        nodes: members.iter().enumerate().map(node).collect(),
        links: between.iter().enumerate().map(link).collect(),
    }
}

fn caption(input: Input<'_>, parts: &Parts) -> (&'static str, [String; 2]) {
    let edges = match input {
        Input::Graph(_) => "and each dashed edge is all that is cut between two.",
        Input::Netlist(_) => "and each dashed edge is the nets that two parts share.",
    };
    if parts.are_numbered {
        return ("Parts", ["Each node is a part with its number of cells,".into(), edges.into()]);
    }
    let nodes = format!("{} vertices are too many to name. Each node is a part,", parts.of.len());
    ("Graph, in summary", [nodes, edges.into()])
}

/// The weight of the edges or nets that each two parts share. Those from `last` on count as one.
fn weights_between(input: Input<'_>, parts: &Parts, last: usize) -> BTreeMap<[usize; 2], Weight> {
    let mut between: BTreeMap<[usize; 2], Weight> = BTreeMap::new();
    let mut add = |[a, b]: [usize; 2], weight: Weight| {
        if a != b {
            let sum = between.entry([a.min(b), a.max(b)]).or_default();
            // A sum with too many digits looks the same as its larger term.
            *sum = sum.checked_add(weight).unwrap_or(weight.max(*sum));
        }
    };
    match input {
        Input::Graph(graph) => {
            for edge in graph.edges() {
                add([edge.u, edge.v].map(|end| parts.of[end.index()].min(last)), edge.weight);
            }
        }
        Input::Netlist(netlist) => {
            for net in netlist.nets() {
                let mut spanned = parts.spanned(net.vertices());
                spanned.iter_mut().for_each(|part| *part = last.min(*part));
                spanned.dedup();
                for (place, &a) in spanned.iter().enumerate() {
                    spanned[..place].iter().for_each(|&b| add([a, b], net.weight()));
                }
            }
        }
    }
    between
}
