//! A large graph or netlist as a map: its edges or cells at their coordinates, with no labels.

use kcut::{Graph, Input};

use crate::diagram::{Diagram, Placing};
use crate::map::{Ink, MAX_MARKS, Map, Mark};
use crate::parts::Parts;
use crate::sites::Sites;

/// The edges of a part with fewer vertices could be overlooked, so those get dots.
const SMALL_PART: usize = 20;

/// `None` if there is too much to draw.
pub(crate) fn diagram(input: Input<'_>, sites: &Sites, parts: Option<&Parts>) -> Option<Diagram> {
    let map = map(input, sites, parts)?;
    let has_cut = map.marks.iter().any(|mark| mark.ink == Ink::Cut);
    let notes = has_cut.then(|| "Black edges are cut.".into()).into_iter().chain(sites.note());
    Some(Diagram {
        title: "Map".into(),
        notes: notes.collect(),
        placing: Placing::OnMap(map, Vec::new()),
        nodes: Vec::new(),
        links: Vec::new(),
    })
}

pub(crate) fn map(input: Input<'_>, sites: &Sites, parts: Option<&Parts>) -> Option<Map> {
    let points = &sites.points;
    let edges = input.graph().map(Graph::edges);
    let part = |vertex: usize| parts.map_or(0, |parts| parts.of[vertex]);
    let colour = |vertex: usize| parts.map(|parts| parts.colour_of(vertex));

    let (mut marks, mut has_edge) = (Vec::new(), vec![false; points.len()]);
    for [u, v] in
        edges.into_iter().flatten().take(MAX_MARKS + 1).map(|it| [it.u.index(), it.v.index()])
    {
        let ink = if part(u) == part(v) { Ink::Edge(colour(u)) } else { Ink::Cut };
        marks.push(Mark { ink, points: vec![points[u], points[v]] });
        (has_edge[u], has_edge[v]) = (true, true);
    }
    let mut sizes = vec![0; parts.map_or(1, Parts::count)];
    (0..points.len()).for_each(|vertex| sizes[part(vertex)] += 1);
    let dotted = (0..points.len()).filter(|&it| !has_edge[it] || sizes[part(it)] < SMALL_PART);
    let dot = |vertex: usize| Mark { ink: Ink::Dot(colour(vertex)), points: vec![points[vertex]] };
    marks.extend(dotted.take(MAX_MARKS + 1).map(dot));
    marks.sort_by_key(|mark| mark.ink);
    (marks.len() <= MAX_MARKS).then(|| Map::new(marks))
}
