//! What GraphML, GEXF, GML and JSON share: nodes with ids, and edges with named attributes, in any
//! order.

use hashbrown::HashMap;

use crate::Weight;
use crate::collections::memory::{TryGrow, try_filled};
use crate::collections::{Node, Texts};
use crate::graph::{Interner, Weights};
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::guess::fields::{self, Field, Origin};

/// How deeply elements or lists may nest.
pub(super) const MAX_DEPTH: usize = 256;

#[derive(Default)]
pub(super) struct Document {
    /// Numbers the vertices in order of first mention.
    ids: Interner,
    vertices: Vec<Vertex>,
    /// The vertices in order of declaration.
    declared: Vec<Node>,
    edges: Vec<[Node; 2]>,
    attribute_names: Interner,
    attributes: Vec<Attribute>,
    /// The vertices' names and the attributes' values.
    texts: Texts,
    /// The node attribute that holds the sizes, and its default.
    size_attribute: Option<String>,
    default_size: Option<Value>,
    /// Whether the file says that any edge is directed, and that any is not.
    pub(super) is_directed: bool,
    pub(super) is_undirected: bool,
    /// Whether ids that are numbers are compared as numbers, so that `01` is `1`.
    pub(super) has_numeric_ids: bool,
}

struct Vertex {
    /// A place in `texts`.
    name: Option<usize>,
    size: Option<Value>,
    /// The line that first mentions it, until it is declared.
    undeclared_at: Option<u64>,
}

#[derive(Default)]
struct Attribute {
    default: Option<Value>,
    /// Each after the number of its edge.
    values: Vec<(usize, Value)>,
}

struct Value {
    /// A place in `texts`.
    text: usize,
    line: u64,
}

impl Document {
    pub(super) fn new(draft: &Draft<'_>) -> Self {
        Self { size_attribute: draft.options.size_attribute.clone(), ..Self::default() }
    }

    #[cfg(feature = "json")]
    pub(super) fn node_count(&self) -> usize {
        self.declared.len()
    }

