//! HTML pages that need nothing beside themselves.

mod curve;
mod division;
mod html;
mod links;
mod network;
mod signals;

pub use division::{Division, division_report};
pub use network::{Topic, report};
