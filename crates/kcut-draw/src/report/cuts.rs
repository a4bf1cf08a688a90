//! The sections of a network's page that are about its cuts and its cut tree.

use kcut::{CutTree, Edge, Error, ExactWeight, Graph, KCut, Link, Vertex};

use super::curve;
use super::html::{LISTED, label, link, some};
use crate::parts::Parts;
use crate::picture::between_parts;
use crate::scene::Scene;
use crate::text::{headline, pieces_of_parts};
use crate::units::{WeightUnit, grouped, grouped_count};
use crate::{Picture, tree_view};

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

#[derive(Default)]
pub(super) struct Sections {
    /// A sentence on the weakest cut, if there is any cut.
    pub(super) finding: Option<String>,
    pub(super) cuts: String,
    pub(super) tree: String,
}

/// A cut of the tree, in words.
struct WeakCut {
    weight: String,
    smaller_side: String,
    links: String,
}

impl Sections {
    pub(super) fn new(
        (graph, scene): (&Graph, &Scene<'_>),
        tree: &CutTree,
        topic: &Topic,
    ) -> Result<Self, Error> {
        let unit = WeightUnit::of(graph.into());
        let (part_of, headline, curve) = match topic {
            Topic::Cut { cut, is_free } => {
                let mut clauses = vec![headline(cut, |weight| with_every_digit(unit, weight))];
                clauses.extend(pieces_of_parts(graph.into(), cut.partition()));
                let part_of = cut.partition().assignments().map(|(_, part)| part).collect();
                (part_of, clauses.join("; "), curve::section(graph, cut, *is_free)?)
            }
            Topic::Parts(part_of) => {
                (part_of.clone(), between_parts(graph, part_of, |it| unit.exact(it)), String::new())
            }
        };
        let weakest = weakest_cuts(graph, tree)?;
        let row = |WeakCut { weight, smaller_side, links }: &WeakCut| {
            format!(
                "<tr><td class=\"number\">{weight}</td><td>{smaller_side}</td><td>{links}</td></tr>\n"
            )
        };
        let parts = Parts::by_size(scene.input, &part_of);
        let picture = |title: &str, row| Picture { title: title.into(), rows: vec![row] }.svg();
        Ok(Self {
            finding: weakest.first().map(|WeakCut { weight, smaller_side, .. }| {
                format!("The narrowest place has a capacity of <strong>{weight}</strong>. Behind it {} {smaller_side}.", if smaller_side.starts_with("1 ") { "lies" } else { "lie" })
            }),
            cuts: format!(
                include_str!("cuts.html"),
                weakest = String::from_iter(weakest.iter().map(row)),
                headline = headline,
                parts = list_of_parts(graph, &part_of),
                cut_links = links_between(graph, |site| part_of[site.index()]),
                picture = picture("The parts", scene.diagrams(Some(&parts))),
                curve = curve,
            ),
            tree: format!(
                include_str!("tree.html"),
                picture = picture("The cut tree", vec![tree_view::diagram(tree, Some(&parts), unit)]),
                data = tree_data(tree, unit),
                script = include_str!("query.js"),
            ),
        })
    }
}

/// A sum of weights that lie far apart may have more digits than one weight holds.
fn with_every_digit(unit: WeightUnit, weight: &ExactWeight) -> String {
    let fits = ExactWeight::from(weight.truncated()) == *weight;
    if fits { unit.exact(weight.truncated()) } else { grouped(weight) }
}

/// The cuts of the tree's lightest edges.
fn weakest_cuts(graph: &Graph, tree: &CutTree) -> Result<Vec<WeakCut>, Error> {
    let mut edges: Vec<_> = tree.edges().collect();
    edges.sort_by_key(|edge| edge.weight);
    let describe = |edge: &Edge<'_>| {
        let cut = tree.min_cut(edge.u, edge.v)?;
        let sides = Vec::from_iter(cut.partition().assignments().map(|(_, side)| side));
        let smaller = cut.partition().parts().min_by_key(|side| side.len());
        Ok(WeakCut {
            weight: WeightUnit::of(graph.into()).exact(cut.weight()),
            smaller_side: smaller.map(site_list).unwrap_or_default(),
            links: links_between(graph, |site| sides[site.index()]),
        })
    };
    edges.iter().take(LISTED).map(describe).collect()
}

/// The labels, parents and weights as JSON that cannot end its script element.
fn tree_data(tree: &CutTree, unit: WeightUnit) -> String {
    let mut weights: Vec<_> = tree.edges().map(|edge| edge.weight).collect();
    weights.sort_unstable();
    weights.dedup();
    let rank = |edge: Edge<'_>| weights.partition_point(|&weight| weight < edge.weight);
    let data = serde_json::json!({
        "labels": Vec::from_iter(tree.vertices().map(Vertex::name)),
        "parents": Vec::from_iter([0].into_iter().chain(tree.edges().map(|edge| edge.v.index()))),
        "ranks": Vec::from_iter([0].into_iter().chain(tree.edges().map(rank))),
        "weights": Vec::from_iter(weights.iter().map(|&weight| unit.exact(weight))),
    });
    data.to_string().replace('<', "\\u003c")
}

/// The largest parts first.
fn list_of_parts(graph: &Graph, part_of: &[usize]) -> String {
    let mut parts = vec![Vec::new(); part_of.iter().max().map_or(0, |last| last + 1)];
    graph.vertices().zip(part_of).for_each(|(vertex, &part)| parts[part].push(vertex));
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    some(parts.into_iter().map(|part| format!("<li>{}</li>", site_list(part.into_iter()))), "")
}

fn site_list<'a>(sites: impl ExactSizeIterator<Item = Vertex<'a>>) -> String {
    format!("{}: {}", grouped_count(sites.len(), "site", "sites"), some(sites.map(label), ", "))
}

/// The links whose ends are in different parts, the heaviest first.
fn links_between(graph: &Graph, part: impl Fn(Vertex<'_>) -> usize) -> String {
    let mut links = Vec::from_iter(graph.links().filter(|link| part(link.u) != part(link.v)));
    links.sort_by_key(|link| std::cmp::Reverse(link.weight));
    let unit = WeightUnit::of(graph.into());
    let with_weight = |cut: Link<'_>| format!("{} with {}", link(cut), unit.exact(cut.weight));
    if links.is_empty() { "none".into() } else { some(links.into_iter().map(with_weight), "; ") }
}
