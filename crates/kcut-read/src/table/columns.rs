//! The columns that hold an edge's ends and weight: those that options name, or else a guess.

use std::ops::RangeInclusive;

use kcut_core::{Setting, message};

use super::cells::Row;
use crate::guess::fields::{self, Field, Origin};
use crate::text::number;
use crate::{Draft, ReadError, Reader, quoted};

/// The years 1995 to 2036 as Unix times, in seconds and in milliseconds.
const UNIX_TIMES: [RangeInclusive<u64>; 2] =
    [800_000_000..=2_100_000_000, 800_000_000_000..=2_100_000_000_000];

/// What names the columns.
pub(super) enum Headings {
    Row(Row),
    /// A comment binds the rows less than a header does: they may still leave out their weight.
    Comment(Row),
    None {
        may_have_more_cells: bool,
    },
}

pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
    pub(super) id: Option<usize>,
    pub(super) group: Option<usize>,
    /// Whether a row may stop before its weight, as in `u v [w]`.
    pub(super) weight_is_optional: bool,
    /// The most cells that a row may have.
    pub(super) width: usize,
    /// How many of a row's cells have a name or a use.
    known_cells: usize,
    has_header: bool,
}

impl Columns {
    pub(super) fn choose(
        headings: &Headings,
        body: &[Row],
        options: &Reader,
        draft: &mut Draft<'_>,
    ) -> Result<Self, ReadError> {
        let names = match headings {
            Headings::Row(row) | Headings::Comment(row) => Some(row),
            Headings::None { .. } => None,
        };
        let [source, target, weight] = [&options.source, &options.target, &options.weight]
            .map(|choice| choice.as_deref().map(|choice| locate(choice, names)).transpose());
        let (source, target, weight) = (source?, target?, weight?);
        let group = match options.group.as_deref().map(|choice| locate(choice, names)) {
            Some(Err(_)) if options.is_for_additions => None,
            located => located.transpose()?,
        };
        let fields = names.map(|names| fields_under(names, body)).unwrap_or_default();

        let usual = fields::choose_ends(&fields, weight).unwrap_or([0, 1]);
        let ends = complete_ends([source, target], usual);
        if ends[0] == ends[1] || weight.is_some_and(|weight| ends.contains(&weight)) {
            return Err(ReadError::new("one column was chosen for two purposes").with_help(
                message!(
                    "give {}, {} and {} different columns",
                    Setting::Source,
                    Setting::Target,
                    Setting::Weight
                ),
            ));
        }
        if group.is_some_and(|group| ends.contains(&group)) {
            return Err(ReadError::new("the column of the groups holds an end of each link")
                .with_help(message!(
                    "give {} another, or choose the ends with {} and {}",
                    Setting::Group,
                    Setting::Source,
                    Setting::Target
                )));
        }
        let Some(names) = names else {
            let is_lenient = matches!(headings, Headings::None { may_have_more_cells: true });
            let columns = Self::unnamed(ends, weight, is_lenient, options).with_group(group);
            columns.refuse_times(body, options)?;
            return Ok(columns);
        };

        let has_header = matches!(headings, Headings::Row(_));
        let weight = match weight {
            _ if options.unweighted => None,
            Some(chosen) => {
                draft.source.field = fields.get(chosen).map(|field| field.name().into());
                Some(chosen)
            }
            None => {
                guess_weight(&fields, ends, group, draft).map_err(|error| error.at(names.line))?
            }
        };
        if has_header && fields::named_ends(&fields).is_none() && source.and(target).is_none() {
            let [u, v] = ends.map(|column| quoted(names.get(column).unwrap_or_default()));
            draft.note(format!("line {} was read as a header, with ends {u} and {v}", names.line));
        }
        let width = names.width();
        let is_free =
            |column: usize| !ends.contains(&column) && ![weight, group].contains(&Some(column));
        Ok(Self {
            ends,
            weight,
            id: fields::choose_id(&fields, is_free),
            group,
            weight_is_optional: !has_header,
            width,
            known_cells: width,
            has_header,
        })
    }

    /// With no names, the weight is the cell after the ends. A further cell is an error, unless
    /// the format or an option says what to read.
    fn unnamed(
        ends: [usize; 2],
        chosen: Option<usize>,
        is_lenient: bool,
        options: &Reader,
    ) -> Self {
        let after_ends = ends[0].max(ends[1]) + 1;
        let has_chosen_ends = options.source.is_some() || options.target.is_some();
        let is_unweighted = options.unweighted || is_lenient && has_chosen_ends && chosen.is_none();
        let known_cells = match chosen {
            Some(_) => 3,
            None => 2 + usize::from(options.unweighted || !is_unweighted),
        };
        let is_strict = chosen.is_none() && !is_lenient && !options.unweighted;
        Self {
            ends,
            weight: Some(chosen.unwrap_or(after_ends)).filter(|_| !is_unweighted),
            id: None,
            group: None,
            weight_is_optional: chosen.is_none(),
            width: if is_strict { after_ends + 1 } else { usize::MAX },
            known_cells,
            has_header: false,
        }
    }

