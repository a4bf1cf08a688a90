//! The cuts that flows find directly, with no tree: between two vertices, between several groups,
//! and all that are light.

mod between_pair;
mod light;
pub(crate) mod multiway;

pub use between_pair::min_cut;
pub(crate) use between_pair::separate_exactly;
pub(crate) use light::for_each_light_cut;
pub use multiway::multiway_cut;
