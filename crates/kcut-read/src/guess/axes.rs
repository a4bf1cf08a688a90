//! The fields that say where a vertex lies.

/// The names of the two axes, in the plane and on the globe.
const NAMES: [[&[&str]; 2]; 2] = [
    [&["x", "xcoord", "x_coord"], &["y", "ycoord", "y_coord"]],
    [&["longitude", "lon", "long", "lng"], &["latitude", "lat"]],
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Axis {
    pub(crate) is_geographic: bool,
    /// 0 for x or longitude, and 1 for y or latitude.
    pub(crate) place: usize,
}

impl Axis {
    pub(crate) fn named(name: &[u8]) -> Option<Self> {
        let has_name = |axis: &Self| {
            let names = NAMES[usize::from(axis.is_geographic)][axis.place];
            names.iter().any(|it| it.as_bytes().eq_ignore_ascii_case(name))
        };
        [false, true].into_iter().flat_map(Self::pair).find(has_name)
    }

    pub(crate) fn pair(is_geographic: bool) -> [Self; 2] {
        [0, 1].map(|place| Self { is_geographic, place })
    }
}
