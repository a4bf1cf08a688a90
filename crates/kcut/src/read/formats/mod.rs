//! One file for each format that is no [table](super::table). Each fills a draft from lines of text.

mod attributes;
pub(super) mod dimacs;
mod document;
mod dual;
#[cfg(feature = "xml")]
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod gmsh;
#[cfg(feature = "xml")]
pub(super) mod graphml;
pub(super) mod hmetis;
#[cfg(feature = "json")]
pub(super) mod json;
pub(super) mod lgl;
pub(super) mod matpower;
pub(super) mod matrix_market;
pub(super) mod metis;
pub(super) mod metis_mesh;
pub(super) mod pajek;
mod places;
pub(super) mod sif;
pub(super) mod sndlib;
pub(super) mod tntp;
mod topology_zoo;
pub(super) mod tree;
#[cfg(feature = "xml")]
mod xml;
