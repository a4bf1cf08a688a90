//! METIS: `VERTICES EDGES [FMT [NCON]]`, then a line of neighbours for each vertex.
//!
//! In METIS itself, a `FMT` of 100 puts a number before each vertex's neighbours. The 10th DIMACS
//! challenge uses it for a multigraph instead, and then counts all entries as its `EDGES`.

use kcut_core::{Node, Setting, SizeColumn, TryGrow, Weight, message};

use crate::numbered::{Declared, expect_end};
use crate::text::{Sample, TextInput, content, number, words};
use crate::{Draft, Fit, ReadError, Reader, quoted};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (mut lists, header_line) = read_lists(input, draft)?;
    let vertices = lists.declared.vertices;
    // An empty last line is easily lost, and is all that an isolated last vertex has.
    if lists.rows.len() + 1 == vertices && lists.rows.iter().all(|row| row.unechoed.is_empty()) {
        lists.read_row(b"", draft).map_err(|error| error.at(input.line()))?;
    }
    if lists.rows.len() < vertices {
        let found = lists.rows.len();
        return Err(fault!("the header promises {vertices} vertices, but there are {found}")
            .with_help("the file may have been cut short")
            .at(header_line));
    }
    if lists.has_message_sizes() {
        draft.note(
            "each line's first number is METIS's volume of communication, which only the volume counts",
        );
    }
    lists.check_all_echoed(draft)?;
    if !lists.is_multigraph {
        lists.declared.check_entries(lists.edges).map_err(|error| error.at(header_line))?;
    }
    if !lists.weighted {
        draft.missing.add(draft.builder.entry_count());
    }
    lists.declared.label(vertices, draft)
}

/// METIS has no mark, but hardly any other file lists every edge at both its ends.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let options = Reader::new().abs_weights(true);
    let mut draft = Draft::new(&options);
    let is_valid = TextInput::of_text(sample.text).is_ok_and(|mut input| match sample.is_whole {
        true => read(&mut input, &mut draft).is_ok(),
        false => read_lists(&mut input, &mut draft).is_ok(),
    });
    if !is_valid {
        return Fit::No;
    }
    let mut widths = content(sample.text).map(|line| words(line).count());
    let first = widths.next();
    let is_ragged = widths.any(|width| Some(width) != first);
    match sample.is_whole {
        _ if is_ragged => Fit::Likely,
        true if draft.builder.entry_count() > 1 => Fit::Likely,
        true => Fit::Possible,
        // The start of a long edge list may have no echo to miss yet.
        false => Fit::No,
    }
}

