//! Cuts into two sides: the lightest of all, the lightest odd one, every one that is light, and
//! the lightest that removes vertices in place of edges.

mod blocks;
mod bonds;
mod cut;
mod enumerate;
mod global;
mod light;
mod lightest_first;
mod odd;
mod sides;
mod trial_flow;
mod vertex_cut;
mod within;

pub(crate) use blocks::{Blocks, Incidence, incidence};
pub use cut::Cut;
pub use enumerate::{CutEnumerator, Cuts};
pub use global::minimum_cut;
pub use light::LightCuts;
pub use odd::min_odd_cut;
pub use vertex_cut::{VertexCut, min_vertex_cut, min_vertex_cut_between, min_vertex_cut_with};
