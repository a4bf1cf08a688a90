//! A tree from left to right. Each leaf has a row and each depth a column, so nothing can collide.

use super::Layout;
use crate::diagram::{Diagram, NODE_HEIGHT};

const ROW: f64 = NODE_HEIGHT + 3.0;
const GAP: f64 = 10.0;

/// A tree hung from one of its nodes, which is its own parent.
pub(crate) struct Rooted {
    /// Each node comes before its subtree, and earlier neighbours before later ones.
    pub(crate) order: Vec<usize>,
    pub(crate) parent: Vec<usize>,
}

impl Rooted {
    /// Hangs the tree from the node that leaves no branch with over half of it.
    pub(crate) fn at_centre(neighbours: &[Vec<usize>]) -> Self {
        let (any, mut sizes) = (Self::at(0, neighbours), vec![1; neighbours.len()]);
        for &node in any.order.iter().rev() {
            if 2 * sizes[node] > neighbours.len() {
                return Self::at(node, neighbours);
            }
            sizes[any.parent[node]] += sizes[node];
        }
        any
    }

    fn at(root: usize, neighbours: &[Vec<usize>]) -> Self {
        let (mut order, mut parent, mut stack) =
            (Vec::new(), vec![root; neighbours.len()], vec![root]);
        while let Some(node) = stack.pop() {
            order.push(node);
            let above = parent[node];
            for &child in neighbours[node].iter().rev().filter(|&&other| other != above) {
                parent[child] = node;
                stack.push(child);
            }
        }
        Self { order, parent }
    }
}

pub(super) fn lay_out(diagram: &Diagram) -> Layout {
    let (nodes, neighbours) = (&diagram.nodes, diagram.neighbours());
    let Rooted { order, parent } = Rooted::at_centre(&neighbours);
    let child_of = |[u, v]: [usize; 2]| if parent[u] == v { u } else { v };

    let (mut depth, mut widths) = (vec![0; nodes.len()], vec![0_f64; nodes.len()]);
    order[1..].iter().for_each(|&node| depth[node] = depth[parent[node]] + 1);
    order
        .iter()
        .for_each(|&node| widths[depth[node]] = widths[depth[node]].max(nodes[node].width()));
    let mut leads = vec![0_f64; nodes.len()];
    for link in &diagram.links {
        let lead = &mut leads[depth[child_of(link.ends)]];
        *lead = lead.max(link.label_width() + 2.0 * GAP);
    }
    let (mut lefts, mut width) = (Vec::new(), 0.0);
    for (lead, column) in leads.iter().zip(widths).take_while(|column| column.1 > 0.0) {
        lefts.push(width + lead);
        width += lead + column + GAP;
    }

    // A node stands midway between its first child and its last.
    let (mut spans, mut leaves) = (vec![[f64::MAX, f64::MIN]; nodes.len()], 0.0);
    for &leaf in
        order.iter().filter(|&&node| neighbours[node].len() == usize::from(node != order[0]))
    {
        spans[leaf] = [(leaves + 0.5) * ROW; 2];
        leaves += 1.0;
    }
    let mut centres = vec![[0.0; 2]; nodes.len()];
    for &node in order.iter().rev() {
        let (y, [top, bottom]) = (spans[node][0].midpoint(spans[node][1]), spans[parent[node]]);
        centres[node] = [lefts[depth[node]] + nodes[node].width() / 2.0, y];
        spans[parent[node]] = [top.min(y), bottom.max(y)];
    }
    let route = |child: usize| {
        let (from, to, lead) = (centres[parent[child]], centres[child], leads[depth[child]]);
        let fork = lefts[depth[child]] - lead;
        (vec![from, [fork, from[1]], [fork, to[1]], to], Some([fork + lead / 2.0, to[1]]))
    };
    let routes = diagram.links.iter().map(|link| route(child_of(link.ends))).collect();
    Layout { size: [width - GAP, leaves * ROW], map_origin: [0.0; 2], centres, routes }
}
