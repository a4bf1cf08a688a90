//! A request as plain data, with its limits, cost and optimum worked out apart from the library.

use std::collections::{BTreeMap, BTreeSet};

use kcut::{
    Error, Evaluation, Hypergraph, Input, KCut, Machines, Objective, Partitioner, Preset, Request,
    Resource, Weight,
};

use crate::graphs::{Plain, whole};
use crate::limits::{count_pieces, gcd, part_of};

/// A graph or a netlist, and what is asked of its parts, as plain data.
#[derive(Clone, Debug)]
pub struct Job {
    pub plain: Plain,
    /// If there are any, the input is the netlist of the edges, each with this further cell.
    pub third_cells: Option<Vec<usize>>,
    pub messages: Vec<u128>,
    pub limits: Limits,
    pub price: Price,
    pub seed: u64,
}

#[derive(Clone, Debug)]
pub struct Limits {
    pub k: usize,
    /// A column for each resource.
    pub sizes: Vec<Vec<u128>>,
    pub percent: Option<u128>,
    pub shares: Option<Vec<u128>>,
    pub capacities: Option<Vec<Vec<u128>>>,
    pub is_connected: bool,
    pub fixed: Vec<Option<usize>>,
    pub rules: Rules,
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub together: Vec<Vec<usize>>,
    pub apart: Vec<Vec<usize>>,
    /// Some vertices, each with the parts that it may go to.
    pub sets: BTreeMap<usize, Vec<usize>>,
}

#[derive(Clone, Debug)]
pub struct Price {
    pub objective: Objective,
    /// The width and the distance of each level.
    pub levels: Option<Vec<(usize, u128)>>,
    pub start: Option<Vec<usize>>,
    pub move_cost: Option<u128>,
}

impl Limits {
    fn loads(&self, resource: usize, parts: &[usize]) -> Vec<u128> {
        let mut loads = vec![0; self.k];
        parts.iter().zip(&self.sizes[resource]).for_each(|(&part, size)| loads[part] += size);
        loads
    }

    fn allows(&self, resource: usize, part: usize, load: u128) -> bool {
        let capacities = self.capacities.as_ref().map(|all| &all[resource]);
        let is_usual = self.shares.is_some() || capacities.is_none();
        let is_balanced = self.percent.or(is_usual.then_some(3)).is_none_or(|percent| {
            let (sizes, even) = (&self.sizes[resource], vec![1; self.k]);
            let shares = self.shares.as_ref().or(capacities).unwrap_or(&even);
            let step = sizes.iter().copied().fold(0, gcd).max(1);
            let due = sizes.iter().sum::<u128>() * shares[part];
            let share = due.div_ceil(shares.iter().sum::<u128>().max(1) * step) * step;
            100 * load <= (100 + percent) * share
        });
        is_balanced && capacities.is_none_or(|most| load <= most[part])
    }

    fn are_met_by(&self, plain: &Plain, parts: &[usize]) -> bool {
        let fits = |it: usize| {
            (0..).zip(self.loads(it, parts)).all(|(part, load)| self.allows(it, part, load))
        };
        let used = BTreeSet::from_iter(parts).len();
        (used == self.k || self.capacities.is_some())
            && self.broken_rules(parts) == 0
            && (0..self.sizes.len()).all(fits)
            && (!self.is_connected || count_pieces(plain, parts) == used)
    }

    /// How many of the three kinds of rule are broken.
    pub fn broken_rules(&self, parts: &[usize]) -> usize {
        let Rules { together, apart, sets } = &self.rules;
        let spanned =
            |group: &Vec<usize>| BTreeSet::from_iter(group.iter().map(|&it| parts[it])).len();
        let are_kept = [
            together.iter().all(|group| spanned(group) == 1),
            apart.iter().all(|group| spanned(group) == group.len()),
            sets.iter().all(|(&vertex, set)| set.contains(&parts[vertex]))
                && self
                    .fixed
                    .iter()
                    .zip(parts)
                    .all(|(fixed, &part)| fixed.is_none_or(|it| it == part)),
        ];
        are_kept.into_iter().filter(|is_kept| !is_kept).count()
    }
}

