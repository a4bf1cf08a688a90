//! The coordinates among the attributes of a file's nodes.
//!
//! No cut needs them, so one that is missing or malformed is no error.

use kcut_core::{Coordinates, OutOfMemory, TryGrow, try_collect};

use crate::guess::axes::Axis;
use crate::text::coordinate;

#[derive(Default)]
pub(super) struct Places {
    /// In the plane and on the globe, an entry for each node up to the last that has a value.
    values: [Vec<[Option<f64>; 2]>; 2],
    /// Whether the file says that its x and y are longitude and latitude.
    pub(super) are_degrees: bool,
}

impl Places {
    /// Keeps the attribute if it is a coordinate.
    pub(super) fn offer(&mut self, node: usize, name: &str, text: &str) -> Result<(), OutOfMemory> {
        if let Some(axis) = Axis::named(name.as_bytes()) {
            let values = &mut self.values[usize::from(axis.is_geographic)];
            values.try_resize(values.len().max(node + 1), [None; 2])?;
            values[node][axis.place] = coordinate(text.trim().as_bytes());
        }
        Ok(())
    }

    /// Those of `nodes`, in that order. Longitude and latitude win, since x and y may be just a layout.
    pub(super) fn coordinates(
        &self,
        nodes: impl ExactSizeIterator<Item = usize> + Clone,
    ) -> Result<Option<Coordinates>, OutOfMemory> {
        let [plane, globe] = &self.values;
        for (values, is_geographic) in [(globe, true), (plane, self.are_degrees)] {
            if values.is_empty() {
                continue;
            }
            let point = |node: usize| values.get(node).and_then(|&[x, y]| Some([x?, y?]));
            let points = try_collect(nodes.clone().map(point))?;
            if let Some(coordinates) = Coordinates::new(points, is_geographic) {
                return Ok(Some(coordinates));
            }
        }
        Ok(None)
    }
}
