//! Parts for the nodes of a mesh from those of its cells, or the other way round.

use super::{Buckets, Tally};

/// Gives each follower the part that most of its `leaders` have, of those that are not yet over their `share` of the
/// followers. Those with no choice go first, and one with no leaders goes to the first part.
pub fn follow(
    leaders: &Buckets<u32>,
    part_of_leaders: &[u32],
    share: impl Fn(u32) -> f64,
) -> Vec<u32> {
    let parts_of =
        |follower: usize| leaders.get(follower).iter().map(|&it| part_of_leaders[it as usize]);
    let used_parts = part_of_leaders.iter().map(|&part| part as usize + 1).fold(1, usize::max);
    let (mut loads, mut votes) = (vec![0_u32; used_parts], Tally::<u32>::new(used_parts));

    let mut order = Vec::from_iter(0..leaders.len());
    order.sort_by_cached_key(|&follower| parts_of(follower).min() != parts_of(follower).max());
    let mut parts = vec![0; leaders.len()];
    for follower in order {
        parts_of(follower).for_each(|part| votes.add(part, 1));
        let merit = |&(part, votes): &(u32, u32)| {
            let room = (share(part) * leaders.len() as f64 - f64::from(loads[part as usize])).ceil()
                as i64;
            (if room > 0 { votes } else { 0 }, room)
        };
        if let Some((part, _)) = votes.drain().max_by_key(merit) {
            loads[part as usize] += 1;
            parts[follower] = part;
        }
    }
    parts
}
