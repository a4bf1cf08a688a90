//! A node's surroundings, in the order of a search that follows the widest arc first.

use kcut_core::{ArcId, Node};

use super::network::ResidualArc;
use super::widest_first::WidestFirst;
use super::{Amounts, Count, Network, extend_to};

const UNSEEN: u8 = 0;
const PLACED: u8 = u8::MAX;

/// How the search came to a node.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Step {
    pub(super) node: Node,
    pub(super) arc: ArcId,
    /// The place of the arc's tail.
    pub(super) parent: u32,
}

#[derive(Debug, Default)]
pub(super) struct Ball {
    pub(super) steps: Vec<Step>,
    /// [`UNSEEN`], [`PLACED`], or one more than the magnitude of the widest arc seen into a node.
    rank: Vec<u8>,
    place: Vec<u32>,
    frontier: WidestFirst<Step>,
    /// Arcs of this magnitude or more are wide enough, and count alike.
    widest: usize,
    /// The number of arcs scanned.
    pub(super) work: usize,
}

impl Ball {
    /// The node's position in `steps`.
    #[inline]
    pub(super) fn place(&self, node: Node) -> Option<u32> {
        (self.rank[node] == PLACED).then(|| self.place[node])
    }

    pub(super) fn restart<C: Count, A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        centre: Node,
        wide_enough: C,
    ) {
        extend_to(&mut self.rank, network.node_count(), UNSEEN);
        extend_to(&mut self.place, network.node_count(), 0);
        let rim = std::iter::from_fn(|| self.frontier.pop());
        self.steps.drain(..).chain(rim).for_each(|step| self.rank[step.node] = UNSEEN);
        (self.widest, self.work) = (wide_enough.magnitude(), 0);
        self.frontier.reset(self.widest);
        self.frontier.push(0, Step { node: centre, ..Step::default() });
    }

    /// Grows until about `budget` arcs are scanned. False if it ran out of nodes first.
    ///
    /// A hub that would break the budget alone is passed over.
    pub(super) fn grow<C: Count, A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        budget: usize,
        width: impl Fn(ResidualArc<C>) -> C,
    ) -> bool {
        while self.work < budget {
            let Some(step) = self.frontier.pop() else { return false };
            let (parent, arcs) = (self.steps.len() as u32, network.arcs(step.node));
            if self.rank[step.node] == PLACED {
                continue;
            } else if arcs.len() > budget && parent > 0 {
                self.rank[step.node] = UNSEEN;
                continue;
            }
            self.add(step);
            self.work += arcs.len();
            for arc in arcs {
                let width = width(arc);
                let magnitude = width.magnitude().min(self.widest);
                if width > C::ZERO && self.rank[arc.head] <= magnitude as u8 {
                    self.rank[arc.head] = magnitude as u8 + 1;
                    self.frontier.push(magnitude, Step { node: arc.head, arc: arc.id, parent });
                }
            }
        }
        true
    }

    /// Stops growing, but takes in the nodes just beyond the rim that are `wanted`.
    pub(super) fn close(&mut self, wanted: impl Fn(Node) -> bool) {
        while let Some(step) = self.frontier.pop() {
            match self.rank[step.node] {
                PLACED => {}
                _ if wanted(step.node) => self.add(step),
                _ => self.rank[step.node] = UNSEEN,
            }
        }
    }

    fn add(&mut self, step: Step) {
        (self.rank[step.node], self.place[step.node]) = (PLACED, self.steps.len() as u32);
        self.steps.push(step);
    }
}
