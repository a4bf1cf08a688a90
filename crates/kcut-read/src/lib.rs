//! Reading graphs from files. `docs/formats.md` describes each format and the limits.

#[macro_use]
mod error;

mod detect;
mod dispatch;
mod draft;
mod format;
mod formats;
mod guess;
mod missing;
mod numbered;
mod table;
mod text;
mod what_if;
#[cfg(feature = "workbook")]
mod workbook;

use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

pub use error::ReadError;
pub use format::Format;
#[doc(hidden)]
pub use formats::dual::joined_as_in_metis;
#[doc(hidden)]
pub use formats::metis::slice::{MetisRows, MetisSlice};
pub use guess::fields;
pub use table::{DecimalMark, Pair, Pairs, SideTables};

use kcut_core::{Graph, Hypergraph, Input, MatrixNets, Merged, Message, Repeats, Weight};

use self::draft::Draft;
use self::error::quoted;
use self::format::Fit;

/// Reads a [`Graph`] from a file or a stream, in any [`Format`].
///
/// Errors and notes refer to an option by the name of its method.
///
/// ```
/// let text = "from,to,capacity\nOslo,Bergen,2.5\nBergen,Oslo,2.5\n";
/// let (graph, report) = kcut::Reader::new().read(text.as_bytes())?;
/// assert_eq!(graph.total_weight().to_string(), "2.5");
/// assert_eq!(report.merged, kcut::Merged::Mirrored);
/// # Ok::<(), kcut::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    repeats: Repeats,
    header: Option<bool>,
    source: Option<String>,
    target: Option<String>,
    weight: Option<String>,
    group: Option<String>,
    size_attribute: Option<String>,
    sheet: Option<String>,
    decimal: Option<DecimalMark>,
    unweighted: bool,
    abs_weights: bool,
    default_weight: Option<Weight>,
    default_size: Option<Weight>,
    common_nodes: Option<NonZeroUsize>,
    nets: Option<MatrixNets>,
    exact_labels: bool,
    keep_zones: bool,
    expects_edge_list: bool,
    /// Whether the file holds a few links to add to a graph.
    is_for_additions: bool,
    adds_to_weighted_graph: bool,
    /// The field that holds the weights of such links, if there is one of this name.
    preferred_weight: Option<String>,
}

/// What a file holds.
#[derive(Clone, Debug)]
pub enum GraphOrNetlist {
    /// A mesh is one too.
    Graph(Graph),
    /// From hMETIS's format, Yosys's JSON or HIF, or a matrix with [nets](Reader::nets).
    Netlist(Hypergraph),
}

impl GraphOrNetlist {
    #[doc(hidden)]
    pub fn into_graph(self) -> Result<Graph, ReadError> {
        let Self::Graph(graph) = self else {
            let help = "kcut partition splits a netlist, and kcut convert writes a graph for it";
            return Err(fault!("this is a netlist, and a graph is needed").with_help(help));
        };
        Ok(graph)
    }

    /// The same with more vertices, which have no edge or net, and size 1.
    ///
    /// # Errors
    /// If there would be too many, or memory runs out.
    pub fn with_vertices(&self, labels: &[String]) -> Result<Self, kcut_core::Error> {
        Ok(match self {
            Self::Graph(graph) => Self::Graph(graph.with_vertices(labels)?),
            Self::Netlist(netlist) => Self::Netlist(netlist.with_vertices(labels)?),
        })
    }

    /// The graph or the netlist, as a `Partitioner` takes it.
    pub fn as_input(&self) -> Input<'_> {
        match self {
            Self::Graph(graph) => graph.into(),
            Self::Netlist(netlist) => netlist.into(),
        }
    }
}

/// How a file was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadReport {
    /// The format that was chosen or detected.
    pub format: Format,
    /// What was done with repeated pairs.
    pub merged: Merged,
    /// The number of self-loops, which are ignored.
    pub self_loops: usize,
    /// The number of edges for which the file gives no weight. It is 0 for a file with no weights at
    /// all, unless there is a [default weight](Reader::default_weight) or the format is one of capacities.
    pub missing_weights: usize,
    /// What each of those weighs.
    pub default_weight: Weight,
    /// A sentence for each choice that was made in reading it.
    pub notes: Vec<Message>,
}

impl Reader {
    /// A reader that detects everything it can.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the file's name and content suggest.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Chooses what to do with a pair that is listed more than once.
    pub fn repeats(self, repeats: Repeats) -> Self {
        Self { repeats, ..self }
    }

    /// Says whether an edge list's first row names its columns.
    pub fn header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// Takes each edge's first end from the column with this name, or this number from 1.
    pub fn source(self, column: impl Into<String>) -> Self {
        Self { source: Some(column.into()), ..self }
    }

    /// Takes each edge's second end from the column with this name, or this number from 1.
    pub fn target(self, column: impl Into<String>) -> Self {
        Self { target: Some(column.into()), ..self }
    }

