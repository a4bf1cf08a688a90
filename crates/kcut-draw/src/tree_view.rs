//! The cut tree as a diagram: whole if it is small, and otherwise with its leaves folded.

use std::cmp::Reverse;

use kcut::{CutTree, Edge};

use crate::diagram::{Diagram, Link, MAX_DRAWN, Node, Placing};
use crate::layout::Rooted;
use crate::parts::Parts;
use crate::text::clipped;
use crate::units::WeightUnit;

/// A summary keeps this many vertices with the most neighbours, and this many under light edges.
const HUBS: usize = 8;
const LIGHT_EDGES: usize = 14;

pub(crate) fn diagram(tree: &CutTree, parts: Option<&Parts>, unit: WeightUnit) -> Diagram {
    let vertices: Vec<_> = tree.vertices().collect();
    let part = |vertex: usize| parts.map(|parts| parts.of[vertex]);
    let colour = |vertex: usize| parts.map(|parts| parts.colour_of(vertex));
    let mut neighbours = vec![Vec::new(); vertices.len()];
    for Edge { u, v, .. } in tree.edges() {
        neighbours[u.index()].push(v.index());
        neighbours[v.index()].push(u.index());
    }
    let rooted = Rooted::at_centre(&neighbours);
    let mut above = vec![None; vertices.len()];
    for Edge { u, v, weight } in tree.edges() {
        above[if rooted.parent[u.index()] == v.index() { u } else { v }.index()] = Some(weight);
    }

    let mut is_shown = vec![vertices.len() <= MAX_DRAWN; vertices.len()];
    let mut others = rooted.order[1..].to_vec();
    others.sort_by_key(|&vertex| Reverse(neighbours[vertex].len()));
    others.iter().take(HUBS).chain(&rooted.order[..1]).for_each(|&vertex| is_shown[vertex] = true);
    others.sort_by_key(|&vertex| (part(vertex) == part(rooted.parent[vertex]), above[vertex]));
    others.iter().take(LIGHT_EDGES).for_each(|&vertex| is_shown[vertex] = true);

    // A hidden vertex is folded into the nearest shown one above it, and hands down the lightest
    // edge on the way there.
    let (mut home, mut shown, mut links) =
        (vec![0; vertices.len()], Vec::<(usize, usize)>::new(), Vec::new());
    for &vertex in &rooted.order {
        let parent = rooted.parent[vertex];
        if !is_shown[parent] {
            above[vertex] = above[vertex].min(above[parent]);
        }
        if !is_shown[vertex] {
            home[vertex] = home[parent];
            shown[home[vertex]].1 += 1;
            continue;
        }
        home[vertex] = shown.len();
        shown.push((vertex, 0));
        links.extend(above[vertex].map(|weight| Link {
            ends: [home[parent], home[vertex]],
            weight: unit.short(weight),
            shows_weight: true,
            is_cut: part(vertex) != part(shown[home[parent]].0),
        }));
    }
    let node = |&(vertex, folded): &(usize, usize)| match (vertices[vertex].name(), folded) {
        (label, 0) => Node::new(label, colour(vertex)),
        (label, _) => Node::new(&format!("{} +{folded}", clipped(label, 14)), colour(vertex)),
    };
    let is_summary = shown.len() < vertices.len();
    let notes = [
        (true, "The lightest edge between two vertices is their minimum cut."),
        (
            links.iter().any(|link| link.is_cut),
            "Dashed edges are removed: they join different parts.",
        ),
        (is_summary, "Only hubs and light edges are shown; +n counts folded vertices."),
        (
            tree.rounded_to().is_some(),
            "The weights lie too far apart for a tree, and were rounded.",
        ),
    ];
    Diagram {
        title: if is_summary { "Cut tree, in summary" } else { "Cut tree" }.into(),
        notes: notes.into_iter().filter(|note| note.0).map(|note| note.1.into()).collect(),
        placing: Placing::Tree,
        nodes: shown.iter().map(node).collect(),
        links,
    }
}
