//! Marks that have their places already: a network at its coordinates, or the surface of a mesh.

/// x points right and y down, as on the page.
pub(crate) type Point = [f64; 2];

/// A map with more marks would be too slow for a browser, and show no more.
pub(crate) const MAX_MARKS: usize = 200_000;

/// The largest that a map is drawn.
const FRAME: Point = [680.0, 680.0];
const MARGIN: f64 = 4.0;

/// Later marks cover earlier ones.
pub(crate) struct Map {
    pub(crate) size: Point,
    pub(crate) marks: Vec<Mark>,
    lowest: Point,
    scale: f64,
}

pub(crate) struct Mark {
    pub(crate) ink: Ink,
    /// The corners of a face, the ends of a line, or a dot.
    pub(crate) points: Vec<Point>,
}

/// A colour is a place in the palette.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ink {
    Face {
        colour: Option<usize>,
        /// In percent.
        light: u8,
    },
    Edge(Option<usize>),
    Dot(Option<usize>),
    Cut,
}

impl Map {
    /// Scales the marks to the page.
    pub(crate) fn new(mut marks: Vec<Mark>) -> Self {
        let [lowest, extent] = bounds(marks.iter().flat_map(|mark| mark.points.iter().copied()));
        let fullness = (extent[0] / FRAME[0]).max(extent[1] / FRAME[1]);
        let scale = if fullness.is_normal() { 1.0 / fullness } else { 1.0 };
        let size = extent.map(|length| length * scale + 2.0 * MARGIN);
        let empty = Self { size, marks: Vec::new(), lowest, scale };
        marks.iter_mut().flat_map(|mark| &mut mark.points).for_each(|it| *it = empty.on_page(*it));
        Self { marks, ..empty }
    }

    pub(crate) fn on_page(&self, point: Point) -> Point {
        [0, 1].map(|axis| (point[axis] - self.lowest[axis]) * self.scale + MARGIN)
    }
}

/// The lowest value on each axis, and how far the points reach from there.
pub(crate) fn bounds<const N: usize>(points: impl Iterator<Item = [f64; N]>) -> [[f64; N]; 2] {
    let (mut lowest, mut highest) = ([f64::MAX; N], [f64::MIN; N]);
    for point in points {
        lowest = std::array::from_fn(|axis| lowest[axis].min(point[axis]));
        highest = std::array::from_fn(|axis| highest[axis].max(point[axis]));
    }
    [lowest, std::array::from_fn(|axis| (highest[axis] - lowest[axis]).max(0.0))]
}

/// Moves and scales points into the unit square or cube, where no sum or product of them overflows.
pub(crate) fn normalise<const N: usize>(points: &mut [[f64; N]]) {
    points.as_flattened_mut().iter_mut().for_each(|value| *value /= 2.0);
    let [lowest, extent] = bounds(points.iter().copied());
    let longest = extent.into_iter().fold(f64::MIN_POSITIVE, f64::max);
    for point in points {
        *point = std::array::from_fn(|axis| (point[axis] - lowest[axis]) / longest);
    }
}

/// The origin, if there are no points.
pub(crate) fn mean<const N: usize>(points: impl Iterator<Item = [f64; N]>) -> [f64; N] {
    let (mut sum, mut count) = ([0.0; N], 0.0_f64);
    for point in points {
        (sum, count) = (std::array::from_fn(|axis| sum[axis] + point[axis]), count + 1.0);
    }
    sum.map(|total| total / count.max(1.0))
}