    /// Takes weights from the column or attribute with this name, or the column with this number.
    pub fn weight(self, column: impl Into<String>) -> Self {
        Self { weight: Some(column.into()), ..self }
    }

    /// Takes each link's [groups](kcut_core::Link::groups), such as its duct, from the column or attribute
    /// with this name, or the column with this number.
    pub fn group(self, column: impl Into<String>) -> Self {
        Self { group: Some(column.into()), ..self }
    }

    /// Takes the vertices' [sizes](Graph::sizes) from the node attribute with this name. A list such as
    /// `cpu,memory` gives [several](Graph::resources). In a MATPOWER case, `Pd` gives the buses' loads.
    pub fn size_attribute(self, name: impl Into<String>) -> Self {
        Self { size_attribute: Some(name.into()), ..self }
    }

    /// Reads the workbook's sheet with this name, or this number from 1.
    pub fn sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// Says which mark starts the decimals in an edge list. The other may then group thousands.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Reads the file as if it had no weights.
    pub fn unweighted(self, unweighted: bool) -> Self {
        Self { unweighted, ..self }
    }

    /// Drops the sign of negative weights, which are otherwise an error.
    pub fn abs_weights(self, abs_weights: bool) -> Self {
        Self { abs_weights, ..self }
    }

    /// Gives this weight to each edge for which the file has none, or has an empty cell or `NA`. Among
    /// edges that have weights, such an edge is otherwise an error, unless its format has a default.
    pub fn default_weight(self, weight: Weight) -> Self {
        Self { default_weight: Some(weight), ..self }
    }

    /// Gives this size to each vertex that has none, among vertices that do.
    pub fn default_size(self, size: Weight) -> Self {
        Self { default_size: Some(size), ..self }
    }

    /// Takes labels such as `Oslo` and `OSLO`, or `7` and `7.0`, for two vertices. In a format that does
    /// not declare its vertices, they are otherwise an error.
    pub fn exact_labels(self, exact_labels: bool) -> Self {
        Self { exact_labels, ..self }
    }

    /// Takes a file for an edge list unless its name or a mark in it says otherwise, even if its rows
    /// would also fit a matrix or another layout.
    pub fn expect_edge_list(self, expects_edge_list: bool) -> Self {
        Self { expects_edge_list, ..self }
    }

    /// Keeps the zones of a TNTP network, though traffic may not pass through them.
    pub fn keep_zones(self, keep_zones: bool) -> Self {
        Self { keep_zones, ..self }
    }

    /// Joins the cells of a mesh where they share at least so many nodes, and not where they share a face.
    pub fn common(self, nodes: NonZeroUsize) -> Self {
        Self { common_nodes: Some(nodes), ..self }
    }

    /// Reads a Matrix Market file as a netlist. Only its pattern counts then, and it need not be square.
    pub fn nets(self, nets: MatrixNets) -> Self {
        Self { nets: Some(nets), ..self }
    }

    /// Calls `setter` if there is a value for it.
    #[doc(hidden)]
    pub fn given<T>(self, value: Option<T>, setter: fn(Self, T) -> Self) -> Self {
        value.into_iter().fold(self, setter)
    }

    /// Reads the file at `path`.
    ///
    /// # Errors
    /// If the file cannot be read, is malformed, could mean two different graphs, or does not fit
    /// in memory.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<(Graph, ReadReport), ReadError> {
        with_file(path.as_ref(), |file| self.read_graph(file, Some(path.as_ref())))
    }

    /// Reads a stream, which needs no buffering.
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read(&self, stream: impl Read) -> Result<(Graph, ReadReport), ReadError> {
        self.read_graph(stream, None)
    }

    /// Reads a graph or a netlist, whichever the file at `path` holds.
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read_either_path(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        self.read_either_path_through(path.as_ref(), |file| file)
    }

    /// [`read_either_path`](Self::read_either_path) through the stream that `wrap` makes of the file.
    #[doc(hidden)]
    pub fn read_either_path_through<R: Read>(
        &self,
        path: &Path,
        wrap: impl FnOnce(File) -> R,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        with_file(path, |file| self.read_as(wrap(file), Some(path)))
    }

    /// Reads a graph or a netlist from a stream. Nothing marks hMETIS's format, so that needs [`format`](Self::format).
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read_either(
        &self,
        stream: impl Read,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        self.read_as(stream, None)
    }
}

/// Names the file in any error.
fn with_file<T>(
    path: &Path,
    read: impl FnOnce(File) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    File::open(path).map_err(ReadError::from).and_then(read).map_err(|error| error.in_file(path))
}

#[cfg(not(all(feature = "xml", feature = "json", feature = "workbook")))]
fn needs_feature(content: &str, feature: &str) -> ReadError {
    fault!("the file is {content}").with_help(format!("turn on the crate's {feature} feature"))
}
