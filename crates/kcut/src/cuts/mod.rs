//! Cuts into two sides: the lightest of all, the lightest odd one, and every one that is light.

mod enumerate;
mod global;
mod light;
mod odd;
mod trial_flow;

pub use enumerate::{Cut, CutEnumerator, Cuts};
pub(crate) use global::minimum_cut;
pub(crate) use light::LightCuts;
pub use odd::min_odd_cut;
