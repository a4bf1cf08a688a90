//! SNDlib's networks, in its native format or as XML. A link weighs its pre-installed capacity.

use kcut_core::Weight;

use super::document::Document;
use crate::text::{Sample, TextInput};
use crate::{Draft, ReadError, quoted};

const NATIVE_MARK: &[u8] = b"?SNDlib";

pub(crate) fn is_shown_by(sample: Sample<'_>) -> bool {
    let has = |line: &[u8], piece: &[u8]| memchr::memmem::find(line, piece).is_some();
    let is_xml = sample.first_line().starts_with(b"<")
        && sample.has_line(|line| {
            has(line, b"<networkStructure") || has(line, b"xmlns=\"http://sndlib.zib.de")
        });
    is_xml || sample.first_line().starts_with(NATIVE_MARK)
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let mut network = Network::default();
    if input.sample()?.first_line().starts_with(b"<") {
        read_xml(input, &mut network)?;
    } else {
        read_native(input, &mut network)?;
    }
    // Most networks are design problems, in which nothing is installed yet.
    draft.missing.by_format = Some(if network.has_capacity { Weight::ZERO } else { Weight::ONE });
    draft.missing.are_expected = true;
    network.document.finish(draft)
}

#[derive(Default)]
struct Network {
    document: Document,
    has_capacity: bool,
}

impl Network {
    fn add_node(&mut self, id: &str, point: [&str; 2], line: u64) -> Result<(), ReadError> {
        let node = self.document.add_node(id, line)?;
        for (axis, text) in ["x", "y"].into_iter().zip(point) {
            self.document.places.offer(node, axis, text)?;
        }
        Ok(())
    }

    fn add_link(
        &mut self,
        id: Option<&str>,
        ends: [&str; 2],
        capacity: Option<&str>,
        line: u64,
    ) -> Result<(), ReadError> {
        let edge = self.document.add_edge(ends, line)?;
        self.document.name_edge(edge, id)?;
        if let Some(capacity) = capacity.filter(|text| text.parse() != Ok(Weight::ZERO)) {
            self.has_capacity = true;
            self.document.set(Some(edge), "weight", capacity, line)?;
        }
        Ok(())
    }
}

/// Sections such as `NODES ( … )` have an entry on each line. Only the nodes and the links are read.
fn read_native(input: &mut TextInput<'_>, network: &mut Network) -> Result<(), ReadError> {
    let (mut section, mut section_line, mut depth) = (String::new(), 0, 0_usize);
    network.document.places.are_degrees = true;
    let (mut number, mut has_links) = (input.line(), false);
    input.for_each_line(|line| {
        number += 1;
        if line.starts_with(NATIVE_MARK) {
            return Ok(());
        }
        let content = line.split(|&byte| byte == b'#').next().unwrap_or_default();
        let spaced = String::from_utf8_lossy(content).replace('(', " ( ").replace(')', " ) ");
        let tokens: Vec<&str> = spaced.split_whitespace().collect();
        match (depth, &*section, &tokens[..]) {
            (_, _, []) | (1.., _, [")"]) => {}
            (0, _, [name, "("] | [name, "(", ")"]) => {
                (section, section_line) = (name.to_ascii_uppercase(), number);
                has_links |= section == "LINKS";
            }
            (0, _, _) => return Err(expected("a section, such as \"NODES (\"", line)),
            (_, "NODES", [id, "(", x, y, ")"]) => network.add_node(id, [x, y], number)?,
            (_, "NODES", [id] | [id, "(", .., ")"]) => network.add_node(id, [""; 2], number)?,
            (_, "NODES", _) => return Err(expected("\"NODE ( X Y )\"", line)),
            (_, "LINKS", [id, "(", source, target, ")", capacity, ..]) => {
                network.add_link(Some(id), [source, target], Some(capacity), number)?;
            }
            (_, "LINKS", _) => return Err(expected("\"LINK ( SOURCE TARGET ) CAPACITY …\"", line)),
            _ => {}
        }
        let count = |bracket: &str| tokens.iter().filter(|&&token| token == bracket).count();
        depth = (depth + count("(")).saturating_sub(count(")"));
        Ok(())
    })?;
    if depth > 0 {
        let error = fault!("section {} is never closed", quoted(section));
        return Err(error.with_help("the file may have been cut short").at(section_line));
    } else if !has_links {
        return Err(ReadError::new("the file has no LINKS section")
            .with_help("of SNDlib's files, give the network, and not a model or a solution"));
    }
    Ok(())
}

fn expected(form: &str, line: &[u8]) -> ReadError {
    fault!("expected {form}, not {}", quoted(line))
}

#[cfg(not(feature = "xml"))]
fn read_xml(_: &mut TextInput<'_>, _: &mut Network) -> Result<(), ReadError> {
    Err(crate::needs_feature("XML", "xml"))
}

#[cfg(feature = "xml")]
fn read_xml(input: &mut TextInput<'_>, network: &mut Network) -> Result<(), ReadError> {
    use super::xml::{self, Handler, Tag};

    struct Elements<'a> {
        network: &'a mut Network,
        /// The source, the target and the capacity of the open link.
        link: [Option<String>; 3],
        /// The x and y of the open node.
        point: [String; 2],
    }

    impl Handler for Elements<'_> {
        const ROOT: &'static str = "network";

        fn open(&mut self, _: &[Tag]) -> Result<(), ReadError> {
            Ok(())
        }

        fn close(&mut self, path: &[Tag], text: &str) -> Result<(), ReadError> {
            let [.., parent, tag] = path else { return Ok(()) };
            match (&*parent.name, &*tag.name) {
                ("nodes", "node") => {
                    let [x, y] = std::mem::take(&mut self.point);
                    self.network.add_node(tag.require("id")?, [&x, &y], tag.line)?;
                    self.network.document.places.are_degrees =
                        parent.get("coordinatesType") == Some("geographical");
                }
                ("coordinates", "x") => self.point[0] = text.into(),
                ("coordinates", "y") => self.point[1] = text.into(),
                ("link", "source") => self.link[0] = Some(text.trim().into()),
                ("link", "target") => self.link[1] = Some(text.trim().into()),
                ("preInstalledModule", "capacity") => self.link[2] = Some(text.trim().into()),
                ("links", "link") => {
                    let [Some(source), Some(target), capacity] = std::mem::take(&mut self.link)
                    else {
                        return Err(
                            ReadError::new("<link> needs a <source> and a <target>").at(tag.line)
                        );
                    };
                    let ends = [&*source, &target];
                    self.network.add_link(tag.get("id"), ends, capacity.as_deref(), tag.line)?;
                }
                _ => {}
            }
            Ok(())
        }
    }

    xml::read(input, &mut Elements { network, link: Default::default(), point: Default::default() })
}
