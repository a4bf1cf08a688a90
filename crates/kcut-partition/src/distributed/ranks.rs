//! What the ranks of a job say to each other. Every rank makes the same calls, in the same order.

use bytemuck::{Pod, cast_slice, cast_slice_mut, zeroed_vec};
use kcut_core::Buckets;

/// The collective operations of MPI that the search needs. A *count* is a rank's number of words, and the words
/// of all ranks lie end to end.
pub trait Transport {
    /// This rank's number.
    fn rank(&self) -> usize;

    /// The number of ranks.
    fn rank_count(&self) -> usize;

    /// `MPI_Alltoallv`, with the counts of each side.
    fn all_to_all(&self, sent: (&[u32], &[usize]), received: (&mut [u32], &[usize]));

    /// `MPI_Allgatherv`.
    fn all_gather(&self, sent: &[u32], received: (&mut [u32], &[usize]));

    /// `MPI_Allreduce`: the sums over all ranks.
    fn sums(&self, values: &[i64]) -> Vec<i64>;

    /// `MPI_Scan`: the sums over this rank and the earlier ones.
    fn running_sums(&self, values: &[i64]) -> Vec<i64>;
}

/// A transport for any items that consist of whole words.
#[derive(Clone, Copy)]
pub struct Ranks<'a>(pub &'a dyn Transport);

impl<'a> Ranks<'a> {
    /// This rank's number.
    pub fn own(self) -> usize {
        self.0.rank()
    }

    /// The number of ranks.
    pub fn count(self) -> usize {
        self.0.rank_count()
    }

    /// Each rank's item.
    pub fn each<T: Pod>(self, item: T) -> Vec<T> {
        self.gather(&[item], &vec![1; self.count()])
    }

    /// The items of all ranks, end to end.
    pub fn concat<T: Pod>(self, items: &[T]) -> Vec<T> {
        self.gather(items, &self.each(items.len()))
    }

    /// The items of one rank.
    pub fn broadcast<T: Pod>(self, source: usize, items: &[T]) -> Vec<T> {
        self.concat(if self.own() == source { items } else { &[] })
    }

    /// The sum of all ranks' counts.
    pub fn total(self, count: usize) -> usize {
        self.0.sums(&[count as i64])[0] as usize
    }

    /// Whether this holds on some rank.
    pub fn any(self, holds: bool) -> bool {
        self.total(holds.into()) > 0
    }

    /// The sums of the earlier ranks' values.
    pub fn sums_before(self, values: &[i64]) -> Vec<i64> {
        self.0.running_sums(values).iter().zip(values).map(|(sum, own)| sum - own).collect()
    }

    /// The outcome of a step that may fail on some ranks alone. If it has, all get the first one's cause.
    pub fn agree<T>(self, outcome: Result<T, String>) -> Result<T, String> {
        let has_failed = self.each(u32::from(outcome.is_err()));
        let Some(first) = has_failed.iter().position(|&it| it == 1) else { return outcome };
        let cause = Vec::from_iter(outcome.err().unwrap_or_default().chars().map(u32::from));
        Err(self.broadcast(first, &cause).into_iter().filter_map(char::from_u32).collect())
    }

    /// Sends each item to the rank before it. Returns those that arrive, in the order of their senders.
    pub fn send<T: Pod + Default>(self, items: impl Iterator<Item = (usize, T)> + Clone) -> Vec<T> {
        let parcels = Buckets::new(self.count(), items);
        self.route(parcels.iter().map(<[T]>::len).collect()).forth(parcels.span(0..parcels.len()))
    }

    /// The route on which this rank sends so many items to each.
    pub fn route(self, sent: Vec<usize>) -> Route<'a> {
        let ones = vec![1; self.count()];
        Route { ranks: self, received: self.exchange(&sent, &ones, &ones), sent }
    }

    /// The sums of all ranks' values.
    pub fn sums(self, values: &[i64]) -> Vec<i64> {
        self.0.sums(values)
    }

    fn gather<T: Pod>(self, items: &[T], counts: &[usize]) -> Vec<T> {
        let mut all = zeroed_vec(counts.iter().sum());
        self.0.all_gather(cast_slice(items), (cast_slice_mut(&mut all), &words::<T>(counts)));
        all
    }

    fn exchange<T: Pod>(self, items: &[T], sent: &[usize], received: &[usize]) -> Vec<T> {
        let mut arrivals = zeroed_vec(received.iter().sum());
        self.0.all_to_all(
            (cast_slice(items), &words::<T>(sent)),
            (cast_slice_mut(&mut arrivals), &words::<T>(received)),
        );
        arrivals
    }
}

fn words<T>(counts: &[usize]) -> Vec<usize> {
    counts.iter().map(|count| count * size_of::<T>() / size_of::<u32>()).collect()
}

/// How many items this rank sends to each, and receives from each. It serves any number of exchanges.
pub struct Route<'a> {
    pub(super) ranks: Ranks<'a>,
    pub(super) sent: Vec<usize>,
    pub(super) received: Vec<usize>,
}

impl Route<'_> {
    /// The items must be in the order of the ranks that they go to.
    pub fn forth<T: Pod>(&self, items: &[T]) -> Vec<T> {
        self.ranks.exchange(items, &self.sent, &self.received)
    }

    /// Takes an answer for each item that has arrived, and gives one for each that was sent.
    pub fn back<T: Pod>(&self, answers: &[T]) -> Vec<T> {
        self.ranks.exchange(answers, &self.received, &self.sent)
    }
}
