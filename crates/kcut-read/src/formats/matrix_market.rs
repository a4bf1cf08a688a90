//! Matrix Market: a square matrix, whose entry (i, j) is an edge; or any matrix, whose entries are the pins of nets.

use kcut_core::{MatrixNets, NetList, Node, Setting, TryGrow, Weight, message};

use crate::draft::{Draft, unsigned_on_diagonal};
use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, words};
use crate::{ReadError, quoted};

const BANNER: &[u8] = b"matrixmarket";

#[derive(Clone, Copy)]
struct Kind {
    /// Every value is listed, column by column, with no indices.
    dense: bool,
    /// The numbers in each value: none in a pattern, and two if it is complex.
    numbers: usize,
    /// How far below the diagonal a dense column starts, if only a triangle is listed.
    triangle: Option<usize>,
}

#[derive(Clone, Copy)]
struct Header {
    kind: Kind,
    /// The numbers of rows and of columns, each with that of the entries.
    sides: [Declared; 2],
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(b"")?;
    let kind =
        banner(input.next_line()?.unwrap_or_default(), draft).map_err(|e| e.at(input.line()))?;
    input.skip_comments(b"%#")?;
    let size_line = input.line() + 1;
    let sides = size(input.next_line()?.unwrap_or_default(), kind).map_err(|e| e.at(size_line))?;
    let header = Header { kind, sides };
    match draft.options.nets {
        None => read_graph(input, header, draft),
        Some(nets) => read_netlist(input, header, nets, draft),
    }
    .map_err(|error| error.at(size_line))
}

fn read_graph(
    input: &mut TextInput<'_>,
    header: Header,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    let [rows, columns] = header.sides;
    if rows.vertices != columns.vertices {
        let (by_rows, by_columns) = (Setting::Nets.to("columns"), Setting::Nets.to("rows"));
        return Err(fault!(
            "a graph's matrix is square, not {} by {}",
            rows.vertices,
            columns.vertices
        )
        .with_help(message!(
            "as a netlist, {} divides its rows, and {} its columns",
            by_rows,
            by_columns
        )));
    }
    header.for_each_entry(input, |[u, v], value| {
        let weight = value.map_or_else(
            || Ok(draft.missing.take()),
            |value| draft.weight(unsigned_on_diagonal(u, v, value)),
        )?;
        Ok(draft.builder.connect(u, v, weight)?)
    })?;
    rows.label(2 * rows.entries, draft)
}

fn read_netlist(
    input: &mut TextInput<'_>,
    header: Header,
    nets: MatrixNets,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    let mut pins = Vec::new();
    header.for_each_entry(input, |[row, column], _| {
        if header.kind.triangle.is_some() {
            pins.try_push(nets.net_and_vertex([column, row]))?;
        }
        Ok(pins.try_push(nets.net_and_vertex([row, column]))?)
    })?;
    let [of_nets, of_cells] = nets.net_and_vertex(header.sides);
    of_nets.check_mentions(pins.len())?;
    of_cells.label(pins.len(), draft)?;
    let (list, sizes) =
        NetList::of_pins([of_nets.vertices, of_cells.vertices], pins.iter().copied())?;
    (draft.nets, draft.sizes) = (Some(list), vec![sizes.into()]);
    Ok(())
}

impl Header {
    /// Gives `take` each entry's row and column, and the first number of its value. The zeros of a dense matrix are
    /// no entries.
    fn for_each_entry(
        self,
        input: &mut TextInput<'_>,
        mut take: impl FnMut([Node; 2], Option<&[u8]>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let Self { kind, sides: [rows, columns] } = self;
        let mut cells = (0..columns.vertices).flat_map(|column| {
            let rows = kind.triangle.map_or(0, |below| column + below)..rows.vertices;
            rows.map(move |row| [row, column].map(Node::new))
        });
        let mut entries = 0;
        input.for_each_line(|line| {
            if matches!(line, [] | [b'%' | b'#', ..]) {
                return Ok(());
            }
            entries += 1;
            let mut words = words(line);
            let place = match kind.dense {
                true => cells.next().ok_or_else(|| ReadError::new("the matrix is already full"))?,
                false => [rows.node(words.next())?, columns.node(words.next())?],
            };
            let value =
                [0, 1].map(|it| (it < kind.numbers).then(|| words.next().unwrap_or_default()));
            expect_end(words)?;
            let is_zero = || value.iter().flatten().all(|it| Weight::parse(it) == Ok(Weight::ZERO));
            if kind.dense && is_zero() { Ok(()) } else { take(place, value[0]) }
        })?;
        rows.check_entries(entries)
    }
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
    let is_netlist = draft.options.nets.is_some();
    let numbers = match field {
        b"real" | b"double" | b"integer" | b"unsigned-integer" => 1,
        b"pattern" if !dense => 0,
        b"complex" if is_netlist => 2,
        _ => return Err(fault!("{} entries cannot be weights", quoted(field))),
    };
    let triangle = match symmetry {
        b"general" => None,
        b"symmetric" | b"hermitian" => Some(0),
        b"skew-symmetric"
            if draft.options.abs_weights || draft.options.unweighted || is_netlist =>
        {
            Some(1)
        }
        b"skew-symmetric" => {
            return Err(ReadError::new("half of a skew-symmetric matrix is negative").with_help(
                message!("pass {} or {}", Setting::AbsWeights.on(), Setting::Unweighted.on()),
            ));
        }
        _ => return Err(fault!("{} is no kind of symmetry", quoted(symmetry))),
    };
    Ok(Kind { dense, numbers, triangle })
}

fn size(line: &[u8], kind: Kind) -> Result<[Declared; 2], ReadError> {
    let mut words = words(line);
    let (rows, columns) = (words.next(), words.next());
    let entries = if kind.dense { Some(&b"0"[..]) } else { words.next() };
    let mut sides = [Declared::new(rows, entries)?, Declared::new(columns, entries)?];
    let [rows, columns] = sides.map(|side| side.vertices);
    if kind.triangle.is_some() && rows != columns {
        return Err(fault!("a symmetric matrix is square, not {rows} by {columns}"));
    }
    if kind.dense {
        let side = kind.triangle.map(|below| rows.saturating_sub(below));
        let entries = side.map_or(rows.saturating_mul(columns), |it| it.saturating_mul(it + 1) / 2);
        sides.iter_mut().for_each(|side| side.entries = entries);
    }
    expect_end(words).map(|()| sides)
}
