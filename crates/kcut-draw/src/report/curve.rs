//! Weight and bound against k, as a chart and a table.

use kcut::{Error, Graph, KCut, KCutSolver, Weight};

use crate::text::{gap, ratio};
use crate::units::WeightUnit;

const POINTS: usize = 20;

/// The plot's area within the chart.
const LEFT: f64 = 84.0;
const TOP: f64 = 34.0;
const WIDTH: f64 = 500.0;
const HEIGHT: f64 = 240.0;

struct Point {
    k: usize,
    weight: Weight,
    bound: Weight,
    gap: f64,
}

/// Covers the k around that of `chosen`, which takes its own place only if it `is_free` as they are.
pub(super) fn section(graph: &Graph, chosen: &KCut, is_free: bool) -> Result<String, Error> {
    let k = chosen.partition().part_count();
    let last = (k + POINTS / 2).max(POINTS).min(graph.vertex_count());
    let point = |cut: Result<KCut, Error>| {
        let cut = cut?;
        let cut = if cut.partition().part_count() == k && is_free { chosen } else { &cut };
        Ok(Point {
            k: cut.partition().part_count(),
            weight: cut.weight(),
            bound: cut.lower_bound(),
            gap: cut.gap(),
        })
    };
    let solver = KCutSolver::new();
    let points: Vec<Point> = solver
        .solve_each(graph, last.saturating_sub(POINTS) + 1..=last)?
        .map(point)
        .collect::<Result<_, Error>>()?;
    let unit = WeightUnit::of(graph.into());
    let row = |point: &Point| {
        let class = if point.k == k && is_free { " class=\"chosen\"" } else { "" };
        format!(
            "<tr{class}><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
            point.k,
            unit.exact(point.weight),
            unit.exact(point.bound),
            gap(point.gap)
        )
    };
    let remark =
        if is_free { "" } else { "<p>These are the cuts with no limits or terminals.</p>" };
    let rows: String = points.iter().map(row).collect();
    Ok(format!(
        "<h2>Weight and bound against k</h2>\n\
         <p>The minimum lies between the two lines. Where they meet, it is proven.</p>\n{remark}\
         <div class=\"beside\">{}<table class=\"number\">\
         <tr><th>k</th><th>Weight</th><th>Lower bound</th><th>Gap</th></tr>\n{rows}</table></div>",
        chart(&points, unit)
    ))
}

fn chart(points: &[Point], unit: WeightUnit) -> String {
    let most = points.iter().map(|point| point.weight).max().unwrap_or_default();
    let x = |index: usize| LEFT + WIDTH * index as f64 / (points.len() - 1).max(1) as f64;
    let y = |weight: Weight| TOP + HEIGHT * (1.0 - ratio(weight, most));
    let bottom = TOP + HEIGHT;
    let mut svg = format!(
        "<svg width=\"620\" height=\"320\" viewBox=\"0 0 620 320\" role=\"img\" aria-label=\"Weight and lower bound against k\" font-size=\"12\">\
         <path d=\"M{LEFT} {TOP}V{bottom}h{WIDTH}\" fill=\"none\" stroke=\"#888\"/><text x=\"{}\" y=\"312\">k</text>",
        LEFT + WIDTH / 2.0,
    );
    for tick in [Weight::ZERO, most] {
        svg += &format!(
            "<text x=\"{}\" y=\"{:.0}\" text-anchor=\"end\">{}</text>",
            LEFT - 8.0,
            y(tick) + 4.0,
            unit.short(tick)
        );
    }
    for (index, point) in points.iter().enumerate().step_by(if points[0].k > 80 { 4 } else { 1 }) {
        svg += &format!(
            "<text x=\"{:.0}\" y=\"{}\" text-anchor=\"middle\">{}</text>",
            x(index),
            bottom + 18.0,
            point.k
        );
    }
    let mut line = |name: &str, left: f64, stroke: &str, value: fn(&Point) -> Weight| {
        let corners: Vec<_> = points
            .iter()
            .enumerate()
            .map(|(index, point)| format!("{:.1},{:.1}", x(index), y(value(point))))
            .collect();
        svg += &format!(
            "<path d=\"M{} M{left} 12h28\" fill=\"none\" {stroke}/><text x=\"{}\" y=\"16\">{name}</text>",
            corners.join(" "),
            left + 34.0
        );
    };
    line("weight", LEFT, "stroke=\"#0072b2\" stroke-width=\"3\"", |point| point.weight);
    line(
        "lower bound",
        LEFT + 110.0,
        "stroke=\"#e69f00\" stroke-width=\"2\" stroke-dasharray=\"5 3\"",
        |point| point.bound,
    );
    svg + "</svg>\n"
}
