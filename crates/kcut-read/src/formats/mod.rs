//! One file for each format that is no [table](super::table). Each fills a draft from lines of text.

mod attributes;
mod cells;
pub(crate) mod dimacs;
mod document;
pub(crate) mod dual;
#[cfg(feature = "xml")]
pub(crate) mod gexf;
pub(crate) mod gml;
pub(crate) mod gmsh;
#[cfg(feature = "xml")]
pub(crate) mod graphml;
pub(crate) mod hmetis;
#[cfg(feature = "json")]
pub(crate) mod json;
pub(crate) mod lgl;
pub(crate) mod matpower;
pub(crate) mod matrix_market;
pub(crate) mod metis;
pub(crate) mod metis_mesh;
pub(crate) mod pajek;
mod places;
pub(crate) mod sif;
pub(crate) mod sndlib;
pub(crate) mod tntp;
mod topology_zoo;
pub(crate) mod tree;
#[cfg(feature = "xml")]
mod xml;
