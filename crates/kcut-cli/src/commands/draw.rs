//! `kcut draw`

use clap::Args;
use kcut::{Graph, Input, TreeBuilder};
use kcut_draw::{MAX_DRAWN, MAX_STEPPED, Picture};

use super::subject::{SEARCH_FLAGS, Subject, SubjectArgs};
use crate::output::OutputArgs;
use crate::source::{build_tree, no_tree};
use crate::{Failure, Result, console, summary};

/// A large graph is drawn as its parts, so it needs some.
const SUMMARY_PARTS: usize = 8;

#[derive(Args)]
pub struct Draw {
    /// Show a cut into this many parts, balanced in a mesh or a netlist [default: none, or 8 for
    /// over 200 vertices]
    #[arg(short)]
    k: Option<usize>,

    /// Show each step of Gomory and Hu's algorithm instead
    #[arg(long, conflicts_with = "k", conflicts_with_all = SEARCH_FLAGS, conflicts_with_all = ["parts", "coordinates"])]
    steps: bool,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    subject: SubjectArgs,
}

impl Draw {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.subject.inputs())?;
        let render = match &*output.extension() {
            "" | "svg" => Picture::svg,
            "dot" | "gv" => Picture::dot,
            other => {
                return Err(Failure::with_help(
                    format!("pictures are not written as .{other}"),
                    "use .svg or .dot",
                ));
            }
        };
        let subject = self.subject.load()?;
        let picture = match subject.network() {
            _ if self.steps => steps(subject.input(), &subject.loaded.name)?,
            Some(graph) => self.network(graph, &subject)?,
            None => self.cells(&subject)?,
        };
        output.write(|out| out.write_all(render(&picture).as_bytes()))
    }

    fn network(&self, graph: &Graph, subject: &Subject<'_>) -> Result<Picture> {
        let (tree, _) = build_tree(TreeBuilder::new(), graph, &subject.loaded.name)?;
        let scene = subject.scene();
        if let Some(part_of) = &subject.given_parts {
            return Ok(Picture::of_given_parts((graph, &scene), &tree, part_of));
        }
        let cut = self.part_count(subject)?.map(|k| subject.k_cut(k)).transpose()?;
        Ok(Picture::of_cut((graph, &scene), &tree, cut.as_ref()))
    }

    /// A mesh or a netlist.
    fn cells(&self, subject: &Subject<'_>) -> Result<Picture> {
        let (k, scene) = (self.part_count(subject)?, subject.scene());
        if k.is_none() && subject.given_parts.is_none() {
            let title = summary::count(subject.input().vertex_count(), "cell", "cells");
            return Ok(Picture::of_division(title, &scene, None));
        }
        let division = subject.division(k.unwrap_or(SUMMARY_PARTS))?;
        Ok(Picture::of_division(division.headline, &scene, Some(&division.part_of)))
    }

    fn part_count(&self, subject: &Subject<'_>) -> Result<Option<usize>> {
        let k = self.k.or(subject.request.implied_k());
        if k.is_none() && subject.request.has_limits() {
            return Err(Failure::usage("limits on the parts need -k"));
        }
        Ok(k.or((subject.input().vertex_count() > MAX_DRAWN).then_some(SUMMARY_PARTS)))
    }
}

fn steps(input: Input<'_>, name: &str) -> Result<Picture> {
    let unfit = match input {
        Input::Graph(graph) if (2..=MAX_STEPPED).contains(&graph.vertex_count()) => {
            console::note_rounding(name, graph.rounded_to());
            return Picture::of_steps(graph).map_err(|error| no_tree(name, error));
        }
        Input::Graph(graph) => graph.vertex_count().to_string(),
        Input::Netlist(_) => "netlists".into(),
    };
    let message =
        format!("{name}: --steps draws graphs of 2 to {MAX_STEPPED} vertices, not {unfit}");
    Err(Failure::with_help(message, "leave out --steps"))
}
