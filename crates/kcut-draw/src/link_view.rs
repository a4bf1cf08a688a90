//! The graph as a diagram in which a few links are marked with their ranks.

use std::collections::{BTreeMap, BTreeSet};

use kcut::{Error, Graph, GraphBuilder, Link, Weight};

use crate::diagram::{Diagram, MAX_DRAWN, Node, Placing};
use crate::map::mean;
use crate::parts::{Parts, ranked};
use crate::sites::Sites;
use crate::{graph_view, map_view, summary_view};

/// Beside the ends of the links, a large graph is drawn as at most so many pieces.
const MAX_PIECES: usize = 48;

pub(crate) fn diagram(
    graph: &Graph,
    sites: Option<&Sites>,
    marked: &[Link<'_>],
) -> Result<Diagram, Error> {
    let mut notes = vec!["Each dashed link has its rank in the table.".to_owned()];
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
        let is_on_edge = |link: &Link<'_>| {
            [link.u, link.v].iter().all(|end| edge.ends.contains(&node_of[end.index()]))
        };
        let ranks = (1..).zip(marked).filter(|(_, link)| is_on_edge(link));
        let ranks = Vec::from_iter(ranks.map(|(rank, _)| format!("#{rank}")));
        (edge.is_cut, edge.shows_weight) = (!ranks.is_empty(), !ranks.is_empty());
        if edge.is_cut {
            edge.weight = ranks.join(" ");
            edge.ends.iter().for_each(|&end| diagram.nodes[end].colour = Some(1));
        }
    }
    Ok(Diagram { notes, ..diagram })
}

/// `None` if there is too much to draw.
fn on_map(graph: &Graph, sites: &Sites, marked: &[Link<'_>]) -> Option<Diagram> {
    let map = map_view::map(graph.into(), sites, None)?;
    let middle =
        |link: &Link<'_>| mean([link.u, link.v].map(|it| sites.points[it.index()]).into_iter());
    let spots = marked.iter().map(|link| map.on_page(middle(link))).collect();
    let note = "Each label points to the link with that rank in the table.".into();
    Some(Diagram {
        title: "Map".into(),
        notes: [note].into_iter().chain(sites.note()).collect(),
        placing: Placing::OnMap(map, spots),
        nodes: (1..=marked.len()).map(|rank| Node::new(&format!("#{rank}"), Some(1))).collect(),
        links: Vec::new(),
    })
}

/// A number for each vertex: first one for each end of a marked link, then one for each piece that
/// the graph falls into without those, from the largest. Also returns the number of ends.
///
/// Pieces that touch the same ends share a number. So a bridge still looks like one.
fn around_ends(graph: &Graph, marked: &[Link<'_>]) -> Result<(Vec<usize>, usize), Error> {
    let mut ends = Vec::from_iter(marked.iter().flat_map(|link| [link.u.index(), link.v.index()]));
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
