//! One HTML page about a network's weakest links and a cut.

use kcut::{CutTree, Edge, Error, Graph, KCut, Vertex};

use super::html::{LISTED, label, some};
use super::{Origin, curve, links};
use crate::Picture;
use crate::scene::Scene;
use crate::text::{count, headline, markup, number, pieces_of_parts, rounding};

/// What a page is about.
pub enum Topic {
    /// A cut that was just found.
    Cut {
        /// The cut.
        cut: Box<KCut>,
        /// Whether it has no limits or terminals, so that the cuts for other k can stand beside it.
        is_free: bool,
    },
    /// Each vertex's part, numbered from 0, from anywhere else.
    Parts(Vec<usize>),
}

/// The page about `graph`.
pub fn report(
    origin: &Origin,
    (graph, scene): (&Graph, &Scene<'_>),
    tree: &CutTree,
    topic: &Topic,
) -> Result<String, Error> {
    let part_of = match topic {
        Topic::Cut { cut, .. } => cut.partition().assignments().map(|(_, part)| part).collect(),
        Topic::Parts(part_of) => part_of.clone(),
    };
    let (headline, picture, curve) = match topic {
        Topic::Cut { cut, is_free } => (
            Vec::from_iter(
                std::iter::once(headline(cut, |weight| number(weight)))
                    .chain(pieces_of_parts(graph.into(), cut.partition())),
            )
            .join("; "),
            Picture::of_cut((graph, scene), tree, Some(cut)),
            curve::section(graph, cut, *is_free)?,
        ),
        Topic::Parts(_) => {
            let picture = Picture::of_given_parts((graph, scene), tree, &part_of);
            (picture.title.clone(), picture, String::new())
        }
    };
    let mut parts = vec![Vec::new(); part_of.iter().max().map_or(0, |last| last + 1)];
    graph.vertices().zip(&part_of).for_each(|(vertex, &part)| parts[part].push(vertex));
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let is_cut = |edge: &Edge<'_>| part_of.get(edge.u.index()) != part_of.get(edge.v.index());
    let mut size = format!(
        "{} and {}",
        count(graph.vertex_count(), "vertex", "vertices"),
        count(graph.edge_count(), "edge", "edges")
    );
    if let components @ 2.. = graph.component_count() {
        size += &format!(", in {components} components that no edge joins");
    }
    size.extend(tree.rounded_to().map(|step| format!("; {}", rounding(step))));
    Ok(format!(
        include_str!("page.html"),
        name = markup(&origin.name),
        size = size,
        conditions = origin.conditions(),
        reading = origin.reading_section(),
        links = links::section(graph, scene)?,
        headline = headline,
        parts = some(
            parts.into_iter().map(|part| format!("<li>{}</li>", vertex_list(part.into_iter()))),
            ""
        ),
        cut_edges = edge_list(graph.edges().filter(is_cut)),
        picture = picture.svg(),
        curve = curve,
        weakest = weakest_cuts(graph, tree)?,
        tree = tree_data(tree),
        style = include_str!("page.css"),
        script = include_str!("query.js"),
    ))
}

/// Table rows for the cuts of the tree's lightest edges.
fn weakest_cuts(graph: &Graph, tree: &CutTree) -> Result<String, Error> {
    let mut edges: Vec<_> = tree.edges().collect();
    edges.sort_by_key(|edge| edge.weight);
    let row = |edge: &Edge<'_>| {
        let cut = tree.min_cut(edge.u, edge.v)?;
        let smaller = cut
            .partition()
            .parts()
            .min_by_key(|side| side.len())
            .map(vertex_list)
            .unwrap_or_default();
        let crossing = edge_list(cut.partition().cut_edges(graph));
        Ok(format!(
            "<tr><td class=\"number\">{}</td><td>{smaller}</td><td>{crossing}</td></tr>\n",
            cut.weight()
        ))
    };
    edges.iter().take(LISTED).map(row).collect()
}

/// The labels, parents and weights as JSON that cannot end its script element.
fn tree_data(tree: &CutTree) -> String {
    let mut weights: Vec<_> = tree.edges().map(|edge| edge.weight).collect();
    weights.sort_unstable();
    weights.dedup();
    let rank = |edge: Edge<'_>| weights.partition_point(|&weight| weight < edge.weight);
    let data = serde_json::json!({
        "labels": Vec::from_iter(tree.vertices().map(Vertex::label)),
        "parents": Vec::from_iter([0].into_iter().chain(tree.edges().map(|edge| edge.v.index()))),
        "ranks": Vec::from_iter([0].into_iter().chain(tree.edges().map(rank))),
        "weights": Vec::from_iter(weights.iter().map(ToString::to_string)),
    });
    data.to_string().replace('<', "\\u003c")
}

fn vertex_list<'a>(vertices: impl ExactSizeIterator<Item = Vertex<'a>>) -> String {
    format!("{}: {}", count(vertices.len(), "vertex", "vertices"), some(vertices.map(label), ", "))
}

fn edge_list<'a>(edges: impl Iterator<Item = Edge<'a>>) -> String {
    let mut edges: Vec<_> = edges.collect();
    edges.sort_by_key(|edge| std::cmp::Reverse(edge.weight));
    match edges.is_empty() {
        true => "none".into(),
        false => some(
            edges
                .iter()
                .map(|edge| format!("{} – {} ({})", label(edge.u), label(edge.v), edge.weight)),
            ", ",
        ),
    }
}
