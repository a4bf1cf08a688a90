//! Branch and bound for small graphs: the nodes get their parts one at a time.
//!
//! The bound counts the edges cut so far, and for each open node what it must cut to placed nodes
//! even in its best part. Where more nodes want a part than fit into it, those with the least to
//! lose pay the difference to their second best. Nets, the upper tiers of a hierarchy and moves count
//! only what the placed nodes make them cost.

use kcut_core::{Adjacency, Control, Node};

use crate::model::Size;
use crate::problem::{ExactSizes, Problem, Rates};
use crate::request::Request;
use crate::request::hierarchy::Tier;

/// A set of nodes is the bits of one integer.
type Set = u128;
const STEPS_PER_LOOK_AT_CLOCK: u64 = 1 << 18;

pub(crate) struct BranchAndBound<'a> {
    problem: &'a Problem<'a>,
    sizes: &'a [ExactSizes],
    rates: &'a Rates,
    kinds: Vec<u32>,
    control: &'a Control<'a>,
    edges: Adjacency<u128>,
    /// Each node's nets, as their cells and their weight.
    nets: Vec<Vec<(Set, u128)>>,
    /// The nodes that each must lie apart from.
    rivals: Vec<Set>,
    /// The nodes in the order that they are placed.
    order: Vec<usize>,
    /// For each node, how many of its vertices would have moved if it lay in each part.
    moves: Vec<Vec<u128>>,
    /// Each node's overall size and each part's floor in it, or no entries if there are no floors.
    floors: (&'a [Size], &'a [Size]),
    members: Vec<Set>,
    /// For each resource, each part's load.
    loads: Vec<Vec<u128>>,
    /// For each node, its weight to the placed nodes of each part.
    pulls: Vec<Vec<u128>>,
    /// The cheapest partition so far, if this search found it, and the cost to beat.
    pub(crate) best: Option<Vec<u32>>,
    pub(crate) cost_to_beat: Option<u128>,
    steps_left: u64,
}

impl<'a> BranchAndBound<'a> {
    pub(crate) fn new(
        problem: &'a Problem<'a>,
        rates: &'a Rates,
        control: &'a Control<'a>,
    ) -> Self {
        let (nodes, k) = (problem.node_count(), problem.k);
        let mut nets = vec![Vec::new(); nodes];
        for (cells, weight) in problem.weights.nets() {
            let set = cells.iter().map(|cell| 1 << cell.0).sum();
            cells.iter().for_each(|&cell| nets[cell].push((set, weight)));
        }
        let mut moves = vec![vec![0; k]; nodes];
        let start = problem.request.start.iter().flatten().enumerate();
        for (vertex, &old) in start.filter(|&(_, &old)| old != Request::NO_PART) {
            let (node, size) =
                (problem.nodes.of[vertex] as usize, problem.pricing.move_size(vertex));
            (0..k).filter(|&part| part != old).for_each(|part| moves[node][part] += size as u128);
        }
        let rivals_of = |node: Node| {
            let rivals =
                Node::range(0..nodes).filter(|&it| problem.affinities.are_rivals(node, it));
            rivals.map(|rival| 1 << rival.0).sum::<Set>()
        };
        let edges = problem.weights.edges.adjacency();
        Self {
            problem,
            sizes: &problem.sizes.exact,
            rates,
            kinds: problem.kinds_of_parts(),
            control,
            order: placing_order(problem, &edges),
            edges,
            nets,
            rivals: Node::range(0..nodes).map(rivals_of).collect(),
            moves,
            floors: (&[], &[]),
            members: vec![0; k],
            loads: vec![vec![0; k]; problem.sizes.exact.len()],
            pulls: vec![vec![0; k]; nodes],
            best: None,
            cost_to_beat: None,
            steps_left: 0,
        }
    }

    /// A search among only those partitions whose parts have these least sizes.
    pub(crate) fn with_floors(self, sizes: &'a [Size], least: &'a [Size]) -> Self {
        Self { floors: (sizes, least), ..self }
    }

    /// Looks for a partition cheaper than a `known` one, for about so many steps. True if it has seen all.
    pub(crate) fn run(&mut self, known: Option<&[u32]>, steps: u64) -> bool {
        self.cost_to_beat = known.map(|parts| self.cost_of(parts));
        self.steps_left = steps;
        self.branch(0, 0)
    }

    fn cost_of(&mut self, parts: &[u32]) -> u128 {
        let mut cost = 0;
        for (node, &part) in parts.iter().enumerate() {
            cost += self.placing_cost(node, part as usize);
            self.toggle(node, part as usize);
        }
        parts.iter().enumerate().for_each(|(node, &part)| self.toggle(node, part as usize));
        cost
    }

