//! Guarding against a `.part` file whose lines are in the input's order.
//!
//! Stored ones may be, and nothing in them says so. But parts that were found for one order cut far
//! more edges in another.

use std::path::Path;

use hashbrown::HashMap;
use kcut_core::{Assignment, Input, Objective, Setting, VertexOrder, message};

use crate::ReadError;
use crate::format::uncompressed_name;

/// Whether the name is such as `x.part`, `x.part.8` or `x.part.8.gz`.
pub(super) fn is_named_so(path: &Path) -> bool {
    let name = uncompressed_name(path).to_lowercase();
    name.contains('.') && name.rsplit('.').find(|it| it.parse::<u64>().is_err()) == Some("part")
}

/// `parts` has each vertex's part, as the usual order gives it. Fails unless the input's order gives
/// the same parts, or a heavier cut.
pub(super) fn check_order(parts: &[Option<String>], input: Input<'_>) -> Result<(), ReadError> {
    let mut numbers = HashMap::new();
    let as_usual = Assignment::by_key(parts.iter().map(|name| {
        let next = numbers.len() as u32;
        *numbers.entry(name).or_insert(next)
    }));
    let lineup = VertexOrder::Auto.line_up(input.vertices().labels.vertices())?;
    let as_input = Assignment {
        of: lineup.indices.iter().map(|&vertex| as_usual.of[vertex]).collect(),
        count: as_usual.count,
    };
    if as_input.of == as_usual.of {
        return Ok(());
    }
    let [by_number, by_input] = [as_usual, as_input].map(|it| input.weigh(&it, Objective::CutNets));
    if by_number < by_input {
        return Ok(());
    }
    Err(fault!(
        "the lines could go by the vertices' numbers, with a cut of weight {by_number}, or as the graph \
         first names them, with a cut of weight {by_input}"
    )
    .with_help(message!("pass {} for a file from an earlier kcut, and otherwise {}", Setting::VertexOrder.to("input"), Setting::VertexOrder.to("number"))))
}
