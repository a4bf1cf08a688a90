//! Finding light cuts near a node, by flows to the outside of a small ball around it.
//!
//! A search reads only the edges' weights, so what it finds depends on no sink and no earlier flow.

use kcut_core::Node;

use super::ball::Ball;
use super::growing_sink::LARGE_FLOW_ARCS;
use super::{Count, Cut, EdgeList, GrowingSink, Network};

/// The node of the ball's own network that its centre is.
const CENTRE: Node = Node(0);

/// Each ball has this many times the arcs of the last, so a cut is found in time proportional to its side.
const GROWTH: usize = 4;

/// A ball with fewer arcs is not worth building a network for.
const SMALLEST_BALL: usize = 32;

pub(crate) struct NearbyCut<C> {
    pub(crate) cut: Cut<C>,
    /// A search with this budget or more finds the same cut, and one with less finds none.
    pub(crate) least_budget: usize,
}

#[derive(Debug, Default)]
pub(crate) struct LocalCutSearch<C> {
    ball: Ball,
    edges: EdgeList<C>,
    local: GrowingSink<C>,
    work: usize,
}

impl<C: Count> LocalCutSearch<C> {
    /// A cut lighter than `bound` around `node`, without `pivot`, from within `budget` arcs.
    #[inline]
    pub(crate) fn lighter_cut(
        &mut self,
        network: &Network<C>,
        pivot: Node,
        node: Node,
        bound: C,
        budget: usize,
    ) -> Option<NearbyCut<C>> {
        let mut size = (GROWTH * network.fanout(node)).max(SMALLEST_BALL);
        if size > budget {
            return None;
        }
        self.ball.restart(network, node, bound);
        let mut found = None;
        while size <= budget {
            let can_grow = self.ball.grow(network, size, |arc| {
                if arc.head == pivot { C::ZERO } else { network.weight(arc.id) }
            });
            found = self.flow_out_of_ball(network, bound);
            if found.is_some() || !can_grow {
                break;
            }
            size = GROWTH * self.ball.work;
        }
        if let Some(Cut { side, .. }) = &mut found {
            side.iter_mut().for_each(|place| *place = self.ball.steps[*place].node);
        }
        if GROWTH * self.ball.work > LARGE_FLOW_ARCS {
            *self = Self { work: self.work, ..Self::default() };
        }
        found.map(|cut| NearbyCut { cut, least_budget: size })
    }

    /// The number of arcs scanned since the last call.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    fn flow_out_of_ball(&mut self, network: &Network<C>, demand: C) -> Option<Cut<C>> {
        let members = self.ball.steps.iter().map(|step| step.node);
        let outside = Node::new(members.len());
        network.contract_around(members, |node| self.ball.place(node).map(Node), &mut self.edges);
        self.local.load(Network::new(outside.index() + 1, self.edges.iter().copied()));
        self.local.absorb(outside);
        let cut = self.local.flow(CENTRE, demand);
        // The ball's arcs are scanned to grow it, and again to copy it.
        self.work += 2 * self.ball.work + self.local.take_work();
        cut
    }
}
