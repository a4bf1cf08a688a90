//! Diagrams in rows.

use kcut::{CutTree, Error, ExactWeight, Graph, Input, KCut, Weight};

use crate::diagram::Diagram;
use crate::link_view::Mark;
use crate::parts::Parts;
use crate::scene::Scene;
use crate::text::{count, headline};
use crate::units::WeightUnit;
use crate::{dot, link_view, svg, tree_view};

/// Diagrams under a title, which can be written as SVG or DOT.
pub struct Picture {
    pub(crate) title: String,
    pub(crate) rows: Vec<Vec<Diagram>>,
}

impl Picture {
    /// A graph beside its tree, both with the cut if there is one.
    pub fn of_cut(
        (graph, scene): (&Graph, &Scene<'_>),
        tree: &CutTree,
        cut: Option<&KCut>,
    ) -> Self {
        let parts = cut.map(|cut| {
            let part_of = Vec::from_iter(cut.partition().assignments().map(|(_, part)| part));
            Parts::by_size(scene.input, &part_of)
        });
        let size = || {
            format!(
                "{}, {}",
                count(graph.vertex_count(), "vertex", "vertices"),
                count(graph.edge_count(), "edge", "edges")
            )
        };
        let unit = WeightUnit::of(scene.input);
        let title =
            cut.map_or_else(size, |cut| headline(cut, |weight| unit.short(weight.truncated())));
        Self::with_tree(title, scene, tree, parts.as_ref())
    }

    /// A graph beside its tree, both coloured by `part_of`, which has a number for each vertex.
    pub fn of_given_parts(
        (graph, scene): (&Graph, &Scene<'_>),
        tree: &CutTree,
        part_of: &[usize],
    ) -> Self {
        let parts = Parts::by_size(scene.input, part_of);
        let title =
            between_parts(graph, part_of, |weight| WeightUnit::of(scene.input).short(weight));
        Self::with_tree(title, scene, tree, Some(&parts))
    }

    /// A graph coloured by `part_of`, which has a number for each vertex.
    pub fn of_parts(title: String, graph: &Graph, part_of: &[usize]) -> Self {
        let input = Input::Graph(graph);
        let diagrams = Scene::new(input, None).diagrams(Some(&Parts::by_size(input, part_of)));
        Self { title, rows: vec![diagrams] }
    }

    /// A mesh or a netlist, and any parts of it. Those are numbered from 0, and keep their numbers.
    pub fn of_division(title: String, scene: &Scene<'_>, part_of: Option<&[usize]>) -> Self {
        let parts = part_of.map(|part_of| Parts::numbered(scene.input, part_of));
        Self { title, rows: vec![scene.diagrams(parts.as_ref())] }
    }

    /// A graph with these marks on it.
    pub(crate) fn of_marks(
        (graph, scene): (&Graph, &Scene<'_>),
        marks: &[Mark],
    ) -> Result<Self, Error> {
        let diagram = link_view::diagram(graph, scene.sites.as_ref(), marks)?;
        Ok(Self { title: "Where they lie".into(), rows: vec![vec![diagram]] })
    }

    fn with_tree(title: String, scene: &Scene<'_>, tree: &CutTree, parts: Option<&Parts>) -> Self {
        let (mut row, tree) =
            (scene.diagrams(parts), tree_view::diagram(tree, parts, WeightUnit::of(scene.input)));
        if row.len() > 1 {
            return Self { title, rows: vec![row, vec![tree]] };
        }
        row.push(tree);
        Self { title, rows: vec![row] }
    }

    /// A tree alone.
    pub fn of_tree(tree: &CutTree) -> Self {
        Self {
            title: count(tree.vertex_count(), "vertex", "vertices"),
            rows: vec![vec![tree_view::diagram(tree, None, WeightUnit::default())]],
        }
    }

    /// One `<svg>` element, which is a whole file too.
    pub fn svg(&self) -> String {
        svg::write(&self.title, &self.rows)
    }

    /// The picture in DOT, for Graphviz to lay out.
    pub fn dot(&self) -> String {
        dot::write(&self.title, &self.rows)
    }
}

/// `3 parts, with a weight of 12 between them`, where `show` spells the weight.
pub(crate) fn between_parts(
    graph: &Graph,
    part_of: &[usize],
    show: impl Fn(Weight) -> String,
) -> String {
    let cut_edges = graph.edges().filter(|it| part_of[it.u.index()] != part_of[it.v.index()]);
    let weight: ExactWeight = cut_edges.flat_map(|edge| graph.weight_terms(edge)).sum();
    let count = count(Parts::by_size(graph.into(), part_of).count(), "part", "parts");
    format!("{count}, with a weight of {} between them", show(weight.truncated()))
}
