//! The tree of a network: a partial tree first, and then that of each supernode in the same way.
//!
//! Each call leaves a fixed share of its nodes or of its members behind, so the depth is logarithmic.

use kcut_core::{Assignment, Control, Error, Node, Stats, threads, timed};

use super::clusters::Clusters;
use super::dominant;
use super::members::Members;
use super::partial_tree::PartialTree;
use super::pass::{self, Outcome, Workspace};
use super::supernode::Supernode;
use super::turns::Ties;
use crate::flow::{Count, Network};

/// The supernodes of a network with fewer arcs stay on one thread, and share their buffers.
const LARGE_ARCS: usize = 1 << 13;

/// What one thread needs to build trees.
pub(super) struct Recursion<'a, C> {
    control: &'a Control<'a>,
    /// The order with which each pass begins.
    ties: Ties,
    workspace: Workspace<C>,
    pub(super) stats: Stats,
}

/// What comes of a first look at a network.
enum Step<C> {
    Divided(PartialTree<C>),
    Contracted { clusters: Clusters, coarse: Network<C> },
}

type Solved<C> = Vec<(Supernode<C>, PartialTree<C>)>;

impl<'a, C: Count> Recursion<'a, C> {
    pub(super) fn new(ties: Ties, control: &'a Control<'a>) -> Self {
        Self { control, ties, workspace: Workspace::default(), stats: Stats::default() }
    }

    /// The complete tree of the members. Every other node is a leaf of it.
    pub(super) fn tree(
        &mut self,
        mut network: Network<C>,
        members: Members,
    ) -> Result<PartialTree<C>, Error> {
        let is_large = network.arc_count() >= LARGE_ARCS;
        let step = self.step(&mut network, members)?;
        if is_large {
            // Freeing the buffers before the edges are copied keeps peak memory down.
            self.workspace = Workspace::default();
        }
        let (mut tree, edges) = match step {
            Step::Divided(tree) => {
                let leaders = tree.nodes().filter(|&node| tree.is_leader(node)).count();
                self.control.advance(leaders - 1)?;
                if leaders == members.count {
                    return Ok(tree);
                }
                let is_settled = tree.settled_nodes(members.count);
                let edges = network.edges_at(|node| !is_settled[node]);
                drop(network);
                (tree, edges)
            }
            Step::Contracted { clusters, coarse } => {
                // A list of edges takes half the memory of a network, while it waits.
                let edges = network.edges_at(|_| true);
                drop(network);
                let tree = self.tree(coarse, clusters.members)?;
                (tree.lift(clusters.of.of.into_iter().map(Node), &clusters.leaders), edges)
            }
        };
        let divide = || Supernode::all_of(&tree, members.count, edges);
        let supernodes = timed(&mut self.stats.contraction, divide);
        let solved =
            if is_large { self.solve_in_parallel(supernodes) } else { self.solve(supernodes) }?;
        timed(&mut self.stats.relabelling, || Supernode::graft_all(&mut tree, solved));
        Ok(tree)
    }

    /// What the tree falls into without the members' pivot, which must be fixed.
    pub(super) fn pieces(
        &mut self,
        mut network: Network<C>,
        members: Members,
    ) -> Result<Assignment, Error> {
        let step = self.step(&mut network, members)?;
        drop(network);
        Ok(match step {
            Step::Divided(tree) => tree.parts_around(members.pivot),
            Step::Contracted { clusters, coarse } => {
                clusters.of.then(&self.pieces(coarse, clusters.members)?)
            }
        })
    }

    fn step(&mut self, network: &mut Network<C>, members: Members) -> Result<Step<C>, Error> {
        let Self { control, ties, workspace, stats } = self;
        if !members.are_few()
            && let Some((clusters, coarse)) =
                timed(&mut stats.contraction, || dominant::contract(network, members))
        {
            return Ok(Step::Contracted { clusters, coarse });
        }
        let (outcome, flows) =
            timed(&mut stats.min_cut, || pass::run(workspace, network, members, *ties, control))?;
        stats.flows += flows;
        Ok(match outcome {
            Outcome::Tree(tree) => Step::Divided(tree),
            Outcome::Clusters(clusters) => {
                let coarse = timed(&mut stats.contraction, || network.contract(&clusters.of));
                Step::Contracted { clusters, coarse }
            }
        })
    }

    fn solve(&mut self, supernodes: Vec<Supernode<C>>) -> Result<Solved<C>, Error> {
        let with_tree = |mut supernode: Supernode<C>| {
            let network = timed(&mut self.stats.contraction, || supernode.take_network());
            let members = Members::of(&network, supernode.members);
            Ok((supernode, self.tree(network, members)?))
        };
        supernodes.into_iter().map(with_tree).collect()
    }

    fn solve_in_parallel(&mut self, supernodes: Vec<Supernode<C>>) -> Result<Solved<C>, Error> {
        let solve_bundle = |bundle: Vec<Supernode<C>>| {
            let mut recursion = Self::new(self.ties, self.control);
            recursion.solve(bundle).map(|solved| (solved, recursion.stats))
        };
        let outcomes = threads::try_map(bundle(supernodes), solve_bundle)?;
        outcomes.iter().for_each(|(_, stats)| self.stats.add(stats));
        Ok(outcomes.into_iter().flat_map(|(solved, _)| solved).collect())
    }
}

/// Groups the supernodes so that each group is worth a thread's while.
fn bundle<C: Count>(supernodes: Vec<Supernode<C>>) -> Vec<Vec<Supernode<C>>> {
    let (mut bundles, mut open, mut arcs) = (Vec::new(), Vec::new(), 0);
    for supernode in supernodes {
        arcs += 2 * supernode.edge_count();
        open.push(supernode);
        if arcs >= LARGE_ARCS {
            bundles.push(std::mem::take(&mut open));
            arcs = 0;
        }
    }
    bundles.push(open);
    bundles
}
