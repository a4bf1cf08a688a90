//! METIS, whose weights are positive 32-bit integers.

use std::io::{self, Write};

use kcut::{Edge, Weight};

use crate::{Network, Prepared, Refusal};

/// Decimals are scaled by the least power of ten that makes them all whole. Edges of weight 0
/// are left out, which changes no cut.
pub(crate) fn prepare(graph: &impl Network) -> Result<Prepared<'_>, Refusal> {
    let edges = || graph.edges().filter(|edge| edge.weight != Weight::ZERO);
    let places = edges().map(|edge| decimal_places(edge.weight)).max().ok_or(Refusal {
        cause: "METIS loads no graph without an edge of positive weight".into(),
        help: "write another format",
    })?;
    if let Some(edge) = edges().find(|edge| scaled(edge.weight, places).is_none()) {
        let scaling = if places > 0 {
            format!(", even if all are multiplied by 1e{places}")
        } else {
            String::new()
        };
        return Err(Refusal::of_weight(
            edge,
            &format!("METIS holds only whole weights below 2^31{scaling}"),
        ));
    }
    let scaling = (places > 0).then(|| {
        format!("weights were multiplied by 1e{places}, since METIS holds only whole numbers")
    });
    let zeros = graph.edges().count() - edges().count();
    let omission = (zeros > 0)
        .then(|| format!("edges of weight 0, which METIS refuses, were left out: {zeros}"));

    Ok(Prepared::new(scaling.clone().into_iter().chain(omission), move |out| {
        if let Some(scaling) = scaling {
            writeln!(out, "% {scaling}")?;
        }
        write(out, graph.vertices().len(), edges, places)
    }))
}

fn write<'a, I: Iterator<Item = Edge<'a>>>(
    out: &mut dyn Write,
    vertices: usize,
    edges: impl Fn() -> I,
    places: usize,
) -> io::Result<()> {
    let edge_count = edges().count();
    // Each edge from both its ends, as tail, head and weight.
    let mut arcs: Vec<(u32, u32, i32)> = Vec::new();
    arcs.try_reserve_exact(2 * edge_count)?;
    for Edge { u, v, weight } in edges() {
        let (u, v, weight) =
            (u.index() as u32, v.index() as u32, scaled(weight, places).unwrap_or(1));
        arcs.extend([(u, v, weight), (v, u, weight)]);
    }
    arcs.sort_unstable();

    writeln!(out, "{vertices} {edge_count} 1")?;
    let mut arcs = arcs.into_iter().peekable();
    for vertex in 0..vertices as u32 {
        let mut gap = "";
        while let Some((_, head, weight)) = arcs.next_if(|&(tail, ..)| tail == vertex) {
            write!(out, "{gap}{} {weight}", head + 1)?;
            gap = " ";
        }
        writeln!(out)?;
    }
    Ok(())
}

fn decimal_places(weight: Weight) -> usize {
    weight.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len())
}

/// `weight` times ten to the power of `places`, if METIS can hold that.
fn scaled(weight: Weight, places: usize) -> Option<i32> {
    let weight = if places == 0 { weight } else { format!("{weight}e{places}").parse().ok()? };
    weight.to_u128()?.try_into().ok()
}
