//! Making one distributed graph from another, by giving each node a new id.
//!
//! Nodes with the same new id are contracted, and a node whose new id has another owner moves there.

use kcut_core::{Assignment, Buckets, Node};

use super::lookup::Lookup;
use super::ownership::{Numbering, Ownership, distinct};
use super::shard::Shard;
use super::slice::{Slice, Start};
use crate::distributed::ranks::Ranks;
use crate::model::Size;

/// The new id of each own node, and who owns those. Every new id is some node's.
pub(crate) struct Targets {
    ids: Vec<u32>,
    pub(crate) ownership: Ownership,
}

impl Targets {
    /// Each cluster of own nodes becomes a node that stays on this rank.
    pub(crate) fn of_clusters(ranks: Ranks<'_>, clusters: Assignment) -> Self {
        let ownership = Ownership::of_counts(ranks, clusters.count);
        let first = ownership.of(ranks.own()).start;
        Self { ids: clusters.of.into_iter().map(|cluster| first + cluster).collect(), ownership }
    }

    /// All nodes with one label become one, whatever their ranks. A label is an id of the shard.
    pub(crate) fn of_labels(shard: &Shard<'_>, mut labels: Vec<u32>) -> Self {
        let (ranks, mut is_used) = (shard.ranks, vec![false; shard.own_count()]);
        let lookup = shard.lookup(&distinct(&mut labels));
        lookup.asked.iter().for_each(|&label| is_used[label as usize] = true);
        let used = Ownership::of_counts(ranks, is_used.iter().filter(|&&it| it).count());

        let mut unused_ids = used.of(ranks.own());
        let id_if_used = |is_used: bool| is_used.then(|| unused_ids.next()).flatten().unwrap_or(0);
        let ids = lookup.fetch(&Vec::from_iter(is_used.into_iter().map(id_if_used)));
        Self {
            ids: labels.into_iter().map(|label| ids[label as usize]).collect(),
            ownership: Ownership::even(ranks, used.id_count()),
        }
    }

    /// Each node moves to the rank that is given for it.
    pub(crate) fn of_owners(ranks: Ranks<'_>, owners: &[u32]) -> Self {
        let mut counts = vec![0; ranks.count()];
        owners.iter().for_each(|&owner| counts[owner as usize] += 1);
        let ownership = Ownership::of_counts(ranks, ranks.sums(&counts)[ranks.own()] as usize);
        let mut taken = ranks.sums_before(&counts);
        let next_id = |&owner: &u32| {
            taken[owner as usize] += 1;
            ownership.of(owner as usize).start + taken[owner as usize] as u32 - 1
        };
        Self { ids: owners.iter().map(next_id).collect(), ownership }
    }
}

/// The way back from a regrouped graph.
pub(crate) struct Projection<'a> {
    /// Asks about the new ids that this rank's nodes have got.
    lookup: Lookup<'a>,
    /// Each node's place among those.
    groups: Assignment,
}

impl Projection<'_> {
    /// The parts of the old nodes, from those of the new.
    pub(crate) fn project(&self, parts: &[u32]) -> Vec<u32> {
        let of_groups = self.lookup.fetch(parts);
        self.groups.of.iter().map(|&group| of_groups[group as usize]).collect()
    }

    /// For each of so many new nodes, the sum of its members' sizes.
    fn sums(&self, sizes: &[Size], nodes: usize) -> Vec<Size> {
        let mut sums = vec![0; nodes];
        self.lookup.deliver(&self.groups.sums(sizes)).for_each(|(node, size)| sums[node] += size);
        sums
    }

    /// The members of a new node must all start in one part.
    fn start(&self, old: &Start, nodes: usize) -> Start {
        let (of_groups, mut parts) = (self.groups.shared_values(&old.parts), vec![0; nodes]);
        self.lookup.deliver(&of_groups).for_each(|(node, part)| parts[node] = part);
        Start { parts, move_sizes: self.sums(&old.move_sizes, nodes) }
    }
}

impl<'a> Shard<'a> {
    /// Each rank adds up what it has of a new node, and sends that piece to the node's owner.
    pub(crate) fn regroup(&self, Targets { ids, ownership }: Targets) -> (Self, Projection<'a>) {
        let (ranks, own) = (self.ranks, ownership.of(self.ranks.own()));
        let mut places = self.with_ghosts(&ids);
        let numbering = Numbering::apply(own.clone(), &mut places);
        let nodes = Node::range(0..self.own_count());
        let members = Buckets::new(numbering.len(), nodes.map(|it| (places[it] as usize, it)));
        let held = numbering.in_order().map(|place| (place, members.get(place as usize)));
        let held = Vec::from_iter(held.filter(|(_, members)| !members.is_empty()));

        let place_of = |head: u32| places[head as usize];
        let mut pieces = self.rows.added_up(held.iter().copied(), numbering.len(), place_of);
        pieces.heads.iter_mut().for_each(|head| *head = numbering.id(*head));

        let mut groups = Assignment { of: ids, count: held.len() };
        for (group, (_, members)) in (0..).zip(&held) {
            members.iter().for_each(|&member| groups.of[member] = group);
        }
        let held_ids = Vec::from_iter(held.into_iter().map(|(place, _)| numbering.id(place)));
        let projection = Projection { lookup: Lookup::new(ranks, &ownership, &held_ids), groups };

        let arrived = Slice {
            rows: pieces.send(&projection.lookup.route),
            sizes: self.sizes.iter().map(|sizes| projection.sums(sizes, own.len())).collect(),
            start: self.start.as_ref().map(|start| projection.start(start, own.len())),
        };
        let of_nodes = projection.lookup.asked.iter().zip(0..);
        let pieces =
            Buckets::new(own.len(), of_nodes.map(|(&node, row)| (node as usize, Node(row))));
        (Self::assemble(ranks, ownership, arrived, &pieces), projection)
    }
}
