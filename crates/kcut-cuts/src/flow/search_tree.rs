//! One search that sends as much as its tree of paths can carry to the outlets it meets.
//!
//! Wide paths are followed first, and a branch is dropped as soon as it is full. To know that
//! without walking whole paths, only their *bottlenecks* are tracked: the arcs narrower than all before
//! them. Other arcs cannot fill first, so all flow is settled in one pass at the end, if it is wanted at all.

use kcut_core::{ArcId, Node};

use super::network::ResidualArc;
use super::widest_first::WidestFirst;
use super::{Amounts, Count, Network, extend_to};

/// The scan of a node with more arcs starts at a changing place, not at the ones long used up.
const HUB_FANOUT: usize = 256;

/// Each step along a path checks all its bottlenecks. So a search that has found anything drops a
/// path with more, and leaves it to a [wave](super::wave).
const MOST_BOTTLENECKS: u32 = 32;

/// 2³² over the golden ratio, whose multiples spread evenly over any length.
const HUB_STRIDE: usize = 0x9e37_79b9;

#[derive(Debug, Default)]
pub(super) struct SearchTree<C> {
    is_visited: Vec<bool>,
    visits: Vec<Visit<C>>,
    /// The first stands for the source's whole need.
    bottlenecks: Vec<Bottleneck<C>>,
    frontier: WidestFirst<OpenArc<C>>,
    /// The arcs at whose heads the search has taken outlets, and how much.
    taken: Vec<(ArcId, C)>,
    pub(super) hub_offset: usize,
    /// The arcs scanned by the last search.
    pub(super) work: usize,
}

/// An arc that the search has yet to try.
#[derive(Clone, Copy, Debug, Default)]
struct OpenArc<C> {
    arc: ArcId,
    head: Node,
    residual: C,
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
    /// Finds paths for up to `need`, and returns for how much. Stops early after `budget` work.
    ///
    /// Their outlets are set aside, until the caller [settles](Self::settle) the paths or [drops](Self::drop_paths) them.
    pub(super) fn find_paths<A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        outlet: &mut A,
        source: Node,
        need: C,
        budget: usize,
    ) -> C {
        extend_to(&mut self.is_visited, network.node_count(), false);
        self.visits.clear();
        self.taken.clear();
        self.bottlenecks.clear();
        self.bottlenecks.push(Bottleneck { room: need, above: 0, depth: 0 });
        self.frontier.reset(need.magnitude());
        self.work = 0;

        let kept = outlet.at(source);
        outlet.lower(source, kept);
        self.visit(network, outlet, Visit { node: source, ..Visit::default() }, need);
        while self.bottlenecks[0].room > C::ZERO
            && self.work < budget
            && let Some(OpenArc { arc, head: node, residual, parent }) = self.frontier.pop()
        {
            if !self.is_visited[node]
                && let Some((bottleneck, width)) =
                    self.extend(self.visits[parent as usize].bottleneck, residual)
            {
                self.visit(
                    network,
                    outlet,
                    Visit { node, arc, parent, bottleneck, flow: C::ZERO },
                    width,
                );
            }
        }
        outlet.raise(source, kept);
        self.visits.iter().for_each(|visit| self.is_visited[visit.node] = false);
        need - self.bottlenecks[0].room
    }

    /// Pushes along the paths, which brings their outlets to the source.
    pub(super) fn settle<A: Amounts<C>>(&mut self, network: &mut Network<C, A>, outlet: &mut A) {
        self.taken.iter().for_each(|&(arc, amount)| network.push(arc, amount));
        for index in (1..self.visits.len()).rev() {
            let Visit { arc, parent, flow, .. } = self.visits[index];
            if flow > C::ZERO {
                network.push(arc, flow);
                self.visits[parent as usize].flow += flow;
            }
        }
        outlet.raise(self.visits[0].node, self.visits[0].flow);
    }

    /// Puts the outlets back, so that all is as it was before the search.
    pub(super) fn drop_paths<A: Amounts<C>>(&self, network: &Network<C, A>, outlet: &mut A) {
        self.taken.iter().for_each(|&(arc, amount)| outlet.raise(network.head(arc), amount));
    }

    /// The nodes of the last search: all that the source reaches, if it ended by drawing nothing.
    pub(super) fn visited(&self) -> impl Iterator<Item = Node> {
        self.visits.iter().map(|visit| visit.node)
    }

    /// The last bottleneck and the width of a path through `bottleneck` and one more arc, unless it is full.
    #[inline]
    fn extend(&mut self, bottleneck: u32, residual: C) -> Option<(u32, C)> {
        let last = self.bottlenecks[bottleneck as usize];
        // Until an outlet is taken, the last bottleneck is the narrowest.
        let has_taken = !self.taken.is_empty();
        if has_taken && last.depth > MOST_BOTTLENECKS {
            return None;
        }
        let (mut width, mut next) = (last.room, last);
        while has_taken && next.depth > 0 && width > C::ZERO {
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
    fn visit<A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        outlet: &mut A,
        mut visit: Visit<C>,
        width: C,
    ) {
        self.is_visited[visit.node] = true;
        let (arcs, first_taken) = (network.arc_range(visit.node), self.taken.len());
        let mut start = arcs.start;
        if arcs.len() > HUB_FANOUT {
            self.hub_offset = self.hub_offset.wrapping_add(HUB_STRIDE);
            start += self.hub_offset % arcs.len();
        }
        let mut room = self.take_outlets(network, outlet, start..arcs.end, width);
        if start > arcs.start && room > C::ZERO {
            room = self.take_outlets(network, outlet, arcs.start..start, room);
            self.taken[first_taken..].sort_unstable();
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
            let mut taken = &self.taken[first_taken..];
            for ResidualArc { id: arc, head, mut residual } in network.arcs(visit.node) {
                if let [(used, amount), later @ ..] = taken
                    && *used == arc
                {
                    residual -= *amount;
                    taken = later;
                }
                if (residual > C::ZERO) & !self.is_visited[head] {
                    let open = OpenArc { arc, head, residual, parent: index };
                    self.frontier.push(residual.min(room).magnitude(), open);
                }
            }
        }
    }

    /// Sets aside up to `room` of the outlets at the heads of `arcs`, and returns what is left of the room.
    #[inline]
    fn take_outlets<A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        outlet: &mut A,
        arcs: std::ops::Range<usize>,
        mut room: C,
    ) -> C {
        for arc in network.arcs_at(arcs) {
            self.work += 1;
            let amount = arc.residual.min(outlet.at(arc.head));
            if amount > C::ZERO {
                let amount = amount.min(room);
                self.taken.push((arc.id, amount));
                outlet.lower(arc.head, amount);
                room -= amount;
                if room == C::ZERO {
                    break;
                }
            }
        }
        room
    }
}
