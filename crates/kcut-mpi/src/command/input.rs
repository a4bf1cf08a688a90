//! Reading a METIS file, of which each rank takes a slice.

use std::path::Path;

use kcut_core::Error;
use kcut_partition::distributed::{Job, Ranks, Rows, Slice};
use kcut_read::{MetisSlice, ReadError};

/// This rank's vertices, if the file is sound and has enough for `k` parts.
pub(crate) fn read(ranks: Ranks<'_>, path: &Path, k: usize) -> Result<Slice, String> {
    let in_file = |cause: String| format!("{}: {cause}", path.display());
    let described = |error: ReadError| error.in_file(path).to_string();
    let text = MetisSlice::open(path, [ranks.own(), ranks.count()], Job::MAX_VERTICES);
    let text = ranks.agree(text.map_err(described))?;
    let vertices = text.vertex_count();
    if ranks.each(vertices).iter().any(|&other| other != vertices) {
        return Err(in_file("the ranks see different files by this name".into()));
    } else if k > vertices {
        return Err(Error::PartCount { k, vertices }.to_string());
    }
    Job::check_extent(vertices, k, text.constraint_count()).map_err(in_file)?;

    let own_counts = text.count();
    let lines = text.read(&ranks.sums_before(&own_counts), &ranks.sums(&own_counts));
    let lines = ranks.agree(lines.map_err(described))?;
    ranks.agree(Slice::check_extent(lines.vertex_count(), lines.arc_count()).map_err(in_file))?;
    let mut rows = Rows::default();
    ranks.agree(lines.for_each_row(|arcs| rows.push(arcs.iter().copied())).map_err(described))?;
    let sizes = ranks.agree(lines.sizes().map_err(described))?;

    if let Some(ends) = rows.first_uneven_edge(ranks) {
        let [u, v] = ends.map(|end| end + 1);
        return Err(in_file(format!(
            "the edge {u}-{v} is not listed at both its ends with the same weight"
        )));
    }
    lines.check_arc_count(ranks.total(lines.arc_count())).map_err(described)?;
    drop(lines);
    // Slices of bytes depend on a file's spaces and line ends, and the parts must not.
    Ok(Slice::evened(ranks, rows, sizes))
}
