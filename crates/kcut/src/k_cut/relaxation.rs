//! The Lagrangian bound on k-cuts, whose best value is that of the linear relaxation.
//!
//! Put a *price* on a part, and find the partition `P` that minimises `weight(P) - price·|P|`.
//! Then every k-cut weighs at least `weight(P) + price·(k - |P|)`.

use super::attack::attack;
use super::attempt::{Attempt, Stop};
use super::line::{Line, Point};
use super::scale::Scale;
use crate::collections::{Assignment, Node};
use crate::flow::Network;
use crate::graph::Edges;

/// A cautious search first aims one part in this many below its goal. On a mesh the best price takes
/// searches across the whole graph, and that lower one gets most of the bound by local ones.
const CAUTION: u128 = 6;

/// The search for the best price, by Newton's method.
pub(super) struct Relaxation {
    network: Network<u64>,
    /// Breadth first, so that tight sets grow at their rims and searches stay near.
    order: Vec<Node>,
    scale: Scale,
    k: usize,
    /// A bound above this proves the known cut minimum.
    goal: u128,
    price: Option<u64>,
    best: Option<Line>,
    /// The latest partitions with too few parts, and with too many.
    coarse: Point,
    fine: Point,
}

impl Relaxation {
    /// `known` is the weight to beat, which suggests the prices.
    pub(super) fn new(edges: &Edges, k: usize, known: u128) -> Self {
        let total = edges.total();
        let scale = Scale::for_total(total);
        let network =
            Network::new(edges.node_count(), edges.iter().map(|(u, v, w)| (u, v, scale.apply(w))));
        let (order, components) = breadth_first(&network);
        let mut relaxation = Self {
            network,
            order,
            scale,
            k,
            goal: known.saturating_sub(1).min(total),
            price: None,
            best: None,
            coarse: Point { parts: components.min(k - 1), weight: 0 },
            fine: Point { parts: edges.node_count(), weight: scale.apply(total) },
        };
        relaxation.price = Some(relaxation.price_to_pass(relaxation.goal));
        relaxation
    }

    /// Starts at a lower price, which is cheaper to try.
    pub(super) fn cautious(self) -> Self {
        Self { price: Some(self.price_to_pass(self.goal - self.goal / CAUTION)), ..self }
    }

    /// No price gives a better bound than this.
    pub(super) fn ceiling(&self) -> u128 {
        Line { point: self.fine, price: self.slope(), scale: self.scale }.at(self.k)
    }

    /// The bound at the next price, with the partition that proves it. `None` after the last.
    pub(super) fn next(
        &mut self,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<(Line, Assignment)>, Stop> {
        let Some(price) = self.price.take() else { return Ok(None) };
        let Some(parts) = attack(&self.network, &self.order, price, attempt)? else {
            return Ok(None);
        };
        let crossing = |tail: Node| {
            let arcs = self.network.arcs(tail).filter(|arc| parts.of[tail] < parts.of[arc.head]);
            arcs.map(|arc| arc.residual).sum::<u64>()
        };
        let point = Point { parts: parts.count, weight: self.network.nodes().map(crossing).sum() };

        let is_new = self.coarse.parts < point.parts && point.parts < self.fine.parts;
        if point.parts != self.k && (is_new || price != self.slope()) {
            if point.parts < self.k {
                self.coarse = point;
            } else {
                self.fine = point;
            }
            let guess = self.price_to_pass(self.goal);
            let next = if point.parts < self.k && guess > price { guess } else { self.slope() };
            self.price = Some(next).filter(|&next| next != price);
        }
        let line = Line { point, price, scale: self.scale };
        self.best = self.best.into_iter().chain([line]).max_by_key(|it| it.scaled_at(self.k));
        Ok(Some((line, parts)))
    }

    /// Groups that no k-cut lighter than `known` splits, if the bound is close enough to find any.
    ///
    /// Let P be the partition at a price p′ above the best price p. A cut that splits a part of P can be
    /// made lighter by p′ for each part that it loses, so it lies at least p′ - p above the bound.
    pub(super) fn kept_together(
        &self,
        known: u128,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<Assignment>, Stop> {
        self.partition_at(known, i128::checked_add, attempt)
    }

    /// Likewise, groups that no part of such a cut spans: the partition at a price that far below.
    pub(super) fn kept_apart(
        &self,
        known: u128,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<Assignment>, Stop> {
        self.partition_at(known, i128::checked_sub, attempt)
    }

    /// The partition at a price that differs from the best by more than a useful cut can from the bound.
    fn partition_at(
        &self,
        known: u128,
        shift: fn(i128, i128) -> Option<i128>,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<Assignment>, Stop> {
        let goal = i128::from(self.scale.apply(self.goal.min(known.saturating_sub(1))));
        let price = self.best.and_then(|best| {
            let slack = (goal - best.scaled_at(self.k)).max(0);
            u64::try_from(shift(best.price.into(), slack + 1)?).ok()
        });
        price.map_or(Ok(None), |price| attack(&self.network, &self.order, price, attempt))
    }

    /// The least price at which the coarse partition would give a bound above `goal`, or the slope.
    fn price_to_pass(&self, goal: u128) -> u64 {
        let rise = self.scale.apply(goal).saturating_sub(self.coarse.weight);
        self.slope().min(rise / (self.k - self.coarse.parts) as u64 + 1)
    }

    /// The price at which the coarse and the fine partition are equally good.
    fn slope(&self) -> u64 {
        (self.fine.weight - self.coarse.weight) / (self.fine.parts - self.coarse.parts) as u64
    }
}

/// The nodes in order, and the number of components.
fn breadth_first(network: &Network<u64>) -> (Vec<Node>, usize) {
    let (mut order, mut components) = (Vec::new(), 0);
    let mut is_listed = vec![false; network.node_count()];
    let heaviest = network.nodes().max_by_key(|&node| network.outflow_limit(node));
    for root in heaviest.into_iter().chain(network.nodes()) {
        if is_listed[root] {
            continue;
        }
        components += 1;
        let mut next = order.len();
        is_listed[root] = true;
        order.push(root);
        while let Some(&node) = order.get(next) {
            for arc in network.arcs(node) {
                if !is_listed[arc.head] {
                    is_listed[arc.head] = true;
                    order.push(arc.head);
                }
            }
            next += 1;
        }
    }
    (order, components)
}
