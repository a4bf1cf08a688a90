//! The graph as a diagram in which a few links are marked with their ranks.

use kcut::{Error, Graph, GraphBuilder, Link, Weight};

use crate::diagram::{Diagram, MAX_DRAWN, ranked};
use crate::graph_view;

/// Beside the ends of the links, a large graph is drawn as at most so many pieces.
const MAX_PIECES: usize = 12;

pub(crate) fn diagram(graph: &Graph, marked: &[Link<'_>]) -> Result<Diagram, Error> {
    let mut notes = vec!["Each dashed link has its rank in the table.".to_owned()];
    let (mut diagram, node_of) = if graph.vertex_count() <= MAX_DRAWN {
        (graph_view::diagram(graph, None), Vec::from_iter(0..graph.vertex_count()))
    } else {
        notes
            .push(format!("{} vertices are too many to draw, so the pieces", graph.vertex_count()));
        notes.push("between these links' ends are one node each.".into());
        let (node_of, ends) = around_ends(graph, marked)?;
        (graph_view::summary(graph, &node_of, ends + MAX_PIECES), node_of)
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

/// A number for each vertex: first one for each end of a marked link, then one for each piece that
/// the graph falls into without those, from the largest. Also returns the number of ends.
fn around_ends(graph: &Graph, marked: &[Link<'_>]) -> Result<(Vec<usize>, usize), Error> {
    let mut ends = Vec::from_iter(marked.iter().flat_map(|link| [link.u.index(), link.v.index()]));
    ends.sort_unstable();
    ends.dedup();
    let end_number = |vertex: usize| ends.binary_search(&vertex).ok();
    let mut rest = GraphBuilder::new();
    graph.vertices().try_for_each(|vertex| rest.add_vertex(vertex.label()).map(drop))?;
    for [u, v] in graph.edges().map(|edge| [edge.u.index(), edge.v.index()]) {
        if end_number(u).or(end_number(v)).is_none() {
            rest.add_edge(u, v, Weight::ONE)?;
        }
    }
    let pieces = kcut::components(&rest.try_build()?, Weight::ONE)?;
    let others = pieces.assignments().filter(|(vertex, _)| end_number(vertex.index()).is_none());
    let mut ranks = ranked(&Vec::from_iter(others.map(|(_, piece)| piece))).into_iter();
    let number =
        |vertex| end_number(vertex).unwrap_or_else(|| ends.len() + ranks.next().unwrap_or(0));
    Ok(((0..graph.vertex_count()).map(number).collect(), ends.len()))
}
