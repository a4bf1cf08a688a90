//! GML: pairs of a key and a value, which is a number, a string or a `[ list ]` of more pairs.

use super::document::{Document, MAX_DEPTH};
use crate::text::TextInput;
use crate::{Draft, ReadError, quoted};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut tokens = Tokens { input, line: String::new(), place: 0 };
    let mut gml = Gml { document: Document::new(draft), ..Gml::default() };
    gml.document.has_numeric_ids = true;
    while gml.step(&mut tokens).map_err(|error| error.at(tokens.input.line()))? {}
    if let Some((key, line)) = gml.path.pop() {
        let error = fault!("list {} is never closed", quoted(key));
        return Err(error.with_help("the file may have been cut short").at(line));
    }
    gml.document.finish(draft)
}

#[derive(Default)]
struct Gml {
    document: Document,
    /// The open lists, each with its line.
    path: Vec<(String, u64)>,
    /// What the open node or edge holds.
    fields: Vec<Field>,
    /// The keys and values in the open node's `graphics`.
    graphics: Vec<(String, String)>,
    has_graph: bool,
}

struct Field {
    key: String,
    value: String,
    line: u64,
}

impl Gml {
    /// Reads one pair, or the end of a list. False at the end of the file.
    fn step(&mut self, tokens: &mut Tokens<'_, '_>) -> Result<bool, ReadError> {
        let key = match tokens.next()? {
            None => return Ok(false),
            Some(Token::Close) => return self.close().map(|()| true),
            Some(Token::Word(key))
                if key.starts_with(|first: char| first.is_alphabetic() || first == '_') =>
            {
                key
            }
            Some(Token::Word(other) | Token::Text(other)) => {
                return Err(fault!("expected a key, not {}", quoted(other)));
            }
            Some(Token::Open) => return Err(ReadError::new("a list has no key")),
        };
        match tokens.next()? {
            Some(Token::Open) => self.open(key, tokens.input.line())?,
            Some(Token::Word(value) | Token::Text(value)) => match &self.path[..] {
                [_] if key == "directed" && value != "0" => self.document.is_directed = true,
                // networkx leaves out `directed 0`, but marks a multigraph.
                [_] if key == "directed" || key == "multigraph" && value != "0" => {
                    self.document.is_undirected = true;
                }
                [_, _] => self.fields.push(Field { key, value, line: tokens.input.line() }),
                [_, (owner, _), (list, _)] if owner == "node" && list == "graphics" => {
                    self.graphics.push((key, value));
                }
                _ => {}
            },
            _ => return Err(fault!("key {} has no value", quoted(key))),
        }
        Ok(true)
    }

    fn open(&mut self, key: String, line: u64) -> Result<(), ReadError> {
        if self.path.len() == MAX_DEPTH {
            return Err(fault!("lists nest more than {MAX_DEPTH} deep"));
        } else if self.path.is_empty()
            && key == "graph"
            && std::mem::replace(&mut self.has_graph, true)
        {
            return Err(
                ReadError::new("the file has a second graph").with_help("save one graph to a file")
            );
        }
        self.path.push((key, line));
        Ok(())
    }

    fn close(&mut self) -> Result<(), ReadError> {
        let (kind, line) = self.path.pop().ok_or_else(|| ReadError::new("] closes no list"))?;
        let [(outer, _)] = &self.path[..] else { return Ok(()) };
        let fields = std::mem::take(&mut self.fields);
        let get =
            |key: &str| fields.iter().find(|field| field.key == key).map(|field| &*field.value);
        let require =
            |key: &str| get(key).ok_or_else(|| fault!("the {kind} has no {key}").at(line));
        match (&**outer, &*kind) {
            ("graph", "node") => {
                let node =
                    self.document.add_node(require("id")?, line).map_err(|error| error.at(line))?;
                if let Some(name) = get("label").or(get("name")) {
                    self.document.name_node(node, name)?;
                }
                for (key, value) in self.graphics.drain(..) {
                    self.document.places.offer(node, &key, &value)?;
                }
                for Field { key, value, line } in &fields {
                    self.document.set_on_node(Some(node), key, value, *line)?;
                }
            }
            ("graph", "edge") => {
                let edge =
                    self.document.add_edge([require("source")?, require("target")?], line)?;
                for Field { key, value, line } in
                    fields.iter().filter(|field| field.key != "source" && field.key != "target")
                {
                    self.document.set(Some(edge), key, value, *line)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

enum Token {
    Open,
    Close,
    Word(String),
    Text(String),
}

struct Tokens<'a, 'b> {
    input: &'a mut TextInput<'b>,
    line: String,
    place: usize,
}

impl Tokens<'_, '_> {
    fn next(&mut self) -> Result<Option<Token>, ReadError> {
        loop {
            let rest = self.line[self.place..].trim_start();
            self.place = self.line.len() - rest.len();
            let (token, length) = match rest.as_bytes().first() {
                None | Some(b'#') => match self.next_line()? {
                    true => continue,
                    false => return Ok(None),
                },
                Some(b'"') => return self.text().map(Some),
                Some(b'[') => (Token::Open, 1),
                Some(b']') => (Token::Close, 1),
                Some(_) => {
                    let length = rest
                        .find(|c: char| c.is_whitespace() || "[]\"".contains(c))
                        .unwrap_or(rest.len());
                    (Token::Word(rest[..length].to_owned()), length)
                }
            };
            self.place += length;
            return Ok(Some(token));
        }
    }

    /// A string may run over lines, and has no escapes but entities.
    fn text(&mut self) -> Result<Token, ReadError> {
        let (mut text, first_line) = (String::new(), self.input.line());
        self.place += 1;
        loop {
            let rest = &self.line[self.place..];
            if let Some(length) = rest.find('"') {
                text += &rest[..length];
                self.place += length + 1;
                return Ok(Token::Text(resolve_entities(&text)));
            }
            text.extend([rest, "\n"]);
            if !self.next_line()? {
                return Err(ReadError::new("a quote is never closed").at(first_line));
            }
        }
    }

    fn next_line(&mut self) -> Result<bool, ReadError> {
        let line = self.input.next_line()?;
        (self.line, self.place) =
            (String::from_utf8_lossy(line.unwrap_or_default()).into_owned(), 0);
        Ok(line.is_some())
    }
}

/// Resolves `&#233;`, `&#xe9;` and HTML's named entities. Anything else stays as it is.
fn resolve_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut resolved = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((meaning, rest)) => resolved.extend([&meaning, rest]),
            None => resolved.extend(["&", piece]),
        }
    }
    resolved
}

fn entity(name: &str) -> Option<String> {
    let Some(code) = name.strip_prefix('#') else {
        let written = format!("&{name};");
        return Some(html_escape::decode_html_entities(&written).into_owned());
    };
    let code = match code.strip_prefix('x') {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => code.parse(),
    };
    char::from_u32(code.ok()?).map(String::from)
}
