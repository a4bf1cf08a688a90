//! A mesh as a map: a flat one from above, and any other as its surface, seen at an angle.
//!
//! The marks are painted from the back to the front.

use std::collections::HashMap;

use kcut::{CellShape, Mesh};

use crate::diagram::{Diagram, Placing};
use crate::map::{Ink, MAX_MARKS, Map, Mark, Point, bounds, mean, normalise};
use crate::parts::Parts;

/// A mesh is flat if it is thinner along an axis than this share of its length.
const FLATNESS: f64 = 1e-6;

/// The viewer goes so many degrees round the z axis, and then so far down from it.
const TURN: f64 = 30.0;
const TILT: f64 = 55.0;

/// The way to the lamp, and the percentage of light on a face that it only grazes.
const LAMP: Vector = [-0.36, -0.48, 0.8];
const DIMMEST: f64 = 62.0;

/// Its axes point right, down, and toward the viewer.
type Vector = [f64; 3];

pub(crate) struct MeshView<'a> {
    mesh: &'a Mesh,
    points: Vec<Vector>,
    is_flat: bool,
}

/// A side of a solid cell, or all of another cell.
struct Face<'a> {
    cell: usize,
    nodes: &'a [u32],
    /// Places among the cell's `nodes`, in turn.
    corners: &'static [usize],
    /// If the cell is solid, its centre.
    inside: Option<Vector>,
}

impl<'a> MeshView<'a> {
    pub(crate) fn new(mesh: &'a Mesh) -> Self {
        let mut points = mesh.points().to_vec();
        normalise(&mut points);
        let [_, extent] = bounds(points.iter().copied());
        let thin_axis = (0..3).rev().find(|&axis| extent[axis] <= FLATNESS);
        let ((turn_sin, turn_cos), (tilt_sin, tilt_cos)) =
            (TURN.to_radians().sin_cos(), TILT.to_radians().sin_cos());
        let seen = |[x, y, z]: Vector| match thin_axis {
            Some(0) => [y, -z, 0.0],
            Some(1) => [x, -z, 0.0],
            Some(_) => [x, -y, 0.0],
            None => {
                let (right, away) = (turn_cos * x + turn_sin * y, turn_cos * y - turn_sin * x);
                [right, -tilt_cos * away - tilt_sin * z, tilt_cos * z - tilt_sin * away]
            }
        };
        Self { mesh, points: points.into_iter().map(seen).collect(), is_flat: thin_axis.is_some() }
    }

    /// The middle of each cell, unless some would hide others.
    pub(crate) fn centres(&self) -> Option<Vec<Point>> {
        let centres = self.mesh.cells().map(|(_, nodes)| on_page(self.centre(nodes)));
        self.is_flat.then(|| centres.collect())
    }

    /// `None` if there is too much to draw.
    pub(crate) fn diagram(&self, parts: Option<&Parts>) -> Option<Diagram> {
        let faces = Vec::from_iter(self.visible_faces().take(MAX_MARKS + 1));
        if faces.len() > MAX_MARKS {
            return None;
        }
        let mut marks = Vec::from_iter(faces.iter().map(|face| self.paint(face, parts)));
        marks.extend(parts.map(|parts| self.borders(&faces, parts)).unwrap_or_default());
        marks.sort_by(|(a, a_mark), (b, b_mark)| a.total_cmp(b).then(a_mark.ink.cmp(&b_mark.ink)));
        let map = Map::new(marks.into_iter().map(|(_, mark)| mark).collect());
        let is_solid = faces.iter().any(|face| face.inside.is_some());
        Some(Diagram {
            title: "Mesh".into(),
            notes: Vec::from_iter(is_solid.then(|| "Only its surface is shown.".into())),
            placing: Placing::OnMap(map, Vec::new()),
            nodes: Vec::new(),
            links: Vec::new(),
        })
    }

