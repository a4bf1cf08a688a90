//! What a file leaves unsaid: which fields are the ends and the weight, whether two labels were
//! meant to be one, and whether it is of a format that is not read.

pub(super) mod axes;
pub mod fields;
pub(super) mod foreign;
pub(super) mod look_alikes;
pub(super) mod names;
