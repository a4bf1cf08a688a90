//! Cuts into two sides: the lightest of all, the lightest odd one, every one that is light, and
//! what is left of them when a link fails.

mod blocks;
mod bonds;
mod cut;
mod enumerate;
mod failures;
mod global;
mod light;
mod lightest_first;
mod odd;
mod sides;
mod trial_flow;
mod within;

pub use cut::Cut;
pub use enumerate::{CutEnumerator, Cuts};
pub use failures::{LinkFailure, LinkFailures, links};
pub use global::minimum_cut;
pub use light::LightCuts;
pub use odd::min_odd_cut;
