//! One HTML page about a network: findings first, then its worst failures, its weakest links and its cuts.

use kcut::{CutTree, Error, Graph};

use super::cuts::{Sections, Topic};
use super::failures::Study;
use super::{Origin, links};
use crate::scene::Scene;
use crate::text::{markup, rounding};
use crate::units::grouped_count;

/// The page about `graph`. One with unlimited links has no tree, and so its page has no `cuts`.
pub fn report(
    origin: &Origin,
    (graph, scene): (&Graph, &Scene<'_>),
    cuts: Option<(&CutTree, &Topic)>,
) -> Result<String, Error> {
    let mut size = format!(
        "{} and {}",
        grouped_count(graph.vertex_count(), "site", "sites"),
        grouped_count(graph.links().count(), "link", "links")
    );
    if let components @ 2.. = graph.component_count() {
        size += &format!(", in {components} components that no edge joins");
    }
    size.extend(
        cuts.and_then(|(tree, _)| tree.rounded_to()).map(|step| format!("; {}", rounding(step))),
    );

    let study = Study::of(graph)?;
    let cuts = cuts.map(|(tree, topic)| Sections::new((graph, scene), tree, topic)).transpose()?;
    let Sections { finding, cuts, tree } = cuts.unwrap_or_else(|| Sections {
        finding: Some(
            "Some links have no limit on their capacity, so the cuts by capacity are left out."
                .into(),
        ),
        ..Sections::default()
    });
    let findings = study.findings().into_iter().chain(finding);
    Ok(format!(
        include_str!("page.html"),
        name = markup(&origin.name),
        size = size,
        conditions = origin.conditions(),
        findings = String::from_iter(findings.map(|finding| format!("<li>{finding}</li>\n"))),
        failures = study.section(scene)?,
        links = links::section(graph, scene)?,
        cuts = cuts,
        reading = origin.reading_section(),
        tree = tree,
        style = include_str!("page.css"),
    ))
}
