//! Pajek: `*Vertices N` with labels, then sections of edges, arcs, neighbour lists or a matrix.

use hashbrown::HashMap;
use kcut_core::{Interner, Node, OutOfMemory, Setting, Weight, message};

use crate::draft::{Draft, unsigned_on_diagonal};
use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, content, number, words};
use crate::{ReadError, quoted};

/// `*Vertices` may stand below this many lines of title.
pub(crate) const MAX_TITLE_LINES: usize = 10;

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let declared = Declared { vertices: 0, entries: 0 };
    let mut pajek = Pajek {
        section: Section::Start,
        declared,
        first_mode: None,
        has_network: false,
        texts: Interner::default(),
        labels: HashMap::new(),
        mentions: 0,
        has_arcs: false,
        lists_both_ends: false,
    };
    draft.missing.by_format = Some(Weight::ONE);
    skip_titles(input, draft)?;
    input.for_each_line(|line| match line {
        [] | [b'%' | b'#', ..] => Ok(()),
        [b'*', heading @ ..] => pajek.start_section(heading),
        _ => pajek.read_row(line, draft),
    })?;
    pajek.end_section().map_err(|error| error.at(input.line()))?;
    if pajek.has_arcs {
        draft.declare_directed();
    } else if !pajek.lists_both_ends {
        draft.rule_out_mirrors();
    }
    pajek.label(draft)
}

