//! The graph argument, and the flags that say how to read it.

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use kcut::{
    DecimalMark, Format, Graph, GraphOrNetlist, ReadError, ReadReport, Reader, Repeats, SideTables,
    VertexOrder, Weight, WeightError,
};

use crate::conditions::Conditions;
use crate::console::{self, is_standard, name};
use crate::failure::Result;
use crate::side_files;
use crate::what_if::WhatIfArgs;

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
    #[arg(long, value_name = "RULE")]
    repeats: Option<RepeatsArg>,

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

    /// The weight of each link for which the file has none [default: as the format says]
    #[arg(long, value_name = "W", conflicts_with = "unweighted", value_parser = edge_weight)]
    default_weight: Option<Weight>,

    /// The size of each vertex that has none, among vertices that do
    #[arg(long, value_name = "N")]
    default_size: Option<Weight>,

    /// The mark before the decimals of a weight or size; the other may group thousands [default: detected]
    #[arg(long, value_name = "MARK")]
    decimal: Option<DecimalArg>,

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

    /// The order of the vertices in a file with no labels, read or written [default: by number if
    /// they are 1..n or 0..n-1, and otherwise as in the input]
    #[arg(long, value_name = "ORDER")]
    vertex_order: Option<OrderArg>,

    #[arg(skip)]
    expects_edge_list: bool,

    #[command(flatten)]
    pub what_if: WhatIfArgs,
}

