//! The formats that are written in JSON. The keys of the outermost object tell them apart.

mod hif;
mod node_link;
mod values;
mod yosys;

use serde_json::value::RawValue;

use self::values::{Lines, Object, malformed, unwrapped};
use crate::text::TextInput;
use crate::{Draft, Format, ReadError};

/// [`Format::NodeLink`] stands for any JSON here. Returns the format that it turned out to be.
pub(crate) fn read(
    input: &mut TextInput<'_>,
    draft: &mut Draft<'_>,
    format: Format,
) -> Result<Format, ReadError> {
    let mut text = input.read_to_text()?;
    make_standard(&mut text);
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

/// Python writes `Infinity` and `NaN`, and Yosys writes comments, which JSON lacks. Strings and blanks of
/// the same length take their place.
fn make_standard(text: &mut String) {
    let (mut place, mut is_in_string) = (0, false);
    while let Some(&first) = text.as_bytes().get(place) {
        if !is_in_string && let Some(stand_in) = stand_in(&text.as_bytes()[place..]) {
            text.replace_range(place..place + stand_in.len(), &stand_in);
            place += stand_in.len();
        } else {
            is_in_string ^= first == b'"';
            place += if first == b'\\' { 2 } else { 1 };
        }
    }
}

/// What takes the place of the start of `rest`, if JSON lacks that.
fn stand_in(rest: &[u8]) -> Option<String> {
    const NON_FINITE: [(&str, &str); 3] =
        [("-Infinity", "\"-inf\"   "), ("Infinity", "\"inf\"   "), ("NaN", "\"\" ")];
    if let Some(comment) = rest.strip_prefix(b"/*") {
        let length = memchr::memmem::find(comment, b"*/").map_or(rest.len(), |inner| inner + 4);
        let blank = |&byte: &u8| if byte == b'\n' { '\n' } else { ' ' };
        return Some(rest[..length].iter().map(blank).collect());
    }
    NON_FINITE.iter().find(|(word, _)| rest.starts_with(word.as_bytes())).map(|it| it.1.into())
}
