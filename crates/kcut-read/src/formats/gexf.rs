//! GEXF, as Gephi and networkx write it.

use hashbrown::HashMap;
use kcut_core::Weight;

use super::document::Document;
use super::xml::{self, Handler, Tag};
use crate::text::TextInput;
use crate::{Draft, ReadError};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut gexf = Gexf { document: Document::new(draft), ..Gexf::default() };
    xml::read(input, &mut gexf)?;
    gexf.document.finish(draft)?;
    // Gephi leaves out a weight of 1, which is the format's default.
    if draft.source.field.as_deref() == Some("weight") {
        draft.missing.by_format = Some(Weight::ONE);
    }
    Ok(())
}

#[derive(Default)]
struct Gexf {
    document: Document,
    /// The title of each edge attribute's id.
    titles: HashMap<String, String>,
    /// The title of each node attribute's id.
    node_titles: HashMap<String, String>,
    /// The last node, and the open edge.
    node: Option<usize>,
    edge: Option<usize>,
}

impl Handler for Gexf {
    const ROOT: &str = "gexf";

    fn open(&mut self, path: &[Tag]) -> Result<(), ReadError> {
        let [.., parent, tag] = path else { return Ok(()) };
        match (&*parent.name, &*tag.name) {
            ("gexf", "graph") => {
                self.document.is_directed |= tag.get("defaultedgetype") == Some("directed");
                self.document.is_undirected |= tag.get("defaultedgetype") == Some("undirected");
            }
            ("attributes", "attribute") if parent.get("class") == Some("edge") => {
                self.titles.insert(tag.require("id")?.into(), title(tag)?.into());
            }
            ("attributes", "attribute") if parent.get("class") == Some("node") => {
                self.node_titles.insert(tag.require("id")?.into(), title(tag)?.into());
            }
            ("nodes", "node") => {
                let node = self.document.add_node(tag.require("id")?, tag.line)?;
                self.node = Some(node);
                if let Some(label) = tag.get("label") {
                    self.document.name_node(node, label)?;
                }
            }
            ("node", "position") => {
                for axis in ["x", "y"] {
                    if let Some((node, value)) = self.node.zip(tag.get(axis)) {
                        self.document.places.offer(node, axis, value)?;
                    }
                }
            }
            ("edges", "edge") => {
                self.document.is_directed |= tag.get("type") == Some("directed");
                self.document.is_undirected |= tag.get("type") == Some("undirected");
                let ends = [tag.require("source")?, tag.require("target")?];
                let edge = self.document.add_edge(ends, tag.line)?;
                self.document.name_edge(edge, tag.get("id"))?;
                self.edge = Some(edge);
                if let Some(weight) = tag.get("weight") {
                    self.document.set(self.edge, "weight", weight, tag.line)?;
                }
            }
            ("attvalues", "attvalue") if self.edge.is_some() => {
                let id = tag.require("for").or_else(|error| tag.get("id").ok_or(error))?;
                let title = self.titles.get(id).map_or(id, |title| title);
                self.document.set(self.edge, title, tag.require("value")?, tag.line)?;
            }
            ("attvalues", "attvalue") if self.node.is_some() => {
                if let (Some(id), Some(value)) =
                    (tag.get("for").or(tag.get("id")), tag.get("value"))
                {
                    let title = self.node_titles.get(id).map_or(id, |title| title);
                    self.document.set_on_node(self.node, title, value, tag.line)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[Tag], text: &str) -> Result<(), ReadError> {
        match path {
            [.., tag] if tag.name == "edge" => self.edge = None,
            [.., list, attribute, tag] if tag.name == "default" => match list.get("class") {
                Some("edge") => self.document.set(None, title(attribute)?, text, tag.line)?,
                Some("node") => {
                    self.document.set_on_node(None, title(attribute)?, text, tag.line)?
                }
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }
}

fn title(attribute: &Tag) -> Result<&str, ReadError> {
    attribute.require("title").or_else(|_| attribute.require("id"))
}
