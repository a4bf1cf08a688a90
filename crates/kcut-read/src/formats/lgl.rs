//! LGL: a `# vertex` line, then a `neighbour [weight]` line for each of its edges.

use hashbrown::HashSet;

use kcut_core::{Setting, message};

use crate::numbered::expect_end;
use crate::text::{Sample, TextInput, lines, looks_numeric, words};
use crate::{Draft, Fit, ReadError};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (mut head, mut number) = (None, input.line());
    input.for_each_line(|line| {
        number += 1;
        let mut words = words(line.strip_prefix(b"#").unwrap_or(line));
        let Some(label) = words.next() else { return Ok(()) };
        let vertex = draft.node(label)?;
        if line.starts_with(b"#") {
            head = Some(vertex);
            return expect_end(words);
        }
        let head = head.ok_or_else(|| {
            ReadError::new("expected \"# VERTEX\" before its neighbours")
                .with_help(message!("if this is not an LGL file, pass {}", Setting::Format))
        })?;
        let weight = words.next().map(|word| draft.weight(word)).transpose()?;
        expect_end(words)?;
        Ok(draft.builder.connect(
            head,
            vertex,
            weight.unwrap_or_else(|| draft.missing.take_at(number)),
        )?)
    })
}

/// An edge list with comments of one word looks the same. But its comments name no vertices, and
/// its rows never hold a single word.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let (mut heads, mut neighbours) = (HashSet::new(), HashSet::new());
    let (mut has_bare_neighbour, mut has_named_neighbour) = (false, false);
    for line in lines(sample.text) {
        match words(line).take(3).collect::<Vec<_>>()[..] {
            [] => {}
            [b"#", head] => _ = heads.insert(head),
            [neighbour, ref weight @ ..]
                if !heads.is_empty()
                    && weight.len() < 2
                    && weight.iter().all(|word| looks_numeric(word))
                    && !neighbour.iter().any(|byte| b"#,;|".contains(byte)) =>
            {
                has_bare_neighbour |= weight.is_empty();
                has_named_neighbour |= !looks_numeric(neighbour);
                neighbours.insert(neighbour);
            }
            _ => return Fit::No,
        }
    }
    if has_bare_neighbour || heads.len() > 1 && !heads.is_disjoint(&neighbours) {
        Fit::Likely
    } else if has_named_neighbour
        || !neighbours.is_empty() && heads.iter().any(|head| looks_numeric(head))
    {
        Fit::Possible
    } else {
        Fit::No
    }
}
