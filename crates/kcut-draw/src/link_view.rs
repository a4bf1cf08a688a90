//! The graph as a diagram in which a few links and sites are marked.

use std::collections::{BTreeMap, BTreeSet};

use kcut::{Error, Graph, GraphBuilder, Weight};

use crate::diagram::{Diagram, MAX_DRAWN, Node, Placing};
use crate::map::mean;
use crate::parts::{Parts, ranked};
use crate::sites::Sites;
use crate::{graph_view, map_view, summary_view};

/// Beside the ends of the links, a large graph is drawn as at most so many pieces.
const MAX_PIECES: usize = 48;

/// Sites and links that bear one tag, by the indices of their vertices.
pub(crate) struct Mark {
    pub(crate) tag: String,
    pub(crate) sites: Vec<usize>,
    pub(crate) links: Vec<[usize; 2]>,
}

/// The colour of marked sites, and of tags on a map.
const MARKED: Option<usize> = Some(1);

pub(crate) fn diagram(
    graph: &Graph,
    sites: Option<&Sites>,
    marked: &[Mark],
) -> Result<Diagram, Error> {
    let mut notes = vec!["Each mark stands for a row of the tables.".to_owned()];
    let (mut diagram, node_of) = if graph.vertex_count() <= MAX_DRAWN {
        notes.extend(sites.and_then(Sites::note));
        (graph_view::diagram(graph, sites, None), Vec::from_iter(0..graph.vertex_count()))
    } else if let Some(diagram) = sites.and_then(|sites| on_map(graph, sites, marked)) {
        return Ok(diagram);
    } else {
        notes
            .push(format!("{} vertices are too many to draw, so the pieces", graph.vertex_count()));
        notes.push("that touch the same ends are one node.".into());
        let (node_of, ends) = around_ends(graph, marked)?;
        let pieces = Parts::in_order(graph.into(), node_of);
        (summary_view::diagram(graph.into(), &pieces, ends + MAX_PIECES, None), pieces.of)
    };
    diagram.nodes.iter_mut().for_each(|node| node.colour = None);
    for edge in &mut diagram.links {
        let is_edge = |ends: &[usize; 2]| ends.iter().all(|&end| edge.ends.contains(&node_of[end]));
        let tags = tags_where(marked, |mark| mark.links.iter().any(is_edge));
        (edge.is_cut, edge.shows_weight) = (!tags.is_empty(), !tags.is_empty());
        if edge.is_cut {
            edge.weight = tags;
        }
    }
    for (place, node) in diagram.nodes.iter_mut().enumerate() {
        let tags = tags_where(marked, |mark| mark.sites.iter().any(|&site| node_of[site] == place));
        if !tags.is_empty() {
            (node.label, node.colour) = (format!("{tags}: {}", node.label), MARKED);
        }
    }
    Ok(Diagram { notes, ..diagram })
}

fn tags_where(marked: &[Mark], test: impl Fn(&Mark) -> bool) -> String {
    Vec::from_iter(marked.iter().filter(|mark| test(mark)).map(|mark| &*mark.tag)).join(" ")
}

/// `None` if there is too much to draw.
fn on_map(graph: &Graph, sites: &Sites, marked: &[Mark]) -> Option<Diagram> {
    let map = map_view::map(graph.into(), sites, None)?;
    let (mut spots, mut nodes) = (Vec::new(), Vec::new());
    for mark in marked {
        for ends in mark.sites.iter().map(|&site| [site; 2]).chain(mark.links.iter().copied()) {
            spots.push(map.on_page(mean(ends.map(|end| sites.points[end]).into_iter())));
            nodes.push(Node::new(&mark.tag, MARKED));
        }
    }
    let note = "Each label points to what has that mark in the tables.".into();
    Some(Diagram {
        title: "Map".into(),
        notes: [note].into_iter().chain(sites.note()).collect(),
        placing: Placing::OnMap(map, spots),
        nodes,
        links: Vec::new(),
    })
}

/// A number for each vertex: first one for each marked site or end of a marked link, then one for each piece that
/// the graph falls into without those, from the largest. Also returns the number of ends.
///
/// Pieces that touch the same ends share a number. So a bridge still looks like one.
fn around_ends(graph: &Graph, marked: &[Mark]) -> Result<(Vec<usize>, usize), Error> {
    let of_marks =
        marked.iter().flat_map(|mark| mark.sites.iter().chain(mark.links.as_flattened()));
    let mut ends = Vec::from_iter(of_marks.copied());
    ends.sort_unstable();
    ends.dedup();
    let end_number = |vertex: usize| ends.binary_search(&vertex).ok();
    let piece_of = pieces_without(graph, &ends)?;

    let mut touched = vec![BTreeSet::new(); graph.vertex_count()];
    for [u, v] in graph.edges().map(|edge| [edge.u.index(), edge.v.index()]) {
        touched[piece_of[u]].extend(end_number(v));
        touched[piece_of[v]].extend(end_number(u));
    }
    let mut first_alike = BTreeMap::new();
    let others = (0..graph.vertex_count()).filter(|&vertex| end_number(vertex).is_none());
    let groups =
        others.map(|vertex| *first_alike.entry(&touched[piece_of[vertex]]).or_insert(vertex));
    let mut ranks = ranked(&Vec::from_iter(groups)).into_iter();
    let number =
        |vertex| end_number(vertex).unwrap_or_else(|| ends.len() + ranks.next().unwrap_or(0));
    Ok(((0..graph.vertex_count()).map(number).collect(), ends.len()))
}

/// Each vertex's component, in the graph without the edges of the sorted `removed` vertices.
fn pieces_without(graph: &Graph, removed: &[usize]) -> Result<Vec<usize>, Error> {
    let mut rest = GraphBuilder::new();
    graph.vertices().try_for_each(|vertex| rest.add_vertex(vertex.label()).map(drop))?;
    for [u, v] in graph.edges().map(|edge| [edge.u.index(), edge.v.index()]) {
        if [u, v].iter().all(|end| removed.binary_search(end).is_err()) {
            rest.add_edge(u, v, Weight::ONE)?;
        }
    }
    let pieces = kcut::components(&rest.try_build()?, Weight::ONE)?;
    Ok(pieces.assignments().map(|(_, piece)| piece).collect())
}
