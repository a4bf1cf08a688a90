//! Unequal parts, several sizes and each objective.

mod cases;
mod job;
mod properties;
