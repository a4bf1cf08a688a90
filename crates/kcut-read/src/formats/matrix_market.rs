//! Matrix Market: a square matrix, whose entry (i, j) is an edge.

use kcut_core::{Node, Setting, Weight, message};

use crate::draft::{Draft, unsigned_on_diagonal};
use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, words};
use crate::{ReadError, quoted};

const BANNER: &[u8] = b"matrixmarket";

#[derive(Clone, Copy)]
struct Kind {
    /// Every value is listed, column by column, with no indices.
    dense: bool,
    has_values: bool,
    /// How far below the diagonal a dense column starts, if only a triangle is listed.
    triangle: Option<usize>,
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(b"")?;
    let kind =
        banner(input.next_line()?.unwrap_or_default(), draft).map_err(|e| e.at(input.line()))?;
    input.skip_comments(b"%#")?;
    let size_line = input.line() + 1;
    let declared =
        size(input.next_line()?.unwrap_or_default(), kind).map_err(|e| e.at(size_line))?;

    let vertices = declared.vertices;
    let mut cells = (0..vertices).flat_map(|column| {
        let rows = kind.triangle.map_or(0, |below| column + below)..vertices;
        rows.map(move |row| (Node::new(row), Node::new(column)))
    });
    let mut entries = 0;
    input.for_each_line(|line| {
        if matches!(line, [] | [b'%' | b'#', ..]) {
            return Ok(());
        }
        entries += 1;
        let mut words = words(line);
        let (u, v) = match kind.dense {
            true => cells.next().ok_or_else(|| ReadError::new("the matrix is already full"))?,
            false => (declared.node(words.next())?, declared.node(words.next())?),
        };
        let value = kind.has_values.then(|| words.next().unwrap_or_default());
        expect_end(words)?;
        if kind.dense && value.is_some_and(|value| Weight::parse(value) == Ok(Weight::ZERO)) {
            return Ok(());
        }
        let weight = value.map_or_else(
            || Ok(draft.missing.take()),
            |value| draft.weight(unsigned_on_diagonal(u, v, value)),
        )?;
        Ok(draft.builder.connect(u, v, weight)?)
    })?;
    let checked = declared.check_entries(entries).and_then(|()| declared.label(2 * entries, draft));
    checked.map_err(|error| error.at(size_line))
}

/// What follows `%%MatrixMarket`. Some writers lose one of its percent signs to `printf`.
pub(crate) fn after_banner(text: &[u8]) -> Option<&[u8]> {
    let text = text.strip_prefix(b"%%").or_else(|| text.strip_prefix(b"%"))?.trim_ascii_start();
    let (word, rest) = text.split_at_checked(BANNER.len())?;
    let is_followed_by_kind = words(rest).next().is_some_and(|kind| {
        kind.eq_ignore_ascii_case(b"matrix") || kind.eq_ignore_ascii_case(b"vector")
    });
    (word.eq_ignore_ascii_case(BANNER) && is_followed_by_kind).then_some(rest)
}

fn banner(line: &[u8], draft: &Draft<'_>) -> Result<Kind, ReadError> {
    let lower = after_banner(line.trim_ascii()).unwrap_or_default().to_ascii_lowercase();
    let [b"matrix", layout @ (b"coordinate" | b"array"), field, symmetry] =
        words(&lower).collect::<Vec<_>>()[..]
    else {
        let expected = "%%MatrixMarket matrix coordinate FIELD SYMMETRY";
        return Err(fault!("expected {expected:?}, not {}", quoted(line))
            .with_help(message!("if this is not a Matrix Market file, pass {}", Setting::Format)));
    };
    let dense = layout == b"array";
    let has_values = match field {
        b"real" | b"double" | b"integer" | b"unsigned-integer" => true,
        b"pattern" if !dense => false,
        _ => return Err(fault!("{} entries cannot be weights", quoted(field))),
    };
    let triangle = match symmetry {
        b"general" => None,
        b"symmetric" | b"hermitian" => Some(0),
        b"skew-symmetric" if draft.options.abs_weights || draft.options.unweighted => Some(1),
        b"skew-symmetric" => {
            return Err(ReadError::new("half of a skew-symmetric matrix is negative").with_help(
                message!("pass {} or {}", Setting::AbsWeights.on(), Setting::Unweighted.on()),
            ));
        }
        _ => return Err(fault!("{} is no kind of symmetry", quoted(symmetry))),
    };
    Ok(Kind { dense, has_values, triangle })
}

fn size(line: &[u8], kind: Kind) -> Result<Declared, ReadError> {
    let mut words = words(line);
    let (rows, columns) = (words.next(), words.next());
    let entries = if kind.dense { Some(&b"0"[..]) } else { words.next() };
    let (n, mut declared) =
        (Declared::new(rows, entries)?.vertices, Declared::new(columns, entries)?);
    if n != declared.vertices {
        let columns = declared.vertices;
        return Err(fault!("a graph's matrix is square, not {n} by {columns}"));
    }
    if kind.dense {
        let side = kind.triangle.map(|below| n.saturating_sub(below));
        declared.entries =
            side.map_or(n.saturating_mul(n), |side| side.saturating_mul(side + 1) / 2);
    }
    expect_end(words).map(|()| declared)
}
