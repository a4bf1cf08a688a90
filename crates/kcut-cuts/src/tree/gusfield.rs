//! Gusfield's algorithm (1990): Gomory and Hu's n - 1 cuts, without contraction.

use kcut_core::{Control, Edges, Error, Node, Stats, timed};

use super::TreeEdge;
use crate::flow::{Count, Network, PushRelabel};

/// The edges of a cut tree, by n - 1 flows in the whole graph.
pub(super) fn build<C: Count>(
    edges: &Edges,
    control: &Control<'_>,
    stats: &mut Stats,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let mut network = timed(&mut stats.contraction, || Network::of(edges));
    let (mut solver, mut s_side) = (PushRelabel::default(), Vec::new());
    let mut tree = Tree::star(edges.node_count());
    for s in network.nodes().skip(1) {
        let t = tree.parent[s];
        let weight = timed(&mut stats.min_cut, || solver.min_cut(&mut network, s, t, &mut s_side));
        timed(&mut stats.relabelling, || tree.split(s, t, weight, &s_side));
        stats.flows += 1;
        control.advance(1)?;
    }
    Ok(network
        .nodes()
        .skip(1)
        .map(|u| TreeEdge { u, v: tree.parent[u], weight: tree.weight[u] })
        .collect())
}

/// The tree so far. A node not yet cut off hangs from its supernode's representative.
struct Tree<C> {
    parent: Vec<Node>,
    weight: Vec<C>,
}

impl<C: Count> Tree<C> {
    fn star(nodes: usize) -> Self {
        Self { parent: vec![Node(0); nodes], weight: vec![C::ZERO; nodes] }
    }

    /// Hands `s` every neighbour of `t` on its side of the cut.
    ///
    /// That includes the neighbours already cut off, and the parent of `t`. Moving only the later
    /// nodes would give the right cut values, but not the cuts.
    fn split(&mut self, s: Node, t: Node, weight: C, s_side: &[bool]) {
        let above = self.parent[t];
        for (parent, &with_s) in self.parent.iter_mut().zip(s_side) {
            if with_s && *parent == t {
                *parent = s;
            }
        }
        (self.parent[s], self.weight[s]) = (t, weight);
        if s_side[above] {
            (self.parent[s], self.parent[t]) = (above, s);
            self.weight.swap(s.index(), t.index());
        }
    }
}
