//! Groups of vertices that provably hold together.

mod cut_clustering;
mod inside;
mod leiden;
mod merging;
mod modularity;
mod shedding;
mod small;
mod splitting;
mod subgraphs;
mod threshold;
mod well_connected;

pub use cut_clustering::{Communities, CommunityFinder, communities};
pub use subgraphs::{subgraphs, subgraphs_with};
pub use threshold::MinConnectivity;
pub use well_connected::{WellConnected, WellConnectedFinder};
