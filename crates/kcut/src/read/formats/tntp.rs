//! TNTP's road networks: lines of `<METADATA>`, then `INIT TERM CAPACITY … ;` for each direction of a road.

use crate::Weight;
use crate::collections::memory::TryGrow;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::numbered::Declared;
use crate::read::text::input::{Sample, TextInput, words};
use crate::read::text::numbers::number;

const END_OF_METADATA: &[u8] = b"<END OF METADATA>";
const OTHER_FILES: &str = "of TNTP's files, give the one whose name ends in _net.tntp";

pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    sample.has_line(|line| line.starts_with(END_OF_METADATA) || line.starts_with(b"<NUMBER OF "))
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (declared, first_thru_node) = read_metadata(input).map_err(|it| it.at(input.line()))?;
    let mut roads = Vec::new();
    input.for_each_line(|line| match before_comment(line) {
        [] => Ok(()),
        row => Ok(roads.try_push(road(row, draft)?)?),
    })?;
    declared.check_entries(roads.len()).map_err(|error| error.at(input.line()))?;

    // Some networks keep the ids of the map that they were cut from.
    if roads.iter().flat_map(|road| road.0).all(|end| (1..=declared.vertices as u64).contains(&end))
    {
        declared.label(2 * roads.len(), draft)?;
    }
    draft.builder.connect_numbered(&roads)?;
    draft.declare_directed();
    if first_thru_node > 1 {
        draft.note(format!(
            "the nodes below {first_thru_node} are zones, which carry no through traffic; here they may"
        ));
    }
    Ok(())
}

/// The size of the network, and the first node that is no zone.
fn read_metadata(input: &mut TextInput<'_>) -> Result<(Declared, usize), ReadError> {
    const KEYS: [&[u8]; 3] = [b"<NUMBER OF NODES>", b"<NUMBER OF LINKS>", b"<FIRST THRU NODE>"];
    let mut values: [Option<Vec<u8>>; 3] = Default::default();
    loop {
        match input.next_line()?.map(before_comment) {
            Some(line) if line.starts_with(END_OF_METADATA) => break,
            Some(line @ [b'<', ..]) => {
                for (key, value) in KEYS.iter().zip(&mut values) {
                    if let Some(rest) = line.strip_prefix(*key) {
                        *value = words(rest).next().map(<[u8]>::to_vec);
                    }
                }
            }
            Some([]) => {}
            _ => return Err(ReadError::new("expected <END OF METADATA>").with_help(OTHER_FILES)),
        }
    }
    let [nodes, links, first_thru_node] = values.each_ref().map(Option::as_deref);
    let declared = Declared::new(nodes, links).map_err(|error| error.with_help(OTHER_FILES))?;
    Ok((declared, first_thru_node.and_then(number).unwrap_or(1)))
}

fn before_comment(line: &[u8]) -> &[u8] {
    line[..memchr::memchr(b'~', line).unwrap_or(line.len())].trim_ascii()
}

fn road(row: &[u8], draft: &Draft<'_>) -> Result<([u64; 2], Weight), ReadError> {
    let (fields, rest) = row.split_at(memchr::memchr(b';', row).unwrap_or(row.len()));
    if rest.iter().any(u8::is_ascii_digit) {
        return Err(ReadError::new("the row goes on after its semicolon")
            .with_help("separate the fields by tabs, and put each link on a line of its own"));
    }
    let mut fields = words(fields);
    let mut end = || {
        let word = fields.next().ok_or_else(|| ReadError::new("a node is missing"))?;
        let id = number(word).filter(|&id| id < usize::MAX).map(|id| id as u64);
        id.ok_or_else(|| ReadError::new(format!("node {} is no whole number", quoted(word))))
    };
    let ends = [end()?, end()?];
    Ok((ends, draft.weight(fields.next().unwrap_or_default())?))
}
