//! GraphML. Nested graphs are read as one.

use hashbrown::HashMap;
use kcut_core::TryGrow;

use super::document::Document;
use super::xml::{self, Handler, Tag};
use crate::text::{self, TextInput};
use crate::{Draft, ReadError, quoted};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut graphml = GraphMl { document: Document::new(draft), ..GraphMl::default() };
    xml::read(input, &mut graphml)?;
    graphml.add_early_data()?;
    graphml.document.finish(draft)
}

#[derive(Default)]
struct GraphMl {
    document: Document,
    /// The attribute that each key's id stands for. Some writers use an id once for each.
    node_keys: HashMap<String, String>,
    edge_keys: HashMap<String, String>,
    /// The numbers of the open nodes and edges.
    owners: Vec<usize>,
    has_graph: bool,
    /// The data whose keys have not been declared yet, each with its key, its text and its line.
    early: Vec<(Owner, String, String, u64)>,
}

#[derive(Clone, Copy)]
enum Owner {
    Edge(usize),
    /// igraph numbers its nodes n0, n1, … and keeps their names aside.
    Node {
        number: usize,
        is_serial: bool,
    },
}

impl GraphMl {
    fn declare_key(&mut self, key: &Tag) -> Result<(), ReadError> {
        let (id, name) = (key.require("id")?, key_name(key)?);
        for (owner, keys) in [("node", &mut self.node_keys), ("edge", &mut self.edge_keys)] {
            // A key that was declared for something else serves only if none was for this.
            if is_for(key, owner) || !keys.contains_key(id) {
                keys.insert(id.into(), name.into());
            }
        }
        Ok(())
    }

    fn add(&mut self, owner: Owner, key: &str, text: &str, line: u64) -> Result<(), ReadError> {
        let keys = if let Owner::Edge(_) = owner { &self.edge_keys } else { &self.node_keys };
        match (owner, keys.get(key)) {
            (_, None) => Ok(self.early.try_push((owner, key.into(), text.into(), line))?),
            (Owner::Edge(edge), Some(name)) => self.document.set(Some(edge), name, text, line),
            (Owner::Node { number, is_serial }, Some(name)) => {
                if is_serial && name == "name" {
                    self.document.name_node(number, text)?;
                }
                self.document.set_on_node(Some(number), name, text, line)
            }
        }
    }

    /// Adds the data that came before its key. A node's data needs none.
    fn add_early_data(&mut self) -> Result<(), ReadError> {
        for (owner, key, text, line) in std::mem::take(&mut self.early) {
            if matches!(owner, Owner::Edge(_)) && !self.edge_keys.contains_key(&key) {
                return Err(fault!("key {} is not declared", quoted(key)).at(line));
            }
            self.add(owner, &key, &text, line)?;
        }
        Ok(())
    }
}

impl Handler for GraphMl {
    const ROOT: &str = "graphml";

    fn open(&mut self, path: &[Tag]) -> Result<(), ReadError> {
        let [.., parent, tag] = path else { return Ok(()) };
        match (&*parent.name, &*tag.name) {
            ("graphml" | "graph", "key") => self.declare_key(tag)?,
            ("graphml", "graph") if std::mem::replace(&mut self.has_graph, true) => {
                return Err(ReadError::new("the file has a second graph")
                    .with_help("save one graph to a file"));
            }
            (_, "graph") => {
                self.document.is_directed |= tag.get("edgedefault") == Some("directed");
                self.document.is_undirected |= tag.get("edgedefault") == Some("undirected");
            }
            ("graph", "node") => {
                self.owners.push(self.document.add_node(tag.require("id")?, tag.line)?)
            }
            ("graph", "edge") => {
                self.document.is_directed |= tag.get("directed") == Some("true");
                self.document.is_undirected |= tag.get("directed") == Some("false");
                let edge = self
                    .document
                    .add_edge([tag.require("source")?, tag.require("target")?], tag.line)?;
                self.document.name_edge(edge, tag.get("id"))?;
                self.owners.push(edge);
                // Not in the standard, but people write it.
                if let Some(weight) = tag.get("weight") {
                    self.document.set(Some(edge), "weight", weight, tag.line)?;
                }
            }
            ("graph", "hyperedge") => {
                return Err(ReadError::new("hyperedges are not read")
                    .with_help("replace each by a clique or a star"));
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[Tag], text: &str) -> Result<(), ReadError> {
        let [.., outer, parent, tag] = path else { return Ok(()) };
        match (&*outer.name, &*parent.name, &*tag.name, self.owners.last()) {
            (_, "graph", "node" | "edge", _) => drop(self.owners.pop()),
            ("graphml" | "graph", "key", "default", _) => {
                if is_for(parent, "edge") {
                    self.document.set(None, key_name(parent)?, text, tag.line)?;
                }
                if is_for(parent, "node") {
                    self.document.set_on_node(None, key_name(parent)?, text, tag.line)?;
                }
            }
            // OSMnx names the system of its x and y, and this one has degrees.
            ("graphml", "graph", "data", _) if text.trim().eq_ignore_ascii_case("epsg:4326") => {
                self.document.places.are_degrees = true;
            }
            ("graph", "edge", "data", Some(&edge)) => {
                self.add(Owner::Edge(edge), tag.require("key")?, text, tag.line)?;
            }
            ("graph", "node", "data", Some(&number)) => {
                let serial = parent.require("id")?.strip_prefix('n').map(str::as_bytes);
                let owner = Owner::Node {
                    number,
                    is_serial: serial.and_then(text::number) == Some(number),
                };
                tag.get("key").map(|key| self.add(owner, key, text, tag.line)).transpose()?;
            }
            _ => {}
        }
        Ok(())
    }
}

fn is_for(key: &Tag, owner: &str) -> bool {
    key.get("for").is_none_or(|it| it == owner || it == "all")
}

fn key_name(key: &Tag) -> Result<&str, ReadError> {
    key.require("attr.name").or_else(|_| key.require("id"))
}
