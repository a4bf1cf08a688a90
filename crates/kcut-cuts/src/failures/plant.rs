//! A network's links, sites and groups, each by its number.

use hashbrown::HashMap;
use kcut_core::{Assignment, Buckets, Element, Error, Graph, LinkKey, Node, Unit, Weights};

use crate::cuts::{Incidence, incidence};

/// An [`Element`] by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item {
    Group(u32),
    Site(Node),
    Link(u32),
}

pub(super) struct Plant<'a> {
    pub(super) graph: &'a Graph,
    pub(super) links: Vec<LinkKey>,
    pub(super) incidence: Incidence,
    /// In order of their first links.
    group_names: Vec<&'a str>,
    links_in_group: Buckets<u32>,
    pub(super) groups_of_link: Buckets<u32>,
    /// The sites' sizes, as counts of `unit`.
    pub(super) sizes: Vec<u128>,
    pub(super) unit: Unit,
    /// While nothing has failed.
    pub(super) components: Assignment,
}

impl<'a> Plant<'a> {
    pub(super) fn of(graph: &'a Graph) -> Result<Self, Error> {
        let links = Vec::from_iter(graph.link_keys());
        let (mut numbers, mut group_names) = (HashMap::new(), Vec::new());
        let mut groups_of_link = Buckets::default();
        for link in graph.links() {
            groups_of_link.push(link.groups().map(|name| {
                *numbers.entry(name).or_insert_with(|| {
                    group_names.push(name);
                    group_names.len() as u32 - 1
                })
            }));
        }
        let by_group = (0..)
            .zip(groups_of_link.iter())
            .flat_map(|(link, groups)| groups.iter().map(move |&group| (group as usize, link)));
        let (sizes, unit) = graph.size_counts(Weights::GRAPH_LIMIT)?;
        Ok(Self {
            graph,
            incidence: incidence(graph.vertex_count(), links.iter().map(|key| key.ends)),
            links,
            links_in_group: Buckets::new(group_names.len(), by_group),
            group_names,
            groups_of_link,
            sizes,
            unit,
            components: graph.edges.components(|_| true),
        })
    }

    pub(super) fn sites(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        Node::range(0..self.sizes.len())
    }

    pub(super) fn group_count(&self) -> usize {
        self.group_names.len()
    }

    pub(super) fn item_count(&self) -> usize {
        self.group_count() + self.sizes.len() + self.links.len()
    }

    /// The item's place among all.
    #[inline]
    pub(super) fn place(&self, item: Item) -> usize {
        match item {
            Item::Group(group) => group as usize,
            Item::Site(site) => self.group_count() + site.index(),
            Item::Link(link) => self.group_count() + self.sizes.len() + link as usize,
        }
    }

    /// False only for an item of another network.
    pub(super) fn has(&self, item: Item) -> bool {
        match item {
            Item::Group(group) => (group as usize) < self.group_count(),
            Item::Site(site) => site.index() < self.sizes.len(),
            Item::Link(link) => (link as usize) < self.links.len(),
        }
    }

    pub(super) fn ends(&self, link: u32) -> [Node; 2] {
        self.links[link as usize].ends
    }

    /// The links that go down with an item.
    pub(super) fn links_of(&self, item: Item) -> Vec<u32> {
        match item {
            Item::Group(group) => self.links_in_group.get(group as usize).to_vec(),
            Item::Site(site) => self.incidence.get(site.index()).iter().map(|arc| arc.1).collect(),
            Item::Link(link) => vec![link],
        }
    }

    /// For each link, whether it goes down with one of the items.
    pub(super) fn down_with(&self, items: &[Item]) -> Vec<bool> {
        let mut is_down = vec![false; self.links.len()];
        items
            .iter()
            .flat_map(|&item| self.links_of(item))
            .for_each(|link| is_down[link as usize] = true);
        is_down
    }

    /// A site's size, or 0 if it is among the `failed`.
    #[inline]
    pub(super) fn size_left(&self, site: Node, failed: &[Item]) -> u128 {
        if failed.contains(&Item::Site(site)) { 0 } else { self.sizes[site] }
    }

    pub(super) fn element(&self, item: Item) -> Element<'a> {
        match item {
            Item::Group(group) => Element::Group(self.group_names[group as usize]),
            Item::Site(site) => Element::Site(self.graph.vertices.labels.vertex(site)),
            Item::Link(link) => Element::Link(self.graph.link(self.links[link as usize])),
        }
    }
}