    /// Those that belong to one cell alone, and do not face away.
    fn visible_faces(&self) -> impl Iterator<Item = Face<'a>> {
        let cells = Vec::from_iter(self.mesh.cells());
        let mut all = Vec::new();
        for (cell, &(shape, nodes)) in cells.iter().enumerate() {
            for (side, corners) in faces_of(shape).iter().enumerate() {
                let mut key = [u32::MAX; 4];
                key.iter_mut().zip(*corners).for_each(|(node, &corner)| *node = nodes[corner]);
                key.sort_unstable();
                all.push((key, cell as u32, side as u8));
            }
        }
        all.sort_unstable();
        let alone = all.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() == 1);
        let outer = Vec::from_iter(alone.map(|alike| (alike[0].1 as usize, alike[0].2 as usize)));
        let faces = outer.into_iter().map(move |(cell, side)| {
            let (shape, nodes) = cells[cell];
            let inside = (shape.dimension() == 3).then(|| self.centre(nodes));
            Face { cell, nodes, corners: faces_of(shape)[side], inside }
        });
        faces.filter(|face| face.inside.is_none_or(|inside| self.faces_viewer(face, inside)))
    }

    fn faces_viewer(&self, face: &Face<'_>, inside: Vector) -> bool {
        let normal = normal(&self.outline(face));
        dot(normal, minus(mean(self.outline(face).into_iter()), inside)) * normal[2] > 0.0
    }

    /// A face's mark, and how near that is.
    fn paint(&self, face: &Face<'_>, parts: Option<&Parts>) -> (f64, Mark) {
        let (mut outline, colour) = (self.outline(face), parts.map(|it| it.colour_of(face.cell)));
        // Faces that run the same way round can share a path, and not cancel out.
        if normal(&outline)[2] < 0.0 {
            outline.reverse();
        }
        let ink = match outline.len() {
            2 => Ink::Edge(colour),
            _ if self.is_flat => Ink::Face { colour, light: 100 },
            _ => Ink::Face { colour, light: light(normal(&outline)) },
        };
        (self.nearness(face), Mark { ink, points: outline.into_iter().map(on_page).collect() })
    }

    /// A line on each side that the faces of two parts share. It is lifted clear of the faces around it.
    fn borders(&self, faces: &[Face<'_>], parts: &Parts) -> Vec<(f64, Mark)> {
        let (mut first_face_at, mut borders) = (HashMap::new(), Vec::new());
        for face in faces.iter().filter(|face| face.corners.len() > 2) {
            for (&from, &to) in face.corners.iter().zip(face.corners.iter().cycle().skip(1)) {
                let [u, v] = [face.nodes[from], face.nodes[to]];
                let other: &Face<'_> = first_face_at.entry([u.min(v), u.max(v)]).or_insert(face);
                if parts.of[other.cell] != parts.of[face.cell] {
                    let ends = [u, v].map(|node| self.points[node as usize]);
                    let lift = if self.is_flat { 0.0 } else { length(minus(ends[0], ends[1])) };
                    let nearness = self.nearness(face).max(self.nearness(other)) + lift;
                    borders
                        .push((nearness, Mark { ink: Ink::Cut, points: ends.map(on_page).into() }));
                }
            }
        }
        borders
    }

    fn outline(&self, face: &Face<'_>) -> Vec<Vector> {
        face.corners.iter().map(|&corner| self.points[face.nodes[corner] as usize]).collect()
    }

    fn nearness(&self, face: &Face<'_>) -> f64 {
        mean(self.outline(face).into_iter())[2]
    }

    fn centre(&self, nodes: &[u32]) -> Vector {
        mean(nodes.iter().map(|&node| self.points[node as usize]))
    }
}

#[rustfmt::skip]
fn faces_of(shape: CellShape) -> &'static [&'static [usize]] {
    match shape {
        CellShape::Line => &[&[0, 1]],
        CellShape::Triangle => &[&[0, 1, 2]],
        CellShape::Quadrangle => &[&[0, 1, 2, 3]],
        CellShape::Tetrahedron => &[&[0, 1, 2], &[0, 1, 3], &[0, 2, 3], &[1, 2, 3]],
        CellShape::Pyramid => &[&[0, 1, 2, 3], &[0, 1, 4], &[1, 2, 4], &[2, 3, 4], &[3, 0, 4]],
        CellShape::Prism => &[&[0, 1, 2], &[3, 4, 5], &[0, 1, 4, 3], &[1, 2, 5, 4], &[2, 0, 3, 5]],
        CellShape::Hexahedron => &[
            &[0, 1, 2, 3], &[4, 5, 6, 7], &[0, 1, 5, 4], &[1, 2, 6, 5], &[2, 3, 7, 6], &[3, 0, 4, 7],
        ],
    }
}

/// The product of a quadrangle's diagonals, or of two sides of a triangle. A line's is 0.
fn normal(outline: &[Vector]) -> Vector {
    let corner = |place: usize| outline[place % outline.len()];
    let (a, b) = (minus(corner(2), corner(0)), minus(corner(3), corner(1)));
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn light(normal: Vector) -> u8 {
    let directness = (dot(normal, LAMP) / length(normal).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (DIMMEST + (100.0 - DIMMEST) * directness) as u8
}

fn on_page([x, y, _]: Vector) -> Point {
    [x, y]
}

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}
