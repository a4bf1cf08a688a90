//! DIMACS, in the dialect that the file's extension stands for.

use std::io::{self, Write};

use kcut::Weight;

use crate::network::numbers;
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

pub(crate) fn prepare(graph: &impl Network, problem: Problem) -> Result<Prepared<'_>, Refusal> {
    let (is_allowed, limit): (fn(Weight) -> bool, _) = match problem {
        Problem::Colouring => (|weight| weight == Weight::ONE, "a colouring file has no weights"),
        _ => (|weight| !weight.is_infinite(), "DIMACS has only finite weights"),
    };
    if let Some(edge) = graph.edges().find(|edge| !is_allowed(edge.weight)) {
        return Err(Refusal::of_weight(edge, limit));
    }
    let mut notes = Vec::from_iter(floats::check(graph)?);
    if let Problem::MaximumFlow = problem {
        notes.push("the first and the last vertex were written as the source and the sink".into());
    }
    Ok(Prepared::new(notes, move |out| write(out, graph, problem)))
}

fn write(out: &mut dyn Write, graph: &impl Network, problem: Problem) -> io::Result<()> {
    let (n, m) = (graph.vertices().len(), graph.edges().count());
    match problem {
        Problem::ShortestPaths => writeln!(out, "p sp {n} {m}"),
        Problem::MaximumFlow => writeln!(out, "p max {n} {}\nn 1 s\nn {n} t", 2 * m),
        Problem::Colouring => writeln!(out, "p edge {n} {m}"),
    }?;
    graph.edges().try_for_each(|edge| {
        let ([u, v], weight) = (numbers(edge), edge.weight);
        match problem {
            Problem::ShortestPaths => writeln!(out, "a {u} {v} {weight}"),
            // A flow may use an undirected edge either way.
            Problem::MaximumFlow => writeln!(out, "a {u} {v} {weight}\na {v} {u} {weight}"),
            Problem::Colouring => writeln!(out, "e {u} {v}"),
        }
    })
}
