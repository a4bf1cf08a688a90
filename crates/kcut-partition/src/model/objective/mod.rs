//! What a partition costs, and what each move would gain.
//!
//! Only this module knows that the cost comes from edges, nets and homes. A plain cut has one set of
//! [`pulls`]. A [hierarchy](super::hierarchy) adds those between the groups of each further tier.

mod connections;
mod flow_model;
mod pulls;
mod spans;

pub(crate) use flow_model::FlowModel;

use kcut_core::Node;

use self::pulls::Pulls;
use super::level::LevelGraph;
use crate::request::hierarchy::Tier;

/// Where a node could go, and by how much that would lower the cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub(crate) to: u32,
    pub(crate) gain: i64,
}

/// The cost of a partition, and the gains of all moves from there.
pub(crate) struct Gains<'a> {
    graph: &'a LevelGraph,
    between_parts: Pulls<'a>,
    /// What each unit of the cut between the parts costs.
    rate: i64,
    upper_tiers: Vec<Grouping<'a>>,
}

/// The partition into the groups of one tier.
struct Grouping<'a> {
    tier: Tier<i64>,
    groups: Vec<u32>,
    pulls: Pulls<'a>,
}

impl<'a> Gains<'a> {
    /// Every node with an edge to another part must be a candidate.
    pub(crate) fn new(
        graph: &'a LevelGraph,
        parts: &[u32],
        part_count: usize,
        is_candidate: impl Fn(Node) -> bool + Copy + Send + Sync,
    ) -> Self {
        let between_parts = Pulls::new(graph, parts, part_count, is_candidate);
        let grouping = |&tier: &Tier<i64>| {
            let (groups, count) = (tier.groups_of(parts), tier.group_of(part_count as u32));
            let pulls = Pulls::new(graph, &groups, count as usize, is_candidate);
            Grouping { tier, groups, pulls }
        };
        let upper_tiers = graph.tiers.iter().skip(1).map(grouping).collect();
        let rate = graph.tiers.first().map_or(1, |tier| tier.rate);
        Self { graph, between_parts, rate, upper_tiers }
    }

    #[inline]
    pub(crate) fn cost(&self) -> i64 {
        let above = self.upper_tiers.iter().map(|it| it.tier.rate * it.pulls.cost());
        self.rate * self.between_parts.cost() + above.sum::<i64>()
    }