impl Job {
    fn nets(&self) -> Vec<(Vec<usize>, u128)> {
        let third = |place: usize| self.third_cells.as_ref().map(|cells| cells[place]);
        let net =
            |(place, &(u, v, weight))| ([u, v].into_iter().chain(third(place)).collect(), weight);
        self.plain.edges.iter().enumerate().map(net).collect()
    }

    /// The nets whose spans make an objective, and whether each counts once for each further part.
    fn charged_nets(&self, objective: Objective) -> (Vec<(Vec<usize>, u128)>, bool) {
        if objective != Objective::Volume || self.third_cells.is_some() {
            return (self.nets(), objective != Objective::CutNets);
        }
        let mut nets = Vec::from_iter((0..self.plain.n).map(|v| (vec![v], self.messages[v])));
        for &(u, v, _) in &self.plain.edges {
            nets[u].0.push(v);
            nets[v].0.push(u);
        }
        (nets, true)
    }

    /// A cut net pays the distance of the lowest level that holds it. If each further part counts, every
    /// one pays its distance to the nearest of those before.
    fn value(
        (nets, by_parts): &(Vec<(Vec<usize>, u128)>, bool),
        levels: &[(usize, u128)],
        parts: &[usize],
    ) -> u128 {
        let distance = |mut a: usize, mut b: usize| {
            let mut levels = levels.iter();
            let mut distance = 0;
            while a != b {
                let &(width, next) = levels.next().unwrap();
                (a, b, distance) = (a / width, b / width, next);
            }
            distance
        };
        let price = |cells: &[usize]| -> u128 {
            let spanned =
                Vec::from_iter(BTreeSet::from_iter(cells.iter().map(|&cell| parts[cell])));
            let steps = spanned.windows(2).map(|pair| distance(pair[0], pair[1]));
            if *by_parts { steps.sum() } else { steps.max().unwrap_or(0) }
        };
        nets.iter().map(|(cells, weight)| weight * price(cells)).sum()
    }

    fn weight(&self, parts: &[usize]) -> u128 {
        let is_volume = self.price.objective == Objective::Volume;
        let nets =
            self.charged_nets(if is_volume { Objective::CutNets } else { self.price.objective });
        Self::value(&nets, &[(self.limits.k, 1)], parts)
    }

    fn moved(&self, parts: &[usize]) -> Option<usize> {
        Some(
            self.price
                .start
                .as_ref()?
                .iter()
                .zip(parts)
                .filter(|&(&old, &new)| old != new && old != Request::NO_PART)
                .count(),
        )
    }

    pub fn cost(&self, parts: &[usize]) -> u128 {
        let levels = self.price.levels.clone().unwrap_or(vec![(self.limits.k, 1)]);
        let of_moves = self.price.move_cost.unwrap_or(0) * self.moved(parts).unwrap_or(0) as u128;
        Self::value(&self.charged_nets(self.price.objective), &levels, parts) + of_moves
    }

    pub fn optimum(&self) -> Option<u128> {
        let (n, k) = (self.plain.n as u32, self.limits.k);
        let digits = |number: usize| Vec::from_iter((0..n).map(|place| number / k.pow(place) % k));
        let legal = (0..k.pow(n)).map(digits).filter(|it| self.limits.are_met_by(&self.plain, it));
        legal.map(|parts| self.cost(&parts)).min()
    }

