//! Gomory and Hu's algorithm, a step to a row.

use kcut::{Error, Graph, Partition, Step, Weight};

use crate::Picture;
use crate::diagram::{Diagram, Link, Node, Placing};
use crate::text::{clipped, short};

/// The most vertices that are worth drawing step by step.
pub const MAX_STEPPED: usize = 40;

impl Picture {
    /// Each contracted graph with its cut, beside the tree of supernodes that the cut leaves.
    pub fn of_steps(graph: &Graph) -> Result<Self, Error> {
        let mut rows = Vec::new();
        kcut::gomory_hu_steps(graph, |step| rows.push(row(rows.len() + 1, &step, graph)))?;
        Ok(Self { title: "Gomory and Hu's algorithm, step by step".into(), rows })
    }
}

fn row(number: usize, step: &Step, graph: &Graph) -> Vec<Diagram> {
    let [s, t] = step
        .pair
        .map(|end| graph.vertex(end).map(|vertex| clipped(vertex.name(), 16)).unwrap_or_default());
    let side = |vertex: usize| step.cut.partition().part_of(vertex).ok();

    let mut contracted = nodes(&step.contracted, |members| side(members[0]));
    for end in step.pair.iter().filter_map(|&end| step.contracted.part_of(end).ok()) {
        contracted[end].is_bold = true;
    }
    let crosses = |[u, v]: [usize; 2]| contracted[u].colour != contracted[v].colour;
    let left = Diagram {
        title: format!(
            "Step {number}: a cut of {} separates {s} from {t}",
            short(step.cut.weight())
        ),
        notes: vec![
            "Each branch of the tree is contracted into one node.".into();
            usize::from(number == 2)
        ],
        placing: Placing::Free,
        links: links(&step.contracted_edges, |_, ends| crosses(ends)),
        nodes: contracted,
    };
    let right = Diagram {
        title: if number + 1 == graph.vertex_count() {
            "The cut tree"
        } else {
            "The tree of supernodes"
        }
        .into(),
        notes: Vec::new(),
        placing: Placing::Tree,
        nodes: nodes(&step.supernodes, |members| {
            step.pair.iter().position(|end| members.contains(end))
        }),
        links: links(&step.tree_edges, |index, _| index + 1 == number),
    };
    vec![left, right]
}

fn nodes(partition: &Partition, colour: impl Fn(&[usize]) -> Option<usize>) -> Vec<Node> {
    let node = |part: Vec<kcut::Vertex<'_>>| {
        let label = Vec::from_iter(part.iter().map(|vertex| vertex.name())).join(", ");
        Node::new(&label, colour(&Vec::from_iter(part.iter().map(|vertex| vertex.index()))))
    };
    partition.parts().map(Vec::from_iter).map(node).collect()
}

fn links(
    edges: &[(usize, usize, Weight)],
    is_cut: impl Fn(usize, [usize; 2]) -> bool,
) -> Vec<Link> {
    let link = |(index, &(u, v, weight))| Link {
        ends: [u, v],
        weight: short(weight),
        shows_weight: true,
        is_cut: is_cut(index, [u, v]),
    };
    edges.iter().enumerate().map(link).collect()
}
