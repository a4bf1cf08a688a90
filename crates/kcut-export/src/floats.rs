//! What becomes of a weight in a tool that reads it as a 64-bit float.

use kcut::Weight;
use kcut_core::Message;

use crate::{Network, Refusal};

/// Every decimal of this many characters comes back from a float as it went in.
const SAFE_LENGTH: usize = 15;

/// Refuses a weight beyond the range of floats, and has a note if any loses digits in one.
pub(crate) fn check(graph: &impl Network) -> Result<Option<Message>, Refusal> {
    let mut note = None;
    for edge in graph.edges().filter(|edge| !survives(edge.weight)) {
        if !edge.weight.to_f64().is_normal() {
            return Err(Refusal::of_weight(
                edge,
                "this format's tools hold weights as 64-bit floats",
            ));
        }
        note.get_or_insert_with(|| {
            let (u, v) = (edge.u, edge.v);
            format!("weights such as that of {u:?} -- {v:?} have more digits than other tools keep")
        });
    }
    Ok(note.map(Message::from))
}

/// Whether the nearest float is the weight, or prints as it.
pub(crate) fn survives(weight: Weight) -> bool {
    if weight.to_string().len() <= SAFE_LENGTH {
        return true;
    }
    let float = weight.to_f64();
    Weight::try_from(float) == Ok(weight) || format!("{float:e}").parse() == Ok(weight)
}

/// A weight's digits, with an exponent in place of more zeros than some parsers have room for.
pub(crate) fn text(weight: Weight) -> String {
    let plain = weight.to_string();
    if plain.len() <= 60 {
        return plain;
    }
    let short = format!("{:e}", weight.to_f64());
    if short.parse() == Ok(weight) { short } else { plain }
}
