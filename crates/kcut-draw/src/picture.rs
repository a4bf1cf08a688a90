//! Diagrams in rows.

use kcut::{CutTree, Error, ExactWeight, Graph, KCut, Link};

use crate::diagram::{Diagram, ranked};
use crate::text::{count, headline, short};
use crate::{dot, graph_view, link_view, svg, tree_view};

/// Diagrams under a title, which can be written as SVG or DOT.
pub struct Picture {
    pub(crate) title: String,
    pub(crate) rows: Vec<Vec<Diagram>>,
}

impl Picture {
    /// A graph beside its tree, both with the cut if there is one.
    pub fn of_cut(graph: &Graph, tree: &CutTree, cut: Option<&KCut>) -> Self {
        let parts = cut.map(|cut| {
            ranked(&Vec::from_iter(cut.partition().assignments().map(|(_, part)| part)))
        });
        let size = || {
            format!(
                "{}, {}",
                count(graph.vertex_count(), "vertex", "vertices"),
                count(graph.edge_count(), "edge", "edges")
            )
        };
        let row = vec![
            graph_view::diagram(graph, parts.as_deref()),
            tree_view::diagram(tree, parts.as_deref()),
        ];
        Self {
            title: cut.map_or_else(size, |cut| headline(cut, |weight| short(weight.truncated()))),
            rows: vec![row],
        }
    }

    /// A graph beside its tree, both coloured by `parts`, which has a number for each vertex.
    pub fn of_given_parts(graph: &Graph, tree: &CutTree, parts: &[usize]) -> Self {
        let parts = ranked(parts);
        let cut_edges = graph.edges().filter(|edge| parts[edge.u.index()] != parts[edge.v.index()]);
        let weight: ExactWeight = cut_edges.flat_map(|edge| graph.weight_terms(edge)).sum();
        let count = count(parts.iter().max().map_or(0, |last| last + 1), "part", "parts");
        Self {
            title: format!("{count}, with a weight of {} between them", short(weight.truncated())),
            rows: vec![vec![
                graph_view::diagram(graph, Some(&parts)),
                tree_view::diagram(tree, Some(&parts)),
            ]],
        }
    }

    /// A graph coloured by `parts`, which has a number for each vertex.
    pub fn of_parts(title: String, graph: &Graph, parts: &[usize]) -> Self {
        Self { title, rows: vec![vec![graph_view::diagram(graph, Some(&ranked(parts)))]] }
    }

    /// A graph in which these links are marked with their ranks.
    pub(crate) fn of_links(graph: &Graph, ranked: &[Link<'_>]) -> Result<Self, Error> {
        let diagram = link_view::diagram(graph, ranked)?;
        Ok(Self { title: "Where they lie".into(), rows: vec![vec![diagram]] })
    }

    /// A tree alone.
    pub fn of_tree(tree: &CutTree) -> Self {
        Self {
            title: count(tree.vertex_count(), "vertex", "vertices"),
            rows: vec![vec![tree_view::diagram(tree, None)]],
        }
    }

    /// One `<svg>` element, which is a whole file too.
    pub fn svg(&self) -> String {
        svg::write(&self.title, &self.rows)
    }

    /// The same for Graphviz to lay out.
    pub fn dot(&self) -> String {
        dot::write(&self.title, &self.rows)
    }
}