    /// Declares a vertex, and returns its number.
    pub(super) fn add_node(&mut self, id: &str, line: u64) -> Result<usize, ReadError> {
        let node = self.mention(id, line)?;
        if self.vertices[node].undeclared_at.take().is_none() {
            return Err(ReadError::new(format!("node {} is declared twice", quoted(id))));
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

    /// Sets an attribute of one node, or with `None` its default for all. Only the size is kept.
    pub(super) fn set_on_node(
        &mut self,
        node: Option<usize>,
        name: &str,
        text: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        if self.size_attribute.as_deref() == Some(name) {
            let value = Some(Value { text: self.texts.push(text.trim())?, line });
            match node {
                Some(node) => self.vertices[node].size = value,
                None => self.default_size = value,
            }
        }
        Ok(())
    }

    /// Returns the edge's number.
    pub(super) fn add_edge(&mut self, [u, v]: [&str; 2], line: u64) -> Result<usize, ReadError> {
        let ends = [self.mention(u, line)?, self.mention(v, line)?];
        self.edges.try_push(ends)?;
        Ok(self.edges.len() - 1)
    }

    /// Sets an attribute of one edge, or with `None` its default for all.
    pub(super) fn set(
        &mut self,
        edge: Option<usize>,
        name: &str,
        text: &str,
        line: u64,
    ) -> Result<(), ReadError> {
        let number = self.attribute_names.intern(name)?.index();
        if number == self.attributes.len() {
            self.attributes.try_push(Attribute::default())?;
        }
        let value = Value { text: self.texts.push(text.trim())?, line };
        match edge {
            Some(edge) => self.attributes[number].values.try_push((edge, value))?,
            None => self.attributes[number].default = Some(value),
        }
        Ok(())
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
        draft.sizes = self.size_attribute.as_deref().map(|name| self.sizes(name)).transpose()?;
        let weights = self.weights(draft)?;
        for (&[u, v], weight) in self.edges.iter().zip(weights) {
            draft.builder.connect(nodes[u], nodes[v], weight.unwrap_or(Weight::ONE))?;
        }
        if self.is_directed {
            draft.note_directed();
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
        self.edges.iter_mut().for_each(|ends| *ends = ends.map(|end| meant[end]));
    }

    fn mention(&mut self, id: &str, line: u64) -> Result<Node, ReadError> {
        let node = self.ids.intern(id)?;
        if node.index() == self.vertices.len() {
            self.vertices.try_push(Vertex { name: None, size: None, undeclared_at: Some(line) })?;
        }
        Ok(node)
    }

    /// Vertices go by their names if each has its own, and otherwise by their ids.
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
        Ok(nodes)
    }

    fn sizes(&self, attribute: &str) -> Result<Weights, ReadError> {
        let mut sizes = Weights::default();
        for &vertex in &self.declared {
            let Some(value) = self.vertices[vertex].size.as_ref().or(self.default_size.as_ref())
            else {
                let (id, attribute) = (quoted(self.ids.labels.get(vertex)), quoted(attribute));
                return Err(ReadError::new(format!("node {id} has no attribute {attribute}")));
            };
            let text = self.texts.get(value.text);
            let bad_size =
                |cause| ReadError::new(format!("size {} is {cause}", quoted(text))).at(value.line);
            sizes.push(text.parse().map_err(bad_size)?)?;
        }
        Ok(sizes)
    }

    /// Each edge's weight, if it has one.
    fn weights(&self, draft: &mut Draft<'_>) -> Result<Vec<Option<Weight>>, ReadError> {
        let mut weights = try_filled(self.edges.len(), None)?;
        let Some(Attribute { default, values }) = self.weight_attribute(draft)? else {
            return Ok(weights);
        };
        let parse = |value: &Value| {
            draft
                .weight(self.texts.get(value.text).as_bytes())
                .map_err(|error| error.at(value.line))
        };
        for (edge, value) in values {
            if weights[*edge].replace(parse(value)?).is_some() {
                let error = ReadError::new("the edge has more than one weight").at(value.line);
                return Err(error.with_help("save the graph at one moment, or pass --unweighted"));
            }
        }
        match (weights.len() - values.len(), default) {
            (0, _) => {}
            (missing, None) => draft.note_missing_weights(missing, weights.len()),
            (_, Some(default)) => {
                let default = parse(default)?;
                weights.iter_mut().for_each(|weight| _ = weight.get_or_insert(default));
            }
        }
        Ok(weights)
    }

    fn weight_attribute(&self, draft: &mut Draft<'_>) -> Result<Option<&Attribute>, ReadError> {
        let names = || self.attribute_names.labels.vertices().map(crate::Vertex::label);
        if draft.options.unweighted || self.edges.is_empty() {
            return Ok(None);
        } else if let Some(wanted) = &draft.options.weight {
            let place = (names().position(|name| name == wanted))
                .or_else(|| names().position(|name| name.eq_ignore_ascii_case(wanted)));
            return place.map(|place| Some(&self.attributes[place])).ok_or_else(|| {
                let names: Vec<_> = names().take(30).map(quoted).collect();
                let known = if names.is_empty() { "none".into() } else { names.join(", ") };
                ReadError::new(format!("no edge has an attribute {}", quoted(wanted)))
                    .with_help(format!("they have {known}"))
            });
        }
        if names().any(|name| name == "LinkSpeedUnits") && !names().any(|name| name == "weight") {
            return Err(ReadError::new("this is a network of the Topology Zoo, where each LinkSpeed has its own unit")
                .with_help("pass --weight LinkSpeedRaw for bits a second, if the links have that, or --unweighted"));
        }
        let field = |(name, attribute): (&str, &Attribute)| {
            Field::new(name, attribute.values.iter().map(|(_, value)| self.texts.get(value.text)))
        };
        let fields: Vec<Field> = names().zip(&self.attributes).map(field).collect();
        let choice = fields::choose_weight(&Vec::from_iter(&fields), Origin::Attributes)?;
        Ok(draft.accept(choice).map(|place| &self.attributes[place]))
    }
}
