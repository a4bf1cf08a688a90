//! The order of failures, with their ties and their chains of bridges.

use std::cmp::Reverse;

use kcut_core::{DisjointSets, Node};

use super::plant::{Item, Plant};

/// What one or two items strand.
#[derive(Clone, Copy)]
pub(super) struct Harm {
    pub(super) stranded: u128,
    pub(super) first: Item,
    pub(super) second: Option<Item>,
}

impl Harm {
    pub(super) fn of_one(first: Item, stranded: u128) -> Self {
        Self { stranded, first, second: None }
    }

    /// The worst comes first.
    #[inline]
    pub(super) fn order(&self) -> impl Ord + use<> {
        (Reverse(self.stranded), self.second.is_some(), self.first, self.second)
    }
}

/// The fields are those of a [`Failure`](super::Failure).
pub(super) struct Row {
    pub(super) harm: Harm,
    pub(super) rank: usize,
    pub(super) is_tied: bool,
    pub(super) chain: usize,
    pub(super) is_folded: bool,
}

/// The rows of all that strand anything. `singles` must have every bridge, whatever it strands.
pub(super) fn rows(plant: &Plant<'_>, singles: Vec<Harm>, pairs: Vec<Harm>) -> Vec<Row> {
    let mut chains = Chains::new(plant, &singles);
    let mut harms =
        Vec::from_iter(singles.into_iter().chain(pairs).filter(|harm| harm.stranded > 0));
    harms.sort_unstable_by_key(Harm::order);

    let (mut rows, mut shown) = (Vec::with_capacity(harms.len()), 0);
    for tie in harms.chunk_by(|a, b| a.stranded == b.stranded) {
        let rank = shown + 1;
        for &harm in tie {
            let (chain, is_folded) =
                if harm.second.is_none() { chains.place(harm.first) } else { (0, false) };
            rows.push(Row { harm, rank, is_tied: false, chain, is_folded });
            shown += usize::from(!is_folded);
        }
        rows.iter_mut().rev().take(tie.len()).for_each(|row| row.is_tied = shown > rank);
    }
    rows
}

/// Bridges that follow each other, through sites with no other links. Each chain goes by one of its links.
struct Chains {
    sets: DisjointSets,
    /// For each site within a chain, one of its two bridges.
    bridge_at: Vec<Option<Node>>,
    lengths: Vec<usize>,
    has_head: Vec<bool>,
}

impl Chains {
    fn new(plant: &Plant<'_>, singles: &[Harm]) -> Self {
        let links = plant.links.len();
        let mut lengths = vec![0; links];
        for harm in singles {
            if let Item::Link(bridge) = harm.first {
                lengths[bridge as usize] = 1;
            }
        }
        let (mut sets, mut bridge_at) = (DisjointSets::new(links), vec![None; plant.sizes.len()]);
        for site in plant.sites() {
            // If one of a site's two links is a bridge, so is the other.
            if let &[(_, one), (_, other)] = plant.incidence.get(site.index())
                && lengths[one as usize] > 0
            {
                let [one, other] = [one, other].map(|link| sets.find(Node(link)));
                sets.join(one, other);
                lengths[other] += lengths[one];
                bridge_at[site] = Some(other);
            }
        }
        Self { sets, bridge_at, lengths, has_head: vec![false; links] }
    }

    /// The length of the item's chain, and whether it is folded. The first bridge to ask heads its chain. A
    /// site within a chain strands no more than one of its bridges does.
    fn place(&mut self, item: Item) -> (usize, bool) {
        match item {
            Item::Link(bridge) => {
                let chain = self.sets.find(Node(bridge));
                (self.lengths[chain], std::mem::replace(&mut self.has_head[chain], true))
            }
            Item::Site(site) => match self.bridge_at[site] {
                Some(bridge) => (self.lengths[self.sets.find(bridge)], true),
                None => (0, false),
            },
            Item::Group(_) => (0, false),
        }
    }
}
