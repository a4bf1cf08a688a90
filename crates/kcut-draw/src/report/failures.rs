//! The findings on a network's worst failures, and their tables and map.

use kcut::{Element, Error, Failure, FailureFinder, Failures, Graph};

use super::html::{code, label, link, some};
use crate::Picture;
use crate::link_view::Mark;
use crate::scene::Scene;
use crate::text::{markup, rank};
use crate::units::{grouped, grouped_count, size};

/// Pairs may take quadratic time, so a graph with more vertices and edges gets none.
const LARGEST_FOR_PAIRS: usize = 30_000;

/// The rows of each table, and how many of them the map marks.
const ROWS: usize = 6;
const MARKED_ROWS: usize = 3;

/// The map marks no more of a group's links.
const MARKED_LINKS: usize = 4;

/// Each kind of failure, its plural, and the title of its table.
const KINDS: [[&str; 3]; 4] = [
    ["site", "sites", "Sites"],
    ["link", "links", "Links"],
    ["group", "groups of links", "Groups of links"],
    ["pair", "pairs", "Two at once"],
];

pub(super) struct Study<'a> {
    graph: &'a Graph,
    failures: Failures<'a>,
    has_pairs: bool,
}

impl<'a> Study<'a> {
    pub(super) fn of(graph: &'a Graph) -> Result<Self, Error> {
        let has_pairs = graph.vertex_count() + graph.edge_count() <= LARGEST_FOR_PAIRS;
        let failures = FailureFinder::new().up_to(1 + usize::from(has_pairs)).find(graph)?;
        Ok(Self { graph, failures, has_pairs })
    }

    /// A sentence or two on each kind of failure.
    pub(super) fn findings(&self) -> Vec<String> {
        let has_groups = self.graph.links().any(|link| link.group.is_some());
        let finding = |&[kind, plural, _]: &[&str; 3]| {
            let count = self.failures.iter().filter(|it| it.kind() == kind).count();
            match (self.shown(kind).next(), kind) {
                (None, "group") if !has_groups => None,
                (None, "pair") if !self.has_pairs => {
                    Some("The network is too large for pairs of failures to be tried here.".into())
                }
                (None, "pair") => Some("No two failures do more harm together than apart.".into()),
                (None, _) if count > 0 => None,
                (None, _) => Some(format!("No single {kind}'s failure cuts anything off.")),
                (Some(worst), "pair") => Some(format!(
                    "Some failures do more harm together than apart. The worst pair is {}, which {}.",
                    name(&worst),
                    self.harm(&worst)
                )),
                (Some(worst), _) if count == 1 => Some(format!(
                    "The failure of one {kind} splits the network: {} {}.",
                    name(&worst),
                    self.harm(&worst)
                )),
                (Some(worst), _) => Some(format!(
                    "The failure of any one of {} {plural} splits the network. The worst is {}, which {}.{}",
                    grouped(count),
                    name(&worst),
                    self.harm(&worst),
                    self.ties(&worst)
                )),
            }
        };
        KINDS.iter().filter_map(finding).collect()
    }

    /// The map and the tables, or nothing if no failure strands anything.
    pub(super) fn section(&self, scene: &Scene<'_>) -> Result<String, Error> {
        let (mut tables, mut marks) = (String::new(), Vec::new());
        for [kind, _, title] in KINDS {
            let mut rows = String::new();
            for (place, failure) in self.shown(kind).take(ROWS).enumerate() {
                let mut tag = String::new();
                if place < MARKED_ROWS {
                    tag.push(char::from(b'A' + marks.len() as u8));
                    marks.push(self.mark(tag.clone(), &failure));
                }
                rows += &self.row(&tag, &failure);
            }
            if !rows.is_empty() {
                tables += &format!(
                    include_str!("failures.html"),
                    title = title,
                    kind = kind,
                    rows = rows
                );
            }
        }
        if marks.is_empty() {
            return Ok(String::new());
        }
        let map = Picture::of_marks((self.graph, scene), &marks)?.svg();
        Ok(format!(
            "<h2>The worst failures</h2>\n<p>Each row says what loses its connection to the largest piece of the \
             network. A rank with = is a tie.</p>\n<figure>{map}</figure>\n{tables}"
        ))
    }

    fn shown(&self, kind: &str) -> impl Iterator<Item = Failure<'a>> {
        self.failures.iter().filter(move |failure| failure.kind() == kind && !failure.is_folded)
    }

    fn row(&self, tag: &str, failure: &Failure<'a>) -> String {
        let tag = if tag.is_empty() {
            String::new()
        } else {
            format!("<span class=\"mark\">{tag}</span> ")
        };
        let worse = self.shown(failure.kind()).take_while(|it| it.stranded > failure.stranded);
        format!(
            "<tr><td>{}</td><td>{tag}{}</td><td>{}</td></tr>\n",
            rank(worse.count() + 1, self.others_as_bad(failure) > 0),
            name(failure),
            self.loss(failure)
        )
    }

    fn harm(&self, failure: &Failure<'a>) -> String {
        format!("cuts off {}", self.loss(failure))
    }

    /// `3 sites: a, b, c`, or `2,000 MW at 3 sites: a, b, c`.
    fn loss(&self, failure: &Failure<'a>) -> String {
        let (stranded, amount) =
            (self.failures.stranded_by(failure), size(self.graph, failure.stranded));
        let mut loss = format!("<strong>{}</strong>", markup(&amount));
        if self.graph.sizes().is_some() {
            loss += &format!(" at {}", grouped_count(stranded.len(), "site", "sites"));
        }
        format!("{loss}: {}", some(stranded.into_iter().map(label), ", "))
    }

    /// How many other failures of its kind strand as much.
    fn others_as_bad(&self, failure: &Failure<'a>) -> usize {
        self.shown(failure.kind()).filter(|other| other.stranded == failure.stranded).count() - 1
    }

    fn ties(&self, worst: &Failure<'a>) -> String {
        match self.others_as_bad(worst) {
            0 => String::new(),
            1 => " One other is as bad.".into(),
            others => format!(" {} others are as bad.", grouped(others)),
        }
    }

    fn mark(&self, tag: String, failure: &Failure<'a>) -> Mark {
        let (mut sites, mut links) = (Vec::new(), Vec::new());
        for element in failure.failed() {
            match element {
                Element::Site(site) => sites.push(site.index()),
                Element::Link(link) => links.push(link),
                Element::Group(group) => {
                    let members =
                        self.graph.links().filter(|link| link.groups().any(|it| it == group));
                    links.extend(members.take(MARKED_LINKS));
                }
            }
        }
        Mark {
            tag,
            sites,
            links: links.iter().map(|link| [link.u.index(), link.v.index()]).collect(),
        }
    }
}

fn name(failure: &Failure<'_>) -> String {
    let of_element = |element: Element<'_>| {
        let name = match element {
            Element::Link(failed) => link(failed),
            Element::Site(site) => label(site),
            Element::Group(group) => code(group),
        };
        if failure.second.is_some() { format!("the {} {name}", element.kind()) } else { name }
    };
    let names = Vec::from_iter(failure.failed().map(of_element)).join(" with ");
    match failure.chain {
        0 | 1 => names,
        length => format!("{names}, the first of a chain of {} such links", grouped(length)),
    }
}
