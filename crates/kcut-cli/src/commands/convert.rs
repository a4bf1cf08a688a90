//! `kcut convert`

use clap::Args;
use kcut::{Format, Graph, GraphOrNetlist, Hypergraph};
use kcut_export::GraphForm;

use crate::input::{GraphArgs, Loaded};
use crate::output::OutputArgs;
use crate::{Failure, Result, console};

#[derive(Args)]
pub struct Convert {
    /// edgelist, dimacs, metis, mtx, graphml or json [default: by the output's extension, or edgelist]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,

    /// The node attribute that holds the vertices' sizes, to keep them
    #[arg(long, value_name = "NAME")]
    size_attribute: Option<String>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Convert {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.graph.inputs())?;
        let form = GraphForm::choose(self.to, output.path(), self.graph.options.vertex_order())?;
        let Loaded { graph, name, .. } = self.graph.load_either(self.size_attribute.as_deref())?;
        let graph = match graph {
            GraphOrNetlist::Graph(graph) => graph,
            GraphOrNetlist::Netlist(netlist) => cliques(&netlist, &name)?,
        };
        output.export(form.prepare(&graph)?)
    }
}

fn cliques(netlist: &Hypergraph, name: &str) -> Result<Graph> {
    console::note(
        name,
        "each net of n cells and weight w became a clique of edges that weigh w / (n - 1), \
             so the graph's cuts only approximate the netlist's",
    );
    netlist.cliques().map_err(|error| Failure::at(name, error))
}
