//! `kcut failures`

use std::collections::HashMap;
use std::io::{self, Write};

use clap::Args;
use kcut::{Element, FailureFinder, Graph};
use kcut_export::cell;
use serde::Serialize;

use crate::input::GraphArgs;
use crate::json::{Array, Exact, write_object};
use crate::output::{ResultArgs, TableForm};
use crate::progress::watched;
use crate::sizes::SizeArgs;
use crate::summary::{self, count, number};
use crate::{Failure, Result, console, table};

/// How many failures the screen shows.
const SHOWN_FAILURES: usize = 20;

#[derive(Args)]
pub struct Failures {
    /// How many may fail at once; 2 adds the pairs that strand more together than apart
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=2))]
    up_to: u8,

    /// Keep only the worst N pairs
    #[arg(long, value_name = "N", default_value_t = FailureFinder::MOST_PAIRS)]
    limit: usize,

    #[command(flatten)]
    sizes: SizeArgs,

    #[command(flatten)]
    output: ResultArgs,

    #[command(flatten)]
    graph: GraphArgs,
}

impl Failures {
    pub fn run(self) -> Result {
        let output = self.output.open(&self.sizes.inputs(self.graph.inputs()))?;
        let form = output.table_form()?;
        let loaded = self.graph.options.load_sites(&self.graph.path, &self.sizes)?;
        let output = output.under(&loaded.conditions);
        let finder = FailureFinder::new().up_to(self.up_to.into()).most_pairs(self.limit);
        let (failures, _) = watched(|callback| finder.on_progress(callback).find(&loaded.graph));
        let failures = failures.map_err(|error| Failure::at(&loaded.name, error))?;
        if !failures.is_complete() {
            let note =
                format_args!("only the worst {} pairs were kept; --limit keeps more", self.limit);
            console::note(&loaded.name, note);
        }
        match form {
            TableForm::Json => {
                output.write_result(form, |out| write_json(out, &loaded.graph, &failures))
            }
            TableForm::Text => {
                let shown = if output.path().is_some() { usize::MAX } else { SHOWN_FAILURES };
                output.write_result(form, |out| write_summary(out, &failures, shown))
            }
            TableForm::Cells(_) => {
                output.write(|out| write_table(out, form, &loaded.graph, &failures))?;
                let summary = |out: &mut dyn Write| write_summary(out, &failures, SHOWN_FAILURES);
                output.standard().write_result(TableForm::Text, summary)
            }
        }
    }
}

fn write_summary(
    out: &mut dyn Write,
    failures: &kcut::Failures<'_>,
    shown: usize,
) -> io::Result<()> {
    let counted = ["site", "link", "group", "pair"].into_iter().filter_map(|kind| {
        let found = failures.iter().filter(|failure| failure.kind() == kind).count();
        (found > 0).then(|| count(found, kind, &format!("{kind}s")))
    });
    match Vec::from_iter(counted).join(", ") {
        none if none.is_empty() => return writeln!(out, "no failure strands anything"),
        counts => writeln!(out, "failures that strand something: {counts}")?,
    }
    let row = |failure: kcut::Failure<'_>| {
        [
            kcut_draw::rank(failure.rank, failure.is_tied),
            failure.kind().into(),
            describe(&failure),
            number(failure.stranded),
        ]
    };
    let unfolded = failures.iter().filter(|failure| !failure.is_folded);
    let header = ["rank", "kind", "failed", "stranded"];
    table::write_table(out, TableForm::Text, header, unfolded.clone().take(shown).map(row))?;
    match unfolded.count().saturating_sub(shown) {
        0 => Ok(()),
        rest => writeln!(out, "… and {rest} more (--json or -o gives all)"),
    }
}

fn describe(failure: &kcut::Failure<'_>) -> String {
    let of_element = |element: Element<'_>| {
        let name = match element {
            Element::Link(link) => summary::link(link),
            Element::Site(site) => summary::label(site),
            Element::Group(group) => summary::clipped(group),
        };
        if failure.second.is_some() { format!("{} {name}", element.kind()) } else { name }
    };
    let names = Vec::from_iter(failure.failed().map(of_element)).join(" and ");
    match failure.chain {
        0 | 1 => names,
        length => format!("{names}, first of a chain of {length}"),
    }
}

/// What programs are told of each element: a site's label, a group's name, and a link's id if no other
/// link has it, or else its ends.
struct Names<'a> {
    uses_of_id: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn new(graph: &'a Graph) -> Self {
        let mut uses_of_id = HashMap::new();
        graph
            .links()
            .filter_map(|link| link.id)
            .for_each(|id| *uses_of_id.entry(id).or_default() += 1);
        Self { uses_of_id }
    }

    fn of(&self, element: Element<'_>) -> String {
        match element {
            Element::Link(link) => match link.id.filter(|id| self.uses_of_id.get(id) == Some(&1)) {
                Some(id) => id.into(),
                None => format!("{} -- {}", link.u, link.v),
            },
            Element::Site(site) => site.label().into(),
            Element::Group(group) => group.into(),
        }
    }
}

#[derive(Serialize)]
struct Row<'a> {
    rank: usize,
    kind: &'static str,
    failed: Vec<String>,
    stranded: Exact,
    /// The kind of each that has failed, and its two ends if it is a link.
    kinds: Vec<&'static str>,
    ends: Vec<Option<[&'a str; 2]>>,
    chain: usize,
}

fn ends(element: Element<'_>) -> Option<[&str; 2]> {
    let Element::Link(link) = element else { return None };
    Some([link.u.label(), link.v.label()])
}

fn write_json<'a>(
    out: &mut dyn Write,
    graph: &Graph,
    failures: &kcut::Failures<'a>,
) -> io::Result<()> {
    let names = Names::new(graph);
    let row = |failure: kcut::Failure<'a>| Row {
        rank: failure.rank,
        kind: failure.kind(),
        failed: failure.failed().map(|element| names.of(element)).collect(),
        stranded: Exact(failure.stranded),
        kinds: failure.failed().map(|element| element.kind()).collect(),
        ends: failure.failed().map(ends).collect(),
        chain: failure.chain,
    };
    write_object!(out, { failures: Array(failures.iter().map(row)), complete: failures.is_complete() })
}

fn write_table(
    out: &mut dyn Write,
    form: TableForm,
    graph: &Graph,
    failures: &kcut::Failures<'_>,
) -> io::Result<()> {
    let names = Names::new(graph);
    let cells = |element: Option<Element<'_>>| {
        element.map(|it| [it.kind().into(), cell(&names.of(it)).into_owned()]).unwrap_or_default()
    };
    let row = |failure: kcut::Failure<'_>| {
        let figures =
            [failure.rank.to_string(), failure.stranded.to_string(), failure.chain.to_string()];
        [&figures[..], &cells(Some(failure.first)), &cells(failure.second)].concat()
    };
    let header = ["rank", "stranded", "chain", "kind", "failed", "other_kind", "other"];
    table::write_table(out, form, header, failures.iter().map(row))
}
