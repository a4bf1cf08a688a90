//! The Lagrangian bound on k-cuts, whose best value is that of the linear relaxation.
//!
//! Put a *price* on a part, and find the partition `P` that minimises `weight(P) - price·|P|`.
//! Then every k-cut weighs at least `weight(P) + price·(k - |P|)`.

use kcut_core::{Assignment, Edges};
use kcut_cuts::Network;

use super::attack::Target;
use super::attempt::{Attempt, Stop};
use super::line::{Line, Point};
use super::scale::Scale;

/// At its *critical* price, its weight over its nodes, a mesh falls apart. Near that price an attack
/// takes searches across the whole mesh. One part in this many below it, they stay local.
const CAUTION: u64 = 6;

/// The search for the best price, by Newton's method.
pub(super) struct Relaxation {
    whole: Target,
    contracted: Option<Contracted>,
    scale: Scale,
    k: usize,
    /// A bound above this proves the known cut minimum.
    goal: u128,
    price: Option<u64>,
    /// A price to go to from one that gives too few parts, in place of many small steps.
    leap: Option<u64>,
    best: Option<Line>,
    /// The latest partitions with too few parts, and with too many.
    coarse: Point,
    fine: Point,
}

/// The graph of the parts at one price. At any lower price, some optimal partition keeps them whole.
struct Contracted {
    price: u64,
    groups: Assignment,
    target: Target,
}

impl Relaxation {
    /// `known` is the weight to beat, which suggests the prices.
    pub(super) fn new(edges: &Edges, k: usize, known: u128) -> Self {
        let total = edges.total();
        let scale = Scale::for_total(total);
        let network =
            Network::new(edges.node_count(), edges.iter().map(|(u, v, w)| (u, v, scale.apply(w))));
        let whole = Target::new(network);
        let components = whole.components;
        let mut relaxation = Self {
            whole,
            contracted: None,
            scale,
            k,
            goal: known.saturating_sub(1).min(total),
            price: None,
            leap: None,
            best: None,
            coarse: Point { parts: components.min(k - 1), weight: 0 },
            fine: Point { parts: edges.node_count(), weight: scale.apply(total) },
        };
        relaxation.price = Some(relaxation.price_to_pass(relaxation.goal));
        relaxation
    }

    /// Aims below the goal at first, which is cheap even if the best price is critical. Then leaps to
    /// just above `high`, or as near as is safe, unless no safe price could pass the goal.
    pub(super) fn cautious(self, high: u128) -> Self {
        let price = self.price_to_pass(self.goal - self.goal / u128::from(CAUTION));
        let safe = self.slope() - self.slope() / CAUTION;
        let leap = safe.min(self.scale.apply(high.min(self.goal)) + 1);
        let may_pass = leap >= self.price_to_pass(self.goal);
        Self { price: Some(price), leap: may_pass.then_some(leap), ..self }
    }

    /// Whether the best price may lie well below the critical one, and so within reach.
    pub(super) fn will_leap(&self) -> bool {
        self.leap.is_some()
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
        let Some((parts, point)) = self.attack(price, attempt)? else { return Ok(None) };
        let is_new = self.coarse.parts < point.parts && point.parts < self.fine.parts;
        if point.parts != self.k && (is_new || price != self.slope()) {
            let next = if point.parts < self.k {
                self.coarse = point;
                let guess = self.leap.take().unwrap_or_else(|| self.price_to_pass(self.goal));
                if guess > price { guess } else { self.slope() }
            } else {
                (self.fine, self.leap) = (point, None);
                self.contract(price, &parts, attempt)?;
                self.slope()
            };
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

    /// Groups that no part of a k-cut lighter than `known` spans. They are the partition at a lower price.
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
        let Some(price) = price else { return Ok(None) };
        Ok(self.attack(price, attempt)?.map(|(parts, _)| parts))
    }

    fn attack(
        &self,
        price: u64,
        attempt: &mut Attempt<'_>,
    ) -> Result<Option<(Assignment, Point)>, Stop> {
        let Some(contracted) = self.contracted.as_ref().filter(|it| price <= it.price) else {
            return self.whole.attack(price, attempt);
        };
        let found = contracted.target.attack(price, attempt)?;
        Ok(found.map(|(parts, point)| (contracted.groups.then(&parts), point)))
    }

    /// Keeps the first partition that halves the graph, for all the lower prices to come.
    fn contract(
        &mut self,
        price: u64,
        parts: &Assignment,
        attempt: &mut Attempt<'_>,
    ) -> Result<(), Stop> {
        if self.contracted.is_none() && 2 * parts.count <= parts.of.len() {
            let target = self.whole.contract(parts, attempt)?;
            self.contracted = Some(Contracted { price, groups: parts.clone(), target });
        }
        Ok(())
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
