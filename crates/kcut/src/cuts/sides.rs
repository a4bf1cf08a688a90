//! Every division of a graph into two sides, up to some weight and in no order.

use std::sync::Arc;

use super::within::{Wide, Within};
use super::{Cut, LightCuts};
use crate::collections::{Assignment, Buckets, Node};
use crate::control::Control;
use crate::graph::Labels;
use crate::weight::Unit;
use crate::{Error, Graph};

pub(super) struct Sides {
    labels: Arc<Labels>,
    walk: Option<LightCuts>,
    /// The vertices in each node of the walk.
    members: Buckets<Node>,
    unit: Unit,
    /// What weighs a cut of a wide graph, and the node of the walk that each node of its kernel is in.
    wide: Option<(Wide, Assignment)>,
}

impl Sides {
    pub(super) fn new(graph: &Graph, within: Within, pair: Option<(Node, Node)>) -> Self {
        let classes = within.tree.classes(within.most + 1);
        let groups = within.lift(&classes);
        let pair = pair.map(|(s, t)| (groups.node(s), groups.node(t)));
        let walk = pair.is_none_or(|(s, t)| s != t).then(|| {
            let edges = within.edges(graph).contract(&classes);
            LightCuts::all(&edges, within.most, within.least(), pair)
        });
        Self {
            labels: Arc::clone(&graph.vertices.labels),
            walk,
            members: groups.members(),
            unit: graph.unit,
            wide: within.wide.map(|wide| (wide, classes)),
        }
    }

    pub(super) fn next(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        loop {
            control.report()?;
            let Some(has_side) = self.walk.as_mut().and_then(LightCuts::advance) else {
                return Ok(None);
            };
            if has_side && let Some(cut) = self.current() {
                return Ok(Some(cut));
            }
        }
    }

    /// The side that the walk has just completed, unless only rounding made it light enough.
    fn current(&self) -> Option<Cut> {
        let (nodes, count) = self.walk.as_ref()?.side();
        let weight = match &self.wide {
            None => self.unit.times(count).into(),
            Some((Wide { kernel, most, .. }, classes)) => {
                let sides = classes.then(&Assignment::two_sides(marks(nodes, classes.count)));
                Some(kernel.weigh(&sides)).filter(|weight| weight <= most)?
            }
        };
        let side = smaller_side(nodes, &self.members, self.labels.len());
        Some(Cut { labels: Arc::clone(&self.labels), weight, side, edges: None })
    }
}

/// The vertices of `nodes` or all the others, in order.
fn smaller_side(nodes: &[Node], members: &Buckets<Node>, vertices: usize) -> Vec<Node> {
    let mut side: Vec<Node> =
        nodes.iter().flat_map(|node| members.get(node.index())).copied().collect();
    side.sort_unstable();
    let others = vertices - side.len();
    if side.len() < others || side.len() == others && side[0] != Node(0) {
        return side;
    }
    let is_inside = marks(&side, vertices);
    Node::range(0..vertices).filter(|&vertex| !is_inside[vertex]).collect()
}

fn marks(nodes: &[Node], count: usize) -> Vec<bool> {
    let mut is_marked = vec![false; count];
    nodes.iter().for_each(|&node| is_marked[node] = true);
    is_marked
}
