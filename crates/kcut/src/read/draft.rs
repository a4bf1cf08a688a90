//! A graph being read: what every format does with labels, weights and notes.

use super::error::quoted;
use super::guess::fields::Choice;
use super::guess::look_alikes;
use super::text::separator::Separator;
use super::text::spreadsheet::check_value;
use super::{Format, ReadError, ReadReport, Reader};
use crate::collections::Node;
use crate::graph::{MergeRule, Weights};
use crate::{Graph, GraphBuilder, Weight, WeightError};

pub(super) struct Draft<'a> {
    pub(super) options: &'a Reader,
    pub(super) builder: GraphBuilder,
    /// The separator of a table whose text we wrote ourselves.
    pub(super) separator: Option<Separator>,
    /// The vertices' sizes in their order, if the file has them.
    pub(super) sizes: Option<Weights>,
    pub(super) message_sizes: Option<Weights>,
    rule: MergeRule,
    pub(super) notes: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(options: &'a Reader) -> Self {
        let rule = options.repeats.into();
        Self {
            options,
            builder: GraphBuilder::new(),
            separator: None,
            sizes: None,
            message_sizes: None,
            rule,
            notes: Vec::new(),
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn note_directed(&mut self) {
        self.note("the graph is directed, and was read as undirected");
    }

    pub(super) fn note_missing_weights(&mut self, missing: usize, edges: usize) {
        self.note(format!("edges with no weight, {missing} of {edges}, weigh 1"));
    }

    /// Takes a choice's notes, and returns the place of the weight.
    pub(super) fn accept(&mut self, choice: Choice) -> Option<usize> {
        self.notes.extend(choice.notes);
        choice.place
    }

    /// For a format that may list an edge at either end or at both, unless the user chose a rule.
    pub(super) fn count_both_directions_once(&mut self) {
        if self.rule == MergeRule::Auto {
            self.rule = MergeRule::OneDirection;
        }
    }

    /// For a file that declares itself undirected, where an edge that comes back is a parallel one.
    pub(super) fn rule_out_mirrors(&mut self) {
        if self.rule == MergeRule::Auto {
            self.rule = MergeRule::Sum;
        }
    }

    pub(super) fn node(&mut self, label: &[u8]) -> Result<Node, ReadError> {
        check_value(label)?;
        Ok(self.builder.node(&String::from_utf8_lossy(label))?)
    }

    /// The weight that `text` spells, as the options change it.
    #[inline]
    pub(super) fn weight(&self, text: &[u8]) -> Result<Weight, ReadError> {
        if self.options.unweighted {
            return Ok(Weight::ONE);
        }
        let unsigned = text.strip_prefix(b"-").filter(|_| self.options.abs_weights);
        Weight::of_edge(Weight::parse(unsigned.unwrap_or(text)))
            .map_err(|cause| weight_error(text, cause))
    }

    pub(super) fn finish(self, format: Format) -> Result<(Graph, ReadReport), ReadError> {
        let Self { builder, sizes, message_sizes, rule, mut notes, .. } = self;
        if builder.vertex_count() == 0 {
            return Err(ReadError::new("the file is empty: it names no vertex"));
        }
        notes.extend(look_alikes::note(&builder.interner)?);
        let self_loops = builder.self_loops;
        let (mut graph, report) = builder.build_with(rule)?;
        graph.vertices.sizes = sizes;
        graph.vertices.message_sizes = message_sizes;
        notes.extend(report.note(&graph, rule));
        match self_loops {
            0 => {}
            1 => notes.push("1 self-loop was ignored".into()),
            many => notes.push(format!("{many} self-loops were ignored")),
        }
        Ok((graph, ReadReport { format, merged: report.merged, self_loops, notes }))
    }
}

/// An entry on a matrix's diagonal is no edge, so its sign does not matter.
pub(super) fn unsigned_on_diagonal(row: Node, column: Node, entry: &[u8]) -> &[u8] {
    entry.strip_prefix(b"-").filter(|_| row == column).unwrap_or(entry)
}

pub(super) fn weight_error(text: &[u8], cause: WeightError) -> ReadError {
    if let Err(error) = check_value(text) {
        return error;
    }
    let error = match text {
        [] => ReadError::new("the weight is missing"),
        _ => ReadError::new(format!("weight {} is {cause}", quoted(text))),
    };
    error.with_help(match cause {
        WeightError::Negative => {
            "cuts need weights of 0 or more; pass --abs-weights or --unweighted"
        }
        WeightError::NotANumber | WeightError::Infinite => {
            "write a number such as 3, 0.25, 1e-3 or inf, or pass --unweighted"
        }
        WeightError::TooPrecise | WeightError::OutOfRange => "round or rescale the weights",
    })
}