fn skip_titles(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let titles =
        content(input.sample()?.text).take(MAX_TITLE_LINES + 1).position(|it| it.starts_with(b"*"));
    for _ in 0..titles.unwrap_or(0) {
        input.skip_comments(b"%#")?;
        input.next_line()?;
        draft.note(format!("line {} was skipped as a title", input.line()));
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Start,
    Vertices,
    Pairs,
    Lists,
    /// With the number of rows read.
    Matrix(usize),
    /// A partition or a vector of a project file, which has a `*Vertices` line of its own.
    Other,
}

struct Pajek {
    section: Section,
    declared: Declared,
    /// The number of vertices of the first kind, in a two-mode network.
    first_mode: Option<usize>,
    /// Whether its `*Vertices` line has come. A project file may start with other sections.
    has_network: bool,
    /// The distinct labels, and the one that each listed vertex has.
    texts: Interner,
    labels: HashMap<Node, Node>,
    mentions: usize,
    has_arcs: bool,
    /// Whether it has a matrix or lists of neighbours, which may give an edge at both its ends.
    lists_both_ends: bool,
}

impl Pajek {
    fn start_section(&mut self, heading: &[u8]) -> Result<(), ReadError> {
        self.end_section()?;
        let mut words = words(heading);
        let name = words.next().unwrap_or_default().to_ascii_lowercase();
        self.section = match (&name[..], self.section) {
            (b"network", _) if !self.has_network => Section::Start,
            (b"vertices", Section::Start) => {
                self.has_network = true;
                self.declared = Declared::new(words.next(), Some(b"0"))?;
                self.first_mode =
                    words.next().and_then(number).filter(|&first| first < self.declared.vertices);
                Section::Vertices
            }
            (b"partition" | b"vector" | b"permutation" | b"cluster", _)
            | (b"vertices", Section::Other) => Section::Other,
            _ if !self.has_network => return Err(expected_vertices(heading)),
            (b"network" | b"vertices", _) => {
                return Err(ReadError::new("the file has a second network")
                    .with_help("save one network to a file"));
            }
            (b"edges" | b"arcs", _) => Section::Pairs,
            (b"edgeslist" | b"arcslist", _) => Section::Lists,
            (b"matrix", _) => Section::Matrix(0),
            _ => return Err(fault!("section {} is unknown", quoted(heading))),
        };
        self.has_arcs |= name.starts_with(b"arcs") && self.section != Section::Other;
        self.lists_both_ends |= matches!(self.section, Section::Lists | Section::Matrix(_));
        Ok(())
    }

    fn end_section(&self) -> Result<(), ReadError> {
        match (self.section, self.first_mode.unwrap_or(self.declared.vertices)) {
            (Section::Matrix(rows), due) if rows != due => {
                Err(fault!("the matrix has {rows} rows, not {due}"))
            }
            _ => Ok(()),
        }
    }

    fn read_row(&mut self, line: &[u8], draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let (declared, mut words) = (self.declared, words(line));
        self.mentions += words.clone().count();
        match self.section {
            Section::Start => return Err(expected_vertices(line)),
            Section::Other => {}
            Section::Vertices => {
                let id = words.next().unwrap_or_default();
                let node = declared.node(Some(id))?;
                let text =
                    self.texts.intern(&String::from_utf8_lossy(label(id, &line[id.len()..])?))?;
                self.labels.try_reserve(1).map_err(OutOfMemory::from)?;
                if self.labels.insert(node, text).is_some() {
                    return Err(fault!("vertex {} is listed twice", quoted(id)));
                }
            }
            Section::Pairs => {
                let (u, v) = (declared.node(words.next())?, declared.node(words.next())?);
                let weight = words.next().filter(|word| !is_drawing_key(word));
                let weight = weight.map(|weight| draft.weight(weight)).transpose()?;
                draft.builder.connect(u, v, weight.unwrap_or_else(|| draft.missing.take()))?;
            }
            Section::Lists => {
                let u = declared.node(words.next())?;
                for word in words {
                    draft.builder.connect(u, declared.node(Some(word))?, draft.missing.take())?;
                }
            }
            Section::Matrix(row) => {
                self.section = Section::Matrix(row + 1);
                for column in Node::range(self.first_mode.unwrap_or(0)..declared.vertices) {
                    let value = words.next().unwrap_or_default();
                    if Weight::parse(value) != Ok(Weight::ZERO) {
                        let weight =
                            draft.weight(unsigned_on_diagonal(Node::new(row), column, value))?;
                        draft.builder.connect(Node::new(row), column, weight)?;
                    }
                }
                expect_end(words)?;
            }
        }
        Ok(())
    }

    /// Vertices go by their labels if no two are the same. One with no label has its number.
    fn label(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        self.declared.check_mentions(self.mentions)?;
        let texts = &self.texts.labels;
        let is_number_of_unlabelled = |text: kcut_core::Vertex<'_>| {
            let node = self.declared.node(Some(text.label().as_bytes()));
            node.is_ok_and(|node| !self.labels.contains_key(&node))
        };
        let by_label =
            texts.len() == self.labels.len() && !texts.vertices().any(is_number_of_unlabelled);
        if !by_label {
            draft.note("vertices go by their numbers, since some labels are repeated");
        }
        for node in Node::range(0..self.declared.vertices) {
            match self.labels.get(&node).filter(|_| by_label) {
                Some(&text) => draft.builder.node(texts.get(text))?,
                None => draft.builder.numbered_node(u64::from(node.0) + 1)?,
            };
        }
        Ok(())
    }
}

/// The label at the start of `rest`, before any coordinates.
fn label<'a>(id: &'a [u8], rest: &'a [u8]) -> Result<&'a [u8], ReadError> {
    let [b'"', inside @ ..] = rest.trim_ascii() else {
        return Ok(words(rest).next().unwrap_or(id));
    };
    let closes = |&place: &usize| {
        inside[place] == b'"'
            && !inside[..place].ends_with(b"\\")
            && inside.get(place + 1).is_none_or(u8::is_ascii_whitespace)
    };
    let end = (0..inside.len()).find(closes).or_else(|| memchr::memchr(b'"', inside));
    end.map(|end| &inside[..end]).ok_or_else(|| ReadError::new("a quote is never closed"))
}

/// Whether `word` starts an edge's drawing attributes, which may stand in the weight's place.
fn is_drawing_key(word: &[u8]) -> bool {
    const KEYS: &str = "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2";
    KEYS.split(' ').any(|key| word.eq_ignore_ascii_case(key.as_bytes()))
}

fn expected_vertices(found: &[u8]) -> ReadError {
    fault!("expected *Vertices, not {}", quoted(found))
        .with_help(message!("if this is not a Pajek file, pass {}", Setting::Format))
}
