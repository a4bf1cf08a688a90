//! Exact minimum cuts of weighted undirected graphs: between two vertices, between all pairs, and
//! into k parts. Balanced partitions of graphs and netlists.
//!
//! | To find | Call |
//! |---|---|
//! | a minimum cut between two vertices | [`min_cut`], [`min_cut_nearest`] |
//! | every minimum cut, or every cut up to some weight | [`CutEnumerator`] |
//! | the fewest vertices whose loss splits a graph | [`min_vertex_cut`], [`min_vertex_cut_between`] |
//! | the links, sites, groups and pairs whose failure strands the most | [`failures`], [`FailureFinder`] |
//! | the capacity that each link's failure would leave | [`links`] |
//! | the lightest cut with an odd number of given vertices on each side | [`min_odd_cut`] |
//! | a minimum cut for every pair, as a Gomory-Hu tree | [`cut_tree`], [`TreeBuilder`] |
//! | any pair's connectivity in constant time | [`CutTree::connectivity`] |
//! | the groups that no light cut splits | [`components`], [`subgraphs`], [`CutTree::levels`] |
//! | a light cut into k parts, with a lower bound or a proof | [`min_k_cut`], [`KCutSolver`] |
//! | a light cut that keeps given vertices apart | [`multiway_cut`] |
//! | a balanced partition of a graph, a [`Csr`] or a netlist | [`Partitioner`], [`Request`] |
//! | the weight, volume and balance of any tool's partition | [`evaluate`] |
//! | communities of high modularity with no light cut inside | [`WellConnectedFinder`] |
//! | communities by cut clustering | [`communities()`], [`CommunityFinder`] |
//! | whether another tool's tree is right | [`verify`], [`verify_exactly`] |
//! | each step of the 1961 algorithm | [`gomory_hu_steps`] |
//!
//! A [`Graph`] comes from [`Graph::from_edges`], [`Graph::from_csr`], a [`GraphBuilder`], a [`Reader`]
//! or a [generator](generate). [`SideTables`] reads files of its vertices' sizes or parts.
//!
//! A [`Weight`] is exact, and so is every cut, however far apart the weights lie. Only a whole tree
//! may have to be [rounded](CutTree::rounded_to). Where several cuts tie, which of them is returned
//! may change between releases.
//!
//! ```
//! let graph = kcut::Graph::from_edges([
//!     ("a", "b", "4"), ("b", "c", "4"), ("c", "a", "4"),
//!     ("c", "d", "0.1"), ("b", "e", "0.2"), ("d", "e", "9"),
//! ])?;
//! let cut = kcut::min_k_cut(&graph, 2)?;
//! assert_eq!(cut.weight().to_string(), "0.3");
//! assert!(cut.is_optimal());
//! for edge in cut.partition().cut_edges(&graph) {
//!     println!("{} - {} is a weak link", edge.u, edge.v);
//! }
//! # Ok::<(), kcut::Error>(())
//! ```
//!
//! One tree answers for all pairs:
//!
//! ```
//! let graph = kcut::generate::gnm(1000, 8000, 1..=100, 42)?;
//! let tree = kcut::cut_tree(&graph)?;
//! assert_eq!(tree.connectivity("1", "2")?, kcut::min_cut(&graph, "1", "2")?.weight());
//! for level in tree.levels().iter().take(3) {
//!     println!("{} vertices are {}-connected", level.largest, level.connectivity);
//! }
//! # Ok::<(), kcut::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `read` (default) | [`Reader`], for edge lists, adjacency lists and matrices, DIMACS, METIS, Matrix Market, GML, Pajek, meshes and saved trees |
//! | `xml` | reading GraphML and GEXF |
//! | `json` | reading node-link JSON, Yosys's netlists and HIF |
//! | `workbook` | reading sheets of .xlsx and .ods files |
//! | `compression` | reading through gzip, bzip2, xz and zstd |
//! | `petgraph` | `Graph::from_petgraph` |
//! | `serde` | `Serialize` for results; `Deserialize` for [`CutTree`] and [`Weight`] |

mod communities;
mod k_cut;

pub use communities::{
    Communities, CommunityFinder, MinConnectivity, WellConnected, WellConnectedFinder, communities,
    subgraphs, subgraphs_with,
};
pub use k_cut::{KCutSolver, Method, min_k_cut, multiway_cut};
pub use kcut_core::{
    CellShape, Coordinates, Csr, Edge, Element, Error, ExactWeight, Graph, GraphBuilder,
    Hypergraph, Input, KCut, Lineup, Link, Machines, MatrixNets, Merged, Mesh, Message, MinCut,
    Net, Objective, Partition, Progress, Repeats, Resource, Setting, Stats, StopReason, ToVertex,
    Value, Vertex, VertexOrder, Weight, WeightError, generate,
};
#[doc(hidden)]
pub use kcut_cuts::min_vertex_cut_with;
pub use kcut_cuts::{
    Algorithm, Cut, CutEnumerator, CutTree, Cuts, End, Failure, FailureFinder, Failures, Flaw,
    Level, LinkFailure, LinkFailures, Step, TreeBuilder, VertexCut, components, cut_tree, failures,
    gomory_hu_steps, links, min_cut, min_cut_nearest, min_odd_cut, min_vertex_cut,
    min_vertex_cut_between, verify, verify_exactly,
};
pub use kcut_partition::{
    Evaluation, LevelStats, PartFigures, Partitioner, Preset, Request, SearchStats, evaluate,
};
#[cfg(feature = "read")]
pub use kcut_read::{
    DecimalMark, Format, GraphOrNetlist, Pair, Pairs, ReadError, ReadReport, Reader, SideTables,
};

#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
