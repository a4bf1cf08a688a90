//! One cut, as JSON and as a summary.

use std::io::{self, Write};

use kcut::{ExactWeight, Graph, Hypergraph, Input, KCut, StopReason};
use serde::Serialize;

use crate::delivery::Delivery;
use crate::json::{self, Array, Exact, Loads, write_object};
use crate::output::Output;
use crate::{Result, summary};

/// A cut of an input, as a command shows it.
pub(super) struct Outcome<'a> {
    pub(super) input: Input<'a>,
    pub(super) cut: &'a KCut,
    /// The first line of the summary.
    pub(super) headline: String,
    pub(super) shows_sizes: bool,
    /// Whether the cost and the number of vertices moved are shown. A k-cut has only its weight.
    pub(super) shows_cost: bool,
}

/// The keys that every cut has.
#[derive(Serialize)]
pub(super) struct Figures {
    pub(super) k: usize,
    pub(super) weight: Exact<ExactWeight>,
    pub(super) lower_bound: Exact<ExactWeight>,
    optimal: bool,
    pub(super) gap: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stop_reason: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    broken_limits: Vec<String>,
}

impl Figures {
    pub(super) fn of(cut: &KCut) -> Self {
        Self {
            k: cut.partition().part_count(),
            weight: Exact(cut.exact_weight().clone()),
            lower_bound: Exact(cut.exact_lower_bound().clone()),
            optimal: cut.is_optimal(),
            gap: cut.gap(),
            stop_reason: cut.stop_reason().map(|reason| reason.to_string()),
            broken_limits: cut.broken_limits().to_vec(),
        }
    }
}

impl Outcome<'_> {
    pub(super) fn deliver(&self, delivery: Delivery, output: &Output) -> Result {
        let (graph, partition) = (self.input.graph(), self.cut.partition());
        let json = |out: &mut dyn Write| self.write_json(out);
        delivery.deliver(output, (graph, partition), json, |out| self.write_summary(out))
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (cut, partition, figures) = (self.cut, self.cut.partition(), Figures::of(self.cut));
        let netlist = if let Input::Netlist(netlist) = self.input { Some(netlist) } else { None };
        write_object!(out, {
            k: figures.k,
            weight: figures.weight,
            lower_bound: figures.lower_bound,
            optimal: figures.optimal,
            gap: figures.gap,
            stop_reason if figures.stop_reason,
            broken_limits if Some(figures.broken_limits).filter(|it| !it.is_empty()),
            cost if self.shows_cost.then(|| Exact(cut.cost())),
            moved if self.moved(),
            names if partition.part_names(),
            parts: json::parts(partition),
            cut_edges if self.input.graph().map(|graph| json::cut_edges(graph, partition)),
            cut_nets if netlist.map(|netlist| cut_nets(netlist, cut)),
            sizes if self.shows_sizes.then(|| Vec::from_iter(cut.sizes().into_iter().map(Exact))),
            loads if Loads::of(cut.loads()),
        })
    }

    fn moved(&self) -> Option<usize> {
        self.cut.moved().filter(|_| self.shows_cost)
    }

    fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let (sizes, partition) = (self.cut.sizes(), self.cut.partition());
        // Each of these looks at every edge.
        let (input, cut) = (self.input, self.cut);
        let (pieces, cut_list) =
            rayon::join(|| kcut_draw::pieces_of_parts(input, partition), || list_cut(input, cut));
        writeln!(out, "{}", self.headline)?;
        if *self.cut.exact_weight() == ExactWeight::default()
            && let Some(components @ 2..) = self.input.graph().map(Graph::component_count)
        {
            writeln!(out, "the graph already has {components} components")?;
        }
        for breach in self.cut.broken_limits() {
            writeln!(out, "{breach}")?;
        }
        if let Some(cause) = self.cut.stop_reason().and_then(explain) {
            writeln!(out, "the search {cause}")?;
        }
        if let Some(moved) = self.moved() {
            writeln!(out, "{} moved", summary::count(moved, "vertex", "vertices"))?;
        }
        if let Some(sentence) = pieces {
            writeln!(out, "{sentence}")?;
        }
        if self.shows_sizes
            && self.cut.loads().is_empty()
            && let (Some(smallest), Some(largest)) = (sizes.iter().min(), sizes.iter().max())
        {
            let [smallest, largest] = [smallest, largest].map(summary::number);
            writeln!(out, "the largest part has size {largest}, and the smallest {smallest}")?;
        }
        summary::write_loaded_parts(out, partition, self.cut.loads())?;
        out.write_all(&cut_list?)
    }
}

/// The summary's lines on the edges or nets that are cut.
fn list_cut(input: Input<'_>, cut: &KCut) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    match input {
        Input::Graph(graph) => {
            summary::write_cut_edges(&mut text, cut.partition().cut_edges(graph))?
        }
        Input::Netlist(netlist) => {
            summary::write_cut_nets(&mut text, netlist.cut_nets(cut.partition()))?
        }
    }
    Ok(text)
}

fn cut_nets<'a>(netlist: &'a Hypergraph, cut: &'a KCut) -> impl Serialize {
    #[derive(Serialize)]
    struct CutNet<'a, V> {
        /// From 1, as the file's cells are.
        net: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<&'a str>,
        vertices: V,
        weight: Exact,
    }
    Array(netlist.cut_nets(cut.partition()).map(|net| CutNet {
        net: net.index() + 1,
        name: net.name(),
        vertices: json::labels(net.vertices()),
        weight: Exact(net.weight()),
    }))
}

/// A method that has only used its budget needs no explaining.
fn explain(reason: StopReason) -> Option<&'static str> {
    match reason {
        StopReason::Time => Some("ran out of time"),
        StopReason::Memory => Some("reached its limit of memory"),
        StopReason::Depth => Some("reached its limit of depth"),
        StopReason::Interrupt => Some("was interrupted"),
        StopReason::Rounding => Some("was complete, but had to round the weights or sizes"),
        _ => None,
    }
}
