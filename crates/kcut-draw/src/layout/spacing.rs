//! Making room in a graph's drawing for the labels of its nodes and edges.

use super::{Layout, WEIGHT_HEIGHT};
use crate::diagram::{Diagram, NODE_HEIGHT, Placing};
use crate::map::{Point, normalise};

const ROUNDS: usize = 60;

/// The least space between two nodes.
const MARGIN: f64 = 7.0;

/// In a graph with few edges, nodes are kept this far from the edges that pass them.
const CLEARANCE: f64 = 32.0;
const FEW_EDGES: usize = 100;

/// How often a drawing grows by a tenth to make room for more weights.
const GROWTHS: usize = 6;

/// Where along its edge a weight may stand, best first.
const STATIONS: [f64; 11] = [0.5, 0.42, 0.58, 0.35, 0.65, 0.28, 0.72, 0.22, 0.78, 0.16, 0.84];

/// Given points span at least and at most so many edges of a usual length.
const LEAST_SPAN: f64 = 2.0;
const MOST_SPAN: f64 = 18.0;

/// A rectangle, as its centre and its size.
type Area = (Point, Point);

/// The points at a scale where most lie about 1 from the next.
pub(super) fn spread(points: &[Point]) -> Vec<Point> {
    let mut points = points.to_vec();
    normalise(&mut points);
    let gap = |&[x, y]: &Point| {
        let distances = points.iter().map(|other| length([other[0] - x, other[1] - y]));
        distances.filter(|&distance| distance > 0.0).fold(1.0, f64::min)
    };
    let mut gaps = Vec::from_iter(points.iter().map(gap));
    gaps.sort_by(f64::total_cmp);
    let span = (1.0 / gaps.get(gaps.len() / 2).unwrap_or(&1.0)).clamp(LEAST_SPAN, MOST_SPAN);
    points.iter().map(|point| point.map(|value| value * span)).collect()
}

/// The `centres` start with edges about 1 long.
pub(super) fn lay_out(diagram: &Diagram, mut centres: Vec<Point>) -> Layout {
    let sizes: Vec<Point> = diagram.nodes.iter().map(|node| [node.width(), NODE_HEIGHT]).collect();
    let mean_width = sizes.iter().map(|size| size[0]).sum::<f64>() / sizes.len() as f64;
    let has_weights = diagram.links.iter().all(|link| link.shows_weight);
    let unit = if has_weights { 55.0 + mean_width / 2.0 } else { 32.0 + mean_width / 5.0 };
    let scale = |points: &mut [Point], by: f64| {
        points.as_flattened_mut().iter_mut().for_each(|it| *it *= by)
    };
    let may_stray = matches!(diagram.placing, Placing::Free) && diagram.links.len() <= FEW_EDGES;
    scale(&mut centres, unit);
    let mut growths = 0..GROWTHS;
    let (areas, weights) = loop {
        if may_stray && !growths.is_empty() {
            clear_edges(diagram, &mut centres);
        }
        if push_apart(&mut centres, &sizes) {
            let mut areas: Vec<Area> = centres.iter().copied().zip(sizes.iter().copied()).collect();
            let weights = place_weights(diagram, &mut areas);
            let all_fit = diagram
                .links
                .iter()
                .zip(&weights)
                .all(|(link, at)| at.is_some() == link.shows_weight);
            if all_fit || growths.is_empty() {
                break (areas, weights);
            }
        }
        growths.next();
        scale(&mut centres, 1.1);
    };

    let edge = |axis: usize, sign: f64| {
        areas
            .iter()
            .map(|(centre, size)| sign * centre[axis] + size[axis] / 2.0)
            .fold(f64::MIN, f64::max)
    };
    let offset = [0, 1].map(|axis| edge(axis, -1.0));
    let shift = |point: Point| [point[0] + offset[0], point[1] + offset[1]];
    let centres: Vec<Point> =
        areas[..diagram.nodes.len()].iter().map(|area| shift(area.0)).collect();
    let routes = diagram
        .links
        .iter()
        .zip(weights)
        .map(|(link, weight)| (link.ends.map(|end| centres[end]).to_vec(), weight.map(shift)))
        .collect();
    Layout {
        size: shift([0, 1].map(|axis| edge(axis, 1.0))),
        map_origin: [0.0; 2],
        centres,
        routes,
    }
}