    /// The nodes that are drawn to another part.
    pub(crate) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.between_parts.boundary()
    }

    /// The node's moves to the parts that it is drawn to.
    #[inline]
    pub(crate) fn moves(&self, node: Node) -> impl Iterator<Item = Move> {
        self.between_parts.moves(node).map(move |Move { to, gain }| {
            let gain =
                self.in_all_tiers(node, to, gain, move |it, group| it.pulls.gain(node, group));
            Move { to, gain }
        })
    }

    /// Of those that are `allowed`, the one of highest gain. A tie goes to the highest `tie_break`,
    /// and then to the last.
    #[inline(always)]
    pub(crate) fn best_move(
        &self,
        node: Node,
        allowed: impl Fn(u32) -> bool,
        tie_break: impl Fn(u32) -> i64,
    ) -> Option<Move> {
        if self.graph.tiers.is_empty() {
            return self.between_parts.best_move(node, allowed, tie_break);
        }
        self.moves(node).filter(|it| allowed(it.to)).max_by_key(|it| (it.gain, tie_break(it.to)))
    }

    /// The node's move of highest gain, whatever the limits.
    #[inline(always)]
    pub(crate) fn best_of_all_moves(&self, node: Node) -> Option<Move> {
        match self.graph.tiers.is_empty() {
            true => self.between_parts.best_of_all_moves(node),
            false => self.best_move(node, |_| true, |_| 0),
        }
    }

    /// All nodes of the boundary, and some that have left it.
    pub(crate) fn near_boundary(&self) -> &[Node] {
        self.between_parts.tracked()
    }

    /// The gain of a move to any other part.
    #[inline]
    pub(crate) fn gain(&self, node: Node, to: u32) -> i64 {
        let gain = self.between_parts.gain(node, to);
        self.in_all_tiers(node, to, gain, move |it, group| it.pulls.gain(node, group))
    }

    /// What the node gives up in a move to this part. Its gain is what draws it there, less this.
    #[inline]
    pub(crate) fn attachment(&self, node: Node, to: u32) -> i64 {
        let attachment = self.between_parts.attachment(node);
        self.in_all_tiers(node, to, attachment, move |it, _| it.pulls.attachment(node))
    }

    /// No move of the node gains more.
    #[inline]
    pub(crate) fn most_gain(&self, node: Node) -> i64 {
        let weight = self.graph.degrees[node] + self.graph.home(node).map_or(0, |home| home.weight);
        let rates = self.upper_tiers.iter().map(|it| it.tier.rate);
        i64::from(weight) * (self.rate + rates.sum::<i64>())
    }

    /// The gain of a move, counted afresh as if each other node lay where `part_of` says. In a large
    /// net, the others count where they are.
    #[inline]
    pub(crate) fn gain_if(
        &self,
        node: Node,
        [from, to]: [u32; 2],
        part_of: impl Fn(Node) -> u32 + Copy,
    ) -> i64 {
        let gain = self.between_parts.gain_if(node, [from, to], part_of);
        self.in_all_tiers(node, to, gain, move |it, group| {
            it.pulls
                .gain_if(node, [it.groups[node], group], |other| it.tier.group_of(part_of(other)))
        })
    }

    /// Catches up with `parts`, in which the node has just left the part `from`.
    #[inline]
    pub(crate) fn record_move(&mut self, parts: &[u32], node: Node, from: u32) {
        self.between_parts.record_move(parts, node, from);
        for Grouping { tier, groups, pulls } in &mut self.upper_tiers {
            groups[node] = tier.group_of(parts[node]);
            if groups[node] != tier.group_of(from) {
                pulls.record_move(groups, node, tier.group_of(from));
            }
        }
    }

    /// Catches up with `parts`, however much that has changed.
    pub(crate) fn recount(&mut self, parts: &[u32]) {
        self.between_parts.recount(parts);
        for Grouping { tier, groups, pulls } in &mut self.upper_tiers {
            *groups = tier.groups_of(parts);
            pulls.recount(groups);
        }
    }

    /// Adds up a figure of a move: its value between the parts, and in each tier where the node would
    /// enter another group.
    #[inline(always)]
    fn in_all_tiers(
        &self,
        node: Node,
        to: u32,
        between_parts: i64,
        between_groups: impl Fn(&Grouping<'_>, u32) -> i64,
    ) -> i64 {
        if self.graph.tiers.is_empty() {
            return between_parts;
        }
        self.rate * between_parts + self.in_upper_tiers(node, to, between_groups)
    }

    /// This stays out of the loops of a plain cut.
    #[cold]
    #[inline(never)]
    fn in_upper_tiers(
        &self,
        node: Node,
        to: u32,
        between_groups: impl Fn(&Grouping<'_>, u32) -> i64,
    ) -> i64 {
        let entered = self.upper_tiers.iter().map(|it| (it, it.tier.group_of(to)));
        let entered = entered.take_while(|(it, group)| it.groups[node] != *group);
        entered.map(|(it, group)| it.tier.rate * between_groups(it, group)).sum()
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::samples::{self, recount};

    #[test]
    fn a_gain_is_what_the_move_takes_off_the_cost() {
        for mut sample in samples::all().chain(samples::placements()) {
            let (graph, k) = (&sample.graph, sample.limits.part_count() as u32);
            let mut parts = sample.stripes.clone();
            let mut gains = Gains::new(graph, &parts, k as usize, |_| true);
            for _ in 0..300 {
                // Moves crowd into one corner, where they meet each other's edges and nets.
                let node = Node(sample.random.random_range(0..150));
                let (from, before) = (parts[node], gains.cost());
                let to = (from + sample.random.random_range(1..k)) % k;
                let gain = gains.gain(node, to);
                assert_eq!(gains.gain_if(node, [from, to], |other| parts[other]), gain);

                parts[node] = to;
                gains.record_move(&parts, node, from);
                assert_eq!((gains.cost(), recount(graph, &parts)), (before - gain, before - gain));
            }

            let mut boundary: Vec<Node> = gains.boundary().collect();
            boundary.sort_unstable();
            let is_drawn_abroad = |&node: &Node| {
                graph.neighbours(node).any(|it| parts[it.head] != parts[node])
                    || graph.home(node).is_some_and(|home| home.part != parts[node])
            };
            assert_eq!(boundary, Vec::from_iter(graph.nodes().filter(is_drawn_abroad)));
        }
    }
}