    fn with_request<T>(&self, work: impl FnOnce(Input<'_>, Request) -> T) -> T {
        let Self { limits, price, .. } = self;
        let weights = |counts: &[u128]| Vec::from_iter(counts.iter().map(|&it| Weight::from(it)));
        let named = |columns: &[Vec<u128>]| {
            Vec::from_iter(
                (0..)
                    .zip(columns)
                    .map(|(it, column)| Resource::new(format!("r{it}"), weights(column))),
            )
        };
        let (resources, shares) = (named(&limits.sizes), limits.shares.as_deref().map(weights));
        let machines = limits.capacities.as_deref().map(|capacities| {
            let names = (0..limits.k).map(|part| format!("m{part}"));
            Machines::new(names, named(capacities).into_iter().rev().collect()).unwrap()
        });
        let levels: Option<(Vec<usize>, Vec<Weight>)> = price
            .levels
            .as_ref()
            .map(|all| all.iter().map(|&(width, it)| (width, Weight::from(it))).unzip());

        let mut request = Request::default();
        request.imbalance = limits.percent.map(|it| format!("{it}e-2").parse().unwrap());
        request.sizes = Some(resources);
        request.shares = shares;
        request.machines = machines;
        request.connected = limits.is_connected;
        request.fixed = limits.fixed.iter().any(Option::is_some).then(|| limits.fixed.clone());
        let set = |vertex| limits.rules.sets.get(&vertex).cloned().unwrap_or_default();
        request.allowed =
            (!limits.rules.sets.is_empty()).then(|| (0..self.plain.n).map(set).collect());
        (request.together, request.apart) =
            (limits.rules.together.clone(), limits.rules.apart.clone());
        request.objective = price.objective;
        (request.hierarchy, request.distances) = levels.unzip();
        request.start = price.start.clone();
        request.move_cost = price.move_cost.map(Weight::from);
        request.seed = self.seed;
        if self.third_cells.is_none() {
            let graph = self.plain.graph().with_message_sizes(&weights(&self.messages)).unwrap();
            return work((&graph).into(), request);
        }
        let labels = |cells: Vec<usize>| cells.into_iter().map(|cell| cell.to_string());
        let nets = self.nets().into_iter().map(|(cells, weight)| (labels(cells), weight.into()));
        // Infinite nets do as well as groups.
        let tied = if self.seed.is_multiple_of(2) { request.together.clone() } else { Vec::new() };
        request.together.drain(..tied.len());
        let nets = nets.chain(tied.into_iter().map(|cells| (labels(cells), Weight::INFINITY)));
        work((&Hypergraph::new(labels((0..self.plain.n).collect()), nets).unwrap()).into(), request)
    }

    pub fn solve(&self, preset: Preset) -> Result<KCut, Error> {
        self.with_request(|input, request| {
            Partitioner::new().preset(preset).request(request).partition(input, self.limits.k)
        })
    }

    pub fn evaluate(&self, parts: &[usize]) -> Evaluation {
        self.with_request(|input, it| kcut::evaluate(input, parts, Some(self.limits.k), &it))
            .unwrap()
    }

    /// Checks the limits, and every figure of the cut and of its evaluation. Returns the cost.
    pub fn recount(&self, cut: &KCut) -> u128 {
        let (parts, limits) = (part_of(cut), &self.limits);
        assert!(limits.are_met_by(&self.plain, &parts), "{parts:?}");
        let found = self.evaluate(&parts);
        assert!(found.broken_limits.is_empty());
        let expected = (self.weight(&parts), self.cost(&parts), self.moved(&parts));
        assert_eq!((whole(cut.weight()), whole(cut.cost().truncated()), cut.moved()), expected);
        assert_eq!(
            (whole(found.weight.truncated()), whole(found.cost.truncated()), found.moved),
            expected
        );
        assert!(
            cut.exact_lower_bound() <= cut.cost() && found.parts.iter().all(|it| !it.is_overloaded)
        );

        let has_loads = limits.sizes.len() > 1 || limits.capacities.is_some();
        let load = |it: usize| Resource::new(format!("r{it}"), limits.loads(it, &parts));
        let loads = Vec::from_iter((0..limits.sizes.len()).filter(|_| has_loads).map(load));
        assert_eq!((cut.loads(), &found.loads), (&loads[..], &loads));
        expected.1
    }
}
