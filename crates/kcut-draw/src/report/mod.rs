//! HTML pages that need nothing beside themselves.

mod curve;
mod division;
mod html;
mod links;
mod network;
mod origin;
mod signals;

pub use division::{Division, division_report};
pub use network::{Topic, report};
pub use origin::Origin;