    /// Places the nodes from `depth` on, after those before have this `cost`. False if it had to stop.
    fn branch(&mut self, depth: usize, cost: u128) -> bool {
        if !self.spend_steps(depth) {
            return false;
        }
        let open = &self.order[depth..];
        let could_win = |bound: u128| {
            self.cost_to_beat.is_none_or(|best| cost + bound * self.rates.tiers[0].rate < best)
        };
        let is_promising = self.can_meet_limits(open)
            && self.can_meet_floors(open)
            && self.bound(open).is_some_and(could_win)
            && (!self.problem.request.connected || self.can_be_connected(open));
        if !is_promising {
            return true;
        }
        let Some(&node) = open.first() else {
            let parts = self.parts();
            if self.problem.has_its_bridges(&parts) {
                (self.best, self.cost_to_beat) = (Some(parts), Some(cost));
            }
            return true;
        };
        for part in self.parts_to_try(node) {
            let added = self.placing_cost(node, part);
            self.toggle(node, part);
            let is_complete = self.branch(depth + 1, cost + added);
            self.toggle(node, part);
            if !is_complete {
                return false;
            }
        }
        true
    }

    /// Pays for one branch at this depth. False if the steps or the time have run out.
    fn spend_steps(&mut self, depth: usize) -> bool {
        let (open, k) = (self.order.len() - depth, self.problem.k);
        let nets = self.order.get(depth).map_or(0, |&node| self.nets[node].len());
        let steps = ((open + 1 + nets * k) * k) as u64;
        let is_time_to_look = self.steps_left % STEPS_PER_LOOK_AT_CLOCK < steps;
        if self.steps_left < steps || is_time_to_look && self.control.must_stop() {
            return false;
        }
        self.steps_left -= steps;
        true
    }

    /// Each node's part, once all are placed.
    fn parts(&self) -> Vec<u32> {
        let part_of = |node: usize| self.members.iter().position(|set| set >> node & 1 == 1);
        (0..self.order.len()).map(|node| part_of(node).unwrap_or(0) as u32).collect()
    }

    /// What the placed nodes cost more, once this one joins them in a part.
    fn placing_cost(&self, node: usize, part: usize) -> u128 {
        let on_tier = |tier: &Tier<u128>| tier.rate * self.added_value(node, part, tier);
        let of_cuts: u128 = self.rates.tiers.iter().map(on_tier).sum();
        of_cuts + self.rates.per_move * self.moves[node][part]
    }

    /// What the node's edges and nets then add to the cut between the groups of one tier.
    fn added_value(&self, node: usize, part: usize, tier: &Tier<u128>) -> u128 {
        let width = tier.parts_per_group as usize;
        let group = part / width * width..(part / width + 1) * width;
        let pulls = &self.pulls[node];
        let of_edges = pulls.iter().sum::<u128>() - pulls[group.clone()].iter().sum::<u128>();

        let holds = |parts: &[Set], cells: Set| parts.iter().any(|members| members & cells != 0);
        let new_there =
            self.nets[node].iter().filter(|it| !holds(&self.members[group.clone()], it.0));
        let rise = |&(cells, weight): &(Set, u128)| {
            let spanned = self.members.chunks(width).filter(|parts| holds(parts, cells)).count();
            let objective = self.problem.request.objective;
            weight * (objective.charges(spanned + 1) - objective.charges(spanned))
        };
        of_edges + new_there.map(rise).sum::<u128>()
    }

    /// The strongest pull first. Of the empty parts of one kind, only the first is tried.
    fn parts_to_try(&self, node: usize) -> Vec<usize> {
        let (mut parts, mut tried_kinds) = (Vec::new(), vec![false; self.problem.k]);
        for (part, &members) in self.members.iter().enumerate() {
            let kind = self.kinds[part] as usize;
            let is_like_one_tried = members == 0 && tried_kinds[kind];
            tried_kinds[kind] |= members == 0;
            if !is_like_one_tried
                && self.problem.may_go_to(node, part as u32)
                && self.fits(node, part)
            {
                parts.push(part);
            }
        }
        parts.sort_by_key(|&part| std::cmp::Reverse(self.pulls[node][part]));
        parts
    }

    fn fits(&self, node: usize, part: usize) -> bool {
        let mut resources = self.sizes.iter().zip(&self.loads);
        self.members[part] & self.rivals[node] == 0
            && resources
                .all(|(sizes, loads)| loads[part] + sizes.of_nodes.get(node) <= sizes.most[part])
    }

