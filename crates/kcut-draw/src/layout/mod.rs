//! Giving nodes and weights their places, so that no two overlap.

mod layers;
mod pins;
mod spacing;
mod stress;

pub(crate) use layers::Rooted;

use crate::diagram::{Diagram, Placing};
use crate::map::Point;

pub(crate) const WEIGHT_HEIGHT: f64 = 12.0;

/// Coordinates run from 0 to `size`.
pub(crate) struct Layout {
    pub(crate) size: Point,
    /// Where the corner of any map goes.
    pub(crate) map_origin: Point,
    pub(crate) centres: Vec<Point>,
    /// For each link, the points of its line, and the centre of its weight if that is shown.
    pub(crate) routes: Vec<(Vec<Point>, Option<Point>)>,
}

impl Layout {
    pub(crate) fn of(diagram: &Diagram) -> Self {
        match &diagram.placing {
            Placing::Free => spacing::lay_out(diagram, stress::points(diagram)),
            Placing::Near(points) => spacing::lay_out(diagram, spacing::spread(points)),
            Placing::Tree => layers::lay_out(diagram),
            Placing::OnMap(map, spots) => pins::lay_out(diagram, map, spots),
        }
    }
}
