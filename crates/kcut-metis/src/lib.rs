//! METIS's C functions for graph partitioning, served by kcut.
//!
//! A program gets them by linking this library before METIS, or by preloading it. `include/kcut_metis.h`
//! describes the arguments.
//!
//! `border` turns pointers into a `Call` on a graph or on a `mesh`, and is the only module with `unsafe`
//! code. The call becomes a request to kcut's partitioner, by way of its `options` and the `effort` that the
//! environment asks for.

mod border;
mod call;
mod effort;
mod failure;
mod memory;
mod mesh;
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
