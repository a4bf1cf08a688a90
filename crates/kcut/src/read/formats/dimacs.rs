//! DIMACS: `p KIND VERTICES EDGES`, then `a U V WEIGHT` or `e U V [WEIGHT]` lines.

use crate::Weight;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::numbered::{Declared, expect_end};
use crate::read::text::input::{Input, words};
use crate::read::text::numbers::number;

const COMMENTS: &[u8] = b"c#%";

pub(crate) fn read(input: &mut Input<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(COMMENTS)?;
    let header_line = input.line() + 1;
    let declared =
        header(input.next_line()?.unwrap_or_default(), draft).map_err(|e| e.at(header_line))?;
    let mut has_arcs = false;
    input.for_each_line(|line| {
        let mut words = words(line);
        match words.next() {
            Some(kind @ (b"a" | b"e")) => {
                let (u, v) = (declared.node(words.next())?, declared.node(words.next())?);
                let weight = match words.next() {
                    None if kind == b"e" => Weight::ONE,
                    word => draft.weight(word.unwrap_or_default())?,
                };
                has_arcs |= kind == b"a";
                expect_end(words)?;
                Ok(draft.builder.connect(u, v, weight)?)
            }
            // An `n` line marks a source or sink, or weighs a vertex: nothing that a cut depends on.
            Some(b"n") | None => Ok(()),
            Some(word) if COMMENTS.contains(&word[0]) => Ok(()),
            Some(word) => {
                Err(ReadError::new(format!("expected an a, e or c line, not {}", quoted(word))))
            }
        }
    })?;

    let (entries, promised) = (draft.builder.entry_count(), declared.entries);
    if has_arcs {
        draft.note_directed();
    }
    // Public colouring files disagree on whether an edge counts once, or once at each end.
    if !has_arcs && entries > 0 && (promised == 2 * entries || entries == 2 * promised) {
        draft.note(format!(
            "the header promises {promised} edges and there are {entries}, as if one of them counted both directions"
        ));
    } else {
        declared.check_entries(entries).map_err(|error| error.at(header_line))?;
    }
    declared.label(2 * entries, draft).map_err(|error| error.at(header_line))
}

fn header(line: &[u8], draft: &mut Draft<'_>) -> Result<Declared, ReadError> {
    match words(line).take(6).collect::<Vec<_>>()[..] {
        [b"p", _, vertices, entries] => Declared::new(Some(vertices), Some(entries)),
        [b"p", _, vertices, entries, extra] if number(extra).is_some() => {
            draft.note(format!("the last number of the p line, {}, was ignored", quoted(extra)));
            Declared::new(Some(vertices), Some(entries))
        }
        _ => Err(ReadError::new(format!("expected \"p sp VERTICES EDGES\", not {}", quoted(line)))
            .with_help("if this is not a DIMACS file, pass --format")),
    }
}
