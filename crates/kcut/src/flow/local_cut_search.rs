//! Finding light cuts near a node, by flows to the outside of a small ball around it.
//!
//! A search reads only the edges' weights, so what it finds does not depend on earlier flows.

use super::ball::Ball;
use super::growing_sink::LARGE_FLOW_ARCS;
use super::network::ResidualArc;
use super::{Count, Cut, GrowingSink, Network};
use crate::collections::Node;

/// The node of the ball's own network that its centre is.
const CENTRE: Node = Node(0);

/// Each ball has this many times the arcs of the last, so a cut is found in time proportional to its side.
const GROWTH: usize = 4;

/// A ball with fewer arcs is not worth building a network for.
const SMALLEST_BALL: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct LocalCutSearch<C> {
    ball: Ball,
    edges: Vec<(Node, Node, C)>,
    local: GrowingSink<C>,
}

impl<C: Count> LocalCutSearch<C> {
    /// A cut lighter than `bound` around `node`, outside the sink, from within `budget` arcs.
    #[inline]
    pub(crate) fn lighter_cut(
        &mut self,
        network: &Network<C>,
        in_sink: &[bool],
        node: Node,
        bound: C,
        budget: usize,
    ) -> Option<Cut<C>> {
        let mut size = (GROWTH * network.fanout(node)).max(SMALLEST_BALL);
        if size <= budget {
            self.ball.restart(network, node, bound);
        }
        let mut found = None;
        while size <= budget {
            let can_grow = self.ball.grow(network, size, |arc| {
                if in_sink[arc.head] { C::ZERO } else { network.weight(arc.id) }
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
            *self = Self::default();
        }
        found
    }

    /// Follows the bulk of a flow from `node` to where it parts into branches of at most half.
    ///
    /// A cut near that node tends to leave the rest of the graph on its side, which makes it a
    /// good pivot. There is none if the flow leaves the ball undivided, as in a long thin graph.
    pub(crate) fn branch_point(
        &mut self,
        network: &Network<C>,
        node: Node,
        degree: C,
        budget: usize,
    ) -> Option<Node> {
        self.ball.restart(network, node, degree);
        self.ball.grow(network, budget.max(1), |arc| network.weight(arc.id));
        let half = self.flow_out_of_ball(network, degree).map_or(degree, |cut| cut.weight).half();
        let (local, mut place) = (self.local.network(), CENTRE);
        // The flow may run in a circle, so the walk's length is limited.
        for _ in local.nodes() {
            let step = self.ball.steps.get(place.index())?;
            let carries_over_half =
                |arc: &ResidualArc<C>| local.weight(arc.id) > arc.residual + half;
            match local.arcs(place).find(carries_over_half) {
                Some(bulk) => place = bulk.head,
                None => return Some(step.node),
            }
        }
        None
    }

    fn flow_out_of_ball(&mut self, network: &Network<C>, demand: C) -> Option<Cut<C>> {
        let members = self.ball.steps.iter().map(|step| step.node);
        let outside = Node::new(members.len());
        network.contract_around(members, |node| self.ball.place(node).map(Node), &mut self.edges);
        self.local.load(Network::new(outside.index() + 1, self.edges.iter().copied()));
        self.local.absorb(outside);
        self.local.flow(CENTRE, demand)
    }
}
