//! Where vertices lie in the plane or on the globe.

/// A place for some or all of the vertices. Only pictures use it, and no cut depends on it.
#[derive(Clone, Debug)]
pub struct Coordinates {
    points: Vec<Option<[f64; 2]>>,
    is_geographic: bool,
}

impl Coordinates {
    /// `None` unless the points differ, since many writers give every vertex the same by default. Values
    /// that do not fit the globe are taken for plain x and y, whatever the file claims.
    #[doc(hidden)]
    pub fn new(points: Vec<Option<[f64; 2]>>, claims_degrees: bool) -> Option<Self> {
        let known = || points.iter().flatten();
        let first = known().next()?;
        let is_geographic =
            claims_degrees && known().all(|[x, y]| x.abs() <= 360.0 && y.abs() <= 90.0);
        known().any(|point| point != first).then_some(Self { points, is_geographic })
    }

    /// Those of the vertices with these indices.
    pub(super) fn select(&self, vertices: &[usize]) -> Self {
        Self { points: vertices.iter().map(|&vertex| self.get(vertex)).collect(), ..*self }
    }

    /// The x and y of the vertex with this index, if it has them. They are finite, and y points up.
    pub fn get(&self, vertex: usize) -> Option<[f64; 2]> {
        *self.points.get(vertex)?
    }

    /// Whether x and y are longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.is_geographic
    }
}
