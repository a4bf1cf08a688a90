//! One sweep that draws all the outlets in a [`Ball`] toward its centre.
//!
//! Nodes take turns from last to first, and each passes its outlet to earlier nodes. So a flow
//! that spreads over thousands of light edges along a heavy path takes one linear sweep, where
//! shortest-path methods need a phase for each distance.

use kcut_core::ArcId;

use super::ball::{Ball, Step};
use super::{Amounts, Count, Network};

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub(super) struct Wave {
    /// One for each of the ball's steps.
    members: Vec<Member>,
}

#[derive(Clone, Copy, Debug)]
struct Member {
    /// The place at which the node's path from the centre last narrowed, and to what magnitude.
    run: u32,
    magnitude: u32,
    /// The children that have had their turn and may yet lead somewhere, as a linked list.
    child: u32,
    sibling: u32,
    /// How many of the node's arcs are known to lead to no node whose turn is still to come.
    skipped: u32,
}

impl Wave {
    pub(super) fn sweep<C: Count, A: Amounts<C>>(
        &mut self,
        ball: &Ball,
        network: &mut Network<C, A>,
        outlet: &mut A,
        need: C,
    ) {
        let centre = Member {
            run: 0,
            magnitude: need.magnitude() as u32 + 1,
            child: NONE,
            sibling: NONE,
            skipped: 0,
        };
        self.members.clear();
        self.members.push(centre);
        for (place, step) in (1..).zip(&ball.steps[1..]) {
            let above = self.members[step.parent as usize];
            let magnitude = network.residual(step.arc).min(need).magnitude() as u32;
            self.members.push(if magnitude < above.magnitude {
                Member { run: place, magnitude, ..centre }
            } else {
                above
            });
        }

        for place in (1..ball.steps.len()).rev() {
            let Step { node, arc, parent } = ball.steps[place];
            if outlet.at(node) > C::ZERO {
                // A light edge within a run is a shortcut past the edges that leave the run.
                pass_on(ball, network, outlet, place as u32, self.members[place].run, 0);
                network.draw(arc, ball.steps[parent as usize].node, outlet);
                self.spill(ball, network, outlet, place as u32);
            }
            self.members[place].sibling =
                std::mem::replace(&mut self.members[parent as usize].child, place as u32);
        }
    }

    /// Lends what is stuck at `root` to its subtree, depth first, in search of arcs to nodes
    /// before `root`. A subtree that gives some back has none left, and is not tried again.
    fn spill<C: Count, A: Amounts<C>>(
        &mut self,
        ball: &Ball,
        network: &mut Network<C, A>,
        outlet: &mut A,
        root: u32,
    ) {
        let mut place = root;
        loop {
            let (Step { node, arc, parent }, member) =
                (ball.steps[place as usize], &mut self.members[place as usize]);
            member.skipped = pass_on(ball, network, outlet, place, root, member.skipped);
            let Member { child, sibling, .. } = *member;
            if outlet.at(node) > C::ZERO && child != NONE {
                let below = ball.steps[child as usize];
                network.draw(network.twin(below.arc), below.node, outlet);
                place = child;
            } else if place == root {
                return;
            } else {
                let above = ball.steps[parent as usize].node;
                if outlet.at(node) > C::ZERO || outlet.at(above) > C::ZERO {
                    self.members[parent as usize].child = sibling;
                }
                network.draw(arc, above, outlet);
                place = parent;
            }
        }
    }
}

/// Passes the outlet at `place` to nodes before `limit`, skipping some arcs. Returns how many
/// arcs have no more use for that.
fn pass_on<C: Count, A: Amounts<C>>(
    ball: &Ball,
    network: &mut Network<C, A>,
    outlet: &mut A,
    place: u32,
    limit: u32,
    mut skipped: u32,
) -> u32 {
    let node = ball.steps[place as usize].node;
    let arcs = network.arc_range(node);
    for arc in ArcId::range(arcs.start + skipped as usize..arcs.end) {
        let earlier = network.head(arc);
        if ball.place(earlier).is_some_and(|place| place < limit) {
            network.draw(network.twin(arc), earlier, outlet);
        }
        if outlet.at(node) == C::ZERO {
            break;
        }
        skipped += 1;
    }
    skipped
}
