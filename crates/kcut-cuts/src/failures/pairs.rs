//! The pairs that strand more than their two elements do apart.
//!
//! Each [suspect](super::suspects) fails in turn. The bridges, cut vertices and groups of what is left are
//! then all its partners, and one search weighs them all.

use kcut_core::{Callback, Control, Error, threads};

use super::groups;
use super::outage::Outage;
use super::plant::{Item, Plant};
use super::ranking::Harm;
use super::suspects::{self, GroupSpans};

/// The worst `most` pairs, and whether those are all. `singles` has each element that strands anything.
pub(super) fn worst(
    plant: &Plant<'_>,
    singles: &[Harm],
    most: usize,
    callback: Callback<'_>,
) -> Result<(Vec<Harm>, bool), Error> {
    let marks = suspects::marks(plant);
    let suspects = suspects::all(plant, &marks);
    let mut search = Search {
        plant,
        spans: GroupSpans::new(plant, &marks),
        alone: vec![0; plant.item_count()],
        is_suspect: vec![false; plant.item_count()],
    };
    singles.iter().for_each(|harm| search.alone[plant.place(harm.first)] = harm.stranded);
    suspects.iter().for_each(|&item| search.is_suspect[plant.place(item)] = true);

    let control = Control::counting(callback, suspects.len());
    let threads = threads::count_for(suspects.len().saturating_mul(plant.item_count()));
    let mut lists = Vec::from_iter((0..threads).map(|_| Shortlist::new(most)));
    let outcomes = threads::map_with(&mut lists, &suspects, |list, &first| {
        control.advance(1).map(|()| search.add_partners(first, list))
    });
    outcomes.into_iter().collect::<Result<(), Error>>()?;

    let offered: usize = lists.iter().map(|list| list.offered).sum();
    let mut all = Vec::from_iter(lists.into_iter().flat_map(|list| list.harms));
    all.sort_unstable_by_key(Harm::order);
    all.truncate(most);
    Ok((all, offered <= most))
}

struct Search<'a> {
    plant: &'a Plant<'a>,
    spans: GroupSpans<'a>,
    /// By the items' places: what each strands alone, and whether it has a turn to fail first.
    alone: Vec<u128>,
    is_suspect: Vec<bool>,
}

impl Search<'_> {
    fn add_partners(&self, first: Item, list: &mut Shortlist) {
        let (plant, failed) = (self.plant, [first]);
        let first_alone = self.alone[plant.place(first)];
        let mut offer = |second: Item, stranded: u128| {
            // A pair of two suspects is left to the turn of the earlier.
            let place = plant.place(second);
            if stranded > first_alone + self.alone[place]
                && (first < second || !self.is_suspect[place])
            {
                list.offer(Harm {
                    stranded,
                    first: first.min(second),
                    second: Some(first.max(second)),
                });
            }
        };
        Outage::new(plant, &failed).for_each_link_and_site(&mut offer);
        // Otherwise a group that is a partner is a suspect, and has an earlier turn.
        if matches!(first, Item::Group(_)) || suspects::is_large(plant, first) {
            groups::for_each(plant, &self.spans.meeting(first), &failed, &mut offer);
        }
    }
}

/// The worst `most` of the harms that it is offered, and at times as many more.
struct Shortlist {
    harms: Vec<Harm>,
    most: usize,
    /// No harm that comes after this one is among the worst.
    bar: Option<Harm>,
    offered: usize,
}

impl Shortlist {
    fn new(most: usize) -> Self {
        Self { harms: Vec::new(), most, bar: None, offered: 0 }
    }

    #[inline]
    fn offer(&mut self, harm: Harm) {
        self.offered += 1;
        if self.bar.is_some_and(|bar| harm.order() > bar.order()) {
            return;
        }
        self.harms.push(harm);
        if self.harms.len() > self.most.saturating_mul(2) {
            self.bar = Some(*self.harms.select_nth_unstable_by_key(self.most, Harm::order).1);
            self.harms.truncate(self.most);
        }
    }
}
