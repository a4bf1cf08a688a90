//! HTML pages that need nothing beside themselves.

mod curve;
mod cuts;
mod division;
mod failures;
mod html;
mod links;
mod network;
mod origin;
mod signals;

pub use cuts::Topic;
pub use division::{Division, division_report};
pub use network::report;
pub use origin::Origin;
