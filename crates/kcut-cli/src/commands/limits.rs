//! The flags that say what is asked of the parts.

use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{Graph, KCut, KCutSolver, SideTables, Weight};

use crate::console;
use crate::failure::{Failure, Result};
use crate::input::{Loaded, ReadArgs};
use crate::side_files::read;

/// From this many vertices on, a cut that leaves nearly all in one part gets a note.
const LARGE_GRAPH: usize = 1000;
const LOPSIDED_SHARE: f64 = 0.95;

#[derive(Args)]
#[command(next_help_heading = "Limits on the parts")]
pub struct LimitArgs {
    /// Let no part be more than this much larger than an even share: 3% or 0.03
    #[arg(long, value_name = "SHARE", value_parser = share)]
    imbalance: Option<Weight>,

    /// Let no part be larger than this
    #[arg(long, value_name = "N")]
    max_size: Option<Weight>,

    /// Let no part be smaller than this
    #[arg(long, value_name = "N")]
    min_size: Option<Weight>,

    /// Rows of a label and its size [default: METIS's vertex weights, or 1]
    #[arg(long, value_name = "FILE", conflicts_with = "size_attribute")]
    sizes: Option<PathBuf>,

    /// The node attribute that holds the sizes
    #[arg(long, value_name = "NAME")]
    pub size_attribute: Option<String>,

    /// Keep every part connected
    #[arg(long)]
    connected: bool,

    /// Start from the parts in this file, which kcut or METIS wrote
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,

    /// Give each of these vertices a part of its own
    #[arg(long, value_name = "A,B,C", group = "pins", allow_hyphen_values = true)]
    terminals: Option<String>,

    /// The same for groups of vertices, one to a line
    #[arg(long, value_name = "FILE", group = "pins")]
    terminals_file: Option<PathBuf>,

    /// Pin vertices to parts, as hMETIS's .fix does: a line for each, with its part or -1; or
    /// rows of a label and a part
    #[arg(long, value_name = "FILE", group = "pins")]
    fix: Option<PathBuf>,

    /// The same seed gives the same cut under limits
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// The flags, with the content of their files.
pub struct Limits<'a> {
    flags: &'a LimitArgs,
    sizes: Option<Vec<Weight>>,
    start: Option<Vec<usize>>,
    fixed: Option<Vec<Option<usize>>>,
    pub terminals: Option<Vec<Vec<usize>>>,
}

impl LimitArgs {
    /// The files that an output must not replace. A start may be replaced by what becomes of it.
    pub fn inputs<'a>(&'a self, graph: &'a Path) -> Vec<&'a Path> {
        [Some(graph), self.sizes.as_deref(), self.terminals_file.as_deref(), self.fix.as_deref()]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Whether more is asked of the parts than to keep terminals apart.
    pub fn constrains(&self) -> bool {
        self.limits_sizes() || self.connected || self.from.is_some() || self.fix.is_some()
    }

    /// Whether the result should show the parts' sizes.
    pub fn shows_sizes(&self) -> bool {
        self.constrains() || self.sizes.is_some() || self.size_attribute.is_some()
    }

    pub fn load(&self, loaded: &Loaded, options: &ReadArgs) -> Result<Limits<'_>> {
        let tables = options.side_tables(&loaded.graph);
        let terminals = match (&self.terminals, &self.terminals_file) {
            (Some(list), _) => {
                let vertices = tables.list(list).map_err(|error| error.in_file(&loaded.name))?;
                Some(vertices.into_iter().map(|vertex| vec![vertex]).collect())
            }
            (_, Some(path)) => Some(read(tables, path, SideTables::groups)?),
            (None, None) => None,
        };
        Ok(Limits {
            flags: self,
            sizes: self
                .sizes
                .as_deref()
                .map(|path| read(tables, path, SideTables::sizes))
                .transpose()?,
            start: self
                .from
                .as_deref()
                .map(|path| read(tables, path, SideTables::parts))
                .transpose()?,
            fixed: self
                .fix
                .as_deref()
                .map(|path| read(tables, path, SideTables::fixed))
                .transpose()?,
            terminals,
        })
    }

    pub fn limits_sizes(&self) -> bool {
        self.imbalance.or(self.max_size).or(self.min_size).is_some()
    }
}

impl Limits<'_> {
    /// The number of parts that the pins or the start make, if there are any.
    pub fn implied_k(&self) -> Option<usize> {
        let numbers = self.start.iter().flatten().chain(self.fixed.iter().flatten().flatten());
        numbers.max().map(|last| last.saturating_add(1)).max(self.terminals.as_ref().map(Vec::len))
    }

    /// Turns the terminals into fixed parts, which is how a netlist takes them.
    pub fn fix_terminals(&mut self, cells: &Graph) -> Result {
        for (part, group) in self.terminals.take().into_iter().flatten().enumerate() {
            let fixed = self.fixed.get_or_insert_with(|| vec![None; cells.vertex_count()]);
            for vertex in group {
                if fixed[vertex].replace(part).is_some_and(|earlier| earlier != part) {
                    let vertex = cells.vertex(vertex)?;
                    return Err(Failure::new(format_args!(
                        "no cut separates {vertex:?} from itself"
                    )));
                }
            }
        }
        Ok(())
    }

    pub fn apply<'a>(&'a self, solver: KCutSolver<'a>) -> KCutSolver<'a> {
        let mut solver = solver.connected(self.flags.connected).seed(self.flags.seed);
        solver = self.flags.imbalance.into_iter().fold(solver, KCutSolver::imbalance);
        solver = self.flags.max_size.into_iter().fold(solver, KCutSolver::max_size);
        solver = self.flags.min_size.into_iter().fold(solver, KCutSolver::min_size);
        solver = self.sizes.as_deref().into_iter().fold(solver, KCutSolver::sizes);
        solver = self.fixed.as_deref().into_iter().fold(solver, KCutSolver::fixed);
        self.start.as_deref().into_iter().fold(solver, KCutSolver::start)
    }

    pub fn solve<'a>(&'a self, solver: KCutSolver<'a>, loaded: &Loaded, k: usize) -> Result<KCut> {
        let cut = match &self.terminals {
            Some(groups) if groups.len() > k => {
                let message = format!(
                    "the terminals make {} parts, which is more than -k says",
                    groups.len()
                );
                return Err(Failure::with_help(message, "leave out -k"));
            }
            Some(groups) => self.apply(solver).separate_into(&loaded.graph, groups, k),
            None => self.apply(solver).solve(&loaded.graph, k),
        };
        let cut = cut.map_err(|error| loaded.blame(error))?;
        console::notes(&loaded.name, cut.notes());
        Ok(cut)
    }

    /// Points to the limits, if a cut without them is probably not what was wanted.
    pub fn note_if_lopsided(&self, name: &str, graph: &Graph, cut: &KCut) {
        let largest = cut.partition().parts().map(|part| part.len()).max().unwrap_or(0);
        let vertices = graph.vertex_count();
        let is_lopsided = largest < vertices && largest as f64 > LOPSIDED_SHARE * vertices as f64;
        if is_lopsided && vertices >= LARGE_GRAPH && !self.flags.limits_sizes() {
            console::note(
                name,
                format_args!(
                    "one part holds {largest} of the {vertices} vertices; for parts of similar size, \
                 pass --imbalance 3%, --max-size or --min-size"
                ),
            );
        }
    }
}

fn share(text: &str) -> std::result::Result<Weight, &'static str> {
    let decimal =
        text.strip_suffix('%').map_or(text.into(), |percent| format!("{}e-2", percent.trim()));
    decimal.parse().map_err(|_| "expected a share such as 3% or 0.03")
}
