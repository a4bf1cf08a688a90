//! `kcut report`

use clap::Args;
use kcut::{Graph, TreeBuilder};
use kcut_draw::{Origin, Scene, Topic};

use super::subject::{Subject, SubjectArgs};
use crate::Result;
use crate::input::Loaded;
use crate::output::OutputArgs;
use crate::source::build_tree;
use crate::spelling::with_flags;

#[derive(Args)]
pub struct Report {
    /// The number of parts, balanced in a mesh or a netlist [default: 2, or as many as the terminals]
    #[arg(short)]
    k: Option<usize>,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    subject: SubjectArgs,
}

impl Report {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.subject.inputs())?;
        output.check_offered(&["html", "htm"])?;
        let subject = self.subject.load()?;
        let (scene, request) = (subject.scene(), &subject.request);
        let k = self.k.or(request.implied_k()).unwrap_or(2);
        let origin = self.origin(&subject);

        let page = match subject.network() {
            Some(graph) => self.of_network(&origin, (graph, &scene), &subject, k)?,
            None => kcut_draw::division_report(&origin, &scene, &subject.division(k)?),
        };
        output.write(|out| out.write_all(page.as_bytes()))
    }

    fn of_network(
        &self,
        origin: &Origin,
        (graph, scene): (&Graph, &Scene<'_>),
        subject: &Subject<'_>,
        k: usize,
    ) -> Result<String> {
        // Failures are ranked by one size. Where there are several, they are ranked by vertices.
        let request = &subject.request;
        let resources = request.sizes.clone().unwrap_or_else(|| graph.resources());
        let sized =
            graph.clone().with_resources(if resources.len() == 1 { &resources } else { &[] })?;

        let is_free = !request.has_limits() && request.terminals.is_none();
        let asks_for_cut = self.k.is_some() || !is_free || subject.given_parts.is_some();
        if !asks_for_cut && graph.total_weight().is_infinite() {
            return Ok(kcut_draw::report(origin, (&sized, scene), None)?);
        }
        let (tree, _) = build_tree(TreeBuilder::new(), graph, &subject.loaded.name)?;
        let topic = match &subject.given_parts {
            Some(part_of) => Topic::Parts(part_of.clone()),
            None => Topic::Cut { cut: Box::new(subject.k_cut(k)?), is_free },
        };
        Ok(kcut_draw::report(origin, (&sized, scene), Some((&tree, &topic)))?)
    }

    fn origin(&self, subject: &Subject<'_>) -> Origin {
        let (graph, Loaded { report, conditions, .. }) = (&self.subject.graph, &subject.loaded);
        let mut reading = vec![format!("its format is {}", report.format)];
        if let flags @ [_, ..] = &graph.options.given_flags()[..] {
            reading.push(format!("it was read with {}", flags.join(" ")));
        }
        reading.extend(report.notes.iter().map(with_flags));
        let name = graph.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Origin { name, conditions: conditions.sentences().to_vec(), reading }
    }
}
