//! A graph or a netlist being read: what every format does with labels, weights and notes.

use std::sync::Arc;

use super::error::quoted;
use super::guess::fields::{self, Field, Origin};
use super::guess::look_alikes;
use super::missing::{self, MissingWeights};
use super::text::separator::Separator;
use super::text::spreadsheet::check_value;
use super::{Format, GraphOrNetlist, ReadError, ReadReport, Reader};
use crate::collections::Node;
use crate::graph::{MergeRule, SizeColumn, Weights};
use crate::hypergraph::NetList;
use crate::{Coordinates, GraphBuilder, Merged, Mesh, Weight, WeightError};

pub(super) struct Draft<'a> {
    pub(super) options: &'a Reader,
    pub(super) builder: GraphBuilder,
    /// The separator of a table whose text we wrote ourselves.
    pub(super) separator: Option<Separator>,
    /// The vertices' sizes in their order, in as many resources as the file has.
    pub(super) sizes: Vec<SizeColumn>,
    pub(super) message_sizes: Option<Weights>,
    pub(super) coordinates: Option<Coordinates>,
    pub(super) mesh: Option<Mesh>,
    /// If the file is a netlist, these join the vertices in place of edges.
    pub(super) nets: Option<NetList>,
    pub(super) missing: MissingWeights,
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
            sizes: Vec::new(),
            message_sizes: None,
            coordinates: None,
            mesh: None,
            nets: None,
            missing: MissingWeights::new(options),
            rule,
            notes: Vec::new(),
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn declare_directed(&mut self) {
        self.builder.entries.is_directed = true;
    }

    /// The place of the weight among the fields that are no ends. Any guess gets a note.
    pub(super) fn choose_weight(
        &mut self,
        fields: &[&Field],
        origin: Origin,
    ) -> Result<Option<usize>, ReadError> {
        let is_preferred = |field: &&Field| {
            self.options
                .preferred_weight
                .as_ref()
                .is_some_and(|it| it.eq_ignore_ascii_case(field.name()))
        };
        if let Some(place) = fields.iter().position(is_preferred) {
            return Ok(Some(place));
        }
        let choice = fields::choose_weight(fields, origin)?;
        self.notes.extend(choice.notes);
        Ok(choice.place)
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
        } else if self.is_left_to_default(text) {
            return Ok(self.missing.take());
        }
        let unsigned = text.strip_prefix(b"-").filter(|_| self.options.abs_weights);
        Weight::of_edge(Weight::parse(unsigned.unwrap_or(text)))
            .map_err(|cause| weight_error(text, cause))
    }

    /// Whether `text` says that the weight is unknown, and the options have one for that case.
    #[inline]
    pub(super) fn is_left_to_default(&self, text: &[u8]) -> bool {
        self.options.default_weight.is_some() && missing::is_blank(text)
    }

    pub(super) fn finish(self, format: Format) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        let Self { builder, nets, missing, rule, mut notes, .. } = self;
        if builder.vertex_count() == 0 {
            return Err(ReadError::new("the file is empty: it names no vertex"));
        }
        notes.extend(look_alikes::note(&builder.interner)?);
        let (self_loops, is_directed) = (builder.self_loops, builder.entries.is_directed);
        let entries = nets.as_ref().map_or(builder.entry_count(), NetList::len);
        let (missing_weights, default_weight) = missing.finish(entries, &mut notes);
        let (mut graph, report) = builder.build_with(rule)?;
        graph.vertices.sizes = self.sizes;
        graph.vertices.message_sizes = self.message_sizes;
        graph.vertices.coordinates = self.coordinates.map(Arc::new);
        graph.vertices.mesh = self.mesh.map(Arc::new);
        notes.extend(is_directed.then(|| direction_note(report.merged)));
        notes.extend(report.note(&graph.vertices.labels, rule));
        match self_loops {
            0 => {}
            1 => notes.push("1 self-loop was ignored".into()),
            many => notes.push(format!("{many} self-loops were ignored")),
        }
        let merged = report.merged;
        let content = match nets {
            Some(nets) => GraphOrNetlist::Netlist(nets.build(graph.vertices)?),
            None => GraphOrNetlist::Graph(graph),
        };
        Ok((
            content,
            ReadReport { format, merged, self_loops, missing_weights, default_weight, notes },
        ))
    }
}

fn direction_note(merged: Merged) -> String {
    let meaning = match merged {
        Merged::Summed => {
            "the two directions of a link were added, so a capacity is the total of both ways, \
             and twice what a symmetric link carries one way"
        }
        Merged::Mirrored => "a capacity is what a link carries each way",
        Merged::Largest => "a capacity is what a link carries in its better direction",
        Merged::Nothing => "a one-way link counts as if it carried its capacity either way",
    };
    format!("the graph is directed, and was read as undirected: {meaning}")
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
        _ if missing::is_blank(text) => "write a number, or pass --default-weight or --unweighted",
        WeightError::Negative => {
            "cuts need weights of 0 or more; pass --abs-weights or --unweighted"
        }
        WeightError::NotANumber | WeightError::Infinite => {
            "write a number such as 3, 0.25, 1e-3 or inf, or pass --unweighted"
        }
        WeightError::TooPrecise | WeightError::OutOfRange => "round or rescale the weights",
    })
}