fn read_lists(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(Lists, u64), ReadError> {
    input.skip_comments(b"%#")?;
    let header_line = input.line() + 1;
    let mut lists = Lists::new(input.next_line()?.unwrap_or_default()).map_err(|error| {
        error
            .with_help(message!("if this is not a METIS file, pass {}", Setting::Format))
            .at(header_line)
    })?;
    lists.line = header_line;
    if lists.skipped == 1 && lists.size_place.is_none() && !lists.weighted {
        // Only the number of entries tells the two meanings of 100 apart.
        let text = input.read_to_text()?;
        if content(text.as_bytes()).flat_map(words).count() == lists.declared.entries {
            (lists.is_multigraph, lists.skipped) = (true, 0);
        }
        lists
            .read_rows(&mut TextInput::of_text(text.as_bytes())?.after_line(header_line), draft)?;
    } else {
        lists.read_rows(input, draft)?;
    }
    Ok((lists, header_line))
}

/// An edge is added where its lower end lists it, and checked off where its higher end echoes it.
struct Lists {
    declared: Declared,
    /// How many numbers start each line before its neighbours.
    skipped: usize,
    /// The place among those of the first vertex weight. We call those the vertex's sizes.
    size_place: Option<usize>,
    weighted: bool,
    is_multigraph: bool,
    rows: Vec<Row>,
    edges: usize,
    line: u64,
    neighbours: Vec<(Node, Weight)>,
}

struct Row {
    /// The row's edges that still await their echo, in the order that it will come.
    unechoed: std::ops::Range<u32>,
    line: u64,
}

impl Lists {
    fn new(header: &[u8]) -> Result<Self, ReadError> {
        let mut words = words(header);
        let declared = Declared::new(words.next(), words.next())?;
        let fmt = words.next().unwrap_or(b"0");
        let Some(code @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)) = number(fmt) else {
            return Err(fault!("fmt {} is not three binary digits", quoted(fmt)));
        };
        let ncon = words.next().unwrap_or(b"0");
        let vertex_weights = match (number(ncon), code / 10 % 10 == 1) {
            (Some(ncon), true) => ncon.max(1),
            (Some(0 | 1), false) => 0,
            _ => {
                return Err(fault!("ncon {} does not fit fmt {code}", quoted(ncon)));
            }
        };
        expect_end(words)?;
        Ok(Self {
            declared,
            skipped: vertex_weights.saturating_add(code / 100),
            size_place: (vertex_weights > 0).then_some(code / 100),
            weighted: code % 10 == 1,
            is_multigraph: false,
            rows: Vec::new(),
            edges: 0,
            line: 0,
            neighbours: Vec::new(),
        })
    }

    /// Whether each line starts with what METIS calls `vsize`.
    fn has_message_sizes(&self) -> bool {
        self.size_place.unwrap_or(self.skipped) > 0
    }

    fn read_rows(
        &mut self,
        input: &mut TextInput<'_>,
        draft: &mut Draft<'_>,
    ) -> Result<(), ReadError> {
        input.for_each_line(|line| {
            self.line += 1;
            match line {
                [b'%' | b'#', ..] => Ok(()),
                [] if self.rows.len() == self.declared.vertices => Ok(()),
                _ => self.read_row(line, draft),
            }
        })
    }

    fn read_row(&mut self, line: &[u8], draft: &mut Draft<'_>) -> Result<(), ReadError> {
        let (u, vertices) = (Node::new(self.rows.len()), self.declared.vertices);
        if u.index() == vertices {
            return Err(fault!("there are more lines than the header's {vertices} vertices")
                .with_help(message!("if this is not a METIS file, pass {}", Setting::Format)));
        }
        let mut words = words(line);
        if self.has_message_sizes()
            && let Some(size) = words.clone().next().and_then(number)
        {
            draft.message_sizes.get_or_insert_default().push(size.into())?;
        }
        let sizes = words.clone().take(self.skipped).skip(self.size_place.unwrap_or(self.skipped));
        for (resource, size) in sizes.map_while(number).enumerate() {
            if resource == draft.sizes.len() {
                draft.sizes.try_push(SizeColumn::default())?;
            }
            draft.sizes[resource].sizes.push(size.into())?;
        }
        if words.by_ref().take(self.skipped).filter_map(number).count() < self.skipped {
            let cause = format!(
                "expected {} whole numbers for the vertex's size and weights",
                self.skipped
            );
            return Err(ReadError::new(cause));
        }
        let mut neighbours = std::mem::take(&mut self.neighbours);
        while let Some(word) = words.next() {
            let v = self.declared.node(Some(word))?;
            let weight = self.weighted.then(|| draft.weight(words.next().unwrap_or_default()));
            neighbours.try_push((v, weight.unwrap_or_else(|| Ok(draft.missing.weight()))?))?;
        }
        if !neighbours.is_sorted_by(|a, b| a.0 < b.0) {
            neighbours.sort_unstable();
        }

        let first = self.edges as u32;
        for (v, weight) in neighbours.drain(..) {
            if v < u {
                self.check_echo(u, v, weight, draft)?;
            } else {
                draft.builder.connect(u, v, weight)?;
                self.edges += usize::from(u != v);
            }
        }
        self.rows.try_push(Row { unechoed: first..self.edges as u32, line: self.line })?;
        self.neighbours = neighbours;
        Ok(())
    }

    fn check_echo(
        &mut self,
        u: Node,
        v: Node,
        weight: Weight,
        draft: &Draft<'_>,
    ) -> Result<(), ReadError> {
        let row = &mut self.rows[v];
        match row.unechoed.next().map(|edge| draft.builder.entry(edge as usize)) {
            Some(([_, listed], other)) if listed == u && other == weight => Ok(()),
            Some(([_, listed], other)) if listed == u => Err(fault!(
                "edge {}-{} weighs {weight} here, but {other} on line {}",
                v.0 + 1,
                u.0 + 1,
                row.line
            )),
            Some(([_, listed], _)) if listed < u => Err(one_way(v, listed).at(row.line)),
            _ => Err(one_way(u, v)),
        }
    }

    fn check_all_echoed(&self, draft: &Draft<'_>) -> Result<(), ReadError> {
        let Some(row) = self.rows.iter().find(|row| !row.unechoed.is_empty()) else {
            return Ok(());
        };
        let ([u, v], _) = draft.builder.entry(row.unechoed.start as usize);
        Err(one_way(u, v).at(row.line))
    }
}

fn one_way(u: Node, v: Node) -> ReadError {
    let (u, v) = (u.0 + 1, v.0 + 1);
    fault!("vertex {u} lists {v}, but {v} does not list {u}").with_help(message!(
        "METIS lists each edge at both ends; for an edge list, pass {}",
        Setting::Format.to("edgelist")
    ))
}
