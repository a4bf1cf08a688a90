//! The graph that is left when some of it fails, or that more links make.

use hashbrown::{HashMap, HashSet};

use super::{Graph, GraphBuilder, Link, MergeRule, Vertex};
use crate::{Error, Weight};

/// A part of a network that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element<'a> {
    /// One link, while those beside it go on working.
    Link(Link<'a>),
    /// A vertex, and with it all its links.
    Site(Vertex<'a>),
    /// All the links in the [group](Link::groups) of this name.
    Group(&'a str),
}

impl Element<'_> {
    /// `link`, `site` or `group`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Link(_) => "link",
            Self::Site(_) => "site",
            Self::Group(_) => "group",
        }
    }
}

impl Graph {
    /// What is left when these elements of this graph fail. A site is then no longer a vertex.
    ///
    /// ```
    /// use kcut::{Element, Graph};
    ///
    /// let graph = Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])?;
    /// let rest = graph.without([Element::Site(graph.vertex("b")?)])?;
    /// assert_eq!((rest.vertex_count(), rest.component_count()), (3, 2));
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no vertex would be left, or memory runs out.
    pub fn without<'a>(
        &'a self,
        failed: impl IntoIterator<Item = Element<'a>>,
    ) -> Result<Self, Error> {
        let key =
            |link: Link<'a>| (link.u.index(), link.v.index(), link.weight, link.id, link.group);
        let (mut links, mut sites, mut groups) = (HashMap::new(), HashSet::new(), HashSet::new());
        for element in failed {
            match element {
                Element::Link(link) => *links.entry(key(link)).or_insert(0_usize) += 1,
                Element::Site(site) => _ = sites.insert(site.index()),
                Element::Group(group) => _ = groups.insert(group),
            }
        }
        let works = |site: &Vertex<'_>| !sites.contains(&site.index());
        let mut kept = Vec::new();
        for link in self.links().filter(|link| works(&link.u) && works(&link.v)) {
            // Of parallel links that look alike, each mention fails one.
            match links.get_mut(&key(link)) {
                Some(left @ 1..) => *left -= 1,
                _ if link.groups().any(|group| groups.contains(group)) => {}
                _ => kept.push(link),
            }
        }
        let vertices = Vec::from_iter(self.vertices().filter(works));
        self.rebuilt((&vertices, &[]), kept.into_iter(), Weight::ONE)
    }

    /// The same graph with more links, which may come from any graph. An end that is no vertex here
    /// becomes one, of `new_size`.
    #[doc(hidden)]
    pub fn with_links<'a>(
        &'a self,
        added: impl Iterator<Item = Link<'a>>,
        new_size: Weight,
    ) -> Result<Self, Error> {
        self.rebuilt((&Vec::from_iter(self.vertices()), &[]), self.links().chain(added), new_size)
    }

    /// The same graph with more vertices, which have no edge.
    #[doc(hidden)]
    pub fn with_vertices(&self, labels: &[String]) -> Result<Self, Error> {
        self.rebuilt((&Vec::from_iter(self.vertices()), labels), self.links(), Weight::ONE)
    }

    fn rebuilt<'a>(
        &self,
        (vertices, new_labels): (&[Vertex<'_>], &[String]),
        links: impl Iterator<Item = Link<'a>>,
        new_size: Weight,
    ) -> Result<Self, Error> {
        let (mut builder, known) = (GraphBuilder::new(), &*self.vertices.labels);
        for label in
            vertices.iter().map(|it| it.label()).chain(new_labels.iter().map(String::as_str))
        {
            builder.node(label)?;
        }
        for Link { u, v, weight, id, group } in links {
            let [u, v] = [u, v].map(|end| {
                let own = known.find_by_label_or_name(end.label());
                builder.node(own.map_or(end.label(), |node| known.get(node)))
            });
            builder.connect_as(u?, v?, weight, id)?;
            group.map(|group| builder.group_last_link(group)).transpose()?;
        }
        let (mut labels, entries) = builder.into_entries();
        if labels.len() == 0 {
            return Err(Error::EmptyGraph);
        }
        labels.follow(known)?;
        let kept = Vec::from_iter(vertices.iter().map(|vertex| vertex.index()));
        let table = self.vertices.changed_to(labels, &kept, new_size)?;
        let (graph, _) = Self::merge(table, entries, MergeRule::Sum)?;
        Ok(graph.with_weight_source(self.weight_source().clone()))
    }
}
