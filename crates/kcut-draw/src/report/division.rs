//! One HTML page about the parts of a mesh or a netlist.

use kcut::{Evaluation, ExactWeight, Input, PartFigures};

use super::html::{number_cells, part_tag, some};
use super::{Origin, signals};
use crate::Picture;
use crate::parts::Parts;
use crate::scene::Scene;
use crate::text::{count, markup, number, ratio};

/// The table has at most so many parts.
const MAX_ROWS: usize = 256;

/// A mesh or a netlist in parts.
pub struct Division {
    /// What is known of the cut.
    pub headline: String,
    /// Each cell's part, numbered from 0.
    pub part_of: Vec<usize>,
    /// The figures of those parts.
    pub figures: Evaluation,
}

/// The page about a `scene` in parts.
pub fn division_report(
    origin: &Origin,
    scene: &Scene<'_>,
    Division { headline, part_of, figures }: &Division,
) -> String {
    let parts = Parts::numbered(scene.input, part_of);
    let cells = count(part_of.len(), "cell", "cells");
    let (size, joins, last_column, last_cells, cut_nets) = match scene.input {
        Input::Graph(graph) => {
            let pairs = count(graph.edge_count(), "pair", "pairs");
            let size = format!("The mesh has {cells}, and {pairs} of neighbours.");
            (size, "pairs", "Shape", figures.parts.iter().map(pieces).collect(), String::new())
        }
        Input::Netlist(netlist) => {
            let size = format!(
                "The netlist has {cells} and {}.",
                count(netlist.nets().len(), "net", "nets")
            );
            let (title, contents) = signals::contents(netlist, &parts);
            (size, "nets", title, contents, signals::cut_section(netlist, &parts))
        }
    };
    let total: ExactWeight = figures.parts.iter().map(|part| part.size.truncated()).sum();
    let rows = figures.parts.iter().zip(&last_cells).take(MAX_ROWS);
    format!(
        include_str!("division.html"),
        name = markup(&origin.name),
        headline = markup(headline),
        size = size,
        conditions = origin.conditions(),
        reading = origin.reading_section(),
        picture = Picture::of_division(headline.clone(), scene, Some(part_of)).svg(),
        verdict = verdict(figures),
        joins = joins,
        last_column = last_column,
        parts =
            String::from_iter(rows.map(|(part, last)| row(part, figures, last, &total, &parts))),
        cut_nets = cut_nets,
        style = include_str!("page.css"),
    )
}

fn verdict(figures: &Evaluation) -> String {
    let excess = 100.0 * (figures.balance - 1.0);
    let mut verdict = format!("The fullest part is {excess:.1}% over an even share.");
    if figures.parts.len() > MAX_ROWS {
        verdict += &format!(" These are the first {MAX_ROWS} of {}.", figures.parts.len());
    }
    verdict
}

fn pieces(part: &PartFigures) -> String {
    if part.pieces == 1 { "connected".into() } else { count(part.pieces, "piece", "pieces") }
}

fn row(
    part: &PartFigures,
    all: &Evaluation,
    last_cell: &str,
    total: &ExactWeight,
    parts: &Parts,
) -> String {
    let share = format!("{:.1}%", 100.0 * ratio(part.size.truncated(), total.truncated()));
    let figures = [number(&part.size), share, number(&part.border)];
    format!(
        "<tr><td>{}</td>{}<td>{}</td><td>{last_cell}</td></tr>\n",
        part_tag(part.number, parts),
        number_cells(figures),
        some(all.neighbours(part).into_iter().map(|other| part_tag(other, parts)), " "),
    )
}
