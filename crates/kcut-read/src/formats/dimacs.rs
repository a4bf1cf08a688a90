//! DIMACS: `p KIND VERTICES EDGES`, then `a U V WEIGHT` or `e U V [WEIGHT]` lines.

use hashbrown::HashMap;
use kcut_core::{Node, OutOfMemory, Setting, Weight, Weights, message};

use crate::numbered::{Declared, expect_end};
use crate::text::{TextInput, number, words};
use crate::{Draft, ReadError, quoted};

const COMMENTS: &[u8] = b"c#%";

/// In these problems an `n` line marks a source, a sink or a supply. In the others it gives a size.
const FLOW_PROBLEMS: [&[u8]; 3] = [b"max", b"min", b"asn"];

/// PACE's files have such a problem, and write an edge with no `e`.
const PACE_PROBLEMS: [&[u8]; 4] = [b"tw", b"td", b"cep", b"ds"];

struct Dimacs {
    declared: Declared,
    problem: Vec<u8>,
    has_arcs: bool,
    /// After a `d` line, a `v` line gives a vertex's place and not its size.
    is_geometric: bool,
    line: u64,
    sizes: HashMap<Node, Weight>,
}

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    input.skip_comments(COMMENTS)?;
    let header_line = input.line() + 1;
    let mut dimacs = Dimacs::new(input.next_line()?.unwrap_or_default(), header_line, draft)
        .map_err(|e| e.at(header_line))?;
    input.for_each_line(|line| dimacs.read_line(line, draft))?;
    dimacs.finish(draft).map_err(|error| error.at(header_line))
}

impl Dimacs {
    fn new(header: &[u8], line: u64, draft: &mut Draft<'_>) -> Result<Self, ReadError> {
        let (problem, vertices, entries) = match words(header).take(6).collect::<Vec<_>>()[..] {
            [b"p", problem, vertices, entries] => (problem, vertices, entries),
            [b"p", problem, vertices, entries, extra] if number(extra).is_some() => {
                draft
                    .note(format!("the last number of the p line, {}, was ignored", quoted(extra)));
                (problem, vertices, entries)
            }
            _ => {
                let cause = format!("expected \"p sp VERTICES EDGES\", not {}", quoted(header));
                return Err(ReadError::new(cause).with_help(message!(
                    "if this is not a DIMACS file, pass {}",
                    Setting::Format
                )));
            }
        };
        let declared = Declared::new(Some(vertices), Some(entries))?;
        Ok(Self {
            declared,
            problem: problem.into(),
            has_arcs: false,
            is_geometric: false,
            line,
            sizes: HashMap::new(),
        })
    }

    fn read_line(&mut self, line: &[u8], draft: &mut Draft<'_>) -> Result<(), ReadError> {
        self.line += 1;
        let mut rest = words(line);
        match rest.next() {
            Some(b"a") => {
                self.has_arcs = true;
                self.read_edge(rest, true, draft)
            }
            Some(b"e") => self.read_edge(rest, false, draft),
            Some(b"n") if !FLOW_PROBLEMS.contains(&&self.problem[..]) => self.read_size(rest),
            Some(b"v") if !self.is_geometric => self.read_size(rest),
            Some(b"d") => {
                self.is_geometric = true;
                Ok(())
            }
            // An `x` line says how the graph was made.
            None | Some(b"n" | b"v" | b"x") => Ok(()),
            Some(word) if COMMENTS.contains(&word[0]) => Ok(()),
            Some(_) if PACE_PROBLEMS.contains(&&self.problem[..]) => {
                self.read_edge(words(line), false, draft)
            }
            Some(word) => Err(fault!("expected an a, e or c line, not {}", quoted(word))),
        }
    }

    fn read_edge<'a>(
        &self,
        mut words: impl Iterator<Item = &'a [u8]>,
        needs_weight: bool,
        draft: &mut Draft<'_>,
    ) -> Result<(), ReadError> {
        let (u, v) = (self.declared.node(words.next())?, self.declared.node(words.next())?);
        let weight = match words.next() {
            None if !needs_weight => draft.missing.take_at(self.line),
            word => draft.weight(word.unwrap_or_default())?,
        };
        expect_end(words)?;
        Ok(draft.builder.connect(u, v, weight)?)
    }

    fn read_size<'a>(
        &mut self,
        mut words: impl Iterator<Item = &'a [u8]>,
    ) -> Result<(), ReadError> {
        let (vertex, Some(text)) =
            (words.next(), words.next().filter(|it| !matches!(*it, b"s" | b"t")))
        else {
            return Ok(());
        };
        let size =
            Weight::parse(text).map_err(|cause| fault!("size {} is {cause}", quoted(text)))?;
        self.sizes.try_reserve(1).map_err(OutOfMemory::from)?;
        if self.sizes.insert(self.declared.node(vertex)?, size).is_some_and(|other| other != size) {
            return Err(ReadError::new("the vertex has two sizes"));
        }
        expect_end(words)
    }

    fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let (entries, promised) = (draft.builder.entry_count(), self.declared.entries);
        if self.has_arcs {
            draft.declare_directed();
        }
        // Public colouring files disagree on whether an edge counts once, or once at each end.
        if !self.has_arcs && entries > 0 && (promised == 2 * entries || entries == 2 * promised) {
            draft.note(format!(
                "the header promises {promised} edges and there are {entries}, as if one of them counted both directions"
            ));
        } else {
            self.declared.check_entries(entries)?;
        }
        self.declared.label(2 * entries + self.sizes.len(), draft)?;
        if self.sizes.is_empty() {
            return Ok(());
        }
        let (vertices, unsized_count) =
            (self.declared.vertices, self.declared.vertices - self.sizes.len());
        let default = draft.options.default_size.unwrap_or(Weight::ONE);
        if unsized_count > 0 {
            draft.note(format!(
                "vertices with no size, {unsized_count} of {vertices}, have size {default}"
            ));
        }
        let size = |node| self.sizes.get(&node).copied().unwrap_or(default);
        draft.sizes = vec![Weights::collect(Node::range(0..vertices).map(size))?.into()];
        Ok(())
    }
}
