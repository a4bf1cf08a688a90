//! Guarding against a `.part` file whose lines are in the input's order.
//!
//! Stored ones may be, and nothing in them says so. But parts that were found for one order cut far
//! more edges in another.

use std::path::Path;

use hashbrown::HashMap;

use crate::read::ReadError;
use crate::{Input, Request, VertexOrder};

/// Whether the name is such as `x.part`, `x.part.8` or `x.part.8.gz`.
pub(super) fn is_named_so(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_suffix =
        |it: &&str| ["gz", "bz2", "xz", "zst"].contains(it) || it.parse::<u64>().is_ok();
    name.contains('.') && name.rsplit('.').find(|it| !is_suffix(it)) == Some("part")
}

/// `parts` has each vertex's part, as the usual order gives it. Fails unless the input's order gives
/// the same parts, or a heavier cut.
pub(super) fn check_order(parts: &[Option<String>], input: Input<'_>) -> Result<(), ReadError> {
    let mut numbers = HashMap::new();
    let as_usual = Vec::from_iter(parts.iter().map(|name| {
        let next = numbers.len();
        *numbers.entry(name).or_insert(next)
    }));
    let lineup = VertexOrder::Auto.line_up(input.vertices().labels.vertices())?;
    let as_input = Vec::from_iter(lineup.indices.iter().map(|&vertex| as_usual[vertex]));
    if as_input == as_usual {
        return Ok(());
    }
    let weigh =
        |parts| crate::evaluate(input, parts, None, &Request::default()).map(|it| it.weight);
    let (by_number, by_input) = (weigh(&as_usual)?, weigh(&as_input)?);
    if by_number < by_input {
        return Ok(());
    }
    Err(ReadError::new(format!(
        "the lines could go by the vertices' numbers, with a cut of weight {by_number}, or as the graph \
         first names them, with a cut of weight {by_input}"
    ))
    .with_help("pass --vertex-order input for a file from an earlier kcut, and otherwise --vertex-order number"))
}
