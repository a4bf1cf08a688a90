//! DIMACS, in the dialect that the file's extension stands for.

use std::io::{self, Write};

use kcut::{Edge, VertexOrder, Weight};

use crate::numbering::Numbering;
use crate::scaling::{Scaling, whole_sizes};
use crate::{Network, Prepared, Refusal, floats};

#[derive(Clone, Copy)]
pub(crate) enum Problem {
    ShortestPaths,
    MaximumFlow,
    Colouring,
}

impl Problem {
    pub(crate) fn of_extension(extension: &str) -> Self {
        match extension {
            "max" => Self::MaximumFlow,
            "col" | "clq" => Self::Colouring,
            _ => Self::ShortestPaths,
        }
    }
}

pub(crate) fn prepare(
    graph: &impl Network,
    problem: Problem,
    order: VertexOrder,
) -> Result<Prepared<'_>, Refusal> {
    let scaling = Scaling::of(graph.edges().map(|edge| edge.weight));
    graph.edges().try_for_each(|edge| check_weight(edge, problem, scaling))?;
    let (numbering, mut notes) = Numbering::of(graph, order)?;
    let mut remarks = Vec::from_iter(scaling.note("weights", "DIMACS"));
    let sizes = match problem {
        Problem::Colouring => graph.sizes().map(|sizes| numbering.arrange(&sizes)),
        _ => None,
    };
    let whole_sizes = sizes.and_then(|sizes| whole_sizes(&sizes, 1 << 63, "DIMACS", &mut remarks));
    notes.extend(remarks.iter().cloned());
    if whole_sizes.is_none() {
        notes.extend(graph.note_on_lost_sizes());
    } else {
        notes.extend(graph.note_on_further_sizes());
    }
    if !scaling.is_needed() {
        notes.extend(floats::check(graph)?);
    }
    if let Problem::MaximumFlow = problem {
        notes.push("the first and the last vertex were written as the source and the sink".into());
    }

    Ok(Prepared::new(notes, move |out| {
        remarks.iter().try_for_each(|remark| writeln!(out, "c {remark}"))?;
        write_header(out, graph, problem)?;
        for (vertex, size) in (1..).zip(whole_sizes.into_iter().flatten()) {
            writeln!(out, "n {vertex} {size}")?;
        }
        graph.edges().try_for_each(|edge| {
            let weight = scaling.apply::<u64>(edge.weight).map_or(edge.weight, Weight::from);
            write_edge(out, numbering.ends(edge), weight, problem)
        })
    }))
}

fn check_weight(edge: Edge<'_>, problem: Problem, scaling: Scaling) -> Result<(), Refusal> {
    let limit = match problem {
        Problem::Colouring if edge.weight != Weight::ONE => {
            "a colouring file has no weights".into()
        }
        _ if edge.weight.is_infinite() => "DIMACS has only finite weights".into(),
        _ if scaling.is_needed() && scaling.apply::<i64>(edge.weight).is_none() => {
            format!("DIMACS's tools hold no weight of 2^63 or more{}", scaling.proviso())
        }
        _ => return Ok(()),
    };
    Err(Refusal::of_weight(edge, &limit))
}

fn write_header(out: &mut dyn Write, graph: &impl Network, problem: Problem) -> io::Result<()> {
    let (n, m) = (graph.vertices().len(), graph.edges().count());
    match problem {
        Problem::ShortestPaths => writeln!(out, "p sp {n} {m}"),
        Problem::MaximumFlow => writeln!(out, "p max {n} {}\nn 1 s\nn {n} t", 2 * m),
        Problem::Colouring => writeln!(out, "p edge {n} {m}"),
    }
}

fn write_edge(
    out: &mut dyn Write,
    [u, v]: [u32; 2],
    weight: Weight,
    problem: Problem,
) -> io::Result<()> {
    match problem {
        Problem::ShortestPaths => writeln!(out, "a {u} {v} {weight}"),
        // A flow may use an undirected edge either way.
        Problem::MaximumFlow => writeln!(out, "a {u} {v} {weight}\na {v} {u} {weight}"),
        Problem::Colouring => writeln!(out, "e {u} {v}"),
    }
}
