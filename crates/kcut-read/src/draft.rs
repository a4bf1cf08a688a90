//! A graph or a netlist being read: what every format does with labels, weights and notes.

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use kcut_core::rate::split_rate;
use kcut_core::{
    Coordinates, Graph, GraphBuilder, MergeReport, MergeRule, Merged, Mesh, Message, NetList, Node,
    OutOfMemory, Setting, SizeColumn, Weight, WeightError, WeightSource, Weights, message,
};
use unicode_normalization::UnicodeNormalization;

use crate::guess::fields::{self, Field, Origin};
use crate::guess::{look_alikes, names};
use crate::missing::{self, MissingWeights};
use crate::text::Separator;
use crate::text::spreadsheet::check_value;
use crate::{Format, GraphOrNetlist, ReadError, ReadReport, Reader, quoted};

pub(crate) struct Draft<'a> {
    pub(crate) options: &'a Reader,
    pub(crate) builder: GraphBuilder,
    /// If the file lists plain rows, this takes the place of the builder's entries.
    pub(crate) graph: Option<Graph>,
    /// The separator of a table whose text we wrote ourselves.
    pub(crate) separator: Option<Separator>,
    /// The vertices' sizes in their order, in as many resources as the file has.
    pub(crate) sizes: Vec<SizeColumn>,
    pub(crate) message_sizes: Option<Weights>,
    pub(crate) coordinates: Option<Coordinates>,
    pub(crate) mesh: Option<Mesh>,
    /// If the file is a netlist, these join the vertices in place of edges.
    pub(crate) nets: Option<NetList>,
    pub(crate) missing: MissingWeights,
    pub(crate) source: WeightSource,
    /// The lightest weight that was written as a bit rate.
    lightest_rate: Mutex<Option<Weight>>,
    /// The vertices whose labels have separate accents, by their composed form.
    decomposed: HashMap<String, Node>,
    rule: MergeRule,
    /// Whether the two directions of a pair each have half their weight, and so add up to their mean.
    is_averaged: bool,
    pub(crate) notes: Vec<Message>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(options: &'a Reader) -> Self {
        let rule = options.repeats.into();
        Self {
            options,
            builder: GraphBuilder::new(),
            graph: None,
            separator: None,
            sizes: Vec::new(),
            message_sizes: None,
            coordinates: None,
            mesh: None,
            nets: None,
            missing: MissingWeights::new(options),
            source: WeightSource::default(),
            lightest_rate: Mutex::default(),
            decomposed: HashMap::new(),
            rule,
            is_averaged: false,
            notes: Vec::new(),
        }
    }

    pub(crate) fn note(&mut self, note: impl Into<Message>) {
        self.notes.push(note.into());
    }

    pub(crate) fn declare_directed(&mut self) {
        self.builder.entries.is_directed = true;
    }

    /// The place of the weight among the fields that are no ends. Any guess gets a note.
    pub(crate) fn choose_weight(
        &mut self,
        fields: &[&Field],
        origin: Origin,
    ) -> Result<Option<usize>, ReadError> {
        let choice = match self.options.is_for_additions {
            true => fields::choose_added_weight(
                fields,
                origin,
                self.options.preferred_weight.as_deref(),
            ),
            false => fields::choose_weight(fields, origin),
        }?;
        self.notes.extend(choice.notes);
        if let Some(place) = choice.place {
            self.source.field = Some(fields[place].name().into());
        }
        Ok(choice.place)
    }

    /// For a format whose links weigh the mean of their two directions, unless the user chose a rule.
    /// If this returns true, the caller must halve the weights of the pairs that have both.
    pub(crate) fn average_directions(&mut self) -> bool {
        self.is_averaged = self.rule == MergeRule::Auto;
        if self.is_averaged {
            self.rule = MergeRule::Sum;
        }
        self.is_averaged
    }

    /// For a format that may list an edge at either end or at both, unless the user chose a rule.
    pub(crate) fn count_both_directions_once(&mut self) {
        if self.rule == MergeRule::Auto {
            self.rule = MergeRule::OneDirection;
        }
    }

    /// For a file that declares itself undirected, where an edge that comes back is a parallel one.
    pub(crate) fn rule_out_mirrors(&mut self) {
        if self.rule == MergeRule::Auto {
            self.rule = MergeRule::Sum;
        }
    }

    pub(crate) fn node(&mut self, label: &[u8]) -> Result<Node, ReadError> {
        check_value(label)?;
        let label = String::from_utf8_lossy(label);
        match label.is_ascii() || self.options.exact_labels {
            true => Ok(self.builder.node(&label)?),
            false => self.node_with_accents(&label),
        }
    }

    /// An accented letter may be one character or two. The vertex keeps the form that came first.
    fn node_with_accents(&mut self, label: &str) -> Result<Node, ReadError> {
        if let Some(node) = self.builder.interner.find(label) {
            return Ok(node);
        }
        let composed: String = label.nfc().collect();
        let known = self.builder.interner.find(&composed);
        if let Some(node) = known.or_else(|| self.decomposed.get(&composed).copied()) {
            return Ok(node);
        }
        let node = self.builder.node(label)?;
        if composed != label {
            self.decomposed.try_reserve(1).map_err(OutOfMemory::from)?;
            self.decomposed.insert(composed, node);
        }
        Ok(node)
    }

    /// A `group` such as `NA` is none.
    pub(crate) fn group_last_link(&mut self, group: Option<&str>) -> Result<(), ReadError> {
        match group.filter(|group| !missing::is_blank(group.as_bytes())) {
            Some(group) => Ok(self.builder.group_last_link(group)?),
            None => Ok(()),
        }
    }

    /// The weight that `text` spells, as the options change it.
    #[inline]
    pub(crate) fn weight(&self, text: &[u8]) -> Result<Weight, ReadError> {
        if self.options.unweighted {
            return Ok(Weight::ONE);
        } else if self.is_left_to_default(text) {
            return Ok(self.missing.take());
        }
        let unsigned = text.strip_prefix(b"-").filter(|_| self.options.abs_weights);
        let weight = match Weight::parse(unsigned.unwrap_or(text)) {
            Err(WeightError::NotANumber) => self.bit_rate(unsigned.unwrap_or(text)),
            parsed => parsed,
        };
        Weight::of_edge(weight).map_err(|cause| weight_error(text, cause))
    }

    #[cold]
    fn bit_rate(&self, text: &[u8]) -> Result<Weight, WeightError> {
        let (number, exponent) = split_rate(text).ok_or(WeightError::NotANumber)?;
        let rate = Weight::parse(number)?.times_ten_to(exponent);
        if rate > Weight::ZERO {
            let mut lightest = self.lightest_rate.lock().unwrap_or_else(PoisonError::into_inner);
            *lightest = Some(lightest.map_or(rate, |it| it.min(rate)));
        }
        Ok(rate)
    }

    /// Whether `text` says that the weight is unknown, and the options have one for that case.
    #[inline]
    pub(crate) fn is_left_to_default(&self, text: &[u8]) -> bool {
        self.options.default_weight.is_some() && missing::is_blank(text)
    }

    pub(crate) fn finish(self, format: Format) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        let Self { options, builder, nets, missing, mut source, rule, mut notes, .. } = self;
        if builder.vertex_count() == 0 {
            return Err(ReadError::new("the file is empty: it names no vertex"));
        } else if format.has_free_labels() && !options.exact_labels {
            look_alikes::refuse_among(&builder.interner)?;
        }
        let (self_loops, is_directed) = (builder.self_loops, builder.entries.is_directed);
        let edges = self.graph.as_ref().map_or(builder.entries.ends.len(), Graph::edge_count);
        let entries = nets.as_ref().map_or(edges, NetList::len);
        let (missing_weights, default_weight) = missing.finish(entries, &mut notes)?;
        if let Some(lightest) = self.lightest_rate.into_inner().ok().flatten() {
            source.are_bit_rates = true;
            let of_rows = self.graph.iter().flat_map(Graph::edges).map(|edge| edge.weight);
            let weights = builder.entries.weights.iter().chain(of_rows);
            refuse_bare_numbers(weights.filter(|&it| it < lightest), options)?;
        }
        if !options.unweighted {
            source.unit = source.unit.or_else(|| names::unit_of(&source));
        }
        let (graph, mut report) = match self.graph {
            Some(graph) => (graph, MergeReport::NO_REPEATS),
            None => builder.build_with(rule)?,
        };
        if let Some((cause, help)) = report.doubt(&graph.vertices.labels) {
            return Err(ReadError::new(cause).with_help(help));
        } else if self.is_averaged {
            report.merged = Merged::Averaged;
        }
        let mut graph = graph.with_weight_source(source);
        graph.vertices.sizes = self.sizes;
        graph.vertices.message_sizes = self.message_sizes;
        graph.vertices.coordinates = self.coordinates.map(Arc::new);
        graph.vertices.mesh = self.mesh.map(Arc::new);
        notes.extend(is_directed.then(|| direction_note(report.merged)));
        notes.extend(report.note(rule));
        match self_loops {
            0 => {}
            1 => notes.push("1 self-loop was ignored".into()),
            many => notes.push(message!("{many} self-loops were ignored")),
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

/// Fails if one of these weights, which stand among bit rates with no unit of their own, is too small
/// to be meant in bits a second.
pub(crate) fn refuse_bare_numbers(
    mut weights: impl Iterator<Item = Weight>,
    options: &Reader,
) -> Result<(), ReadError> {
    let is_small = |&weight: &Weight| Weight::ZERO < weight && weight < Weight::from(1_000_000_u32);
    match weights.find(|weight| is_small(weight) && Some(*weight) != options.default_weight) {
        Some(bare) => Err(fault!("weight {bare} has no unit, but other links have bit rates")
            .with_help("write a unit after every weight, as in 10G or 155 Mbps")),
        None => Ok(()),
    }
}

fn direction_note(merged: Merged) -> Message {
    let meaning = match merged {
        Merged::Summed => {
            "the two directions of a link were added, so a capacity is the total of both ways, \
             and twice what a symmetric link carries one way"
        }
        Merged::Mirrored => "a capacity is what a link carries each way",
        Merged::Averaged => {
            "a capacity is the mean of a link's two directions, or that of its only one"
        }
        Merged::Largest => "a capacity is what a link carries in its better direction",
        _ => "a one-way link counts as if it carried its capacity either way",
    };
    message!("the graph is directed, and was read as undirected: {meaning}")
}

/// An entry on a matrix's diagonal is no edge, so its sign does not matter.
pub(crate) fn unsigned_on_diagonal(row: Node, column: Node, entry: &[u8]) -> &[u8] {
    entry.strip_prefix(b"-").filter(|_| row == column).unwrap_or(entry)
}

pub(crate) fn weight_error(text: &[u8], cause: WeightError) -> ReadError {
    if let Err(error) = check_value(text) {
        return error;
    }
    let error = match text {
        [] => ReadError::new("the weight is missing"),
        _ => fault!("weight {} is {cause}", quoted(text)),
    };
    error.with_help(match cause {
        _ if missing::is_blank(text) => message!("write a number, or pass {} or {}", Setting::DefaultWeight, Setting::Unweighted.on()),
        WeightError::Negative => {
            message!("cuts need weights of 0 or more; pass {} or {}", Setting::AbsWeights.on(), Setting::Unweighted.on())
        }
        WeightError::NotANumber | WeightError::Infinite => {
            message!("write a number such as 3, 0.25, 1e-3 or inf, or a bit rate such as 10G, or pass {}", Setting::Unweighted.on())
        }
        _ => message!("round or rescale the weights"),
    })
}
