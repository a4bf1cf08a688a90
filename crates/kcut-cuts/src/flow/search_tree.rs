//! One search that sends as much as its tree of paths can carry to the outlets it meets.
//!
//! Wide paths are followed first, and a branch is dropped as soon as it is full. To know that
//! without walking whole paths, only their *bottlenecks* are tracked: the arcs narrower than all before
//! them. Other arcs cannot fill first, so their flow is settled in one pass at the end.

use kcut_core::{ArcId, Node};

use super::widest_first::WidestFirst;
use super::{Count, Network, extend_to};

/// The scan of a node with more arcs starts at a changing place, not at the ones long used up.
const HUB_FANOUT: usize = 256;

/// 2³² over the golden ratio, whose multiples spread evenly over any length.
const HUB_STRIDE: usize = 0x9e37_79b9;

#[derive(Debug, Default)]
pub(super) struct SearchTree<C> {
    is_visited: Vec<bool>,
    visits: Vec<Visit<C>>,
    /// The first stands for the source's whole need.
    bottlenecks: Vec<Bottleneck<C>>,
    frontier: WidestFirst<OpenArc>,
    pub(super) hub_offset: usize,
    /// The arcs scanned by the last search.
    pub(super) work: usize,
}

/// An arc that the search has yet to try.
#[derive(Clone, Copy, Debug, Default)]
struct OpenArc {
    arc: ArcId,
    head: Node,
    /// The visit of its tail.
    parent: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct Visit<C> {
    node: Node,
    arc: ArcId,
    parent: u32,
    bottleneck: u32,
    /// What is to flow in by `arc`.
    flow: C,
}

#[derive(Clone, Copy, Debug)]
struct Bottleneck<C> {
    room: C,
    above: u32,
    depth: u32,
}

impl<C: Count> SearchTree<C> {
    /// Draws up to `need` to `source`, and returns how much. Stops early after `budget` work.
    pub(super) fn draw(
        &mut self,
        network: &mut Network<C>,
        outlet: &mut [C],
        source: Node,
        need: C,
        budget: usize,
    ) -> C {
        extend_to(&mut self.is_visited, network.node_count(), false);
        self.visits.clear();
        self.bottlenecks.clear();
        self.bottlenecks.push(Bottleneck { room: need, above: 0, depth: 0 });
        self.frontier.reset(need.magnitude());
        self.work = 0;

        let kept = std::mem::take(&mut outlet[source]);
        self.visit(network, outlet, Visit { node: source, ..Visit::default() }, need);
        while self.bottlenecks[0].room > C::ZERO
            && self.work < budget
            && let Some(OpenArc { arc, head: node, parent }) = self.frontier.pop()
        {
            if !self.is_visited[node]
                && let Some((bottleneck, width)) =
                    self.extend(self.visits[parent as usize].bottleneck, network.residual(arc))
            {
                self.visit(
                    network,
                    outlet,
                    Visit { node, arc, parent, bottleneck, flow: C::ZERO },
                    width,
                );
            }
        }
        let drawn = self.settle(network);
        outlet[source] = kept + drawn;
        drawn
    }

    /// The nodes of the last search: all that the source reaches, if it ended by drawing nothing.
    pub(super) fn visited(&self) -> impl Iterator<Item = Node> {
        self.visits.iter().map(|visit| visit.node)
    }

    /// The last bottleneck and the width of a path through `bottleneck` and one more arc, unless it is full.
    #[inline]
    fn extend(&mut self, bottleneck: u32, residual: C) -> Option<(u32, C)> {
        let last = self.bottlenecks[bottleneck as usize];
        let (mut width, mut next) = (last.room, last);
        while next.depth > 0 && width > C::ZERO {
            next = self.bottlenecks[next.above as usize];
            width = width.min(next.room);
        }
        if residual >= width {
            return (width > C::ZERO).then_some((bottleneck, width));
        }
        self.bottlenecks.push(Bottleneck {
            room: residual,
            above: bottleneck,
            depth: last.depth + 1,
        });
        Some((self.bottlenecks.len() as u32 - 1, residual))
    }

    /// Takes the neighbours' outlets, and if the path still has room, queues them.
    #[inline]
    fn visit(&mut self, network: &mut Network<C>, outlet: &mut [C], mut visit: Visit<C>, width: C) {
        self.is_visited[visit.node] = true;
        let arcs = network.arc_range(visit.node);
        let mut room = width;
        if arcs.len() > HUB_FANOUT {
            self.hub_offset = self.hub_offset.wrapping_add(HUB_STRIDE);
            let start = arcs.start + self.hub_offset % arcs.len();
            room = self.take_outlets(network, outlet, start..arcs.end, room);
        }
        if room > C::ZERO {
            room = self.take_outlets(network, outlet, arcs, room);
        }
        visit.flow = width - room;
        if visit.flow > C::ZERO {
            let mut bottleneck = visit.bottleneck as usize;
            while bottleneck > 0 {
                self.bottlenecks[bottleneck].room -= visit.flow;
                bottleneck = self.bottlenecks[bottleneck].above as usize;
            }
            self.bottlenecks[0].room -= visit.flow;
        }
        let index = self.visits.len() as u32;
        self.visits.push(visit);
        if room > C::ZERO {
            for arc in network.arcs(visit.node) {
                if (arc.residual > C::ZERO) & !self.is_visited[arc.head] {
                    self.frontier.push(
                        arc.residual.min(room).magnitude(),
                        OpenArc { arc: arc.id, head: arc.head, parent: index },
                    );
                }
            }
        }
    }

    /// Pushes up to `room` into the outlets at the heads of `arcs`, and returns what is left.
    #[inline]
    fn take_outlets(
        &mut self,
        network: &mut Network<C>,
        outlet: &mut [C],
        arcs: std::ops::Range<usize>,
        mut room: C,
    ) -> C {
        for arc in ArcId::range(arcs) {
            self.work += 1;
            let head = network.head(arc);
            let amount = network.residual(arc).min(outlet[head]);
            if amount > C::ZERO {
                let amount = amount.min(room);
                network.push(arc, amount);
                outlet[head] -= amount;
                room -= amount;
                if room == C::ZERO {
                    break;
                }
            }
        }
        room
    }

    /// Pushes along the tree what its nodes took, and returns the total.
    fn settle(&mut self, network: &mut Network<C>) -> C {
        for index in (1..self.visits.len()).rev() {
            let Visit { node, arc, parent, flow, .. } = self.visits[index];
            self.is_visited[node] = false;
            if flow > C::ZERO {
                network.push(arc, flow);
                self.visits[parent as usize].flow += flow;
            }
        }
        self.is_visited[self.visits[0].node] = false;
        self.visits[0].flow
    }
}
