//! The tree of a graph: a partial tree first, and then that of each supernode in the same way.
//!
//! Each call leaves a fixed share of its nodes or of its members behind, so the depth is logarithmic.

use kcut_core::{Assignment, Control, Error, Node, Stats, threads, timed};

use super::clusters::Clusters;
use super::dominant;
use super::listed::{Listed, renumber};
use super::members::Members;
use super::partial_tree::PartialTree;
use super::pass::{self, Outcome, Workspace};
use super::supernode::Supernode;
use super::turns::Ties;
use crate::flow::{Count, Network};

/// The supernodes of a graph with fewer edges stay on one thread, and share their buffers.
const LARGE_EDGES: usize = 1 << 12;

/// What one thread needs to build trees.
pub(super) struct Recursion<'a, C> {
    control: &'a Control<'a>,
    /// The order with which each pass begins.
    ties: Ties,
    workspace: Workspace<C>,
    pub(super) stats: Stats,
}

/// What comes of a first look at a graph.
enum Step<C> {
    /// The graph's edges have gone into the network.
    Divided {
        tree: PartialTree<C>,
        network: Network<C>,
    },
    Contracted {
        clusters: Clusters,
        coarse: Listed<C>,
    },
}

type Solved<C> = Vec<(Supernode<C>, PartialTree<C>)>;

impl<'a, C: Count> Recursion<'a, C> {
    pub(super) fn new(ties: Ties, control: &'a Control<'a>) -> Self {
        Self { control, ties, workspace: Workspace::default(), stats: Stats::default() }
    }

    /// The complete tree of the members. Every other node is a leaf of it.
    pub(super) fn tree(
        &mut self,
        mut graph: Listed<C>,
        members: Members,
    ) -> Result<PartialTree<C>, Error> {
        let is_large = graph.edges.len() >= LARGE_EDGES;
        let step = self.step(&mut graph, members)?;
        if is_large {
            // Freeing the buffers before the edges are copied keeps peak memory down.
            self.workspace = Workspace::default();
        }
        let (mut tree, edges) = match step {
            Step::Divided { tree, network } => {
                let leaders = tree.nodes().filter(|&node| tree.is_leader(node)).count();
                self.control.advance(leaders - 1)?;
                if leaders == members.count {
                    return Ok(tree);
                }
                let is_settled = tree.settled_nodes(members.count);
                (tree, network.edges_at(|node| !is_settled[node]))
            }
            Step::Contracted { clusters, coarse } => {
                let tree = self.tree(coarse, clusters.members)?;
                (tree.lift(clusters.of.of.into_iter().map(Node), &clusters.leaders), graph.edges)
            }
        };
        let divide = || Supernode::all_of(&tree, members.count, edges);
        let supernodes = timed(&mut self.stats.contraction, divide);
        let solved = match is_large {
            true => self.solve_in_parallel(supernodes, &tree, &graph.degrees),
            false => self.solve(supernodes, &tree, &graph.degrees),
        }?;
        timed(&mut self.stats.relabelling, || Supernode::graft_all(&mut tree, solved));
        Ok(tree)
    }

    /// What the tree falls into without the members' pivot, which must be fixed.
    pub(super) fn pieces(
        &mut self,
        mut graph: Listed<C>,
        members: Members,
    ) -> Result<Assignment, Error> {
        let step = self.step(&mut graph, members)?;
        drop(graph);
        Ok(match step {
            Step::Divided { tree, .. } => tree.parts_around(members.pivot),
            Step::Contracted { clusters, coarse } => {
                clusters.of.then(&self.pieces(coarse, clusters.members)?)
            }
        })
    }

    fn step(&mut self, graph: &mut Listed<C>, members: Members) -> Result<Step<C>, Error> {
        let Self { control, ties, workspace, stats } = self;
        if !members.are_few()
            && let Some((clusters, coarse)) =
                timed(&mut stats.contraction, || dominant::contract(graph, members))
        {
            return Ok(Step::Contracted { clusters, coarse });
        }
        let mut network = timed(&mut stats.contraction, || graph.take_network());
        let (outcome, of_pass) = timed(&mut stats.min_cut, || {
            pass::run(workspace, &mut network, members, *ties, control)
        })?;
        stats.add(&of_pass);
        Ok(match outcome {
            Outcome::Tree(tree) => Step::Divided { tree, network },
            Outcome::Clusters(clusters) => timed(&mut stats.contraction, || {
                graph.edges = network.edges_at(|_| true);
                drop(network);
                let mut edges = graph.copy_of_edges();
                renumber(&mut edges, &Vec::from_iter(clusters.of.of.iter().copied().map(Node)));
                Step::Contracted { coarse: Listed::merged(clusters.of.count, edges), clusters }
            }),
        })
    }

    /// The complete trees of supernodes of `tree`, whose nodes have these `degrees`.
    fn solve(
        &mut self,
        supernodes: Vec<Supernode<C>>,
        tree: &PartialTree<C>,
        degrees: &[C],
    ) -> Result<Solved<C>, Error> {
        let with_tree = |mut supernode: Supernode<C>| {
            let graph = supernode.take_graph(tree, degrees);
            let members = Members::of(&graph.degrees[..supernode.members]);
            Ok((supernode, self.tree(graph, members)?))
        };
        supernodes.into_iter().map(with_tree).collect()
    }

    fn solve_in_parallel(
        &mut self,
        supernodes: Vec<Supernode<C>>,
        tree: &PartialTree<C>,
        degrees: &[C],
    ) -> Result<Solved<C>, Error> {
        let solve_bundle = |bundle: Vec<Supernode<C>>| {
            let mut recursion = Self::new(self.ties, self.control);
            recursion.solve(bundle, tree, degrees).map(|solved| (solved, recursion.stats))
        };
        let outcomes = threads::try_map(bundle(supernodes), solve_bundle)?;
        self.stats.add(&Stats::side_by_side(outcomes.iter().map(|(_, stats)| stats)));
        Ok(outcomes.into_iter().flat_map(|(solved, _)| solved).collect())
    }
}

/// Groups the supernodes so that each group is worth a thread's while.
fn bundle<C: Count>(supernodes: Vec<Supernode<C>>) -> Vec<Vec<Supernode<C>>> {
    let (mut bundles, mut open, mut edges) = (Vec::new(), Vec::new(), 0);
    for supernode in supernodes {
        edges += supernode.edge_count();
        open.push(supernode);
        if edges >= LARGE_EDGES {
            bundles.push(std::mem::take(&mut open));
            edges = 0;
        }
    }
    bundles.push(open);
    bundles
}
