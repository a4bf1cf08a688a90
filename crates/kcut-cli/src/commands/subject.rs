//! What `draw` and `report` show: an input, where its vertices lie, and its parts.

use std::path::{Path, PathBuf};

use clap::Args;
use kcut::{
    Algorithm, Coordinates, Format, Graph, GraphOrNetlist, Input, KCut, Partitioner, Request,
    SideTables,
};
use kcut_draw::{Division, Scene};

use super::limits::{LimitArgs, ObjectiveArg};
use super::method::MethodArgs;
use super::partition;
use crate::input::{GraphArgs, Loaded};
use crate::{Failure, Result, console, side_files, summary};

/// The flags, other than `-k`, that steer the search for a cut into parts.
pub const SEARCH_FLAGS: [&str; 12] = [
    "method",
    "time_limit",
    "objective",
    "imbalance",
    "max_size",
    "min_size",
    "connected",
    "from",
    "fixing",
    "together",
    "apart",
    "best_effort",
];

#[derive(Args)]
pub struct SubjectArgs {
    /// Show the parts in this file instead, such as what `partition -o` wrote
    #[arg(long, value_name = "FILE", conflicts_with = "k", conflicts_with_all = SEARCH_FLAGS)]
    parts: Option<PathBuf>,

    /// Rows of a label, x and y, or longitude and latitude [default: any that the input has]
    #[arg(long, hide_short_help = true, value_name = "FILE")]
    coordinates: Option<PathBuf>,

    #[command(flatten)]
    objective: ObjectiveArg,

    #[command(flatten)]
    method: MethodArgs,

    #[command(flatten)]
    limits: LimitArgs,

    #[command(flatten)]
    pub graph: GraphArgs,
}

/// The flags, with the content of their files.
pub struct Subject<'a> {
    flags: &'a SubjectArgs,
    pub loaded: Loaded<GraphOrNetlist>,
    pub request: Request,
    coordinates: Option<Coordinates>,
    pub given_parts: Option<Vec<usize>>,
}

impl SubjectArgs {
    /// The files that an output must not replace.
    pub fn inputs(&self) -> Vec<&Path> {
        let own = [self.parts.as_deref(), self.coordinates.as_deref()];
        self.limits.inputs(&self.graph).into_iter().chain(own.into_iter().flatten()).collect()
    }

    pub fn load(&self) -> Result<Subject<'_>> {
        side_files::check_one_standard_input(&self.inputs())?;
        let loaded = self.graph.load_either(self.limits.sizes.size_attribute.as_deref())?;
        let input = loaded.graph.as_input();
        let tables = self.graph.options.side_tables(input);
        let mut request = self.objective.request(self.method.time_limit);
        self.limits.fill(&mut request, tables, &loaded.name, None)?;
        Ok(Subject {
            flags: self,
            request,
            coordinates: side_files::read_if_named(
                tables,
                &self.coordinates,
                SideTables::coordinates,
            )?,
            given_parts: side_files::read_if_named(tables, &self.parts, SideTables::clusters)?,
            loaded,
        })
    }
}

impl Subject<'_> {
    pub fn input(&self) -> Input<'_> {
        self.loaded.graph.as_input()
    }

    /// The graph, unless it is a mesh. The minimum cuts of a mesh or a netlist only chip off single cells,
    /// so those are shown in balanced parts, and without a tree.
    pub fn network(&self) -> Option<&Graph> {
        match self.loaded.report.format {
            Format::Gmsh | Format::MetisMesh => None,
            _ => self.input().graph(),
        }
    }

    pub fn scene(&self) -> Scene<'_> {
        let scene = Scene::new(self.input(), self.coordinates.as_ref());
        if let Some(path) = self.flags.coordinates.as_deref().filter(|_| !scene.has_sites()) {
            let note = "most vertices have no coordinates, so none were used";
            console::note(console::name(path), note);
        }
        scene
    }

    /// What `kcut cut` finds.
    pub fn k_cut(&self, k: usize) -> Result<KCut> {
        let input = (self.input(), &*self.loaded.name);
        Ok(self.flags.method.search(input, self.request.clone(), Algorithm::Auto)?.one(k)?.0)
    }

    /// The given parts of a mesh or a netlist, or else the `k` that `kcut partition` finds.
    pub fn division(&self, k: usize) -> Result<Division> {
        let (input, name, request) = (self.input(), &self.loaded.name, &self.request);
        let (part_of, headline) = match &self.given_parts {
            Some(part_of) => (part_of.clone(), None),
            None => {
                let partitioner =
                    Partitioner::new().preset(self.flags.method.preset()?).request(request.clone());
                let (cut, ..) = partition::divide(partitioner, (input, name), Some(k), false)?;
                let part_of = cut.partition().assignments().map(|(_, part)| part).collect();
                (part_of, Some(partition::headline(&cut)))
            }
        };
        let figures = kcut::evaluate(input, &part_of, None, request);
        let figures = figures.map_err(|error| Failure::at(name, error))?;
        let headline = headline.unwrap_or_else(|| {
            let parts = summary::count(figures.parts.len(), "part", "parts");
            format!("{parts} with a cut of weight {}", summary::number(&figures.weight))
        });
        Ok(Division { headline, part_of, figures })
    }
}
