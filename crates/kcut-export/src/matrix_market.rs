//! Matrix Market: the lower triangle of the adjacency matrix.

use kcut::{Edge, VertexOrder, Weight};

use crate::numbering::Numbering;
use crate::{Network, Prepared, Refusal, floats};

/// SciPy reads an `integer` file into 64-bit integers, and a `real` one into floats.
pub(crate) fn prepare(graph: &impl Network, order: VertexOrder) -> Result<Prepared<'_>, Refusal> {
    let is_integer = graph.edges().all(|edge| is_long(edge.weight));
    let loses_whole_digits =
        |edge: &Edge<'_>| !floats::survives(edge.weight) && !edge.weight.to_string().contains('.');
    let note = if is_integer {
        None
    } else if let Some(edge) = graph.edges().find(loses_whole_digits) {
        return Err(Refusal::of_weight(
            edge,
            "neither 64-bit integers nor floats hold all weights",
        ));
    } else {
        floats::check(graph)?
    };
    let (numbering, mut notes) = Numbering::of(graph, order)?;
    notes.extend(note.into_iter().chain(graph.note_on_lost_sizes()));
    Ok(Prepared::new(notes, move |out| {
        let (n, m) = (graph.vertices().len(), graph.edges().count());
        let field = if is_integer { "integer" } else { "real" };
        writeln!(out, "%%MatrixMarket matrix coordinate {field} symmetric\n{n} {n} {m}")?;
        graph.edges().try_for_each(|edge| {
            let [u, v] = numbering.ends(edge);
            writeln!(out, "{} {} {}", u.max(v), u.min(v), floats::text(edge.weight))
        })
    }))
}

/// Whether a number is a 64-bit integer.
pub(crate) fn is_long(number: Weight) -> bool {
    number.to_u128().is_some_and(|whole| i64::try_from(whole).is_ok())
}
