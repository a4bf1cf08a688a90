//! A partition of one level, while it changes one move at a time.
//!
//! A refiner changes the [`state`] of a split. It asks the [`objective`] what a move gains, and the
//! [`limits`] and [`connectedness`] whether the move is legal. So it serves graphs and netlists alike.

mod affinities;
pub(crate) mod connectedness;
mod contacts;
mod level;
mod limits;
mod objective;
mod state;

pub(crate) use affinities::Affinities;
pub(crate) use connectedness::Guard;
pub(crate) use contacts::Contacts;
pub(crate) use level::{Cost, Home, LevelGraph, Nets};
pub(crate) use limits::{Capacity, Limits, Measure, Size};
pub(crate) use objective::{FlowModel, Move};
pub(crate) use state::{Score, Solution, Split};
