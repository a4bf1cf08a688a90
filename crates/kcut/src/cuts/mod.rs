//! Cuts into two sides: between two vertices, the lightest of all, the lightest odd one, and every
//! one that is light.

mod between_pair;
mod enumerate;
mod global;
mod light;
mod odd;
mod trial_flow;

pub use between_pair::{End, min_cut, min_cut_nearest};
pub use enumerate::{Cut, CutEnumerator, Cuts};
pub(crate) use global::minimum_cut;
pub(crate) use light::LightCuts;
pub use odd::min_odd_cut;
