//! Sharing out among the ranks what each part may gain and lose in a round.

use hashbrown::HashMap;

use super::transfers::{self, Transfer};
use crate::distributed::ranks::Ranks;
use crate::distributed::standing::{Judge, Standing};
use crate::model::{Capacity, Size};

/// One rank's.
pub(super) struct Allowances {
    /// For each constraint and each part, the least and the most that this rank may add. Either may be negative.
    pub(super) changes: Vec<Vec<Capacity>>,
    /// The parts that should get some size from this rank, which need not touch them.
    pub(super) takers: Vec<u32>,
}

impl Allowances {
    /// The excess of any part first becomes transfers. What room is then left goes to the ranks in proportion to
    /// their shares of a part's border. A rank that takes no part gets nothing.
    pub(super) fn new(
        judge: &Judge<'_>,
        parts: &[u32],
        standing: &Standing,
        takes_part: bool,
    ) -> Self {
        let (shard, part_count) = (judge.shard, judge.job.part_count());
        let ranks = shard.ranks;
        // The parts of a scattered graph may all touch each other, and a path would be no better than a jump.
        let needs_contacts = standing.score.excess > 0 && !shard.is_scattered();
        let (mut borders, mut contacts) = (vec![0; part_count], HashMap::new());
        for (tail, head, _) in shard.rows.all_arcs().filter(|_| takes_part) {
            let pair = [parts[tail as usize], parts[head as usize]];
            if pair[0] != pair[1] {
                pair.iter().for_each(|&part| borders[part as usize] += 1);
                if needs_contacts {
                    *contacts.entry(pair).or_insert(0) += 1;
                }
            }
        }
        let pairs = ranks.concat(&Vec::from_iter(contacts.keys().copied()));
        let neighbours = transfers::neighbours(part_count, pairs);
        let of_borders = Shares::new(ranks, &borders);

        let mut allowances = Self { changes: Vec::new(), takers: Vec::new() };
        for (constraint, capacities) in judge.capacities.iter().enumerate() {
            let mut own_loads = vec![0; part_count];
            let own_nodes = parts.iter().zip(&shard.sizes[constraint]).filter(|_| takes_part);
            own_nodes.for_each(|(&part, size)| own_loads[part as usize] += size);

            let mut loads = standing.loads[constraint].clone();
            let planned = transfers::plan(&mut loads, capacities, &neighbours);
            let claim = |it: &Transfer| match it.is_between_neighbours {
                true => contacts.get(&[it.from, it.to]).copied().unwrap_or(0),
                false => own_loads[it.from as usize],
            };
            let of_transfers = Shares::new(ranks, &Vec::from_iter(planned.iter().map(claim)));
            let mut added = vec![0; part_count];
            for (place, transfer) in planned.iter().enumerate() {
                let amount = of_transfers.of(place, transfer.amount);
                added[transfer.from as usize] -= amount;
                added[transfer.to as usize] += amount;
                allowances.takers.extend((amount > 0).then_some(transfer.to));
            }

            let change = |part: usize| {
                let (Capacity { least, most }, load) = (capacities[part], loads[part]);
                Capacity {
                    least: added[part] + of_borders.of(part, least - load),
                    most: added[part] + of_borders.of(part, (most - load).max(0)),
                }
            };
            allowances.changes.push((0..part_count).map(change).collect());
        }
        allowances
    }
}

/// Divides amounts among the ranks, in proportion to their *claims* on each.
struct Shares {
    own: Vec<i64>,
    earlier: Vec<i64>,
    all: Vec<i64>,
}

impl Shares {
    fn new(ranks: Ranks<'_>, claims: &[i64]) -> Self {
        Self { own: claims.to_vec(), earlier: ranks.sums_before(claims), all: ranks.sums(claims) }
    }

    /// The shares of all ranks add up to just the amount, unless none has a claim.
    fn of(&self, place: usize, amount: Size) -> Size {
        let all = i128::from(self.all[place].max(1));
        let up_to = |claims: i64| (i128::from(amount) * i128::from(claims) / all) as Size;
        up_to(self.earlier[place] + self.own[place]) - up_to(self.earlier[place])
    }
}
