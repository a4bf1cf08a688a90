//! A hierarchy of parts, such as cores in sockets in machines, as a sum of plain cuts.
//!
//! An edge pays the distance of the lowest level that holds both its ends. That is the same as paying,
//! on each *tier* whose groups it joins, the rise in distance from the level below.

use kcut_core::{Error, Setting, Weight};

/// The parts in groups of consecutive numbers. The first tier has each part alone.
#[derive(Clone, Copy)]
pub(crate) struct Tier<Rate> {
    pub(crate) parts_per_group: u32,
    /// What each unit of the cut between its groups costs.
    pub(crate) rate: Rate,
}

impl<Rate> Tier<Rate> {
    #[inline]
    pub(crate) fn group_of(&self, part: u32) -> u32 {
        part / self.parts_per_group
    }

    pub(crate) fn groups_of(&self, parts: &[u32]) -> Vec<u32> {
        parts.iter().map(|&part| self.group_of(part)).collect()
    }

    pub(crate) fn with_rate<New>(&self, rate: New) -> Tier<New> {
        Tier { parts_per_group: self.parts_per_group, rate }
    }
}

/// The number of parts in a hierarchy whose levels have these `widths`.
pub(crate) fn part_count(widths: &[usize]) -> usize {
    widths.iter().copied().fold(1, usize::saturating_mul)
}

/// The tiers of a hierarchy, or else the one of a plain cut. The widths must make a valid number of parts.
pub(crate) fn tiers(
    widths: Option<&[usize]>,
    distances: Option<&[Weight]>,
) -> Result<Vec<Tier<Weight>>, Error> {
    let (widths, distances) = match (widths, distances) {
        (None, None) => return Ok(vec![Tier { parts_per_group: 1, rate: Weight::ONE }]),
        (None, Some(_)) => return Err(Error::Needs(Setting::Distances, Setting::Hierarchy)),
        (Some([]), _) => {
            return Err(Error::invalid(Setting::Hierarchy, "empty", "one level or more"));
        }
        (Some(widths), distances) => (widths, distances.unwrap_or_default()),
    };
    Error::check_length((distances.len(), "distances"), (widths.len(), "levels of the hierarchy"))?;
    Error::check_finite("a distance", distances.iter().copied())?;
    let (mut tiers, mut below) = (Vec::new(), Weight::ZERO);
    for (level, &distance) in distances.iter().enumerate() {
        let refuse = |expected: &str| {
            Error::invalid(format!("the distance after {below}"), distance, expected)
        };
        if distance < below {
            return Err(refuse("no smaller, since distances go from the innermost level out"));
        }
        let rate = distance.checked_sub(below).ok_or_else(|| refuse("within 38 digits of it"))?;
        tiers.push(Tier { parts_per_group: part_count(&widths[..level]) as u32, rate });
        below = distance;
    }
    Ok(tiers)
}
