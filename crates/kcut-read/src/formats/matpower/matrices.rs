//! The matrices that a MATLAB script writes out, as in `mpc.bus = [ 1 2 ; 3 4 ];`. No code is run.

use kcut_core::TryGrow;

use crate::text::TextInput;
use crate::{ReadError, quoted};

/// One row of a matrix.
pub(super) struct Row<'a> {
    /// What the matrix is assigned to, past the last point.
    pub(super) matrix: &'a str,
    /// Its place in that matrix, from 1.
    pub(super) number: usize,
    pub(super) cells: &'a [String],
    pub(super) line: u64,
}

/// A column's place from 0, and the name that MATPOWER's code has for it.
pub(super) type Column = (usize, &'static str);

/// A matrix that is wanted, and the columns of it that matter.
pub(super) struct Wanted {
    pub(super) name: &'static str,
    pub(super) columns: &'static [Column],
}

/// A matrix whose closing bracket has not come yet.
struct Open {
    name: String,
    line: u64,
    rows: usize,
    cells: Vec<String>,
    /// The number of cells in its first row.
    width: Option<usize>,
}

/// Gives each row of the `wanted` matrices to `take`. Fails if code may change a column that matters,
/// as `mpc.branch(3, 11) = 0` does.
pub(super) fn read(
    input: &mut TextInput<'_>,
    wanted: &[&Wanted],
    mut take: impl FnMut(Row<'_>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let (mut open, mut assigned) = (None::<Open>, Vec::new());
    let (mut line, mut comment_depth) = (input.line(), 0_usize);
    input.for_each_line(|text| {
        line += 1;
        match text {
            b"%{" => comment_depth += 1,
            b"%}" => comment_depth = comment_depth.saturating_sub(1),
            _ => {}
        }
        if comment_depth > 0 {
            return Ok(());
        }
        let text = String::from_utf8_lossy(text);
        let mut code = text.split(['%', '#']).next().unwrap_or_default();
        while !code.is_empty() {
            if let Some(matrix) = &mut open {
                let Some(rest) = matrix.extend(code, line, &mut take)? else { break };
                (open, code) = (None, rest);
                continue;
            }
            let Some((target, value)) = code.split_once('=') else { break };
            let name = variable(target);
            code = value.trim_start();
            let is_comparison = value.starts_with('=') || target.ends_with(['~', '!', '<', '>']);
            let Some(matrix) = wanted.iter().find(|it| it.name == name && !is_comparison) else {
                continue;
            };
            if let Some(rows) = code.strip_prefix('[').filter(|_| !target.contains('(')) {
                if assigned.iter().any(|earlier| earlier == name) {
                    return Err(fault!("the {name} matrix is given twice"));
                }
                assigned.push(name.to_owned());
                open =
                    Some(Open { name: name.into(), line, rows: 0, cells: Vec::new(), width: None });
                code = rows;
            } else if code.starts_with("[]") || matrix.may_be_changed_at(target) {
                return Err(fault!("code changes the {name} matrix, and is not run").with_help(
                    "save the case with MATPOWER's savecase, which writes plain numbers",
                ));
            }
        }
        Ok(())
    })?;
    match open {
        Some(Open { name, line, .. }) => {
            let error = fault!("matrix {} is never closed", quoted(name));
            Err(error.with_help("the file may have been cut short").at(line))
        }
        None => Ok(()),
    }
}

/// The `branch` of `x; mpc.branch ` or of `branch(:, 6) `.
fn variable(target: &str) -> &str {
    let whole = target.rsplit(';').next().and_then(|last| last.split('(').next());
    whole.and_then(|whole| whole.rsplit('.').next()).unwrap_or_default().trim()
}

impl Wanted {
    /// False only if a `target` such as `branch(:, [BR_R 4])` lists its columns, and none of them matters.
    fn may_be_changed_at(&self, target: &str) -> bool {
        let Some(columns) = column_index(target) else { return true };
        let is_constant = |word: &str| word.bytes().all(|it| it.is_ascii_uppercase() || it == b'_');
        let may_matter = |word: &str| match word.parse::<usize>() {
            Ok(number) => self.columns.iter().any(|&(place, _)| place + 1 == number),
            Err(_) => !is_constant(word) || self.columns.iter().any(|&(_, name)| name == word),
        };
        columns.split([' ', '\t', ',', '[', ']']).filter(|word| !word.is_empty()).any(may_matter)
    }
}

/// The `[PD, QD]` of `bus(find(a, b), [PD, QD])`.
fn column_index(target: &str) -> Option<&str> {
    let indices = target.trim_end().strip_suffix(')')?;
    let start = match indices.trim_end().ends_with(']') {
        true => indices.rfind('[')?,
        false => indices.rfind(',')? + 1,
    };
    indices[..start].trim_end().ends_with(',').then(|| &indices[start..])
}

impl Open {
    /// Reads the rows in one line of code. If the matrix ends there, returns what follows it.
    fn extend<'c>(
        &mut self,
        code: &'c str,
        line: u64,
        take: &mut impl FnMut(Row<'_>) -> Result<(), ReadError>,
    ) -> Result<Option<&'c str>, ReadError> {
        let (inside, rest) = code.split_once(']').map_or((code, None), |(a, b)| (a, Some(b)));
        let (inside, is_continued) =
            inside.split_once("...").map_or((inside, false), |it| (it.0, true));
        let mut rows = inside.split(';').peekable();
        while let Some(row) = rows.next() {
            for cell in row.split([' ', '\t', ',']).filter(|cell| !cell.is_empty()) {
                self.cells.try_push(cell.into())?;
            }
            if !self.cells.is_empty() && (rows.peek().is_some() || !is_continued) {
                self.check_width()?;
                self.rows += 1;
                take(Row { matrix: &self.name, number: self.rows, cells: &self.cells, line })?;
                self.cells.clear();
            }
        }
        Ok(rest.filter(|_| !is_continued))
    }

    /// A formula with spaces in it would shift the cells after it.
    fn check_width(&mut self) -> Result<(), ReadError> {
        let (found, first) = (self.cells.len(), *self.width.get_or_insert(self.cells.len()));
        if found != first {
            return Err(fault!("the row has {found} cells, but the first has {first}")
                .with_help("write plain numbers, as MATPOWER's savecase does"));
        }
        Ok(())
    }
}
