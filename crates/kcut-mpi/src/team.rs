//! The ranks of an MPI communicator, as the search's transport.

use std::panic::{self, AssertUnwindSafe};

use kcut_ffi::failure::say;
use kcut_partition::distributed::{Ranks, Transport};
use mpi::Count;
use mpi::collective::SystemOperation;
use mpi::datatype::{Partition, PartitionMut};
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};

/// The exit code of a job that a fault in kcut has ended, as for any panic.
const PANIC_CODE: i32 = 101;

/// A communicator that carries no messages but ours.
pub struct Team(pub SimpleCommunicator);

impl Team {
    /// Does some work that all ranks take part in. After a panic on one, the others would wait for ever, so
    /// that ends the job.
    pub fn work<T>(&self, work: impl FnOnce(Ranks<'_>) -> T) -> T {
        panic::catch_unwind(AssertUnwindSafe(|| work(Ranks(self)))).unwrap_or_else(|payload| {
            let cause = payload.downcast_ref::<String>().map_or("", String::as_str);
            say(format_args!(
                "rank {} failed internally, and ends the job. {cause}",
                self.0.rank()
            ));
            self.0.abort(PANIC_CODE)
        })
    }
}

impl Transport for Team {
    fn rank(&self) -> usize {
        self.0.rank() as usize
    }

    fn rank_count(&self) -> usize {
        self.0.size() as usize
    }

    fn all_to_all(&self, sent: (&[u32], &[usize]), received: (&mut [u32], &[usize])) {
        let [counts, offsets] = layout(sent.1);
        let sent = Partition::new(sent.0, counts, offsets);
        let [counts, offsets] = layout(received.1);
        self.0.all_to_all_varcount_into(&sent, &mut PartitionMut::new(received.0, counts, offsets));
    }

    fn all_gather(&self, sent: &[u32], received: (&mut [u32], &[usize])) {
        let [counts, offsets] = layout(received.1);
        self.0.all_gather_varcount_into(sent, &mut PartitionMut::new(received.0, counts, offsets));
    }

    fn sums(&self, values: &[i64]) -> Vec<i64> {
        let mut sums = vec![0; values.len()];
        self.0.all_reduce_into(values, &mut sums[..], SystemOperation::sum());
        sums
    }

    fn running_sums(&self, values: &[i64]) -> Vec<i64> {
        let mut sums = vec![0; values.len()];
        self.0.scan_into(values, &mut sums[..], SystemOperation::sum());
        sums
    }
}

/// The counts as MPI takes them, and where each rank's words start.
fn layout(counts: &[usize]) -> [Vec<Count>; 2] {
    let total: usize = counts.iter().sum();
    assert!(total <= Count::MAX as usize, "{total} words are more than MPI can count.");
    let counts = Vec::from_iter(counts.iter().map(|&count| count as Count));
    let offsets = counts.iter().scan(0, |end, count| Some(std::mem::replace(end, *end + count)));
    let offsets = offsets.collect();
    [counts, offsets]
}
