//! METIS's C functions for graph partitioning, served by kcut.
//!
//! A program gets them by linking this library before METIS, or by preloading it. METIS's own mesh
//! functions and Fortran names call these, so they need no copy here. `include/kcut_metis.h` describes
//! the arguments.
//!
//! `border` turns pointers into a `Call`, and is the only module with `unsafe` code. The `Call` becomes a
//! request to kcut's partitioner, by way of its `options`, its `balance` and the `effort` that the
//! environment asks for.

mod border;
mod call;
mod effort;
mod failure;
mod options;
#[cfg(test)]
mod tests;

/// METIS's `idx_t`.
#[cfg(not(feature = "idx64"))]
type Idx = i32;
#[cfg(feature = "idx64")]
type Idx = i64;

/// METIS's `real_t`.
#[cfg(not(feature = "real64"))]
type Real = f32;
#[cfg(feature = "real64")]
type Real = f64;
