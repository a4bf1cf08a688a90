//! What a result must say of its input, beyond the name of the file.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use kcut::{Graph, Link, Mesh, ReadReport, Vertex, Weight};
use serde::Serialize;

use crate::json::{self, Exact};
use crate::summary::{self, SHOWN, count};

/// Each condition as a sentence, and as keys of a JSON object.
#[derive(Clone, Default)]
pub struct Conditions {
    sentences: Vec<String>,
    keys: Vec<(&'static str, String)>,
}

impl Conditions {
    pub fn sentences(&self) -> &[String] {
        &self.sentences
    }

    pub fn state_missing_weights(&mut self, report: &ReadReport) {
        let &ReadReport { missing_weights, default_weight, .. } = report;
        if missing_weights > 0 {
            let links = count(missing_weights, "link has", "links have");
            let weight = summary::number(default_weight);
            self.sentences.push(format!("{links} no weight in the file, and got {weight}"));
            self.add_key("missing_weights", missing_weights);
            self.add_key("default_weight", Exact::if_finite(default_weight));
        }
    }

    /// A file with only the surface of a solid looks like any other, until its cells are named.
    pub fn state_cells(&mut self, mesh: &Mesh) {
        let mut counts = BTreeMap::<&str, usize>::new();
        mesh.cells().for_each(|(shape, _)| *counts.entry(shape.plural()).or_default() += 1);
        let kinds = Vec::from_iter(counts.iter().map(|(kind, count)| format!("{kind} ({count})")));
        self.sentences.push(format!("the cells are {}", kinds.join(", ")));
        self.add_key("cells", counts);
    }

    /// The links of a failed site are among the failed links.
    pub fn state_failures(&mut self, before: &Graph, after: &Graph) {
        let is_gone = |site: &Vertex<'_>| after.vertices.labels.find(site.label()).is_none();
        let sites = Vec::from_iter(before.vertices().filter(is_gone));
        if !sites.is_empty() {
            self.state_scenario(("site", "failed"), sites.iter().copied().map(summary::label));
            self.add_key("failed_sites", json::labels(sites.iter().copied()));
        }
        self.state_links("failed_links", "failed", links_only_in(before, after));
    }

    pub fn state_added_links(&mut self, before: &Graph, after: &Graph) {
        self.state_links("added_links", "added", links_only_in(after, before));
    }

    /// Writes a JSON object, with the conditions as its first keys.
    pub fn write_in_object(
        &self,
        out: &mut dyn Write,
        object: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.keys.is_empty() {
            return object(out);
        }
        write!(out, "{{")?;
        self.keys.iter().try_for_each(|(key, value)| write!(out, r#""{key}":{value},"#))?;
        object(&mut OpenObject { out, has_skipped_brace: false })
    }

    fn state_links(&mut self, key: &'static str, fate: &str, links: Vec<Link<'_>>) {
        self.state_scenario(("link", fate), links.iter().copied().map(summary::link));
        self.add_key(key, json::Array(links.iter().copied().map(json::Link::from)));
    }

    fn state_scenario(
        &mut self,
        (noun, fate): (&str, &str),
        names: impl ExactSizeIterator<Item = String>,
    ) {
        let total = names.len();
        let mut shown = Vec::from_iter(names.take(SHOWN));
        shown.extend((total > SHOWN).then(|| format!("and {} more", total - SHOWN)));
        let count = count(total, noun, &format!("{noun}s"));
        self.sentences
            .push(format!("this is a scenario with {count} {fate}: {}", shown.join(", ")));
    }

    fn add_key(&mut self, key: &'static str, value: impl Serialize) {
        let value =
            serde_json::to_string(&value).expect("numbers, labels and lists of them are JSON");
        self.keys.push((key, value));
    }
}

/// The links that `graph` has more of than the `other`.
fn links_only_in<'a>(graph: &'a Graph, other: &'a Graph) -> Vec<Link<'a>> {
    let key = |link: &Link<'a>| (link.u.label(), link.v.label(), link.weight, link.id);
    let mut unmatched = HashMap::<(&str, &str, Weight, Option<&str>), isize>::new();
    other.links().for_each(|link| *unmatched.entry(key(&link)).or_default() += 1);
    let is_extra = |link: &Link<'a>| {
        let left = unmatched.entry(key(link)).or_default();
        *left -= 1;
        *left < 0
    };
    graph.links().filter(is_extra).collect()
}

/// Takes a JSON object as the rest of one that has been started.
struct OpenObject<'a> {
    out: &'a mut dyn Write,
    has_skipped_brace: bool,
}

impl Write for OpenObject<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.has_skipped_brace && bytes.starts_with(b"{") {
            self.has_skipped_brace = true;
            return Ok(1);
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
