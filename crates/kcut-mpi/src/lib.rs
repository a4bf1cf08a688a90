//! ParMETIS's C functions for graph partitioning, served by kcut.
//!
//! A program gets them by linking this library before ParMETIS, or by preloading it. `include/kcut_parmetis.h`
//! describes the arguments.
//!
//! `border` turns pointers into a `call`, and is the only module with `unsafe` code. A call on a mesh first gets its
//! `dual` graph. The search itself lies in `kcut-partition`, and reaches MPI through a [`Team`].

mod border;
mod call;
mod dual;
mod team;

#[doc(hidden)]
pub use team::Team;
