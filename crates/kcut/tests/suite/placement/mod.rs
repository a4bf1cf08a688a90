//! Unequal parts, several sizes, rules for single vertices, and each objective.

mod cases;
mod job;
mod properties;
mod rules;
