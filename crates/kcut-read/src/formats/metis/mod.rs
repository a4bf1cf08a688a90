//! METIS: `VERTICES EDGES [FMT [NCON]]`, then a line of neighbours for each vertex.
//!
//! In METIS itself, a `FMT` of 100 puts a number before each vertex's neighbours. The 10th DIMACS
//! challenge uses it for a multigraph instead, and then counts all entries as its `EDGES`.

mod body;
mod echoes;
mod header;
pub(crate) mod slice;

use kcut_core::{Labels, MAX_EDGES, MAX_VERTICES, Node, VertexTable};

use self::body::Body;
use self::header::Header;
use crate::text::{Sample, TextInput, content, words};
use crate::{Draft, Fit, ReadError, Reader};

pub(crate) fn read(input: &mut TextInput<'_>, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let (header, mut body) = read_lines(input, draft)?;
    let vertices = header.declared.vertices;
    if body.lists.len() < vertices {
        let are_all_echoed = echoes::first_unechoed(&body)?.is_none();
        // An empty last line is easily lost, and is all that an isolated last vertex has.
        if body.lists.len() + 1 == vertices && are_all_echoed {
            let mut last_line = TextInput::of_text(b"\n")?.after_line(input.line() - 1);
            read_body(&mut body, &mut last_line, &header, draft)?;
        } else {
            return Err(header.cut_short(body.lists.len()));
        }
    }
    if header.has_message_sizes {
        draft.note(
            "each line's first number is METIS's volume of communication, which only the volume counts",
        );
    }
    let edges = body.lists.arc_count() / 2;
    hand_over(body, &header, draft)?;
    header.check_edge_count(edges)?;
    match header.is_weighted {
        true => draft.missing.halve_count(),
        false => draft.missing.add(edges),
    }
    header.declared.label(vertices, draft)
}

/// Plain rows are the graph already. Of any others, the builder merges the edges.
fn hand_over(mut body: Body, header: &Header, draft: &mut Draft<'_>) -> Result<(), ReadError> {
    let vertices = VertexTable::new(Labels::numbers(1..header.declared.vertices + 1));
    match std::mem::take(&mut body.lists).into_graph(vertices)? {
        Ok(graph) => draft.graph = Some(graph),
        Err(lists) => {
            body.lists = lists;
            echoes::first_unechoed(&body)?.map_or(Ok(()), Err)?;
            for u in Node::range(0..body.lists.len()) {
                let arcs = body.lists.places(u).map(|place| body.lists.arc(place));
                for (v, weight) in arcs.filter(|&(v, _)| u < v) {
                    draft.builder.connect(u, v, weight)?;
                }
            }
        }
    }
    draft.builder.self_loops = body.self_loops;
    let mut columns = body.leading_numbers.into_iter();
    draft.message_sizes = header.has_message_sizes.then(|| columns.next()).flatten();
    draft.sizes = columns.map(Into::into).collect();
    Ok(())
}

/// METIS has no mark, but hardly any other file lists every edge at both its ends.
pub(crate) fn fit(sample: Sample<'_>) -> Fit {
    let options = Reader::new().abs_weights(true);
    let mut draft = Draft::new(&options);
    let is_valid = TextInput::of_text(sample.text).is_ok_and(|mut input| match sample.is_whole {
        true => read(&mut input, &mut draft).is_ok(),
        false => {
            read_lines(&mut input, &draft).is_ok_and(|(_, it)| echoes::first_unechoed(&it).is_ok())
        }
    });
    if !is_valid {
        return Fit::No;
    }
    let mut widths = content(sample.text).map(|line| words(line).count());
    let first = widths.next();
    let is_ragged = widths.any(|width| Some(width) != first);
    let entries = draft.builder.entry_count() + draft.graph.map_or(0, |graph| graph.edge_count());
    match sample.is_whole {
        _ if is_ragged => Fit::Likely,
        true if entries > 1 => Fit::Likely,
        true => Fit::Possible,
        // The start of a long edge list may have no echo to miss yet.
        false => Fit::No,
    }
}

fn read_lines(input: &mut TextInput<'_>, draft: &Draft<'_>) -> Result<(Header, Body), ReadError> {
    let mut header = Header::read(input, [MAX_VERTICES, MAX_EDGES])?;
    let (mut body, line) = (Body::after(header.line, 0), header.line);
    if header.may_be_multigraph() {
        let text = input.read_to_text()?;
        header.settle_meaning(content(text.as_bytes()).flat_map(words).count());
        read_body(
            &mut body,
            &mut TextInput::of_text(text.as_bytes())?.after_line(line),
            &header,
            draft,
        )?;
    } else {
        read_body(&mut body, input, &header, draft)?;
    }
    Ok((header, body))
}

/// A wrong echo above a faulty line is the earlier error.
fn read_body(
    body: &mut Body,
    input: &mut TextInput<'_>,
    header: &Header,
    draft: &Draft<'_>,
) -> Result<(), ReadError> {
    body.read(input, header, draft).or_else(|error| echoes::first_unechoed(body).and(Err(error)))
}