/// Nudges each node and the edges that pass close by it apart.
fn clear_edges(diagram: &Diagram, centres: &mut [Point]) {
    let nodes = centres.len();
    let pairs = diagram.links.iter().flat_map(|link| (0..nodes).map(|node| (link.ends, node)));
    for (ends, node) in
        (0..ROUNDS).flat_map(|_| pairs.clone()).filter(|(ends, node)| !ends.contains(node))
    {
        let away = away_from(ends.map(|end| centres[end]), centres[node]);
        let share = 0.1 * (CLEARANCE - length(away)).max(0.0) / length(away).max(0.1);
        for (moved, share) in [(node, share), (ends[0], -share / 2.0), (ends[1], -share / 2.0)] {
            centres[moved] = [0, 1].map(|axis| centres[moved][axis] + share * away[axis]);
        }
    }
}

/// Moves overlapping nodes the short way apart, for a while. True once none overlap.
pub(super) fn push_apart(centres: &mut [Point], sizes: &[Point]) -> bool {
    (0..ROUNDS).any(|_| {
        let mut is_clear = true;
        for (u, v) in (0..sizes.len()).flat_map(|u| (0..u).map(move |v| (u, v))) {
            if let Some(depth) = overlap((centres[u], sizes[u]), (centres[v], sizes[v]), MARGIN) {
                let axis = usize::from(depth[1] < depth[0]);
                let step = (depth[axis] / 2.0 + 0.5).copysign(centres[u][axis] - centres[v][axis]);
                centres[u][axis] += step;
                centres[v][axis] -= step;
                is_clear = false;
            }
        }
        is_clear
    })
}

/// Puts each weight at a free place on its edge, away from other edges if it can, and adds it to `areas`.
fn place_weights(diagram: &Diagram, areas: &mut Vec<Area>) -> Vec<Option<Point>> {
    let lines: Vec<[Point; 2]> =
        diagram.links.iter().map(|link| link.ends.map(|end| areas[end].0)).collect();
    let is_near = |point: Point, line: [Point; 2]| length(away_from(line, point)) < WEIGHT_HEIGHT;
    let mut place = |line: [Point; 2], size: Point| {
        let is_free =
            |&point: &Point| areas.iter().all(|&area| overlap(area, (point, size), 1.0).is_none());
        let free = STATIONS.into_iter().map(|share| along(line, share)).filter(is_free);
        let best =
            free.min_by_key(|&point| lines.iter().filter(|&&other| is_near(point, other)).count())?;
        areas.push((best, size));
        Some(best)
    };
    let links = diagram.links.iter().zip(&lines);
    links
        .map(|(link, &line)| {
            link.shows_weight.then(|| place(line, [link.label_width(), WEIGHT_HEIGHT]))?
        })
        .collect()
}

/// How far two areas reach into each other's margin along each axis, if they do.
fn overlap(a: Area, b: Area, margin: f64) -> Option<Point> {
    let depth =
        [0, 1].map(|axis| (a.1[axis] + b.1[axis]) / 2.0 + margin - (a.0[axis] - b.0[axis]).abs());
    (depth[0] > 0.0 && depth[1] > 0.0).then_some(depth)
}

fn along([from, to]: [Point; 2], share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The way to `point` from the nearest point of a line.
fn away_from([from, to]: [Point; 2], point: Point) -> Point {
    let dot = |a: Point, b: Point| {
        (a[0] - from[0]) * (b[0] - from[0]) + (a[1] - from[1]) * (b[1] - from[1])
    };
    let nearest = along([from, to], (dot(point, to) / dot(to, to).max(1e-9)).clamp(0.0, 1.0));
    [point[0] - nearest[0], point[1] - nearest[1]]
}

fn length([x, y]: Point) -> f64 {
    (x * x + y * y).sqrt()
}
