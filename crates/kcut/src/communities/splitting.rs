//! Splitting clusters along their light cuts, until every piece passes the test.
//!
//! A cut tree finds all cuts up to some weight at once. Where the threshold falls with the size, the
//! lightest cuts go first, since a cut that is too light for the whole may do for a piece.

use ::kcut_partition;
use kcut_core::{Assignment, Control, Edges, Error, Node, Stats, threads};
use kcut_cuts::{SortedTreeEdges, TreeBuilder, minimum_cut};

use super::shedding::Shedding;
use super::threshold::Threshold;

/// Cuts that are heavier than the minimum by up to one part in this many are made together with it.
const NEARLY_MINIMUM: u128 = 4;

/// A piece that is too large loses at least one part in this many, unless less will do.
const LEAST_LOSS: usize = 8;

/// Clusters that pass the test.
pub(super) struct Clusters {
    pub(super) parts: Assignment,
    /// A lower bound on each one's minimum cut. A single node has none to limit.
    pub(super) connectivities: Vec<u128>,
}

pub(super) struct Splitter<'a> {
    pub(super) threshold: Threshold,
    pub(super) tree: TreeBuilder<'a>,
    /// Counts the nodes whose cluster is settled.
    pub(super) control: &'a Control<'a>,
}

struct Piece {
    members: Vec<Node>,
    edges: Edges,
    /// Cuts up to this weight are made wherever they fail the test, with no search for lighter ones.
    level: u128,
    /// How many trees in a row have left most of it together.
    lopsided_trees: u32,
}

enum Verdict {
    Passed { members: Vec<Node>, connectivity: u128 },
    Split(Vec<Piece>),
}

impl Splitter<'_> {
    pub(super) fn split(&self, edges: &Edges, clusters: &Assignment) -> Result<Clusters, Error> {
        let nodes: Vec<Node> = Node::range(0..edges.node_count()).collect();
        let level = if self.threshold.is_constant() { u128::MAX } else { 0 };
        let mut pieces = pieces_of(&nodes, edges, clusters, level, 0);
        let (mut of, mut connectivities) = (vec![0; nodes.len()], Vec::new());
        while !pieces.is_empty() {
            for verdict in threads::try_map(std::mem::take(&mut pieces), |it| self.examine(it))? {
                match verdict {
                    Verdict::Split(smaller) => pieces.extend(smaller),
                    Verdict::Passed { members, connectivity } => {
                        members.iter().for_each(|&node| of[node] = connectivities.len() as u32);
                        connectivities.push(connectivity);
                        self.control.advance(members.len())?;
                    }
                }
            }
        }
        Ok(Clusters { parts: Assignment { of, count: connectivities.len() }, connectivities })
    }

    /// The weight of a minimum cut, unless there is only one node.
    pub(super) fn connectivity(&self, edges: &Edges) -> Result<Option<u128>, Error> {
        if edges.node_count() < 2 {
            return Ok(None);
        }
        let sides = minimum_cut(edges, &self.tree.within(self.control), &mut Stats::default())?;
        Ok(Some(edges.cut_weight(&sides)))
    }

    fn examine(
        &self,
        Piece { members, edges, mut level, mut lopsided_trees }: Piece,
    ) -> Result<Verdict, Error> {
        if members.len() == 1 {
            return Ok(Verdict::Passed { members, connectivity: u128::MAX });
        }
        let need = self.threshold.need(members.len());
        let degree = edges.degrees().into_iter().min().unwrap_or(0);
        let mut classes = Assignment::whole(members.len());
        if degree >= need || degree > level {
            let cap = if degree >= need { degree } else { need.min(nearly(degree) + 1) };
            let tree = self.capped_tree(&edges, cap)?;
            let connectivity = tree.links()[0].weight.min(degree);
            if connectivity >= need && members.len() <= self.threshold.max_size {
                return Ok(Verdict::Passed { members, connectivity });
            } else if connectivity >= need {
                let halves = kcut_partition::bisect(&edges, self.least_loss(members.len()));
                return Ok(Verdict::Split(pieces_of(&members, &edges, &halves, level, 0)));
            }
            level = level.max(nearly(connectivity));
            classes = tree.classes(level.saturating_add(1).min(need).min(cap));
            lopsided_trees += 1;
        }
        let classes = Shedding::new(&edges, classes, self.threshold, level).run(lopsided_trees);
        Ok(Verdict::Split(pieces_of(&members, &edges, &classes, level, lopsided_trees)))
    }

    /// A minimum cut of a piece that is too large would mostly take one node at a time.
    fn least_loss(&self, size: usize) -> usize {
        let most = self.threshold.max_size;
        (size / LEAST_LOSS).max(most / 2).clamp(1, size - most).min(size / 2)
    }

    fn capped_tree(&self, edges: &Edges, cap: u128) -> Result<SortedTreeEdges, Error> {
        let links =
            self.tree.within(self.control).links(edges, cap.max(1), &mut Stats::default())?;
        Ok(SortedTreeEdges::new(links))
    }
}

fn nearly(weight: u128) -> u128 {
    weight + weight / NEARLY_MINIMUM
}

fn pieces_of(
    members: &[Node],
    edges: &Edges,
    classes: &Assignment,
    level: u128,
    lopsided_trees: u32,
) -> Vec<Piece> {
    let piece = |(places, edges): (&[Node], Edges)| Piece {
        members: places.iter().map(|&place| members[place]).collect(),
        edges,
        level,
        lopsided_trees: if 2 * places.len() > members.len() { lopsided_trees } else { 0 },
    };
    let classes_members = classes.members();
    classes_members
        .iter()
        .zip(edges.subgraphs(classes))
        .filter(|(places, _)| !places.is_empty())
        .map(piece)
        .collect()
}
