//! The matrices that a MATLAB script writes out, as in `mpc.bus = [ 1 2 ; 3 4 ];`. No code is run.

use crate::collections::memory::TryGrow;
use crate::read::ReadError;
use crate::read::error::quoted;
use crate::read::text::input::TextInput;

/// One row of a matrix.
pub(super) struct Row<'a> {
    /// What the matrix is assigned to, past the last point.
    pub(super) matrix: &'a str,
    pub(super) cells: &'a [String],
    pub(super) line: u64,
}

/// A matrix whose closing bracket has not come yet.
struct Open {
    name: String,
    line: u64,
    cells: Vec<String>,
    /// The number of cells in its first row.
    width: Option<usize>,
}

/// Gives each row of the `wanted` matrices to `take`. Returns the first line that changes one of them
/// by code, as `mpc.branch(3, 11) = 0` does.
pub(super) fn read(
    input: &mut TextInput<'_>,
    wanted: &[&str],
    mut take: impl FnMut(Row<'_>) -> Result<(), ReadError>,
) -> Result<Option<u64>, ReadError> {
    let (mut open, mut assigned, mut first_change) = (None::<Open>, Vec::new(), None);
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
            if !wanted.contains(&name) {
                continue;
            } else if let Some(rows) = code.strip_prefix('[').filter(|_| !target.contains('(')) {
                if assigned.iter().any(|earlier| earlier == name) {
                    return Err(ReadError::new(format!("the {name} matrix is given twice")));
                }
                assigned.push(name.to_owned());
                open = Some(Open { name: name.into(), line, cells: Vec::new(), width: None });
                code = rows;
            } else {
                first_change.get_or_insert(line);
            }
        }
        Ok(())
    })?;
    match open {
        Some(Open { name, line, .. }) => {
            let error = ReadError::new(format!("matrix {} is never closed", quoted(name)));
            Err(error.with_help("the file may have been cut short").at(line))
        }
        None => Ok(first_change),
    }
}

/// The `branch` of `x; mpc.branch ` or of `branch(:, 6) `.
fn variable(target: &str) -> &str {
    let whole = target.rsplit(';').next().and_then(|last| last.split('(').next());
    whole.and_then(|whole| whole.rsplit('.').next()).unwrap_or_default().trim()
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
                take(Row { matrix: &self.name, cells: &self.cells, line })?;
                self.cells.clear();
            }
        }
        Ok(rest.filter(|_| !is_continued))
    }

    /// A formula with spaces in it would shift the cells after it.
    fn check_width(&mut self) -> Result<(), ReadError> {
        let (found, first) = (self.cells.len(), *self.width.get_or_insert(self.cells.len()));
        if found != first {
            return Err(ReadError::new(format!(
                "the row has {found} cells, but the first has {first}"
            ))
            .with_help("write plain numbers, as MATPOWER's savecase does"));
        }
        Ok(())
    }
}
