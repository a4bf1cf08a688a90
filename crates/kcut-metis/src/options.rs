//! METIS's array of options, whose layout depends on its version.
//!
//! Values that METIS refuses are refused here too, even in options that kcut has no use for. That is
//! how an array in another version's layout usually shows.

use std::ops::RangeInclusive;

use kcut_core::Objective;
use kcut_partition::metis::Scheme;

use crate::Idx;
use crate::failure::{Failure, refuse};

/// The length of the array.
pub(crate) const COUNT: usize = 40;

/// What an option holds that is left to its default.
pub(crate) const UNSET: Idx = -1;

/// The version that is served, and the names of its options in the array's order. Those after `HELP`
/// belong to METIS's commands.
const LAYOUT: (&str, &str) = if cfg!(feature = "metis-5-2-1-conda") {
    (
        "conda-forge's METIS 5.2.1",
        "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NIPARTS NITER NCUTS SEED NO2HOP ONDISK MINCONN CONTIG \
         COMPRESS CCORDER PFACTOR NSEPS UFACTOR NUMBERING DROPEDGES HELP",
    )
} else if cfg!(feature = "metis-5-2-1") {
    (
        "METIS 5.2.1",
        "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NIPARTS NITER NCUTS SEED ONDISK MINCONN CONTIG COMPRESS \
         CCORDER PFACTOR NSEPS UFACTOR NUMBERING DROPEDGES NO2HOP TWOHOP FAST HELP",
    )
} else {
    (
        "METIS 5.1.0",
        "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NITER NCUTS SEED NO2HOP MINCONN CONTIG COMPRESS CCORDER \
         PFACTOR NSEPS UFACTOR NUMBERING HELP",
    )
};

/// The options that kcut honours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) objective: Objective,
    pub(crate) connected: bool,
    pub(crate) seed: u64,
    /// How many times its share a part may hold, unless `ubvec` says.
    pub(crate) tolerance: f64,
    /// The number of the first vertex, and of the first part.
    pub(crate) base: Idx,
}

impl Options {
    /// An array that is too short leaves the other options unset.
    pub(crate) fn new(array: &[Idx], scheme: Scheme, constraints: usize) -> Result<Self, Failure> {
        let mut set = Vec::new();
        for (place, (name, &value)) in LAYOUT.1.split(' ').zip(array).enumerate() {
            if value == UNSET {
                continue;
            } else if !valid_values(name, scheme).contains(&value) {
                return refuse(format!(
                    "options[{place}] is {value}, which is no value for METIS_OPTION_{name} in {}",
                    LAYOUT.0
                ));
            }
            set.push((name, value));
        }
        let value = |name: &str| set.iter().find(|it| it.0 == name).map(|it| it.1);
        Ok(Self {
            objective: if value("OBJTYPE") == Some(1) {
                Objective::Volume
            } else {
                Objective::CutNets
            },
            connected: value("CONTIG") == Some(1),
            seed: value("SEED").unwrap_or(0) as u64,
            tolerance: scheme.tolerance(value("UFACTOR").map(|it| it as u64), constraints),
            base: value("NUMBERING").unwrap_or(0),
        })
    }
}

fn valid_values(name: &str, scheme: Scheme) -> RangeInclusive<Idx> {
    match name {
        "OBJTYPE" if scheme == Scheme::Recursive => 0..=0,
        "OBJTYPE" | "CTYPE" | "NO2HOP" | "ONDISK" | "MINCONN" | "CONTIG" | "NUMBERING" => 0..=1,
        "NITER" | "NCUTS" | "UFACTOR" => 1..=Idx::MAX,
        // No caller sets it, but a later version has a real option in its place.
        "HELP" => UNSET..=UNSET,
        _ => Idx::MIN..=Idx::MAX,
    }
}
