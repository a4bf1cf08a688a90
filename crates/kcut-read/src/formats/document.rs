//! What GraphML, GEXF, GML, JSON and SNDlib share: nodes with ids, and edges with named attributes, in any
//! order.

use hashbrown::HashMap;
use kcut_core::{
    Interner, Node, SizeColumn, Texts, TryGrow, Weight, Weights, try_collect, try_filled,
};

use super::attributes::{EdgeAttributes, Value};
use super::places::Places;
use super::topology_zoo;
use crate::{Draft, ReadError, missing, quoted};

/// How deeply elements or lists may nest.
pub(super) const MAX_DEPTH: usize = 256;

#[derive(Default)]
pub(super) struct Document {
    /// Numbers the vertices in order of first mention.
    ids: Interner,
    vertices: Vec<Vertex>,
    /// The vertices in order of declaration.
    declared: Vec<Node>,
    /// Each with its line.
    edges: Vec<([Node; 2], u64)>,
    attributes: EdgeAttributes,
    /// The vertices' names and sizes.
    texts: Texts,
    /// The node attribute that holds the sizes, and then each of those that its name lists.
    size_attributes: Vec<NodeAttribute>,
    pub(super) places: Places,
    /// Whether the file says that any edge is directed, and that any is not.
    pub(super) is_directed: bool,
    pub(super) is_undirected: bool,
    /// Whether ids that are numbers are compared as numbers, so that `01` is `1`.
    pub(super) has_numeric_ids: bool,
}

struct Vertex {
    /// Places in `texts`: of the name that the format has a place for, and of one that is a mere attribute.
    name: Option<usize>,
    caption: Option<usize>,
    /// The line that first mentions it, until it is declared.
    undeclared_at: Option<u64>,
}

struct NodeAttribute {
    name: String,
    /// An entry for each vertex up to the last that has a value.
    values: Vec<Option<Value>>,
    default: Option<Value>,
}

impl Document {
    pub(super) fn new(draft: &Draft<'_>) -> Self {
        let whole = draft.options.size_attribute.as_deref();
        let listed = whole.into_iter().filter(|it| it.contains(',')).flat_map(|it| it.split(','));
        let attribute =
            |name: &str| NodeAttribute { name: name.into(), values: Vec::new(), default: None };
        let size_attributes =
            whole.into_iter().chain(listed.map(str::trim)).map(attribute).collect();
        Self { size_attributes, ..Self::default() }
    }

    #[cfg(feature = "json")]
    pub(super) fn node_count(&self) -> usize {
        self.declared.len()
    }

    /// Declares a vertex, and returns its number.
    pub(super) fn add_node(&mut self, id: &str, line: u64) -> Result<usize, ReadError> {
        let node = self.mention(id, line)?;
        if self.vertices[node].undeclared_at.take().is_none() {
            return Err(fault!("node {} is declared twice", quoted(id)));
        }
        self.declared.try_push(node)?;
        Ok(node.index())
    }

    #[cfg(feature = "json")]
    pub(super) fn add_node_if_new(&mut self, id: &str, line: u64) -> Result<(), ReadError> {
        if self.ids.find(id).is_none() {
            self.add_node(id, line)?;
        }
        Ok(())
    }

    pub(super) fn name_node(&mut self, number: usize, name: &str) -> Result<(), ReadError> {
        self.vertices[number].name = Some(self.texts.push(name)?);
        Ok(())
    }

    /// Sets an attribute of one node, or with `None` its default for all. Only sizes, names
    /// and coordinates are kept.
    pub(super) fn set_on_node(
        &mut self,
        node: Option<usize>,
        name: &str,
        text: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        if let Some(node) = node {
            self.places.offer(node, name, text)?;
            let caption = &mut self.vertices[node].caption;
            let is = |wanted| name.eq_ignore_ascii_case(wanted);
            if is("label") || is("name") && caption.is_none() {
                *caption = Some(self.texts.push(text.trim())?);
            }
        }
        for attribute in self.size_attributes.iter_mut().filter(|it| it.name == name) {
            let value = Some(Value { text: self.texts.push(text.trim())?, line });
            match node {
                Some(node) => {
                    attribute.values.try_resize(attribute.values.len().max(node + 1), None)?;
                    attribute.values[node] = value;
                }
                None => attribute.default = value,
            }
        }
        Ok(())
    }

    /// Returns the edge's number.
    pub(super) fn add_edge(&mut self, [u, v]: [&str; 2], line: u64) -> Result<usize, ReadError> {
        let ends = [self.mention(u, line)?, self.mention(v, line)?];
        self.edges.try_push((ends, line))?;
        Ok(self.edges.len() - 1)
    }

    /// Gives an edge the id that the format has a place for. An attribute may give it another.
    pub(super) fn name_edge(&mut self, edge: usize, id: Option<&str>) -> Result<(), ReadError> {
        Ok(self.attributes.own_ids.set(edge, id)?)
    }

    /// Sets an attribute of one edge, or with `None` its default for all.
    pub(super) fn set(
        &mut self,
        edge: Option<usize>,
        name: &str,
        text: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        self.attributes.set(edge, name, text.trim(), line)
    }