/// An edge's weight, which unlike any other may be infinite.
fn edge_weight(text: &str) -> std::result::Result<Weight, WeightError> {
    match Weight::parse_rate(text) {
        Err(WeightError::Infinite) => Ok(Weight::INFINITY),
        other => other,
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum OrderArg {
    /// By rising number
    Number,
    /// As the graph's file first names them
    Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum RepeatsArg {
    Sum,
    Max,
}

#[derive(Clone, Copy, ValueEnum)]
enum DecimalArg {
    Point,
    Comma,
}

/// A graph or a netlist, with where it came from.
pub struct Loaded<T = Graph> {
    pub graph: T,
    pub report: ReadReport,
    pub conditions: Conditions,
    pub name: String,
    pub time: Duration,
}

impl GraphArgs {
    /// The files that the graph is made from, which an output must not replace.
    pub fn inputs(&self) -> Vec<&Path> {
        self.options.inputs(&self.path)
    }

    /// Loads a graph or a netlist, with the sizes in a node attribute if one is named.
    pub fn load_either(&self, size_attribute: Option<&str>) -> Result<Loaded<GraphOrNetlist>> {
        let (options, path) = (&self.options, &*self.path);
        let read = |reader: &Reader| match is_standard(path) {
            true => reader.read_either(io::stdin().lock()),
            false => reader.read_either_path(path),
        };
        options.load_by(path, size_attribute, read, |reader, content, report, conditions| {
            match content {
                GraphOrNetlist::Graph(graph) => {
                    options.change(reader, graph, report, conditions).map(GraphOrNetlist::Graph)
                }
                netlist => options.what_if.refuse("a netlist").map(|()| netlist),
            }
        })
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
        let read = |reader: &Reader| match is_standard(path) {
            true => reader.read(io::stdin().lock()),
            false => reader.read_path(path),
        };
        self.load_by(path, None, read, |reader, graph, report, conditions| {
            self.change(reader, graph, report, conditions)
        })
    }

    /// The flags that were given, of those that change the edges or their weights.
    pub fn given_flags(&self) -> Vec<String> {
        let repeats =
            self.repeats.and_then(|it| Some(it.to_possible_value()?.get_name().to_owned()));
        let common = self.common.map(|nodes| nodes.to_string());
        let values = [
            ("sheet", &self.sheet),
            ("source", &self.source),
            ("target", &self.target),
            ("weight", &self.weight),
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

    fn change(
        &self,
        reader: &Reader,
        graph: Graph,
        report: &mut ReadReport,
        conditions: &mut Conditions,
    ) -> Result<Graph> {
        if let Some(mesh) = graph.mesh() {
            conditions.state_cells(mesh);
        }
        self.what_if.apply(reader, graph, report, conditions)
    }

    /// The files that the graph at `path` is made from.
    pub fn inputs<'a>(&'a self, path: &'a Path) -> Vec<&'a Path> {
        [path].into_iter().chain(self.what_if.files()).collect()
    }

    /// Reads the input, prints the reader's notes, and makes the changes that were asked for.
    fn load_by<T>(
        &self,
        path: &Path,
        size_attribute: Option<&str>,
        read: impl FnOnce(&Reader) -> std::result::Result<(T, ReadReport), ReadError>,
        change: impl FnOnce(&Reader, T, &mut ReadReport, &mut Conditions) -> Result<T>,
    ) -> Result<Loaded<T>> {
        side_files::check_one_standard_input(&self.inputs(path))?;
        let (start, name, reader) = (Instant::now(), name(path), self.reader(size_attribute));
        let (content, mut report) = read(&reader).map_err(|error| error.in_file(&name))?;
        console::notes(&name, &report.notes);
        let mut conditions = Conditions::default();
        let graph = change(&reader, content, &mut report, &mut conditions)?;
        conditions.state_missing_weights(&report);
        Ok(Loaded { graph, report, conditions, name, time: start.elapsed() })
    }

    pub fn vertex_order(&self) -> VertexOrder {
        match self.vertex_order {
            None => VertexOrder::Auto,
            Some(OrderArg::Number) => VertexOrder::Number,
            Some(OrderArg::Input) => VertexOrder::Input,
        }
    }

    /// The reader for the files that go with a graph or a tree.
    pub fn side_tables<'a>(&self, vertices: impl Into<SideTables<'a>>) -> SideTables<'a> {
        let tables =
            vertices.into().vertex_order(self.vertex_order()).exact_labels(self.exact_labels);
        let tables = self.default_size.map_or(tables, |size| tables.default_size(size));
        self.decimal().map_or(tables, |mark| tables.decimal(mark))
    }

    fn decimal(&self) -> Option<DecimalMark> {
        self.decimal.map(|mark| match mark {
            DecimalArg::Point => DecimalMark::Point,
            DecimalArg::Comma => DecimalMark::Comma,
        })
    }

    fn reader(&self, size_attribute: Option<&str>) -> Reader {
        fn set<T>(reader: Reader, value: Option<T>, setter: fn(Reader, T) -> Reader) -> Reader {
            match value {
                Some(value) => setter(reader, value),
                None => reader,
            }
        }
        let repeats = match self.repeats {
            None => Repeats::Auto,
            Some(RepeatsArg::Sum) => Repeats::Sum,
            Some(RepeatsArg::Max) => Repeats::Max,
        };
        let mut reader = Reader::new()
            .repeats(repeats)
            .unweighted(self.unweighted)
            .abs_weights(self.abs_weights)
            .exact_labels(self.exact_labels)
            .keep_zones(self.keep_zones)
            .expect_edge_list(self.expects_edge_list);
        reader = set(reader, self.format, Reader::format);
        reader =
            set(reader, (self.header || self.no_header).then_some(self.header), Reader::header);
        reader = set(reader, self.source.as_ref(), Reader::source);
        reader = set(reader, self.target.as_ref(), Reader::target);
        reader = set(reader, self.weight.as_ref(), Reader::weight);
        reader = set(reader, self.default_weight, Reader::default_weight);
        reader = set(reader, self.default_size, Reader::default_size);
        reader = set(reader, self.common, Reader::common);
        reader = set(reader, self.sheet.as_ref(), Reader::sheet);
        reader = set(reader, size_attribute, Reader::size_attribute);
        set(reader, self.decimal(), Reader::decimal)
    }
}