    /// Puts the node into the part, or takes it out again.
    fn toggle(&mut self, node: usize, part: usize) {
        self.members[part] ^= 1 << node;
        let is_inside = self.members[part] >> node & 1 == 1;
        let step = |sum: u128, term: u128| if is_inside { sum + term } else { sum - term };
        for (sizes, loads) in self.sizes.iter().zip(&mut self.loads) {
            loads[part] = step(loads[part], sizes.of_nodes.get(node));
        }
        for arc in self.edges.arcs(Node::new(node)) {
            self.pulls[arc.head][part] = step(self.pulls[arc.head][part], arc.weight);
        }
    }

    /// Only a lone resource has a lower limit.
    fn can_meet_limits(&self, open: &[usize]) -> bool {
        let (sizes, loads) = (&self.sizes[0], &self.loads[0]);
        let lack: u128 = loads.iter().map(|&load| sizes.least.saturating_sub(load)).sum();
        let empty_parts = self.members.iter().filter(|&&set| set == 0).count();
        (self.problem.may_be_empty || empty_parts <= open.len())
            && lack <= open.iter().map(|&node| sizes.of_nodes.get(node)).sum()
    }

    fn can_meet_floors(&self, open: &[usize]) -> bool {
        let (sizes, floors) = self.floors;
        let load = |members: Set| {
            (0..sizes.len())
                .filter(|node| members >> node & 1 == 1)
                .map(|node| sizes[node])
                .sum::<Size>()
        };
        let lack: Size = floors
            .iter()
            .zip(&self.members)
            .map(|(floor, &members)| (floor - load(members)).max(0))
            .sum();
        lack == 0 || lack <= open.iter().map(|&node| sizes[node]).sum()
    }

    /// Whether each part's nodes still reach each other, through each other and open nodes.
    fn can_be_connected(&self, open: &[usize]) -> bool {
        let open: Set = open.iter().map(|node| 1 << node).sum();
        self.members.iter().all(|&members| {
            let lowest_member = members & members.wrapping_neg();
            let (mut reached, mut unscanned) = (lowest_member, lowest_member);
            while unscanned != 0 {
                let node = Node(unscanned.trailing_zeros());
                let neighbours: Set = self.edges.arcs(node).map(|arc| 1 << arc.head.0).sum();
                let new = neighbours & (members | open) & !reached;
                reached |= new;
                unscanned ^= new | 1 << node.0;
            }
            members & !reached == 0
        })
    }

    /// The least that the open nodes cut to the placed ones, or `None` if one fits no part. Rivals
    /// for a part are counted in the first resource.
    fn bound(&self, open: &[usize]) -> Option<u128> {
        struct Claim {
            part: usize,
            size: u128,
            /// What the node loses in its second best part.
            regret: u128,
        }
        let (mut bound, mut claims) = (0, Vec::with_capacity(open.len()));
        for &node in open {
            let pulls = &self.pulls[node];
            let fitting = || (0..pulls.len()).filter(|&part| self.fits(node, part));
            let part = fitting().max_by_key(|&part| pulls[part])?;
            let second = fitting().filter(|&other| other != part).map(|other| pulls[other]).max();
            bound += pulls.iter().sum::<u128>() - pulls[part];
            claims.push(Claim {
                part,
                size: self.sizes[0].of_nodes.get(node),
                regret: pulls[part] - second.unwrap_or(0),
            });
        }
        claims.retain(|claim| claim.regret > 0);
        claims.sort_unstable_by_key(|claim| (claim.part, claim.regret));
        for rivals in claims.chunk_by(|a, b| a.part == b.part) {
            let room = self.sizes[0].most[rivals[0].part] - self.loads[0][rivals[0].part];
            let excess = rivals.iter().map(|claim| claim.size).sum::<u128>().saturating_sub(room);
            let largest = rivals.iter().map(|claim| claim.size).fold(1, u128::max);
            let fewest_losers = excess.div_ceil(largest);
            bound +=
                rivals[..fewest_losers as usize].iter().map(|claim| claim.regret).sum::<u128>();
        }
        Some(bound)
    }
}

/// Fixed nodes first, and then always the one with the most weight, counted twice to placed nodes.
fn placing_order(problem: &Problem<'_>, edges: &Adjacency<u128>) -> Vec<usize> {
    let (mut scores, sizes) = (problem.weights.edges.degrees(), &problem.sizes.exact[0].of_nodes);
    let (mut open, mut order) = (Vec::from_iter(0..problem.node_count()), Vec::new());
    loop {
        let urgency =
            |node: usize| (problem.fixed_part(node).is_some(), scores[node], sizes.get(node));
        let Some(place) = (0..open.len()).max_by_key(|&place| urgency(open[place])) else {
            return order;
        };
        let node = open.swap_remove(place);
        edges.arcs(Node::new(node)).for_each(|arc| scores[arc.head] += arc.weight);
        order.push(node);
    }
}
