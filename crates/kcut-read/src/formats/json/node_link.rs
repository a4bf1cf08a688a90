//! Node-link JSON, as networkx, D3, rustworkx and Cytoscape write it: a list of nodes, and a list
//! of edges that name them. networkx's adjacency form has a list of neighbours for each node instead.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::values::{
    Lines, Object, find_item, first_item, for_each_item, is_list, malformed, text, unwrapped,
};
use crate::formats::document::Document;
use crate::guess::fields::{Field, named_ends};
use crate::text::number;
use crate::{Draft, ReadError, quoted};

/// The keys under which some writers nest a whole graph, or a node's or an edge's attributes.
const GRAPH_WRAPPERS: [&str; 2] = ["elements", "graph"];
const ATTRIBUTE_WRAPPERS: [&str; 3] = ["data", "attributes", "metadata"];

pub(super) fn read<'a>(
    whole: &'a RawValue,
    lines: Lines<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    let Lists { content, is_directed } = Lists::of(whole)?;
    let mut json = Json {
        document: Document::new(draft),
        lines,
        declares_nodes: !matches!(content, Content::Edges { nodes: None, .. }),
        goes_by_position: false,
    };
    json.document.has_numeric_ids = true;
    json.document.is_directed = is_directed == Some(true);
    json.document.is_undirected = is_directed == Some(false);
    match content {
        Content::Edges { nodes: None, edges } => json.for_each(edges, Json::add_edge)?,
        Content::Edges { nodes: Some(nodes), edges } => {
            json.goes_by_position = refers_by_position(nodes, edges);
            json.for_each(nodes, Json::add_node)?;
            json.for_each(edges, Json::add_edge)?;
        }
        Content::Elements(elements) => json.for_each(elements, Json::add_element)?,
        Content::Adjacency { nodes, lists } => {
            json.add_adjacency(nodes, lists)?;
            if is_directed != Some(true) {
                draft.count_both_directions_once();
            }
        }
    }
    json.document.finish(draft)
}

struct Lists<'a> {
    content: Content<'a>,
    is_directed: Option<bool>,
}

enum Content<'a> {
    Edges {
        nodes: Option<&'a RawValue>,
        edges: &'a RawValue,
    },
    /// Nodes and edges in one list, as Cytoscape allows.
    Elements(&'a RawValue),
    Adjacency {
        nodes: &'a RawValue,
        lists: &'a RawValue,
    },
}

impl<'a> Lists<'a> {
    fn of(whole: &'a RawValue) -> Result<Self, ReadError> {
        if is_list(whole) {
            return Ok(Self { content: Content::of_one_list(whole), is_directed: None });
        }
        let graph = unwrapped(whole, &GRAPH_WRAPPERS).unwrap_or_default();
        let list = |keys: &[&str]| {
            keys.iter().filter_map(|&key| graph.get(key).copied()).find(|value| is_list(value))
        };
        let nodes = list(&["nodes", "vertices"]);
        let content = if let Some(edges) = list(&["links", "edges"]) {
            Content::Edges { nodes, edges }
        } else if let Some((nodes, lists)) = nodes.zip(list(&["adjacency"])) {
            Content::Adjacency { nodes, lists }
        } else if let Some(elements) = list(&["elements"]) {
            Content::of_one_list(elements)
        } else {
            return Err(ReadError::new("the JSON has no list of \"links\" or \"edges\"")
                .with_help("write it in node-link form, as networkx's node_link_data does"));
        };
        let is_directed = graph.get("directed").and_then(|value| value.get().parse().ok());
        Ok(Self { content, is_directed })
    }
}

impl<'a> Content<'a> {
    fn of_one_list(list: &'a RawValue) -> Self {
        match find_item(list, is_cytoscape_node) {
            Some(_) => Self::Elements(list),
            None => Self::Edges { nodes: None, edges: list },
        }
    }
}

fn is_cytoscape_node(element: &RawValue) -> bool {
    let data = unwrapped(element, &[]).and_then(|object| unwrapped(object.get("data")?, &[]));
    data.is_some_and(|data| {
        data.contains_key("id") && !data.contains_key("source") && !data.contains_key("target")
    })
}

struct Json<'a> {
    document: Document,
    lines: Lines<'a>,
    /// Without a list of nodes, the edges declare their own ends.
    declares_nodes: bool,
    /// Whether edges give their ends' places in the list of nodes, as in early D3.
    goes_by_position: bool,
}