    pub(super) fn finish(mut self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.has_numeric_ids && self.declared.len() < self.vertices.len() {
            self.match_numbers();
        }
        for (vertex, id) in self.vertices.iter().zip(self.ids.labels.vertices()) {
            if let Some(line) = vertex.undeclared_at {
                let cause = format!("an edge ends at {}, which is not a node", quoted(id.label()));
                return Err(ReadError::new(cause)
                    .with_help("declare the node, or correct the edge")
                    .at(line));
            }
        }
        let nodes = self.label(draft)?;
        draft.sizes = self.sizes(draft.options.default_size)?;
        draft.coordinates = self.places.coordinates(self.declared.iter().map(|it| it.index()))?;
        let weights = match topology_zoo::has_speeds(&self.attributes, draft.options) {
            true => topology_zoo::speeds(&self.attributes, self.edges.len(), draft)?,
            false => self.attributes.weights(self.edges.len(), draft)?,
        };
        let ids = self.attributes.ids(self.edges.len())?;
        let groups = self.attributes.groups(self.edges.len(), draft.options)?;
        for (edge, &([u, v], line)) in self.edges.iter().enumerate() {
            let weight = match weights[edge] {
                Some(weight) => weight,
                None if u == v => Weight::ZERO,
                None => draft.missing.take_at(line),
            };
            draft.builder.connect_as(nodes[u], nodes[v], weight, ids[edge])?;
            draft.group_last_link(groups.get(edge).copied().flatten())?;
        }
        if self.is_directed {
            draft.declare_directed();
        } else if self.is_undirected {
            draft.rule_out_mirrors();
        }
        Ok(())
    }

    /// Leads each edge that spells a node's number in another way to that node.
    fn match_numbers(&mut self) {
        let number = |node: Node| {
            let id = self.ids.labels.get(node);
            Some((id.starts_with('-'), id.trim_start_matches('-').parse::<Weight>().ok()?))
        };
        // Two nodes with the same number leave it to their spelling.
        let mut by_number = HashMap::new();
        for (key, node) in self.declared.iter().filter_map(|&node| Some((number(node)?, node))) {
            by_number.entry(key).and_modify(|only| *only = None).or_insert(Some(node));
        }
        let mut meant: Vec<Node> = Node::range(0..self.vertices.len()).collect();
        for (vertex, node) in self.vertices.iter_mut().zip(&mut meant) {
            if vertex.undeclared_at.is_some()
                && let Some(&Some(declared)) = number(*node).and_then(|key| by_number.get(&key))
            {
                (*node, vertex.undeclared_at) = (declared, None);
            }
        }
        self.edges.iter_mut().for_each(|(ends, _)| *ends = ends.map(|end| meant[end]));
    }

    fn mention(&mut self, id: &str, line: u64) -> Result<Node, ReadError> {
        let node = self.ids.intern(id)?;
        if node.index() == self.vertices.len() {
            self.vertices.try_push(Vertex {
                name: None,
                caption: None,
                undeclared_at: Some(line),
            })?;
        }
        Ok(node)
    }

    /// The labels are the vertices' names if each has its own. Otherwise they are the ids, and any names
    /// are kept beside them.
    fn label(&self, draft: &mut Draft<'_>) -> Result<Vec<Node>, ReadError> {
        let mut names = Interner::default();
        for name in self.vertices.iter().filter_map(|vertex| vertex.name) {
            names.intern(self.texts.get(name))?;
        }
        let by_name = names.labels.len() == self.declared.len();
        if !by_name && names.labels.len() > 0 {
            draft.note("vertices go by their ids, since some labels are missing or repeated");
        }
        let mut nodes = try_filled(self.vertices.len(), Node::NONE)?;
        for &vertex in &self.declared {
            nodes[vertex] = draft.builder.node(match self.vertices[vertex].name {
                Some(name) if by_name => self.texts.get(name),
                _ => self.ids.labels.get(vertex),
            })?;
        }
        if !by_name {
            let name = |&vertex: &Node| {
                let Vertex { name, caption, .. } = self.vertices[vertex];
                Some(self.texts.get(name.or(caption)?)).filter(|text| !text.is_empty())
            };
            draft
                .builder
                .interner
                .labels
                .set_names(&try_collect(self.declared.iter().map(name))?)?;
        }
        Ok(nodes)
    }

    /// A name with commas is a list, unless the file has an attribute with all of that name.
    fn sizes(&self, default: Option<Weight>) -> Result<Vec<SizeColumn>, ReadError> {
        let attributes = match &self.size_attributes[..] {
            [whole, listed @ ..]
                if !listed.is_empty() && whole.values.is_empty() && whole.default.is_none() =>
            {
                listed
            }
            all => &all[..all.len().min(1)],
        };
        attributes.iter().map(|attribute| self.size_column(attribute, default)).collect()
    }

    fn size_column(
        &self,
        attribute: &NodeAttribute,
        default: Option<Weight>,
    ) -> Result<SizeColumn, ReadError> {
        let mut sizes = Weights::default();
        for &vertex in &self.declared {
            let own = attribute.values.get(vertex.index()).and_then(Option::as_ref);
            let Some(value) = own.or(attribute.default.as_ref()) else {
                let default = default.filter(|_| !attribute.values.is_empty());
                sizes.push(default.ok_or_else(|| {
                    missing::no_size(self.ids.labels.get(vertex), &attribute.name)
                })?)?;
                continue;
            };
            let text = self.texts.get(value.text);
            let bad_size = |cause| fault!("size {} is {cause}", quoted(text)).at(value.line);
            sizes.push(text.parse().map_err(bad_size)?)?;
        }
        Ok(SizeColumn { name: attribute.name.clone(), sizes })
    }
}
