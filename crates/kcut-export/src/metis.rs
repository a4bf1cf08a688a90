//! METIS, which adds up weights and sizes in 32-bit integers.

use std::io::{self, Write};

use kcut::{Edge, Resource, VertexOrder, Weight};
use kcut_core::message;

use crate::numbering::Numbering;
use crate::scaling::{Scaling, whole_sizes};
use crate::{Network, Prepared, Refusal};

/// METIS's sums are below this.
const LIMIT: u64 = 1 << 31;

/// Edges of weight 0 are left out, which changes no cut.
pub(crate) fn prepare(graph: &impl Network, order: VertexOrder) -> Result<Prepared<'_>, Refusal> {
    let edges = || graph.edges().filter(|edge| edge.weight != Weight::ZERO);
    let scaling = Scaling::of(edges().map(|edge| edge.weight));
    let total = checked_total(edges(), scaling)?;

    let (numbering, mut notes) = Numbering::of(graph, order)?;
    let mut remarks = Vec::from_iter(scaling.note("weights", "METIS"));
    let whole =
        |it: Resource| whole_sizes(&numbering.arrange(&it.amounts), LIMIT, "METIS", &mut remarks);
    let sizes: Option<Vec<Vec<u64>>> = graph.resources().into_iter().map(whole).collect();
    if sizes.is_none() {
        notes.extend(graph.note_on_lost_sizes());
    }
    notes.extend(remarks.iter().cloned());
    let zeros = graph.edges().count() - edges().count();
    if zeros > 0 {
        notes.push(message!("edges of weight 0, which METIS refuses, were left out: {zeros}"));
    }
    if 2 * total >= LIMIT {
        notes.push(
            "METIS counts each cut edge twice, and so overflows on a cut of 2^30 or more".into(),
        );
    }

    Ok(Prepared::new(notes, move |out| {
        remarks.iter().try_for_each(|remark| writeln!(out, "% {remark}"))?;
        let weigh =
            |edge: Edge<'_>| (numbering.ends(edge), scaling.apply(edge.weight).unwrap_or(1));
        write(out, graph.vertices().len(), || edges().map(weigh), &sizes.unwrap_or_default())
    }))
}

/// The total of the scaled weights, if METIS can hold each of them and that.
fn checked_total<'a>(
    edges: impl Iterator<Item = Edge<'a>>,
    scaling: Scaling,
) -> Result<u64, Refusal> {
    let mut total = 0;
    for edge in edges {
        let limit = || format!("METIS holds only whole weights below 2^31{}", scaling.proviso());
        let weight: i32 =
            scaling.apply(edge.weight).ok_or_else(|| Refusal::of_weight(edge, &limit()))?;
        total += u64::from(weight.cast_unsigned());
    }
    match total {
        0 => Err(Refusal::new(
            "METIS loads no graph without an edge of positive weight",
            "write another format",
        )),
        LIMIT.. => Err(Refusal::of_weights(format!(
            "the total weight is {total}{}, but METIS's sums overflow at 2^31",
            scaling.proviso()
        ))),
        _ => Ok(total),
    }
}

fn write<I: Iterator<Item = ([u32; 2], u32)>>(
    out: &mut dyn Write,
    vertices: usize,
    edges: impl Fn() -> I,
    resources: &[Vec<u64>],
) -> io::Result<()> {
    let edge_count = edges().count();
    // Each edge from both its ends, as tail, head and weight.
    let mut arcs: Vec<[u32; 3]> = Vec::new();
    arcs.try_reserve_exact(2 * edge_count)?;
    edges().for_each(|([u, v], weight)| arcs.extend([[u, v, weight], [v, u, weight]]));
    arcs.sort_unstable();

    match resources.len() {
        0 => writeln!(out, "{vertices} {edge_count} 1"),
        1 => writeln!(out, "{vertices} {edge_count} 11"),
        ncon => writeln!(out, "{vertices} {edge_count} 11 {ncon}"),
    }?;
    let mut arcs = arcs.into_iter().peekable();
    for vertex in 1..=vertices as u32 {
        let mut gap = "";
        for sizes in resources {
            write!(out, "{gap}{}", sizes[vertex as usize - 1])?;
            gap = " ";
        }
        while let Some([_, head, weight]) = arcs.next_if(|&[tail, ..]| tail == vertex) {
            write!(out, "{gap}{head} {weight}")?;
            gap = " ";
        }
        writeln!(out)?;
    }
    Ok(())
}
