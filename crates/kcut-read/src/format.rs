//! The formats that graphs are read in, and their names.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use kcut_core::{Error, Setting};

/// A graph file format. It prints and parses as its [name](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Rows of `u v [weight]`, or any table with such columns.
    EdgeList,
    /// DIMACS: a `p` line, then `a` or `e` lines.
    Dimacs,
    /// METIS adjacency lists.
    Metis,
    /// A square matrix in Matrix Market form.
    MatrixMarket,
    /// GraphML, which needs the `xml` feature.
    GraphMl,
    /// Gephi's GEXF, which needs the `xml` feature.
    Gexf,
    /// The Graph Modelling Language.
    Gml,
    /// Pajek's `.net`.
    Pajek,
    /// What [`CutTree::write`](kcut_cuts::CutTree::write) writes.
    Tree,
    /// An edge list below a line with the numbers of vertices and edges.
    Counted,
    /// An edge list whose two columns are numbered apart, as in KONECT's `% bip` files.
    Bipartite,
    /// A line for each vertex with its neighbours: `a b c d` or `a: b c d`.
    AdjacencyList,
    /// The adjacency lists of the Large Graph Layout.
    Lgl,
    /// A square table, with or without the vertices' names.
    AdjacencyMatrix,
    /// Node-link JSON, which needs the `json` feature.
    NodeLink,
    /// A table in a sheet of an .xlsx or .ods workbook, which needs the `workbook` feature.
    Workbook,
    /// hMETIS's netlist, which is no graph: [`read_either`](crate::Reader::read_either) reads it.
    Hmetis,
    /// Cytoscape's simple interaction format.
    Sif,
    /// A road network of the Transportation Networks collection.
    Tntp,
    /// A network of SNDlib: native, or as XML with the `xml` feature.
    Sndlib,
    /// A power grid as a MATPOWER case.
    Matpower,
    /// A mesh in Gmsh's MSH 2.2 or 4.1, as text or binary. Its cells are the vertices.
    Gmsh,
    /// A mesh in METIS's format. Its cells are the vertices.
    MetisMesh,
    /// A netlist as Yosys's `write_json` has it, which needs the `json` feature.
    Yosys,
    /// A netlist in the Hypergraph Interchange Format, which needs the `json` feature.
    Hif,
}

/// How well a file's first lines suit a format that nothing marks.
pub(crate) enum Fit {
    No,
    /// They do, but suit an edge list as well.
    Possible,
    Likely,
}

/// In the order of the variants: the name of each, and then its other names and extensions.
const NAMES: [(Format, &[&str]); 25] = [
    (Format::EdgeList, &["edgelist", "edge-list", "edges", "csv", "tsv", "konect", "snap"]),
    (Format::Dimacs, &["dimacs", "gr", "col", "clq", "max", "wcol", "wclq"]),
    (Format::Metis, &["metis", "graph"]),
    (Format::MatrixMarket, &["mtx", "matrix-market", "matrixmarket", "mm"]),
    (Format::GraphMl, &["graphml"]),
    (Format::Gexf, &["gexf"]),
    (Format::Gml, &["gml"]),
    (Format::Pajek, &["pajek", "net", "paj"]),
    (Format::Tree, &["tree"]),
    (Format::Counted, &["counted"]),
    (Format::Bipartite, &["bipartite"]),
    (Format::AdjacencyList, &["adjlist", "adjacency-list"]),
    (Format::Lgl, &["lgl"]),
    (Format::AdjacencyMatrix, &["matrix", "adjacency-matrix"]),
    (Format::NodeLink, &["json", "node-link"]),
    (Format::Workbook, &["workbook", "xlsx", "xlsm", "ods"]),
    (Format::Hmetis, &["hmetis", "hgr"]),
    (Format::Sif, &["sif"]),
    (Format::Tntp, &["tntp"]),
    (Format::Sndlib, &["sndlib"]),
    (Format::Matpower, &["matpower"]),
    (Format::Gmsh, &["gmsh", "msh"]),
    (Format::MetisMesh, &["mesh", "metis-mesh"]),
    (Format::Yosys, &["yosys"]),
    (Format::Hif, &["hif"]),
];

impl Format {
    /// The name by which users choose it.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1[0]
    }

    /// The format that a file's extension suggests, past any `.gz`, `.bz2`, `.zst` or `.xz`.
    pub fn of_path(path: &Path) -> Option<Self> {
        // These layouts have names, but no extension that is theirs alone.
        let layouts = [Self::Counted, Self::Bipartite, Self::AdjacencyMatrix];
        extension(path)?.parse().ok().filter(|format| !layouts.contains(format))
    }

    /// Whether the content always shows the format, so that a file's name adds nothing.
    pub(crate) fn is_always_marked(self) -> bool {
        matches!(self, Self::Tree | Self::NodeLink | Self::Workbook)
    }

    /// Whether a spreadsheet could hold it.
    pub(crate) fn is_table(self) -> bool {
        self.has_columns() || matches!(self, Self::AdjacencyList | Self::AdjacencyMatrix)
    }

    pub(crate) fn has_columns(self) -> bool {
        matches!(self, Self::EdgeList | Self::Counted | Self::Bipartite)
    }

    /// Whether only the edges name its vertices, so that a misspelt name makes a new one.
    pub(crate) fn has_free_labels(self) -> bool {
        self.has_columns()
            || matches!(self, Self::AdjacencyList | Self::Lgl | Self::Sif | Self::Workbook)
    }

    pub(crate) fn has_attributes(self) -> bool {
        matches!(self, Self::GraphMl | Self::Gexf | Self::Gml | Self::NodeLink | Self::Hif)
    }

    pub(crate) fn is_mesh(self) -> bool {
        matches!(self, Self::Gmsh | Self::MetisMesh)
    }

    /// What a note calls it.
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Metis => "METIS",
            Self::MetisMesh => "a METIS mesh, with the nodes of a cell on each line",
            Self::Lgl => "LGL",
            Self::Sif => "SIF, with a relation in the second column",
            Self::AdjacencyList => "an adjacency list",
            Self::AdjacencyMatrix => "an adjacency matrix",
            other => other.name(),
        }
    }
}

/// A file's name without any `.gz`, `.bz2`, `.zst` or `.xz`.
pub(crate) fn uncompressed_name(path: &Path) -> Cow<'_, str> {
    let is_compressed = path.extension().is_some_and(|extension| {
        ["gz", "bz2", "zst", "xz"].iter().any(|it| extension.eq_ignore_ascii_case(it))
    });
    let name = if is_compressed { path.file_stem() } else { path.file_name() };
    name.unwrap_or_default().to_string_lossy()
}

/// The extension of that name, in lower case.
pub(crate) fn extension(path: &Path) -> Option<String> {
    Some(Path::new(&*uncompressed_name(path)).extension()?.to_str()?.to_ascii_lowercase())
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    /// Accepts a format's name or one of its extensions, in any case.
    fn from_str(name: &str) -> Result<Self, Error> {
        let is_named = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(name));
        NAMES.iter().find(|(_, names)| is_named(names)).map(|it| it.0).ok_or_else(|| {
            let known = NAMES.map(|(_, names)| names[0]);
            Error::invalid(
                Setting::Format,
                format!("{name:?}"),
                format!("one of {}", known.join(", ")),
            )
        })
    }
}

#[test]
fn each_format_has_its_own_row_of_names() {
    assert!(NAMES.iter().all(|&(format, _)| format.name().parse() == Ok(format)));
}
