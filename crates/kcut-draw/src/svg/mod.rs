//! A picture as SVG. It has no style sheet, so that it looks the same inside any page.

mod map;

use crate::colours::{CUT_COLOUR, fill};
use crate::diagram::{Diagram, NODE_HEIGHT, Placing};
use crate::layout::{Layout, WEIGHT_HEIGHT};
use crate::map::Point;
use crate::text::{cells, markup};

const PADDING: f64 = 20.0;
const GUTTER: f64 = 44.0;
const LINE: f64 = 17.0;

/// Font sizes, and a generous width of a cell of prose in ems.
const TITLE: f64 = 17.0;
const HEADING: f64 = 14.0;
const NOTE: f64 = 12.0;
const PROSE_CELL: f64 = 0.62;

const PROSE_FONT: &str = "system-ui, Helvetica, Arial, sans-serif";
const LABEL_FONT: &str = "DejaVu Sans Mono, Menlo, Consolas, monospace";

pub(crate) fn write(title: &str, rows: &[Vec<Diagram>]) -> String {
    let rows: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(|it| (it, Layout::of(it))).collect()).collect();
    let mut columns = [0_f64; 2];
    for (column, (diagram, layout)) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        let notes = diagram.notes.iter().map(|note| prose_width(note, NOTE) * 0.9);
        columns[column] = notes
            .chain([columns[column], layout.size[0], prose_width(&diagram.title, HEADING)])
            .fold(0.0, f64::max);
    }
    let right = if columns[1] > 0.0 { GUTTER + columns[1] } else { 0.0 };
    let width = (2.0 * PADDING + (columns[0] + right).max(prose_width(title, TITLE))).ceil();

    let mut body = prose(title, [PADDING, PADDING + 12.0], TITLE, "bold");
    let mut top = PADDING + 24.0;
    for row in &rows {
        body += &format!("<path d=\"M{PADDING} {top:.0}H{}\" stroke=\"#ddd\"/>\n", width - PADDING);
        let heading =
            LINE * row.iter().map(|(diagram, _)| diagram.notes.len() + 2).max().unwrap_or(0) as f64;
        for ((diagram, layout), left) in row.iter().zip([PADDING, PADDING + columns[0] + GUTTER]) {
            body += &prose(&diagram.title, [left, top + 21.0], HEADING, "bold");
            for (line, note) in (1..).zip(&diagram.notes) {
                body += &prose(note, [left, top + 21.0 + LINE * f64::from(line)], NOTE, "normal");
            }
            let corner = [left, top + heading + 4.0];
            body += &backdrop(diagram, layout, corner);
            body += &drawing(diagram, layout, corner);
        }
        top += heading + row.iter().map(|(_, layout)| layout.size[1]).fold(0.0, f64::max) + PADDING;
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{top:.0}\" viewBox=\"0 0 {width} {top:.0}\" \
         role=\"img\" font-family=\"{PROSE_FONT}\" fill=\"#111\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n",
        markup(title),
    )
}

fn prose_width(text: &str, size: f64) -> f64 {
    cells(text) as f64 * size * PROSE_CELL
}

fn prose(text: &str, [x, y]: Point, size: f64, weight: &str) -> String {
    format!(
        "<text x=\"{x:.0}\" y=\"{y:.0}\" font-size=\"{size}\" font-weight=\"{weight}\">{}</text>\n",
        markup(text)
    )
}

/// Any map under a diagram, with a line from each node to its spot.
fn backdrop(diagram: &Diagram, layout: &Layout, [left, top]: Point) -> String {
    let Placing::OnMap(map, spots) = &diagram.placing else { return String::new() };
    let [right, down] = layout.map_origin;
    let pointer = |(&[x, y], centre): (&Point, &Point)| {
        let line = polyline(&[[x, y], [centre[0] - right, centre[1] - down]], "");
        format!("{line}<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\"/>\n")
    };
    format!(
        "<g transform=\"translate({:.0} {:.0})\">\n{}<g stroke=\"{CUT_COLOUR}\" fill=\"{CUT_COLOUR}\">\n{}</g></g>\n",
        left + right,
        top + down,
        map::paths(map),
        String::from_iter(spots.iter().zip(&layout.centres).map(pointer)),
    )
}

fn drawing(diagram: &Diagram, layout: &Layout, [left, top]: Point) -> String {
    let (mut lines, mut cut_lines, mut labels) = (String::new(), String::new(), String::new());
    for (link, (points, weight_at)) in diagram.links.iter().zip(&layout.routes) {
        // The stem of a tree's fork is shared, so only the last stretch is marked.
        let marked_from = if link.is_cut { points.len() - 2 } else { points.len() - 1 };
        lines += &polyline(&points[..=marked_from], &link.weight);
        cut_lines += &polyline(&points[marked_from..], &link.weight);
        if let Some(centre) = *weight_at {
            let colour = if link.is_cut { CUT_COLOUR } else { "#444" };
            labels += &boxed(
                centre,
                [link.label_width(), WEIGHT_HEIGHT],
                "fill=\"#fff\"",
                &link.weight,
                &format!(" font-size=\"11\" fill=\"{colour}\""),
            );
        }
    }
    for (node, &centre) in diagram.nodes.iter().zip(&layout.centres) {
        let frame = format!(
            "fill=\"{}\" stroke=\"#333\" stroke-width=\"{}\"",
            fill(node.colour),
            if node.is_bold { 2.2 } else { 0.7 }
        );
        let shape = boxed(centre, [node.width(), NODE_HEIGHT], &frame, &node.label, "");
        labels += &format!("<g><title>{}</title>{shape}</g>\n", markup(&node.hint));
    }
    let is_tree = matches!(diagram.placing, Placing::Tree);
    let grey = if is_tree || diagram.links.len() < 100 { "#8a8a8a" } else { "#c4c4c4" };
    format!(
        "<g transform=\"translate({left:.0} {top:.0})\" font-family=\"{LABEL_FONT}\" font-size=\"12\" text-anchor=\"middle\">\n\
         <g fill=\"none\" stroke=\"{grey}\">\n{lines}</g>\n\
         <g fill=\"none\" stroke=\"{CUT_COLOUR}\" stroke-width=\"2\" stroke-dasharray=\"5 3\">\n{cut_lines}</g>\n{labels}</g>\n"
    )
}

fn polyline(points: &[Point], hint: &str) -> String {
    let points: Vec<_> = points.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    match points.len() {
        ..2 => String::new(),
        _ => {
            format!("<polyline points=\"{}\"><title>{hint}</title></polyline>\n", points.join(" "))
        }
    }
}

fn boxed([x, y]: Point, [width, height]: Point, frame: &str, text: &str, font: &str) -> String {
    format!(
        "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{width:.1}\" height=\"{height}\" rx=\"{}\" {frame}/><text x=\"{x:.1}\" y=\"{:.1}\"{font}>{}</text>",
        x - width / 2.0,
        y - height / 2.0,
        height / 2.0,
        y + 4.0,
        markup(text),
    )
}
