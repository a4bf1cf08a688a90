//! The section on the links whose failure leaves the least.

use kcut::{Error, Graph, LinkFailure};

use super::html::{LISTED, label, number_cells};
use crate::Picture;
use crate::scene::Scene;
use crate::text::{clipped, count, markup, number};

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
    let verdict = match bridges {
        0 => format!(
            "No single failure among the {} splits the network.",
            count(links, "link", "links")
        ),
        1 => format!(
            "Of {}, 1 is a bridge: its failure splits the network.",
            count(links, "link", "links")
        ),
        _ => format!(
            "Of {links} links, {bridges} are bridges: the failure of any one splits the network."
        ),
    };
    Ok(format!(
        include_str!("links.html"),
        verdict = verdict,
        rows = String::from_iter((1..).zip(&weakest).map(row)),
        picture =
            Picture::of_links((graph, scene), &Vec::from_iter(weakest.iter().map(|it| it.link)))?
                .svg(),
    ))
}

fn row((rank, failure): (usize, &LinkFailure<'_>)) -> String {
    let link = failure.link;
    let id = link.id.map(|id| format!(" ({})", markup(&clipped(id, 80)))).unwrap_or_default();
    let figures = [
        number(link.weight),
        number(failure.connectivity),
        number(failure.left),
        failure.stranded.to_string(),
    ];
    let figures = number_cells(figures);
    format!(
        "<tr><td>#{rank}</td><td>{} – {}{id}</td>{figures}</tr>\n",
        label(link.u),
        label(link.v)
    )
}
