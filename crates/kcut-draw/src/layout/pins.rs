//! Nodes that label spots on a map. Each stands near its spot, with a line to it.

use super::Layout;
use super::spacing::push_apart;
use crate::diagram::{Diagram, NODE_HEIGHT};
use crate::map::{Map, Point, bounds};

/// How far above its spot a node stands, unless it has to give way.
const HEIGHT: f64 = 28.0;

pub(super) fn lay_out(diagram: &Diagram, map: &Map, spots: &[Point]) -> Layout {
    let sizes = Vec::from_iter(diagram.nodes.iter().map(|node| [node.width(), NODE_HEIGHT]));
    let mut centres = Vec::from_iter(spots.iter().map(|&[x, y]| [x, y - HEIGHT]));
    push_apart(&mut centres, &sizes);

    let corners = centres.iter().zip(&sizes).flat_map(|(centre, size)| {
        [-0.5, 0.5].map(|side| [0, 1].map(|axis| centre[axis] + side * size[axis]))
    });
    let [lowest, size] = bounds(corners.chain([[0.0; 2], map.size]));
    let shift = |point: &Point| [point[0] - lowest[0], point[1] - lowest[1]];
    let centres = centres.iter().map(shift).collect();
    Layout { size, map_origin: shift(&[0.0; 2]), centres, routes: Vec::new() }
}
