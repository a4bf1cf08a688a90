//! TNTP's road networks: lines of `<METADATA>`, then `INIT TERM CAPACITY … ;` for each direction of a road.

use hashbrown::HashSet;
use kcut_core::{OutOfMemory, Setting, TryGrow, Weight, message};

use crate::numbered::Declared;
use crate::text::{Sample, TextInput, number, words};
use crate::{Draft, ReadError, quoted};

const END_OF_METADATA: &[u8] = b"<END OF METADATA>";
const OTHER_FILES: &str = "of TNTP's files, give the one whose name ends in _net.tntp";

/// One direction of a road: its ends, and its capacity.
type Road = ([u64; 2], Weight);

pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    sample.has_line(|line| line.starts_with(END_OF_METADATA) || line.starts_with(b"<NUMBER OF "))
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (declared, first_thru_node) = read_metadata(input).map_err(|it| it.at(input.line()))?;
    let (mut roads, is_averaged) = (Vec::new(), draft.average_directions());
    input.for_each_line(|line| match before_comment(line) {
        [] => Ok(()),
        row => Ok(roads.try_push(road(row, draft)?)?),
    })?;
    declared.check_entries(roads.len()).map_err(|error| error.at(input.line()))?;

    if is_averaged {
        halve_two_way_roads(&mut roads)?;
    }
    let first_node = if draft.options.keep_zones { 1 } else { first_thru_node.max(1) as u64 };
    if first_node > 1 {
        leave_out_zones(&mut roads, first_node, draft)?;
    }
    // Some networks keep the ids of the map that they were cut from.
    let mut nodes = first_node..=declared.vertices as u64;
    if roads.iter().flat_map(|road| road.0).all(|end| nodes.contains(&end)) {
        declared.check_mentions(2 * roads.len())?;
        nodes.try_for_each(|node| draft.builder.numbered_node(node).map(drop))?;
    }
    for ([from, to], capacity) in roads {
        let (from, to) = (draft.builder.numbered_node(from)?, draft.builder.numbered_node(to)?);
        draft.builder.connect(from, to, capacity)?;
    }
    draft.declare_directed();
    Ok(())
}

/// Their directions then add up to their mean. A one-way road keeps its capacity.
fn halve_two_way_roads(roads: &mut [Road]) -> Result<(), OutOfMemory> {
    let mut directions = HashSet::new();
    directions.try_reserve(roads.len())?;
    directions.extend(roads.iter().map(|road| road.0));
    for ([from, to], capacity) in roads {
        if directions.contains(&[*to, *from]) {
            *capacity = capacity.halved();
        }
    }
    Ok(())
}

/// Trips start and end at a zone, but none passes through. Its links are no detour for a road.
fn leave_out_zones(
    roads: &mut Vec<Road>,
    first_thru_node: u64,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    roads.retain(|(ends, _)| ends.iter().all(|&end| end >= first_thru_node));
    if roads.is_empty() {
        return Err(ReadError::new("every road ends at a zone, which carries no through traffic")
            .with_help(message!(
                "pass {}, or correct <FIRST THRU NODE>",
                Setting::KeepZones.on()
            )));
    }
    draft.note(message!(
        "the nodes below {first_thru_node} are zones with no through traffic, and were left out \
         ({} keeps them)",
        Setting::KeepZones.on()
    ));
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

fn road(row: &[u8], draft: &Draft<'_>) -> Result<Road, ReadError> {
    let (fields, rest) = row.split_at(memchr::memchr(b';', row).unwrap_or(row.len()));
    if rest.iter().any(u8::is_ascii_digit) {
        return Err(ReadError::new("the row goes on after its semicolon")
            .with_help("separate the fields by tabs, and put each link on a line of its own"));
    }
    let mut fields = words(fields);
    let mut end = || {
        let word = fields.next().ok_or_else(|| ReadError::new("a node is missing"))?;
        let id = number(word).filter(|&id| id < usize::MAX).map(|id| id as u64);
        id.ok_or_else(|| fault!("node {} is no whole number", quoted(word)))
    };
    let ends = [end()?, end()?];
    Ok((ends, draft.weight(fields.next().unwrap_or_default())?))
}
