//! The library's tests, through its public interface.

mod brute_force;
mod communities;
mod documents;
mod foreign;
mod generate;
mod graphs;
mod guesses;
mod interop;
mod k_cut;
mod layouts;
mod limits;
mod min_cut;
mod multiway;
mod netlists;
mod queries;
mod read;
mod scale;
mod side_tables;
mod streams;
mod table;
mod tree;
mod two_sides;
mod verify;
mod weight;
mod well_connected;
mod wide;