    /// Makes room for the groups among columns with no names. They are no weights unless chosen for that too.
    fn with_group(self, group: Option<usize>) -> Self {
        let Some(column) = group else { return self };
        Self {
            group,
            weight: self.weight.filter(|&weight| weight != column || !self.weight_is_optional),
            width: self.width.max(column + 1),
            known_cells: self.known_cells.max(column + 1),
            ..self
        }
    }

    /// With no name to go by, a column of times cannot be told from weights for sure.
    fn refuse_times(&self, body: &[Row], options: &Reader) -> Result<(), ReadError> {
        let Some(column) = self.weight.filter(|_| options.weight.is_none()) else { return Ok(()) };
        let is_time = |row: &Row| {
            let value = row.get(column).and_then(number).unwrap_or(0) as u64;
            UNIX_TIMES.iter().any(|times| times.contains(&value))
                && !value.is_multiple_of(1_000_000)
        };
        let Some(first) = body.first().filter(|_| body.iter().all(is_time)) else { return Ok(()) };
        let number = column + 1;
        Err(fault!("column {number} could hold weights or Unix times")
            .with_help(message!(
                "pass {} for weights, or {} for times",
                Setting::Weight.to(number),
                Setting::Unweighted.on()
            ))
            .at(first.line))
    }

    pub(super) fn ignores_cells_of(&self, row: &Row) -> bool {
        row.width() > self.known_cells
    }

    pub(super) fn check_width(&self, row: &Row) -> Result<(), ReadError> {
        let (found, expected) = (row.width(), self.width);
        if found <= expected {
            Ok(())
        } else if self.has_header {
            Err(fault!("the row has {found} cells, but the header has {expected}")
                .with_help("put quotes around a label or a number that holds the separator"))
        } else {
            Err(fault!("the row has {found} cells, and no header names them").with_help(message!(
                "choose the columns with {}, {} and {} (3 is the third); quote labels that \
                     hold the separator; or pass {}, matrix or metis",
                Setting::Source,
                Setting::Target,
                Setting::Weight,
                Setting::Format.to("adjlist")
            )))
        }
    }
}

fn fields_under(names: &Row, body: &[Row]) -> Vec<Field> {
    let field = |(column, name)| {
        Field::new(name, body.iter().map(|row| row.get(column).unwrap_or_default()))
    };
    names.cells().take(names.width()).enumerate().map(field).collect()
}

/// Fills in the ends that were not chosen from the `usual` ones.
fn complete_ends(
    chosen: [Option<usize>; 2],
    [usual_source, usual_target]: [usize; 2],
) -> [usize; 2] {
    match chosen {
        [Some(source), Some(target)] => [source, target],
        [Some(source), None] if source == usual_target => [source, usual_source],
        [None, Some(target)] if target == usual_source => [usual_target, target],
        [source, target] => [source.unwrap_or(usual_source), target.unwrap_or(usual_target)],
    }
}

fn guess_weight(
    fields: &[Field],
    ends: [usize; 2],
    group: Option<usize>,
    draft: &mut Draft<'_>,
) -> Result<Option<usize>, ReadError> {
    let (columns, others): (Vec<usize>, Vec<&Field>) = fields
        .iter()
        .enumerate()
        .filter(|&(column, _)| !ends.contains(&column) && Some(column) != group)
        .unzip();
    Ok(draft.choose_weight(&others, Origin::Columns)?.map(|place| columns[place]))
}

/// The column that an option names or numbers.
fn locate(choice: &str, header: Option<&Row>) -> Result<usize, ReadError> {
    let names = || header.iter().flat_map(|row| row.cells());
    let exact = names().position(|name| name == choice.as_bytes());
    let column = exact
        .or_else(|| names().position(|name| name.eq_ignore_ascii_case(choice.as_bytes())))
        .or_else(|| number(choice.as_bytes())?.checked_sub(1).filter(|&column| column < 1 << 30));
    column.ok_or_else(|| {
        let error = fault!("there is no column {}", quoted(choice));
        match header {
            Some(header) => {
                let names: Vec<_> = names().take(30).map(quoted).collect();
                error.with_help(format!("the columns are {}", names.join(", "))).at(header.line)
            }
            None => error.with_help("with no header, columns go by number, from 1"),
        }
    })
}