impl<'a> Json<'a> {
    fn for_each(
        &mut self,
        list: &'a RawValue,
        read: fn(&mut Self, &'a RawValue, u64) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        for_each_item(list, |item| {
            let line = self.lines.of(item);
            read(self, item, line).map_err(|error| error.at(line))
        })
    }

    fn add_node(&mut self, node: &RawValue, line: u64) -> Result<(), ReadError> {
        let id = node_id(node);
        let number = if self.goes_by_position {
            let number = self.document.add_node(&self.document.node_count().to_string(), line)?;
            id.map(|id| self.document.name_node(number, &id)).transpose()?;
            number
        } else {
            self.document
                .add_node(&id.ok_or_else(|| ReadError::new("the node has no id"))?, line)?
        };
        for (name, value) in unwrapped(node, &ATTRIBUTE_WRAPPERS).unwrap_or_default() {
            self.document.set_on_node(Some(number), &name, &text(value), line)?;
        }
        Ok(())
    }

    fn add_element(&mut self, element: &RawValue, line: u64) -> Result<(), ReadError> {
        match is_cytoscape_node(element) {
            true => self.add_node(element, line),
            false => self.add_edge(element, line),
        }
    }

    /// The lists of neighbours are in the order of the nodes.
    fn add_adjacency(&mut self, nodes: &'a RawValue, lists: &'a RawValue) -> Result<(), ReadError> {
        self.for_each(nodes, Self::add_node)?;
        let [nodes, lists] =
            [nodes, lists].map(|list| serde_json::from_str::<Vec<&RawValue>>(list.get()));
        let (nodes, lists) = (nodes.map_err(malformed)?, lists.map_err(malformed)?);
        if nodes.len() != lists.len() || !lists.iter().all(|list| is_list(list)) {
            let cause =
                format!("expected a list of neighbours for each of the {} nodes", nodes.len());
            return Err(ReadError::new(cause));
        }
        for (node, list) in nodes.into_iter().zip(lists) {
            let tail = unwrapped(node, &[]).and_then(|mut node| node.remove("id")).unwrap_or(node);
            for_each_item(list, |neighbour| {
                let (line, mut attributes) =
                    (self.lines.of(neighbour), unwrapped(neighbour, &[]).unwrap_or_default());
                let head = attributes.remove("id").unwrap_or(neighbour);
                self.add_link(Link { ends: [tail, head], attributes }, line)
            })?;
        }
        Ok(())
    }

    fn add_edge(&mut self, edge: &RawValue, line: u64) -> Result<(), ReadError> {
        self.add_link(Link::of(edge)?, line)
    }

    fn add_link(
        &mut self,
        Link { ends, attributes }: Link<'_>,
        line: u64,
    ) -> Result<(), ReadError> {
        let ends = ends.map(text);
        if !self.declares_nodes {
            ends.iter().try_for_each(|id| self.document.add_node_if_new(id, line))?;
        }
        let edge = self.document.add_edge([&ends[0], &ends[1]], line)?;
        for (name, value) in attributes.into_iter().filter(|(_, value)| value.get() != "null") {
            self.document.set(Some(edge), &name, &text(value), line)?;
        }
        Ok(())
    }
}

struct Link<'a> {
    ends: [&'a RawValue; 2],
    attributes: Object<'a>,
}

impl<'a> Link<'a> {
    /// Reads an object with named ends, or `[u, v]`, `[u, v, weight]` or `[u, v, attributes]`.
    fn of(edge: &'a RawValue) -> Result<Self, ReadError> {
        let no_ends = || fault!("edge {} has no source and target", quoted(edge.get()));
        if let Some(mut attributes) = unwrapped(edge, &ATTRIBUTE_WRAPPERS) {
            let keys = end_keys(&attributes).ok_or_else(no_ends)?;
            let [u, v] = keys.map(|key| attributes.remove(&key));
            return Ok(Self { ends: u.zip(v).ok_or_else(no_ends)?.into(), attributes });
        }
        let items: Vec<&RawValue> = serde_json::from_str(edge.get()).map_err(|_| no_ends())?;
        match items[..] {
            [u, v] => Ok(Self { ends: [u, v], attributes: Object::new() }),
            [u, v, last] => {
                let attributes =
                    unwrapped(last, &[]).unwrap_or_else(|| [("weight".into(), last)].into());
                Ok(Self { ends: [u, v], attributes })
            }
            _ => Err(no_ends()),
        }
    }
}

fn end_keys(edge: &Object<'_>) -> Option<[String; 2]> {
    if edge.contains_key("source") && edge.contains_key("target") {
        return Some(["source".into(), "target".into()]);
    }
    let fields: Vec<_> =
        edge.keys().map(|key| Field::new(key, std::iter::empty::<&str>())).collect();
    Some(named_ends(&fields)?.map(|place| fields[place].name().to_owned()))
}

/// Whether the first edge starts at a number, though the first node's id is none.
fn refers_by_position(nodes: &RawValue, edges: &RawValue) -> bool {
    let is_number =
        |text: &str| text.starts_with(|first: char| first.is_ascii_digit() || first == '-');
    let start =
        first_item(edges).and_then(|edge| Link::of(edge).ok()).map(|link| link.ends[0].get());
    let Some(position) = start.and_then(|start| number(start.as_bytes())) else { return false };
    let is_an_id = |node| node_id(node).is_some_and(|id| id == position.to_string());
    !first_item(nodes).and_then(node_id).is_some_and(|id| is_number(&id))
        && find_item(nodes, is_an_id).is_none()
}

fn node_id(node: &RawValue) -> Option<Cow<'_, str>> {
    let Some(attributes) = unwrapped(node, &ATTRIBUTE_WRAPPERS) else { return Some(text(node)) };
    ["id", "key", "name", "label"].iter().find_map(|&key| attributes.get(key).copied()).map(text)
}
