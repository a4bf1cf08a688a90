//! METIS's C functions for graph partitioning, served by kcut.
//!
//! A program gets them by linking this library before METIS, or by preloading it. `include/kcut_metis.h`
//! describes the arguments.
//!
//! `border` turns pointers into a `Call` on a graph or on a `mesh`, and is the only module with `unsafe`
//! code. The call becomes a request to kcut's partitioner, by way of its `options`. The crate `kcut-ffi` has what this library
//! shares with the one for ParMETIS.

mod border;
mod call;
mod memory;
mod mesh;
mod options;
#[cfg(test)]
mod tests;
