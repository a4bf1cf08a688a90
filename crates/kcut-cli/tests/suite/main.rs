//! Tests that run the real `kcut` binary.

mod browser;
mod commands;
mod communities;
mod conditions;
mod cuts;
mod enumerate;
mod evaluate;
mod export;
mod failures;
mod limits;
mod links;
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod meshes;
mod netlists;
mod output;
mod partition;
mod pictures;
mod placement;
mod queries;
mod shell;
mod sites;
mod weights;
