//! XML as a stream of tags. No entity is expanded but the five predefined ones, and none fetched.

use quick_xml::XmlVersion;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::document::MAX_DEPTH;
use crate::text::TextInput;
use crate::{ReadError, quoted};

/// An element's start. Names have no namespace prefix.
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) line: u64,
    attributes: Vec<(String, String)>,
}

impl Tag {
    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == key).map(|attribute| &*attribute.1)
    }

    pub(super) fn require(&self, key: &str) -> Result<&str, ReadError> {
        self.get(key).ok_or_else(|| fault!("<{}> has no {key}", self.name))
    }

    fn new(start: &BytesStart<'_>, line: u64) -> Result<Self, ReadError> {
        let mut attributes = Vec::new();
        for attribute in start.attributes() {
            let attribute = attribute.map_err(malformed)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
        }
        Ok(Self { name: start.local_name().as_ref().to_owned(), line, attributes })
    }
}

/// What a format does with its elements. Each call gets the open tags, the innermost last.
pub(super) trait Handler {
    const ROOT: &str;

    fn open(&mut self, path: &[Tag]) -> Result<(), ReadError>;

    /// `text` is what stands in the element after its last child.
    fn close(&mut self, path: &[Tag], text: &str) -> Result<(), ReadError>;
}

pub(super) fn read<H: Handler>(
    input: &mut TextInput<'_>,
    handler: &mut H,
) -> Result<(), ReadError> {
    let mut reader = quick_xml::Reader::from_reader(input);
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut path, mut text) = (Vec::new(), Vec::<Tag>::new(), String::new());
    loop {
        buffer.clear();
        let line = reader.get_ref().line() + 1;
        let mut step = || {
            match reader.read_event_into(&mut buffer).map_err(malformed)? {
                Event::Start(start) => {
                    path.push(Tag::new(&start, line)?);
                    text.clear();
                    check_path(&path, H::ROOT)?;
                    handler.open(&path)?;
                }
                Event::End(_) => {
                    handler.close(&path, &text)?;
                    path.pop();
                    text.clear();
                }
                Event::Text(piece) => text += &piece,
                Event::CData(piece) => text += &piece,
                Event::GeneralRef(name) => {
                    text += &unescape(&format!("&{};", &*name)).map_err(malformed)?
                }
                Event::Eof => return check_end(&path).map(|()| false),
                _ => {}
            }
            Ok(true)
        };
        if !step().map_err(|error: ReadError| error.at(line))? {
            return Ok(());
        }
    }
}

fn check_path(path: &[Tag], root: &str) -> Result<(), ReadError> {
    match path {
        [only] if only.name != root => Err(fault!(
            "expected <{root}>, not {}",
            quoted(&only.name)
        )
        .with_help(
            "of all XML, only GraphML, GEXF and SNDlib's networks are read; save a sheet as CSV",
        )),
        _ if path.len() > MAX_DEPTH => {
            Err(fault!("elements nest more than {MAX_DEPTH} deep"))
        }
        _ => Ok(()),
    }
}

fn check_end(path: &[Tag]) -> Result<(), ReadError> {
    let Some(tag) = path.last() else { return Ok(()) };
    let error = fault!("element {} is never closed", quoted(&tag.name));
    Err(error.with_help("the file may have been cut short").at(tag.line))
}

fn malformed(error: impl Into<quick_xml::Error>) -> ReadError {
    match error.into() {
        quick_xml::Error::Io(error) => std::sync::Arc::into_inner(error)
            .map_or_else(|| ReadError::new("reading failed"), Into::into),
        quick_xml::Error::Escape(error) => fault!("malformed XML: {error}")
            .with_help("write & as &amp;; entities that a file declares are never expanded"),
        error => fault!("malformed XML: {error}"),
    }
}
