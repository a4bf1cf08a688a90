//! `kcut query --pairs`

use std::io::{self, Write};
use std::path::Path;

use kcut::{CutTree, ExactWeight, Graph, Pairs, SideTables, TreeBuilder, Weight};

use crate::console::{self, name};
use crate::input::ReadArgs;
use crate::json::Exact;
use crate::output::{Output, TableForm};
use crate::source::{Content, Source, build_tree};
use crate::{Failure, Result, side_files, summary};

/// Answers each pair as it is read, so that the list can be of any length.
pub(super) fn answer(
    path: &Path,
    load: impl FnOnce() -> Result<Source>,
    options: &ReadArgs,
    output: Output,
    form: TableForm,
) -> Result {
    let (stream, name) = (side_files::open(path)?, name(path));
    let source = load()?;
    // Even as text, these rows are for other programs to read.
    let output = if form == TableForm::Json { output.under(&source.conditions) } else { output };
    let oracle = Oracle::of(source)?;
    let (pairs, notes) = options.side_tables(&oracle).pairs(stream, &name)?;
    console::notes(&name, &notes);
    let header = header(&pairs);
    let answers = pairs.map(|pair| {
        let pair = pair?;
        let blame = |error| Failure::at(format_args!("{name}, line {}", pair.line), error);
        let (ends, weight) = oracle.answer(pair.ends).map_err(blame)?;
        Ok(Answer { ends, weight, others: pair.others })
    });
    output.write_result(form, |out| match form {
        TableForm::Json => write_json(out, header, answers, oracle.rounded_to()),
        TableForm::Cells(separator) => {
            write_rows(out, header, answers, separator, |cell| cell.into())
        }
        TableForm::Text => write_rows(out, header, answers, '\t', summary::printable),
    })
}

struct Answer<'a> {
    ends: [&'a str; 2],
    weight: ExactWeight,
    others: Vec<String>,
}

/// The names of the result's columns, if the table names others than its ends. The weight is always
/// the third.
fn header(pairs: &Pairs<'_>) -> Option<Vec<String>> {
    let mut names = pairs.column_names().filter(|names| names.len() > 2)?;
    let is_free = |wanted: &&str| !names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
    let own = ["weight", "connectivity"].into_iter().find(is_free).unwrap_or("min_cut");
    names.insert(2, own.into());
    Some(names)
}

fn write_rows<'a>(
    out: &mut dyn Write,
    header: Option<Vec<String>>,
    answers: impl Iterator<Item = Result<Answer<'a>>>,
    separator: char,
    show: fn(&str) -> String,
) -> io::Result<()> {
    let (cell, gap) = (|text: &str| show(&kcut_export::cell(text)), separator.to_string());
    if let Some(names) = header {
        writeln!(out, "{}", Vec::from_iter(names.iter().map(|name| cell(name))).join(&gap))?;
    }
    for answer in answers {
        let Answer { ends: [s, t], weight, others } = answer?;
        write!(out, "{}{gap}{}{gap}{weight}", cell(s), cell(t))?;
        others.iter().try_for_each(|other| write!(out, "{gap}{}", cell(other)))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Each pair stays a triple, so any other cells follow in a list of their own.
fn write_json<'a>(
    out: &mut dyn Write,
    header: Option<Vec<String>>,
    answers: impl Iterator<Item = Result<Answer<'a>>>,
    rounded_to: Option<Weight>,
) -> io::Result<()> {
    let mut other_cells = Vec::new();
    write!(out, r#"{{"pairs":["#)?;
    for (place, answer) in answers.enumerate() {
        let Answer { ends: [s, t], weight, others } = answer?;
        write!(out, "{}", if place == 0 { "" } else { "," })?;
        serde_json::to_writer(&mut *out, &(s, t, Exact(weight)))?;
        if !others.is_empty() {
            other_cells.push(others);
        }
    }
    write!(out, "]")?;
    if let Some(names) = header {
        write!(out, r#","other_columns":{}"#, serde_json::to_string(&names[3..])?)?;
    }
    if !other_cells.is_empty() {
        write!(out, r#","other_cells":{}"#, serde_json::to_string(&other_cells)?)?;
    }
    if let Some(step) = rounded_to {
        write!(out, r#","rounded_to":{step}"#)?;
    }
    writeln!(out, "}}")
}

/// What answers for many pairs: a tree, or a flow for each if the graph has no exact tree.
enum Oracle {
    Tree(Box<CutTree>),
    Flows(Box<Graph>),
}

impl Oracle {
    fn of(source: Source) -> Result<Self> {
        Ok(match source.content {
            Content::Tree(tree) => Self::Tree(tree.into()),
            Content::Graph(graph)
                if graph.rounded_to().is_some() || graph.total_weight().is_infinite() =>
            {
                Self::Flows(graph.into())
            }
            Content::Graph(graph) => {
                Self::Tree(build_tree(TreeBuilder::new(), &graph, &source.name)?.0.into())
            }
        })
    }

    fn rounded_to(&self) -> Option<Weight> {
        match self {
            Self::Tree(tree) => tree.rounded_to(),
            Self::Flows(_) => None,
        }
    }

    /// The labels of the vertices with these indices, and their connectivity.
    fn answer(
        &self,
        [s, t]: [usize; 2],
    ) -> std::result::Result<([&str; 2], ExactWeight), kcut::Error> {
        let (ends, weight) = match self {
            Self::Tree(tree) => {
                ([tree.vertex(s)?, tree.vertex(t)?], tree.connectivity(s, t)?.into())
            }
            Self::Flows(graph) => (
                [graph.vertex(s)?, graph.vertex(t)?],
                kcut::min_cut(graph, s, t)?.exact_weight().clone(),
            ),
        };
        Ok((ends.map(kcut::Vertex::label), weight))
    }
}

impl<'a> From<&'a Oracle> for SideTables<'a> {
    fn from(oracle: &'a Oracle) -> Self {
        match oracle {
            Oracle::Tree(tree) => Self::from(&**tree),
            Oracle::Flows(graph) => Self::from(&**graph),
        }
    }
}
