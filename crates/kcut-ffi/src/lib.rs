//! What kcut's stand-ins for METIS and ParMETIS share: the types and checks of their arguments, their return codes,
//! and their settings.
//!
//! This crate serves those two alone, and may change in any release.

#![allow(missing_docs, reason = "nothing here is for users")]

pub mod balance;
pub mod effort;
pub mod failure;
pub mod floats;
pub mod pointers;

/// METIS's `idx_t`.
#[cfg(not(feature = "idx64"))]
pub type Idx = i32;
#[cfg(feature = "idx64")]
pub type Idx = i64;

/// METIS's `real_t`.
#[cfg(not(feature = "real64"))]
pub type Real = f32;
#[cfg(feature = "real64")]
pub type Real = f64;
