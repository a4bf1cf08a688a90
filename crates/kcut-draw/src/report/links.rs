//! The section on the links whose failure leaves the least.

use kcut::{Error, Graph, LinkFailure};

use super::html::{LISTED, link, number_cells};
use crate::Picture;
use crate::link_view::Mark;
use crate::scene::Scene;
use crate::units::WeightUnit;

/// Nothing, if the graph has no links.
pub(super) fn section(graph: &Graph, scene: &Scene<'_>) -> Result<String, Error> {
    let failures = kcut::links(graph)?;
    let (links, bridges) =
        (failures.iter().len(), failures.iter().filter(|it| it.stranded > 0).count());
    // A small network has few weak links, and marking all would point to none.
    let weakest: Vec<_> =
        failures.iter().take(LISTED.min(links.div_ceil(3).max(bridges))).collect();
    if weakest.is_empty() {
        return Ok(String::new());
    }
    let unit = WeightUnit::of(graph.into());
    let (mut rows, mut marks) = (String::new(), Vec::new());
    for (rank, failure) in (1..).zip(&weakest) {
        let LinkFailure { link: failed, connectivity, left, .. } = *failure;
        let figures = number_cells([failed.weight, connectivity, left].map(|it| unit.exact(it)));
        rows += &format!("<tr><td>#{rank}</td><td>{}</td>{figures}</tr>\n", link(failed));
        let links = vec![[failed.u.index(), failed.v.index()]];
        marks.push(Mark { tag: format!("#{rank}"), sites: Vec::new(), links });
    }
    let picture = Picture::of_marks((graph, scene), &marks)?.svg();
    Ok(format!(include_str!("links.html"), rows = rows, picture = picture))
}
