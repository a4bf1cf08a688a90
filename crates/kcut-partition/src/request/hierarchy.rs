//! A hierarchy of parts, such as cores in sockets in machines, as a sum of plain cuts.
//!
//! An edge pays the distance of the lowest level that holds both its ends. That is the same as paying,
//! on each *tier* whose groups it joins, the rise in distance from the level below.

use kcut_core::{Error, Weight};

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
    let refuse = |cause: String| Err(Error::InvalidArgument(cause));
    let (widths, distances) = match (widths, distances) {
        (None, None) => return Ok(vec![Tier { parts_per_group: 1, rate: Weight::ONE }]),
        (None, Some(_)) => return refuse("distances need a hierarchy".into()),
        (Some([]), _) => return refuse("a hierarchy needs at least one level".into()),
        (Some(widths), distances) => (widths, distances.unwrap_or_default()),
    };
    if widths.len() != distances.len() {
        let (levels, given) = (widths.len(), distances.len());
        return refuse(format!(
            "the hierarchy needs a distance for each level: {levels} of them, not {given}"
        ));
    }
    let (mut tiers, mut below) = (Vec::new(), Weight::ZERO);
    for (level, &distance) in distances.iter().enumerate() {
        if distance.is_infinite() {
            return refuse("distances must be finite".into());
        } else if distance < below {
            return refuse(format!(
                "distances go from the innermost level out and cannot fall, but {distance} follows {below}"
            ));
        }
        let Some(rate) = distance.checked_sub(below) else {
            return refuse(format!("the distances {below} and {distance} lie too far apart"));
        };
        tiers.push(Tier { parts_per_group: part_count(&widths[..level]) as u32, rate });
        below = distance;
    }
    Ok(tiers)
}
