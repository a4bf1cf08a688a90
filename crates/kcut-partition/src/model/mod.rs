//! A partition of one level, while it changes one move at a time.
//!
//! A refiner changes the [`state`] of a split. It asks the [`objective`] what a move gains, and the
//! [`limits`] and [`connectedness`] whether the move is legal. So it serves graphs and netlists alike.

pub(crate) mod connectedness;
pub(crate) mod level;
pub(crate) mod limits;
pub(crate) mod objective;
pub(crate) mod state;
