//! The formats that are written in JSON. The keys of the outermost object tell them apart.

mod hif;
mod node_link;
mod values;
mod yosys;

use serde_json::value::RawValue;

use self::values::{Lines, Object, malformed, unwrapped};
use crate::read::draft::Draft;
use crate::read::text::input::TextInput;
use crate::read::{Format, ReadError};

/// [`Format::NodeLink`] stands for any JSON here. Returns the format that it turned out to be.
pub(crate) fn read(
    input: &mut TextInput<'_>,
    draft: &mut Draft<'_>,
    format: Format,
) -> Result<Format, ReadError> {
    let mut text = input.read_to_text()?;
    quote_non_finite(&mut text);
    let whole: &RawValue = serde_json::from_str(&text).map_err(malformed)?;
    let (outermost, lines) = (unwrapped(whole, &[]).unwrap_or_default(), Lines::new(&text));
    let format = if format == Format::NodeLink { kind(&outermost) } else { format };
    draft.options.check_options(format)?;
    match format {
        Format::Yosys => yosys::read(&outermost, lines, draft)?,
        Format::Hif => hif::read(&outermost, lines, draft)?,
        _ => node_link::read(whole, lines, draft)?,
    }
    Ok(format)
}

fn kind(outermost: &Object<'_>) -> Format {
    let has_any = |keys: &[&str]| keys.iter().any(|&key| outermost.contains_key(key));
    if has_any(&["links", "adjacency", "elements", "graph"]) {
        Format::NodeLink
    } else if has_any(&["incidences", "network-type"]) {
        Format::Hif
    } else if has_any(&["modules"]) && !has_any(&["edges"]) {
        Format::Yosys
    } else {
        Format::NodeLink
    }
}

/// Python writes `Infinity` and `NaN`, which JSON lacks. Strings of the same length take their place.
fn quote_non_finite(text: &mut String) {
    const STAND_INS: [(&str, &str); 3] =
        [("-Infinity", "\"-inf\"   "), ("Infinity", "\"inf\"   "), ("NaN", "\"\" ")];
    let (mut place, mut is_in_string) = (0, false);
    while let Some(rest @ [first, ..]) = text.as_bytes().get(place..) {
        let starts_here =
            |(word, _): &&(&str, &str)| !is_in_string && rest.starts_with(word.as_bytes());
        if let Some((word, stand_in)) = STAND_INS.iter().find(starts_here) {
            text.replace_range(place..place + word.len(), stand_in);
            place += word.len();
        } else {
            is_in_string ^= *first == b'"';
            place += if *first == b'\\' { 2 } else { 1 };
        }
    }
}
