//! Whether a call is likely to find the memory that it needs.

use std::hint::black_box;

use kcut_core::Objective;
use kcut_ffi::failure::Failure;

/// Together these leave a margin over what the default preset was measured to need.
const BYTES_PER_PLAIN_ARC: usize = 12;
const BYTES_PER_ARC: usize = 100;
const BYTES_PER_ARC_FOR_VOLUME: usize = 300;
const BYTES_PER_VERTEX_WEIGHT: usize = 300;

/// An allocation that fails in the middle of the search would end the process. So a call first asks for
/// all that it is likely to need, and gives it back untouched. Arcs are *plain* if they have no weights, and
/// need not keep the parts connected.
pub(crate) fn check(
    vertex_weights: usize,
    arcs: usize,
    are_plain: bool,
    objective: Objective,
) -> Result<(), Failure> {
    let per_arc = match objective {
        Objective::Volume => BYTES_PER_ARC_FOR_VOLUME,
        _ if are_plain => BYTES_PER_PLAIN_ARC,
        _ => BYTES_PER_ARC,
    };
    let for_vertices = vertex_weights.saturating_mul(BYTES_PER_VERTEX_WEIGHT);
    let bytes = arcs.saturating_mul(per_arc).saturating_add(for_vertices);
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes).map_err(|_| Failure::Memory)?;
    black_box(room);
    Ok(())
}
