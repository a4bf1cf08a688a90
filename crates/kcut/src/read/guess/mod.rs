//! What a file leaves unsaid: its format, which fields are the ends and the weight, and whether two
//! labels were meant to be one.

pub(super) mod detect;
pub mod fields;
pub(super) mod foreign;
pub(super) mod look_alikes;
pub(super) mod names;
