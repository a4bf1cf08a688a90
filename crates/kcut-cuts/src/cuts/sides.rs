//! Every division of a graph into two sides, up to some weight and in no order.

use std::sync::Arc;

use kcut_core::{Assignment, Buckets, Control, Error, Graph, Labels, Node, Unit};

use super::within::{Wide, Within};
use super::{Cut, LightCuts};

pub(super) struct Sides {
    labels: Arc<Labels>,
    within: Arc<Within>,
    walk: Option<LightCuts>,
    /// The node of the walk that each node of [`Within::edges`] is in.
    classes: Assignment,
    /// The vertices in each node of the walk.
    members: Buckets<Node>,
    unit: Unit,
}

impl Sides {
    /// Those with a count of at most `most`.
    pub(super) fn new(
        graph: &Graph,
        within: Arc<Within>,
        most: u128,
        pair: Option<(Node, Node)>,
    ) -> Self {
        let classes = within.tree.classes(most + 1);
        let groups = within.lift(&classes);
        let pair = pair.map(|(s, t)| (groups.node(s), groups.node(t)));
        let walk = pair.is_none_or(|(s, t)| s != t).then(|| {
            let edges = within.edges(graph).contract(&classes);
            LightCuts::all(&edges, most, within.least(), pair)
        });
        let labels = Arc::clone(&graph.vertices.labels);
        Self { labels, within, walk, classes, members: groups.members(), unit: graph.unit }
    }

    /// Takes one step, and gives the count of the side that this completed, if any. `None` after the last.
    pub(super) fn advance(&mut self) -> Option<Option<u128>> {
        let walk = self.walk.as_mut()?;
        Some(walk.advance()?.then(|| walk.side().1))
    }

    pub(super) fn lower_limit(&mut self, most: u128) {
        self.walk.iter_mut().for_each(|walk| walk.lower_limit(most));
    }

    pub(super) fn next(&mut self, control: &Control<'_>) -> Result<Option<Cut>, Error> {
        loop {
            control.report()?;
            let Some(completed) = self.advance() else { return Ok(None) };
            if completed.is_some()
                && let Some(cut) = self.current()
            {
                return Ok(Some(cut));
            }
        }
    }

    /// The side that the walk has just completed, unless only rounding made it light enough.
    pub(super) fn current(&self) -> Option<Cut> {
        let (nodes, count) = self.walk.as_ref()?.side();
        let weight = match &self.within.wide {
            None => self.unit.times(count).into(),
            Some(Wide { kernel, most, .. }) => {
                let sides =
                    self.classes.then(&Assignment::two_sides(marks(nodes, self.classes.count)));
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
