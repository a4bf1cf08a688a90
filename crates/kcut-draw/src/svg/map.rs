//! The marks of a map as SVG paths.

use std::fmt::Write;

use crate::colours::shaded;
use crate::map::{Ink, Map};

/// On a map with more marks, the faces have no outlines and the lines are thin.
const FEW_MARKS: usize = 12_000;

/// The percentage of a part's light in its lines, which would be faint otherwise.
const LINE_LIGHT: u8 = 80;

pub(super) fn paths(map: &Map) -> String {
    let mut svg = String::from("<g stroke-linejoin=\"round\" stroke-linecap=\"round\">\n");
    for alike in map.marks.chunk_by(|a, b| a.ink == b.ink) {
        svg += "<path d=\"";
        for mark in alike {
            let points = Vec::from_iter(mark.points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")));
            let closing = if points.len() == 2 { "" } else { "z" };
            _ = write!(svg, "M{}{closing}", points.join(" "));
        }
        _ = writeln!(svg, "\" {}/>", style(alike[0].ink, map.marks.len() <= FEW_MARKS));
    }
    svg + "</g>\n"
}

fn style(ink: Ink, is_roomy: bool) -> String {
    let line = |colour: &str, width: f64| format!("stroke=\"{colour}\" stroke-width=\"{width}\"");
    let scale = if is_roomy { 1.0 } else { 0.6 };
    match ink {
        Ink::Face { colour, light } => {
            let outline = shaded(colour, if is_roomy { light - light / 6 } else { light });
            format!("fill=\"{}\" {}", shaded(colour, light), line(&outline, 0.5))
        }
        Ink::Edge(colour) => line(&shaded(colour, LINE_LIGHT), 1.5 * scale),
        Ink::Dot(colour) => line(&shaded(colour, LINE_LIGHT), 6.0 * scale),
        Ink::Cut => line("#111", 1.4),
    }
}
