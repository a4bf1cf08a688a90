//! The graph argument, and the flags that say how to read it.

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use kcut::{
    DecimalMark, Format, Graph, GraphOrNetlist, MatrixNets, ReadReport, Reader, Repeats,
    SideTables, VertexOrder, Weight,
};

use crate::choice::{explained, one_of};
use crate::conditions::Conditions;
use crate::console::{self, is_standard, name};
use crate::progress::WatchedFile;
use crate::sizes::SizeArgs;
use crate::what_if::WhatIfArgs;
use crate::{Result, side_files};

#[derive(Args)]
pub struct GraphArgs {
    /// The graph file, or - for standard input
    #[arg(value_name = "GRAPH", help_heading = None)]
    pub path: PathBuf,

    #[command(flatten)]
    pub options: ReadArgs,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading")]
pub struct ReadArgs {
    /// edgelist, counted, bipartite, adjlist, lgl, matrix, workbook, dimacs, metis, mtx, graphml,
    /// gexf, gml, pajek, json, sif, tntp, sndlib, matpower, tree, gmsh, mesh, hmetis, yosys or hif
    /// [default: detected]
    #[arg(long)]
    format: Option<Format>,

    /// The sheet of a workbook, by name or by number from 1 [default: the only one with content]
    #[arg(long)]
    sheet: Option<String>,

    /// What to do with a pair listed more than once [default: sum, but a file that lists every
    /// edge both ways counts each once]
    #[arg(long, value_name = "RULE", value_parser = one_of::<Repeats>(["sum", "max"]))]
    repeats: Option<Repeats>,

    /// The first row names the columns [default: detected]
    #[arg(long, conflicts_with = "no_header")]
    header: bool,

    /// The first row is an edge
    #[arg(long)]
    no_header: bool,

    /// The column of each edge's first end, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    source: Option<String>,

    /// The column of each edge's second end
    #[arg(long, value_name = "COLUMN")]
    target: Option<String>,

    /// The column or attribute that holds the weights
    #[arg(long, value_name = "COLUMN", conflicts_with = "unweighted")]
    weight: Option<String>,

    /// The column or attribute whose value links share if they fail together, such as their duct
    #[arg(long, value_name = "COLUMN")]
    group: Option<String>,

    /// The weight of each link for which the file has none [default: as the format says]
    #[arg(long, value_name = "W", conflicts_with = "unweighted", value_parser = Weight::parse_of_edge)]
    default_weight: Option<Weight>,

    /// The size of each vertex that has none, among vertices that do
    #[arg(long, value_name = "N")]
    default_size: Option<Weight>,

    /// The mark before the decimals of a weight or size; the other may group thousands [default: detected]
    #[arg(long, value_name = "MARK", value_parser = one_of::<DecimalMark>(["point", "comma"]))]
    decimal: Option<DecimalMark>,

    /// Ignore the file's weights
    #[arg(long)]
    unweighted: bool,

    /// Drop the sign of negative weights
    #[arg(long)]
    abs_weights: bool,

    /// Keep names apart that differ only in case or spelling, such as Oslo and OSLO, or 7 and 7.0
    #[arg(long)]
    exact_labels: bool,

    /// Keep a TNTP network's zones, though no traffic may pass through them
    #[arg(long)]
    keep_zones: bool,

    /// Join a mesh's cells where they share this many nodes, or all but one of either [default: where they share a face]
    #[arg(long, value_name = "N")]
    common: Option<NonZeroUsize>,

    /// Read a Matrix Market file, of any shape, as a netlist with these lines as its nets
    #[arg(long, value_name = "LINES", value_parser = one_of::<MatrixNets>([
        explained("columns", "The rows are the vertices"),
        explained("rows", "The columns are the vertices"),
    ]))]
    nets: Option<MatrixNets>,

    /// The order of the vertices in a file with no labels, read or written [default: by number if
    /// they are 1..n or 0..n-1, and otherwise as in the input]
    #[arg(long, value_name = "ORDER", value_parser = one_of::<VertexOrder>([
        explained("number", "By rising number"),
        explained("input", "As the graph's file first names them"),
    ]))]
    vertex_order: Option<VertexOrder>,

    #[arg(skip)]
    expects_edge_list: bool,

    #[command(flatten)]
    pub what_if: WhatIfArgs,
}

/// A graph or a netlist, with where it came from.
pub struct Loaded<T = Graph> {
    pub graph: T,
    pub report: ReadReport,
    pub conditions: Conditions,
    pub name: String,
    pub time: Duration,
}

impl Loaded<GraphOrNetlist> {
    fn into_graph(self) -> Result<Loaded> {
        let Self { graph, report, conditions, name, time } = self;
        let graph = graph.into_graph().map_err(|error| error.in_file(&name))?;
        Ok(Loaded { graph, report, conditions, name, time })
    }
}

impl GraphArgs {
    /// The files that the graph is made from, which an output must not replace.
    pub fn inputs(&self) -> Vec<&Path> {
        self.options.inputs(&self.path)
    }

    /// Loads a graph or a netlist, with the sizes in a node attribute if one is named.
    pub fn load_either(&self, size_attribute: Option<&str>) -> Result<Loaded<GraphOrNetlist>> {
        self.options.load_by(&self.path, &self.options.reader(size_attribute))
    }

    /// Also adds the vertices that only the file of sizes names.
    pub fn load_with_new_vertices(&self, sizes: &SizeArgs) -> Result<Loaded<GraphOrNetlist>> {
        let mut loaded = self.load_either(sizes.size_attribute.as_deref())?;
        let new = sizes.new_vertices(self.options.side_tables(loaded.graph.as_input()))?;
        if !new.is_empty() {
            loaded.graph = loaded.graph.with_vertices(&new)?;
        }
        Ok(loaded)
    }

