//! What a file leaves unsaid: which fields are the ends and the weight, whether two labels were
//! meant to be one, and whether it is of a format that is not read.

pub(crate) mod axes;
pub mod fields;
pub(crate) mod foreign;
pub(crate) mod look_alikes;
pub(crate) mod names;
