//! Writing the parts. The first rank takes the others' one at a time, so only it needs to reach the file.

use std::io;
use std::path::Path;

use kcut_export::file;
use kcut_parmetis::Team;
use kcut_partition::distributed::Ranks;
use mpi::traits::{Communicator, Destination, Source};

/// Fails before the search, if its result could not be written or would take the place of the graph.
pub(crate) fn check(ranks: Ranks<'_>, path: &Path, graph: &Path) -> Result<(), String> {
    ranks.agree(if ranks.own() > 0 {
        Ok(())
    } else if file::is_input(path, Some(graph)) {
        Err(format!("{} is the graph, and is not overwritten", path.display()))
    } else {
        file::check_writable(path).map_err(|error| cannot_write(path, &error))
    })
}

pub(crate) fn write(team: &Team, path: &Path, own_parts: &[u32]) -> Result<(), String> {
    let Team(world) = team;
    if world.rank() > 0 {
        world.process_at_rank(0).synchronous_send(own_parts);
        return Ranks(team).agree(Ok(()));
    }
    let mut later_slices =
        (1..world.size()).map(|rank| world.process_at_rank(rank).receive_vec().0);
    let outcome = file::write(
        path,
        Box::new(|out| {
            let mut parts = own_parts.iter().copied().chain(later_slices.by_ref().flatten());
            parts.try_for_each(|part: u32| writeln!(out, "{part}"))
        }),
    );
    // After a failure, some ranks still wait to be heard.
    later_slices.for_each(drop);
    Ranks(team).agree(outcome.map_err(|error| cannot_write(path, &error)))
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", path.display())
}