    pub fn load(&self) -> Result<Loaded> {
        self.options.load(&self.path)
    }

    /// Each vertex's cluster in the file at `path`.
    pub fn load_clusters(&self, path: &Path, graph: &Graph) -> Result<Vec<usize>> {
        side_files::read(self.options.side_tables(graph), path, SideTables::clusters)
    }
}

impl ReadArgs {
    /// For the edges of a tree beside its graph. No flag reaches that file, so nothing in it may be in doubt.
    pub fn for_tree() -> Self {
        Self { expects_edge_list: true, exact_labels: true, ..Self::default() }
    }

    pub fn load(&self, path: &Path) -> Result<Loaded> {
        self.load_by(path, &self.reader(None))?.into_graph()
    }

    /// Loads a graph with its sizes, for a job in which its weights play no part. So they are read only if
    /// a flag is about them, and no doubt about them can stop the job.
    pub fn load_sites(&self, path: &Path, sizes: &SizeArgs) -> Result<Loaded> {
        side_files::check_one_standard_input(&sizes.inputs(self.inputs(path)))?;
        let has_weights = self.weight.is_some() || self.default_weight.is_some();
        let reader = self.reader(sizes.size_attribute.as_deref()).unweighted(!has_weights);
        let mut loaded = self.load_by(path, &reader)?.into_graph()?;
        if let Some(resources) = sizes.read(self.side_tables(&loaded.graph))? {
            loaded.graph = loaded.graph.with_resources(&resources)?;
        }
        Ok(loaded)
    }

    /// The flags that were given, of those that change the edges or their weights.
    pub fn given_flags(&self) -> Vec<String> {
        let repeats = self.repeats.map(|rule| format!("{rule:?}").to_lowercase());
        let common = self.common.map(|nodes| nodes.to_string());
        let values = [
            ("sheet", &self.sheet),
            ("source", &self.source),
            ("target", &self.target),
            ("weight", &self.weight),
            ("group", &self.group),
            ("repeats", &repeats),
            ("common", &common),
        ];
        let switches = [
            ("unweighted", self.unweighted),
            ("abs-weights", self.abs_weights),
            ("keep-zones", self.keep_zones),
        ];
        let values =
            values.into_iter().filter_map(|(flag, it)| Some(format!("--{flag} {}", it.as_ref()?)));
        values
            .chain(switches.into_iter().filter(|it| it.1).map(|(flag, _)| format!("--{flag}")))
            .collect()
    }

    /// The files that the graph at `path` is made from.
    pub fn inputs<'a>(&'a self, path: &'a Path) -> Vec<&'a Path> {
        [path].into_iter().chain(self.what_if.files()).collect()
    }

    /// Reads the input, prints the reader's notes, and makes the changes that were asked for.
    fn load_by(&self, path: &Path, reader: &Reader) -> Result<Loaded<GraphOrNetlist>> {
        side_files::check_one_standard_input(&self.inputs(path))?;
        let (start, name) = (Instant::now(), name(path));
        let (mut graph, mut report) = match is_standard(path) {
            true => reader.read_either(io::stdin().lock()).map_err(|error| error.in_file(&name)),
            false => reader.read_either_path_through(path, WatchedFile::new),
        }?;
        console::notes(&name, &report.notes);
        let mut conditions = Conditions::default();
        if let GraphOrNetlist::Graph(graph) = &mut graph {
            if let Some(mesh) = graph.mesh() {
                conditions.state_cells(mesh);
            }
            self.what_if.apply(reader, graph, &mut report, &mut conditions)?;
        } else {
            self.what_if.refuse("a netlist")?;
        }
        conditions.state_missing_weights(&report);
        Ok(Loaded { graph, report, conditions, name, time: start.elapsed() })
    }

    pub fn vertex_order(&self) -> VertexOrder {
        self.vertex_order.unwrap_or_default()
    }

    /// The reader for the files that go with a graph or a tree.
    pub fn side_tables<'a>(&self, vertices: impl Into<SideTables<'a>>) -> SideTables<'a> {
        let tables =
            vertices.into().vertex_order(self.vertex_order()).exact_labels(self.exact_labels);
        let tables = self.default_size.map_or(tables, |size| tables.default_size(size));
        self.decimal.map_or(tables, |mark| tables.decimal(mark))
    }

    fn reader(&self, size_attribute: Option<&str>) -> Reader {
        Reader::new()
            .unweighted(self.unweighted)
            .abs_weights(self.abs_weights)
            .exact_labels(self.exact_labels)
            .keep_zones(self.keep_zones)
            .expect_edge_list(self.expects_edge_list)
            .given(self.format, Reader::format)
            .given(self.repeats, Reader::repeats)
            .given(self.decimal, Reader::decimal)
            .given((self.header || self.no_header).then_some(self.header), Reader::header)
            .given(self.source.as_ref(), Reader::source)
            .given(self.target.as_ref(), Reader::target)
            .given(self.weight.as_ref(), Reader::weight)
            .given(self.group.as_ref(), Reader::group)
            .given(self.sheet.as_ref(), Reader::sheet)
            .given(size_attribute, Reader::size_attribute)
            .given(self.default_weight, Reader::default_weight)
            .given(self.default_size, Reader::default_size)
            .given(self.common, Reader::common)
            .given(self.nets, Reader::nets)
    }
}
