//! Planning where the excess of the parts should go. All ranks make the same plan.
//!
//! No rank may touch both a part that is too large and one with room. So the excess goes from neighbour to
//! neighbour, and each step falls to the ranks that hold that border.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use kcut_core::Buckets;

use crate::model::{Capacity, Size};

pub(super) struct Transfer {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) amount: Size,
    pub(super) is_between_neighbours: bool,
}

/// The parts that each can give to, from pairs in any order.
pub(super) fn neighbours(part_count: usize, mut pairs: Vec<[u32; 2]>) -> Buckets<u32> {
    pairs.sort_unstable();
    pairs.dedup();
    Buckets::new(part_count, pairs.iter().map(|&[from, to]| (from as usize, to)))
}

/// Each part's excess fills the nearest parts that have room, and then any others. The loads become what they
/// would be afterwards.
pub(super) fn plan(
    loads: &mut [Size],
    capacities: &[Capacity],
    neighbours: &Buckets<u32>,
) -> Vec<Transfer> {
    let mut rooms = Vec::from_iter(capacities.iter().zip(&*loads).map(|(it, load)| it.most - load));
    let mut steps = BTreeMap::<[u32; 2], Size>::new();
    for source in 0..rooms.len() as u32 {
        drain_to_nearest(source, &mut rooms, neighbours, &mut steps);
    }
    let step = |([from, to], amount): ([u32; 2], Size)| Transfer {
        from,
        to,
        amount,
        is_between_neighbours: true,
    };
    let mut transfers = Vec::from_iter(steps.into_iter().map(step));

    let mut to = 0;
    for from in 0..rooms.len() as u32 {
        while rooms[from as usize] < 0 && (to as usize) < rooms.len() {
            match shift(&mut rooms, from, to) {
                0 => to += 1,
                amount => {
                    transfers.push(Transfer { from, to, amount, is_between_neighbours: false })
                }
            }
        }
    }
    for ((load, capacity), room) in loads.iter_mut().zip(capacities).zip(rooms) {
        *load = capacity.most - room;
    }
    transfers
}

/// A breadth-first search, which ends once the source has no excess. It adds to the amounts of the `steps`.
fn drain_to_nearest(
    source: u32,
    rooms: &mut [Size],
    neighbours: &Buckets<u32>,
    steps: &mut BTreeMap<[u32; 2], Size>,
) {
    let (mut reached, mut previous, mut next) = (vec![source], HashMap::new(), 0);
    while rooms[source as usize] < 0
        && let Some(&part) = reached.get(next)
    {
        next += 1;
        let (amount, mut taker) = (shift(rooms, source, part), part);
        while amount > 0
            && let Some(&giver) = previous.get(&taker)
        {
            *steps.entry([giver, taker]).or_insert(0) += amount;
            taker = giver;
        }
        for &neighbour in neighbours.get(part as usize) {
            if neighbour != source && !previous.contains_key(&neighbour) {
                previous.insert(neighbour, part);
                reached.push(neighbour);
            }
        }
    }
}

/// Moves as much of one part's excess as the other has room for, and returns that amount.
fn shift(rooms: &mut [Size], from: u32, to: u32) -> Size {
    let amount = (-rooms[from as usize]).min(rooms[to as usize]).max(0);
    rooms[from as usize] += amount;
    rooms[to as usize] -= amount;
    amount
}
