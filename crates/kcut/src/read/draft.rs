//! A graph being read: what every format does with labels, weights and notes.

use super::error::quoted;
use super::guess::fields::Choice;
use super::guess::look_alikes;
use super::table::Separator;
use super::{Format, ReadError, ReadReport, Reader};
use crate::collections::Node;
use crate::graph::{MergeReport, MergeRule, Weights};
use crate::{Graph, GraphBuilder, Merged, Weight, WeightError};

pub(super) struct Draft<'a> {
    pub(super) options: &'a Reader,
    pub(super) builder: GraphBuilder,
    /// The separator of a table whose text we wrote ourselves.
    pub(super) separator: Option<Separator>,
    /// The vertices' sizes in their order, if the file has them.
    pub(super) sizes: Option<Weights>,
    rule: MergeRule,
    notes: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(options: &'a Reader) -> Self {
        let rule = options.repeats.into();
        Self {
            options,
            builder: GraphBuilder::new(),
            separator: None,
            sizes: None,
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

    pub(super) fn node(&mut self, label: &[u8]) -> Result<Node, ReadError> {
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
        let Self { builder, sizes, rule, mut notes, .. } = self;
        if builder.vertex_count() == 0 {
            return Err(ReadError::new("the file is empty: it names no vertex"));
        }
        notes.extend(look_alikes::note(&builder.interner)?);
        let self_loops = builder.self_loops;
        let (mut graph, report) = builder.build_with(rule)?;
        graph.sizes = sizes;
        notes.extend(repeats_note(&graph, rule, report));
        match self_loops {
            0 => {}
            1 => notes.push("1 self-loop was ignored".into()),
            many => notes.push(format!("{many} self-loops were ignored")),
        }
        Ok((graph, ReadReport { format, merged: report.merged, self_loops, notes }))
    }
}

fn repeats_note(graph: &Graph, rule: MergeRule, report: MergeReport) -> Option<String> {
    Some(match (report.merged, report.odd_pair) {
        (Merged::Nothing, _) => return None,
        (Merged::Summed, None) => {
            "repeated pairs were added up (--repeats max keeps the largest)".into()
        }
        (Merged::Summed, Some(pair)) => {
            let [u, v] = pair.map(|end| quoted(graph.labels.get(end)));
            format!(
                "most edges are listed the same in both directions, but {u} -- {v} is not, so \
                 repeated pairs were added up, which doubles the others (--repeats max counts each once)"
            )
        }
        (Merged::Largest, _) => "each repeated pair kept its largest weight".into(),
        (Merged::Mirrored, _) if rule == MergeRule::OneDirection => {
            "an edge that is listed at both its ends counts once (--repeats sum adds them)".into()
        }
        (Merged::Mirrored, _) => {
            "every edge is listed in both directions, and counts once (--repeats sum adds them)"
                .into()
        }
    })
}

pub(super) fn weight_error(text: &[u8], cause: WeightError) -> ReadError {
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
