//! `kcut info`

use clap::Args;
use kcut::{ExactWeight, Graph, Hypergraph, Input, Merged, ReadReport};

use crate::input::GraphArgs;
use crate::json::{Exact, finite, write_object};
use crate::output::{Output, ResultArgs, TableForm};
use crate::spelling::with_flags;
use crate::{Result, summary};

#[derive(Args)]
pub struct Info {
    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Info {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        output.check_offered(&["json"])?;
        let is_json = output.is_json();
        let loaded = self.graph.load_either(None)?;
        let output = output.under(&loaded.conditions);
        match loaded.graph.as_input() {
            Input::Netlist(netlist) => describe_netlist(netlist, &loaded.report, &output, is_json),
            Input::Graph(graph) => describe_graph(graph, &loaded.report, &output, is_json),
        }
    }
}

fn describe_netlist(
    netlist: &Hypergraph,
    report: &ReadReport,
    output: &Output,
    is_json: bool,
) -> Result {
    let net_sizes = netlist.nets().map(|net| net.vertices().len());
    let (pins, largest_net) = (net_sizes.clone().sum::<usize>(), net_sizes.max().unwrap_or(0));
    let weight: ExactWeight = netlist.nets().map(|net| net.weight()).sum();
    let size: ExactWeight = match netlist.sizes() {
        Some(sizes) => sizes.sum(),
        None => kcut::Weight::from(netlist.vertex_count()).into(),
    };
    output.write_result(TableForm::json_or_text(is_json), |out| {
        if is_json {
            return write_object!(out, {
                vertices: netlist.vertex_count(),
                nets: netlist.nets().len(),
                pins: pins,
                largest_net: largest_net,
                total_weight: finite(&weight),
                total_size: Exact(&size),
                format: report.format.name(),
                notes: Vec::from_iter(report.notes.iter().map(with_flags)),
            });
        }
        writeln!(out, "vertices      {}", netlist.vertex_count())?;
        writeln!(out, "nets          {}", netlist.nets().len())?;
        writeln!(out, "pins          {pins}")?;
        writeln!(out, "largest net   {largest_net}")?;
        writeln!(out, "total weight  {}", summary::number(&weight))?;
        writeln!(out, "total size    {}", summary::number(&size))?;
        writeln!(out, "format        {}", report.format)
    })
}

fn describe_graph(graph: &Graph, report: &ReadReport, output: &Output, is_json: bool) -> Result {
    let repeats = match report.merged {
        Merged::Summed => "summed",
        Merged::Largest => "max",
        Merged::Mirrored => "mirrored",
        Merged::Averaged => "mean",
        _ => "none",
    };
    let total = graph.exact_total_weight();
    output.write_result(TableForm::json_or_text(is_json), |out| {
        if is_json {
            return write_object!(out, {
                vertices: graph.vertex_count(),
                edges: graph.edge_count(),
                total_weight: finite(&total),
                components: graph.component_count(),
                format: report.format.name(),
                repeats: repeats,
                self_loops: report.self_loops,
                notes: Vec::from_iter(report.notes.iter().map(with_flags)),
            });
        }
        writeln!(out, "vertices      {}", graph.vertex_count())?;
        writeln!(out, "edges         {}", graph.edge_count())?;
        writeln!(out, "total weight  {}", summary::number(&total))?;
        writeln!(out, "components    {}", graph.component_count())?;
        writeln!(out, "format        {}", report.format)?;
        writeln!(out, "repeats       {repeats}")?;
        writeln!(out, "self-loops    {}", report.self_loops)
    })
}
