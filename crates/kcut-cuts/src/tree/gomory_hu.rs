//! Gomory and Hu's algorithm (1961): split supernodes by minimum cuts in contracted graphs.

use kcut_core::{Control, Edges, Error, Node, Stats, timed};

use super::TreeEdge;
use crate::flow::{Count, Network, PushRelabel};

/// The edges of a cut tree, by n - 1 flows.
pub(super) fn build<C: Count>(
    edges: &Edges,
    control: &Control<'_>,
    stats: &mut Stats,
    mut observer: Option<Observer<'_, C>>,
) -> Result<Vec<TreeEdge<C>>, Error> {
    let network = timed(&mut stats.contraction, || Network::of(edges));
    let roles = network.nodes().map(Role::Member).collect();
    let mut pending = vec![Supernode { network, roles }];
    let (mut solver, mut s_side, mut buffer) = (PushRelabel::default(), Vec::new(), Vec::new());
    let mut tree: Vec<([Node; 2], C)> = Vec::new();

    while let Some(mut supernode) = pending.pop() {
        let Some((s, t)) = timed(&mut stats.relabelling, || supernode.pair_or_settle(&mut tree))
        else {
            continue;
        };
        let network = &mut supernode.network;
        let weight = timed(&mut stats.min_cut, || solver.min_cut(network, s, t, &mut s_side));
        if let Some(observer) = &mut observer {
            let Supernode { network, roles } = &supernode;
            observer(CutStep { network, roles, pair: [s, t], s_side: &s_side, weight });
        }
        let halves = || supernode.split(&s_side, tree.len(), &mut buffer);
        pending.extend(timed(&mut stats.contraction, halves));
        tree.push(([Node::NONE; 2], weight));
        stats.flows += 1;
        control.advance(1)?;
    }
    Ok(tree.into_iter().map(|([u, v], weight)| TreeEdge { u, v, weight }).collect())
}

type Observer<'a, C> = &'a mut dyn FnMut(CutStep<'_, C>);

/// A minimum cut in a contracted graph, as an observer sees it.
pub(super) struct CutStep<'a, C> {
    pub(super) network: &'a Network<C>,
    pub(super) roles: &'a [Role],
    pub(super) pair: [Node; 2],
    pub(super) s_side: &'a [bool],
    pub(super) weight: C,
}

/// What a node of a contracted graph stands for.
#[derive(Clone, Copy)]
pub(super) enum Role {
    /// A vertex of the supernode.
    Member(Node),
    /// Everything beyond a tree edge, whose near end lies in the supernode.
    Branch { edge: u32, end: u8 },
}

/// A supernode, with the graph in which each branch of the tree around it is one node.
struct Supernode<C> {
    network: Network<C>,
    roles: Vec<Role>,
}

impl<C: Count> Supernode<C> {
    /// Two members to separate. If there is only one, the tree edges around it now know that end.
    fn pair_or_settle(&self, tree: &mut [([Node; 2], C)]) -> Option<(Node, Node)> {
        let mut members = self.network.nodes().filter_map(|node| match self.roles[node] {
            Role::Member(vertex) => Some((node, vertex)),
            Role::Branch { .. } => None,
        });
        let (s, vertex) = members.next()?;
        if let Some((t, _)) = members.next() {
            return Some((s, t));
        }
        for role in &self.roles {
            if let Role::Branch { edge, end } = *role {
                tree[edge as usize].0[usize::from(end)] = vertex;
            }
        }
        None
    }

    /// The two sides of a cut, each with the other contracted, joined by tree edge number `edge`.
    ///
    /// The smaller comes last, to be split first, which keeps few graphs alive at once.
    fn split(mut self, side: &[bool], edge: usize, buffer: &mut Vec<(Node, Node, C)>) -> [Self; 2] {
        let smaller_side = 2 * side.iter().filter(|&&on| on).count() <= side.len();
        let members = |which| self.network.nodes().filter(move |&node| side[node] == which);
        let branch = |end| Role::Branch { edge: edge as u32, end };

        let few: Vec<Node> = members(smaller_side).collect();
        let roles = self.contract(&few, branch(0), buffer);
        let smaller = Self { network: Network::new(roles.len(), buffer.iter().copied()), roles };

        if let [only] = few[..] {
            // Contracting one node changes nothing but its role.
            self.roles[only] = branch(1);
        } else {
            self.roles = self.contract(&Vec::from_iter(members(!smaller_side)), branch(1), buffer);
            self.network = Network::new(self.roles.len(), buffer.iter().copied());
        }
        [self, smaller]
    }

    /// The roles and edges of the graph in which all but `kept` is contracted into `rest`.
    fn contract(&self, kept: &[Node], rest: Role, edges: &mut Vec<(Node, Node, C)>) -> Vec<Role> {
        let mut place = vec![Node::NONE; self.roles.len()];
        kept.iter().enumerate().for_each(|(index, &node)| place[node] = Node::new(index));
        let place = |node: Node| Some(place[node]).filter(|&place| place != Node::NONE);
        self.network.contract_around(kept.iter().copied(), place, edges);
        kept.iter().map(|&node| self.roles[node]).chain([rest]).collect()
    }
}
