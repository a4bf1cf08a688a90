//! Cytoscape's simple interaction format: a vertex, a relation, and any number of other vertices.

use hashbrown::HashSet;
use kcut_core::{Interner, Node, OutOfMemory, Setting, message};

use crate::guess::fields::SAMPLE_SIZE;
use crate::guess::names::{self, plain_name};
use crate::text::{Sample, TextInput, content, lines, looks_numeric};
use crate::{Draft, Fit, ReadError, quoted};

/// The relations that Cytoscape's manual names.
const RELATIONS: [&[u8]; 8] = [b"pp", b"pd", b"pr", b"rc", b"cr", b"gl", b"pm", b"mp"];

/// In Pathway Commons' extended files, this header ends the interactions.
const PARTICIPANTS: &[u8] = b"PARTICIPANT\tPARTICIPANT_TYPE";

/// Each relation between two vertices is a link, with the relation as its id.
pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    // One tab between names, anywhere, makes spaces a part of all names.
    let text = input.read_to_text()?;
    let has_tabs = content(text.as_bytes()).any(|line| line.contains(&b'\t'));
    let is_odd_space = |it: char| it.is_whitespace() && !it.is_ascii();
    let text = if has_tabs { text } else { text.replace(is_odd_space, " ") };
    let (mut interactions, mut columns) = (Interactions::default(), None);
    for (number, line) in (1..).zip(lines(text.as_bytes()).map(<[u8]>::trim_ascii)) {
        let added = match columns {
            _ if matches!(line, [] | [b'#' | b'%', ..]) => continue,
            _ if line.starts_with(PARTICIPANTS) => break,
            _ if draft.builder.vertex_count() == 0 && is_header(line) => {
                draft.note(format!("line {number} was read as a header"));
                columns = named_columns(line, has_tabs);
                continue;
            }
            Some(columns) => {
                let row = Vec::from_iter(cells(line, has_tabs));
                interactions.add(columns.iter().filter_map(|&it| row.get(it).copied()), draft)
            }
            None => interactions.add(cells(line, has_tabs).filter(|it| !it.is_empty()), draft),
        };
        added.map_err(|error| error.at(number))?;
    }
    if interactions.repeats > 0 {
        draft.note(format!("repeated interactions, {} in all, were ignored", interactions.repeats));
    }
    draft.rule_out_mirrors();
    Ok(())
}

#[derive(Default)]
struct Interactions {
    relations: Interner,
    /// The lower end, the higher end and the relation of each.
    seen: HashSet<[Node; 3]>,
    repeats: usize,
}

impl Interactions {
    fn add<'a>(
        &mut self,
        mut cells: impl Iterator<Item = &'a [u8]>,
        draft: &mut Draft<'_>,
    ) -> Result<(), ReadError> {
        let Some(source) = cells.next() else { return Ok(()) };
        let Some(relation) = cells.next().map(String::from_utf8_lossy) else {
            return check_lone_name(source).and_then(|()| draft.node(source).map(drop));
        };
        let (source, kind) = (draft.node(source)?, self.relations.intern(&relation)?);
        let mut targets = cells.peekable();
        if targets.peek().is_none() {
            return Err(fault!("no vertex follows the relation {}", quoted(&*relation)).with_help(
                message!(
                    "if the rows are pairs of vertices, pass {}",
                    Setting::Format.to("edgelist")
                ),
            ));
        }
        for target in targets {
            let target = draft.node(target)?;
            self.seen.try_reserve(1).map_err(OutOfMemory::from)?;
            if self.seen.insert([source.min(target), source.max(target), kind]) {
                draft.builder.connect_as(source, target, draft.missing.take(), Some(&relation))?;
            } else {
                self.repeats += 1;
            }
        }
        Ok(())
    }
}

/// A row whose names are separated in some other way would pass for one vertex.
fn check_lone_name(name: &[u8]) -> Result<(), ReadError> {
    let pieces = || name.split(|byte| b" ,;|".contains(byte)).filter(|piece| !piece.is_empty());
    let has_relation = pieces().nth(1).is_some_and(|second| RELATIONS.contains(&second));
    if pieces().count() > 2 && (has_relation || !name.contains(&b' ')) {
        let cause = format!("{} may be one vertex, or an interaction", quoted(name));
        return Err(ReadError::new(cause)
            .with_help("separate the names by tabs throughout, or by spaces throughout"));
    }
    Ok(())
}

/// Only tabs can leave a cell empty.
fn cells(line: &[u8], has_tabs: bool) -> impl Iterator<Item = &[u8]> {
    let separator = if has_tabs { b'\t' } else { b' ' };
    let cells = line.split(move |&byte| byte == separator).map(<[u8]>::trim_ascii);
    cells.filter(move |cell| has_tabs || !cell.is_empty())
}

fn is_header(line: &[u8]) -> bool {
    names::ends(&Vec::from_iter(cells(line, line.contains(&b'\t')).map(plain_name))).is_some()
}

/// The columns of the source, the relation and the target, if the `header` has others or another order.
fn named_columns(header: &[u8], has_tabs: bool) -> Option<[usize; 3]> {
    let names = Vec::from_iter(cells(header, has_tabs).map(plain_name));
    let [source, target] = names::ends(&names)?;
    let relation = (0..names.len()).find(|&column| column != source && column != target)?;
    Some([source, relation, target]).filter(|&columns| names.len() > 3 || columns != [0, 1, 2])
}

/// Whether each row's second word is one of Cytoscape's relations; or else one of a few words that
/// stand nowhere else, before a target that is no weight.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let (mut relations, mut vertices) = (HashSet::new(), HashSet::new());
    let (mut rows, mut has_numbers) = (0, false);
    for line in content(sample.text).take(SAMPLE_SIZE) {
        let mut cells: Vec<&[u8]> =
            cells(line, line.contains(&b'\t')).filter(|it| !it.is_empty()).collect();
        match cells[..] {
            [_] => {}
            [_, b"=", ..] => return Fit::No,
            [_, relation, target, ..] if !looks_numeric(relation) && !line.contains(&b',') => {
                relations.insert(cells.remove(1));
                has_numbers |= looks_numeric(target) || target.starts_with(b"{");
                rows += 1;
            }
            _ => return Fit::No,
        }
        vertices.extend(cells);
    }
    let are_familiar = relations.iter().all(|relation| RELATIONS.contains(relation));
    let are_few = !has_numbers && !is_header(sample.first_line()) && 2 * relations.len() <= rows;
    let is_likely = rows > 0 && relations.is_disjoint(&vertices) && (are_familiar || are_few);
    if is_likely { Fit::Likely } else { Fit::No }
}
