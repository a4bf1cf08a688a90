//! The speeds of links in the Internet Topology Zoo, in GML or GraphML. Each has a unit of its own.

use kcut_core::{Setting, TryGrow, Weight, message, rate};

use super::attributes::EdgeAttributes;
use crate::{Draft, ReadError, Reader, quoted};

const SPEED: &str = "LinkSpeed";
const UNITS: &str = "LinkSpeedUnits";
const BITS_A_SECOND: &str = "LinkSpeedRaw";

/// Whether the links have speeds, and neither the options nor an attribute names other weights.
pub(super) fn has_speeds(attributes: &EdgeAttributes, options: &Reader) -> bool {
    let has_others = attributes.has("weight") || attributes.has("capacity");
    let has_any = attributes.has(UNITS) || attributes.has(BITS_A_SECOND);
    has_any && !has_others && options.weight.is_none() && !options.unweighted
}

/// Each link's speed in bits a second, if it has one.
pub(super) fn speeds(
    attributes: &EdgeAttributes,
    edges: usize,
    draft: &mut Draft<'_>,
) -> Result<Vec<Option<Weight>>, ReadError> {
    draft.note(message!(
        "weights are the links' speeds, in bits a second ({} chooses another)",
        Setting::Weight
    ));
    draft.source.are_bit_rates = true;
    let [raw, speeds, units] = [BITS_A_SECOND, SPEED, UNITS].map(|it| attributes.column(it, edges));
    let mut weights = Vec::new();
    for ((raw, speed), unit) in raw?.into_iter().zip(speeds?).zip(units?) {
        let weigh = |text: &str, line| draft.weight(text.as_bytes()).map_err(|it| it.at(line));
        weights.try_push(match (raw, speed) {
            (Some((text, line)), _) => Some(weigh(text, line)?),
            (None, Some((text, _))) if draft.is_left_to_default(text.as_bytes()) => None,
            (None, Some((text, line))) => {
                let unit = unit.map_or("", |(unit, _)| unit);
                Some(in_bits(weigh(text, line)?, unit).map_err(|error| error.at(line))?)
            }
            (None, None) => None,
        })?;
    }
    Ok(weights)
}

fn in_bits(speed: Weight, unit: &str) -> Result<Weight, ReadError> {
    let unknown = || {
        let cause = format!("the link's {UNITS} is {}, and not K, M, G or T", quoted(unit));
        ReadError::new(cause)
            .with_help(message!("correct it, or pass {}", Setting::Unweighted.on()))
    };
    Ok(speed.times_ten_to(rate::exponent(unit).ok_or_else(unknown)?))
}
