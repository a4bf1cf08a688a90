//! Node-link JSON, as networkx, D3, rustworkx and Cytoscape write it: a list of nodes, and a list
//! of edges that name them. networkx's adjacency form has a list of neighbours for each node instead.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::de::{Deserializer, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::document::Document;
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::error::quoted;
use crate::read::guess::fields::{Field, named_ends};
use crate::read::text::input::TextInput;
use crate::read::text::numbers::number;

/// Values stay as text until they are needed, so that numbers keep every digit.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// The keys under which some writers nest a whole graph, or a node's or an edge's attributes.
const GRAPH_WRAPPERS: [&str; 2] = ["elements", "graph"];
const ATTRIBUTE_WRAPPERS: [&str; 3] = ["data", "attributes", "metadata"];

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut text = input.read_to_text()?;
    quote_non_finite(&mut text);
    let whole: &RawValue = serde_json::from_str(&text).map_err(malformed)?;
    let Lists { content, is_directed } = Lists::of(whole)?;
    let mut json = Json {
        document: Document::new(draft),
        lines: Lines { text: &text, offset: 0, line: 1 },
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

/// Python writes `Infinity` and `NaN`, which JSON lacks. Strings of the same length take their place.
fn quote_non_finite(text: &mut String) {
    const STAND_INS: [(&str, &str); 3] =
        [("-Infinity", "\"-inf\"   "), ("Infinity", "\"inf\"   "), ("NaN", "\"\" ")];
    let (mut place, mut is_in_string) = (0, false);
    while let Some(rest @ [first, ..]) = text.as_bytes().get(place..) {
        let starts_here =
            |(word, _): &&(&str, &str)| !is_in_string && rest.starts_with(word.as_bytes());
        if let Some((word, stand_in)) = STAND_INS.iter().find(starts_here) {
            text.replace_range(place..place + word.len(), stand_in);
            place += word.len();
        } else {
            is_in_string ^= *first == b'"';
            place += if *first == b'\\' { 2 } else { 1 };
        }
    }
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
        let no_ends =
            || ReadError::new(format!("edge {} has no source and target", quoted(edge.get())));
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

/// An object's entries, together with those of any object under one of `wrappers`.
fn unwrapped<'a>(value: &'a RawValue, wrappers: &[&str]) -> Option<Object<'a>> {
    let mut object: Object<'a> = serde_json::from_str(value.get()).ok()?;
    for &wrapper in wrappers {
        if let Some(mut inner) = object.get(wrapper).and_then(|inner| unwrapped(inner, &[])) {
            object.remove(wrapper);
            inner.append(&mut object);
            object = inner;
        }
    }
    Some(object)
}

/// A string's content, or any other value as it is written. A tuple of networkx is a list, and
/// loses its line breaks and indents.
fn text(value: &RawValue) -> Cow<'_, str> {
    let written = value.get();
    match written.as_bytes().first() {
        Some(b'"') => serde_json::from_str::<String>(written).map_or(written.into(), Cow::Owned),
        Some(b'[') => serde_json::from_str::<serde_json::Value>(written)
            .map_or(written.into(), |list| list.to_string().into()),
        _ => written.into(),
    }
}

fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn first_item(list: &RawValue) -> Option<&RawValue> {
    find_item(list, |_| true)
}

fn find_item<'a>(list: &'a RawValue, test: impl Fn(&'a RawValue) -> bool) -> Option<&'a RawValue> {
    for_each_item(list, |item| if test(item) { Err(item) } else { Ok(()) }).err()
}

/// Goes through a well-formed list without holding its items.
fn for_each_item<'a, E>(
    list: &'a RawValue,
    visit: impl FnMut(&'a RawValue) -> Result<(), E>,
) -> Result<(), E> {
    struct Items<'o, F, E>(F, &'o mut Result<(), E>);

    impl<'a, F: FnMut(&'a RawValue) -> Result<(), E>, E> Visitor<'a> for Items<'_, F, E> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<S: SeqAccess<'a>>(mut self, mut items: S) -> Result<(), S::Error> {
            while self.1.is_ok()
                && let Some(item) = items.next_element()?
            {
                *self.1 = self.0(item);
            }
            Ok(())
        }
    }

    let mut outcome = Ok(());
    // The only complaint can be about the items that are left after `visit` has failed.
    let _ =
        serde_json::Deserializer::from_str(list.get()).deserialize_seq(Items(visit, &mut outcome));
    outcome
}

/// Finds the lines of values that mostly come in the order of the text.
struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: u64,
}

impl Lines<'_> {
    fn of(&mut self, value: &RawValue) -> u64 {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        if offset < self.offset {
            (self.offset, self.line) = (0, 1);
        }
        self.line +=
            memchr::memchr_iter(b'\n', &self.text.as_bytes()[self.offset..offset]).count() as u64;
        self.offset = offset;
        self.line
    }
}

fn malformed(error: serde_json::Error) -> ReadError {
    let help = match error.is_eof() {
        true => "the file may have been cut short",
        false => "JSON allows no comments, and no comma after the last item",
    };
    ReadError::new(format!("malformed JSON: {error}")).with_help(help).at(error.line() as u64)
}
