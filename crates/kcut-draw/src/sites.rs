//! A place on the page for every vertex, from the coordinates that most of them have.

use std::collections::VecDeque;

use kcut::{Coordinates, Input};

use crate::map::{Point, bounds, mean, normalise};

pub(crate) struct Sites {
    pub(crate) points: Vec<Point>,
    /// How many vertices had no coordinates.
    guessed: usize,
}

impl Sites {
    /// `None` if most vertices have no coordinates.
    pub(crate) fn new(input: Input<'_>, coordinates: &Coordinates) -> Option<Self> {
        let count = input.vertex_count();
        let placed = Vec::from_iter((0..count).filter(|&it| coordinates.get(it).is_some()));
        if 2 * placed.len() < count {
            return None;
        }
        let mut known = Vec::from_iter(placed.iter().filter_map(|&it| coordinates.get(it)));
        if coordinates.is_geographic() {
            project(&mut known);
        }
        normalise(&mut known);
        let mut points = vec![None; count];
        placed.iter().zip(&known).for_each(|(&vertex, &[x, y])| points[vertex] = Some([x, -y]));
        place_by_neighbours(input, &mut points);
        let middle = mean(points.iter().flatten().copied());
        let points = points.into_iter().map(|point| point.unwrap_or(middle)).collect();
        Some(Self { points, guessed: count - placed.len() })
    }

    pub(crate) fn note(&self) -> Option<String> {
        let guessed = self.guessed;
        (guessed > 0).then(|| {
            format!("The places of vertices with no coordinates, {guessed} in all, are guessed.")
        })
    }
}

/// An equirectangular map that is true at the middle latitude, and is not torn at the date line.
fn project(points: &mut [Point]) {
    let eastward = |[longitude, latitude]: Point| [longitude.rem_euclid(360.0), latitude];
    let [lowest, extent] = bounds(points.iter().copied());
    let [_, eastward_extent] = bounds(points.iter().copied().map(eastward));
    let is_torn = eastward_extent[0] < extent[0] / 2.0;
    let shrinking = (lowest[1] + extent[1] / 2.0).to_radians().cos();
    for point in points {
        let [longitude, latitude] = if is_torn { eastward(*point) } else { *point };
        *point = [longitude * shrinking, latitude];
    }
}

/// Puts each vertex of a graph that has no place amid its neighbours that have one, nearest first.
fn place_by_neighbours(input: Input<'_>, points: &mut [Option<Point>]) {
    let Input::Graph(graph) = input else { return };
    let (mut neighbours, mut queue) = (vec![Vec::new(); points.len()], VecDeque::new());
    for [u, v] in graph.edges().map(|edge| [edge.u.index(), edge.v.index()]) {
        for (end, other) in [(u, v), (v, u)].into_iter().filter(|it| points[it.0].is_none()) {
            neighbours[end].push(other);
            queue.extend(points[other].map(|_| end));
        }
    }
    while let Some(vertex) = queue.pop_front() {
        if points[vertex].is_none() {
            points[vertex] = Some(mean(neighbours[vertex].iter().filter_map(|&it| points[it])));
            queue.extend(&neighbours[vertex]);
        }
    }
}
