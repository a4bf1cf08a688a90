//! METIS's array of options, whose layout depends on its version.
//!
//! Values that METIS refuses are refused here too, even in options that kcut has no use for. That is
//! how an array in another version's layout usually shows. But a later version's option for connected
//! parts lies where 5.1.0 has one for orderings, which METIS ignores here. That is told apart by its sense.

use std::ops::RangeInclusive;

use kcut_core::Objective;
use kcut_ffi::Idx;
use kcut_ffi::failure::{Failure, refuse};
use kcut_partition::metis::Scheme;

/// The length of the array.
pub(crate) const COUNT: usize = 40;

/// What an option holds that is left to its default.
pub(crate) const UNSET: Idx = -1;

/// A version of METIS, and the names of its options in the array's order. Those after `HELP` belong to
/// METIS's commands.
struct Layout {
    version: &'static str,
    names: &'static str,
}

const LAYOUTS: [Layout; 3] = [
    Layout {
        version: "METIS 5.1.0",
        names: "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NITER NCUTS SEED NO2HOP MINCONN CONTIG COMPRESS \
                CCORDER PFACTOR NSEPS UFACTOR NUMBERING HELP",
    },
    Layout {
        version: "METIS 5.2.1",
        names: "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NIPARTS NITER NCUTS SEED ONDISK MINCONN CONTIG \
                COMPRESS CCORDER PFACTOR NSEPS UFACTOR NUMBERING DROPEDGES NO2HOP TWOHOP FAST HELP",
    },
    Layout {
        version: "conda-forge's METIS 5.2.1",
        names: "PTYPE OBJTYPE CTYPE IPTYPE RTYPE DBGLVL NIPARTS NITER NCUTS SEED NO2HOP ONDISK MINCONN \
                CONTIG COMPRESS CCORDER PFACTOR NSEPS UFACTOR NUMBERING DROPEDGES HELP",
    },
];

/// The version that the library is built for.
const SERVED: &Layout =
    &LAYOUTS[cfg!(feature = "metis-5-2-1") as usize + cfg!(feature = "metis-5-2-1-conda") as usize];

/// These options concern only orderings, so a call to partition has no reason to set them.
const FOR_ORDERINGS: [&str; 4] = ["COMPRESS", "CCORDER", "PFACTOR", "NSEPS"];

/// The options that kcut honours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) objective: Objective,
    pub(crate) connected: bool,
    pub(crate) few_neighbours: bool,
    pub(crate) seed: u64,
    /// How many times its share a part may hold, unless `ubvec` says.
    pub(crate) tolerance: f64,
    /// The number of the first vertex, and of the first part.
    pub(crate) base: Idx,
}

impl Options {
    /// An array that is too short leaves the other options unset. `first_row` is the first entry of `xadj` or `eptr`.
    pub(crate) fn new(
        array: &[Idx],
        first_row: Idx,
        scheme: Scheme,
        constraints: usize,
    ) -> Result<Self, Failure> {
        let served = Reading::new(SERVED, array, scheme);
        let asks_for_connected = served.as_ref().is_ok_and(|it| it.is_on("CONTIG"));
        let others = LAYOUTS.iter().filter_map(|layout| Reading::new(layout, array, scheme).ok());
        let mut likelier = others.filter(|it| {
            it.makes_sense(first_row) && it.value("CONTIG").or(it.value("MINCONN")).is_some()
        });
        let reading = match served {
            Ok(reading) if reading.makes_sense(first_row) => reading,
            doubtful => likelier.next().map_or(doubtful, Ok)?,
        };
        Ok(Self {
            objective: if reading.is_on("OBJTYPE") {
                Objective::Volume
            } else {
                Objective::CutNets
            },
            connected: asks_for_connected || reading.is_on("CONTIG"),
            few_neighbours: reading.is_on("MINCONN"),
            seed: reading.value("SEED").unwrap_or(0) as u64,
            tolerance: scheme.tolerance(reading.value("UFACTOR").map(|it| it as u64), constraints),
            base: reading.value("NUMBERING").unwrap_or(0),
        })
    }
}

/// The scheme that a call on a mesh asks for. Every version has that option first.
pub(crate) fn scheme(array: &[Idx]) -> Scheme {
    if array.first() == Some(&0) { Scheme::Recursive } else { Scheme::Kway }
}

/// The options that an array sets, by their names in one layout.
struct Reading(Vec<(&'static str, Idx)>);

impl Reading {
    fn new(layout: &Layout, array: &[Idx], scheme: Scheme) -> Result<Self, Failure> {
        let mut set = Vec::new();
        for (place, (name, &value)) in layout.names.split(' ').zip(array).enumerate() {
            if value == UNSET {
                continue;
            } else if !valid_values(name, scheme).contains(&value) {
                let version = layout.version;
                return refuse(format!(
                    "options[{place}] is {value}, which is no value for METIS_OPTION_{name} in {version}"
                ));
            }
            set.push((name, value));
        }
        Ok(Self(set))
    }

    fn value(&self, name: &str) -> Option<Idx> {
        self.0.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    fn is_on(&self, name: &str) -> bool {
        self.value(name) == Some(1)
    }

    fn makes_sense(&self, first_row: Idx) -> bool {
        self.value("NUMBERING").unwrap_or(0) == first_row
            && FOR_ORDERINGS.iter().all(|name| self.value(name).is_none())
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
