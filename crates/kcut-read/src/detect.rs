//! Telling a file's format from its first lines and its name.

use std::path::Path;

use kcut_cuts::file::SIGNATURE;

use kcut_core::{Setting, message};

use crate::formats::{
    gmsh, lgl, matpower, matrix_market, metis, metis_mesh, pajek, sif, sndlib, tntp,
};
use crate::guess::foreign;
use crate::text::{Sample, TextInput, content, is_json, number, starts_past_blanks, words};
use crate::{Draft, Fit, Format, ReadError, table};

type Test = fn(Sample<'_>) -> Fit;

/// The formats that nothing marks, and that could pass for an edge list. The strictest come first.
const UNMARKED: [(Format, Test); 6] = [
    (Format::MetisMesh, metis_mesh::fit),
    (Format::Sif, sif::fit),
    (Format::Metis, metis::fit),
    (Format::Lgl, lgl::fit),
    (Format::AdjacencyMatrix, table::matrix::fit),
    (Format::AdjacencyList, table::lists::fit),
];

/// Content that marks its format wins over the name, and the name over a guess.
pub(crate) fn format(
    input: &mut TextInput<'_>,
    path: Option<&Path>,
    draft: &mut Draft<'_>,
) -> Result<Format, ReadError> {
    let sample = input.sample()?;
    let by_name = match draft.separator {
        Some(_) => Some(Format::EdgeList),
        None => path.and_then(Format::of_path).filter(|format| !format.is_always_marked()),
    };
    if draft.separator.is_none() {
        foreign::refuse(sample, draft.options)?;
    }
    let marked = marked(sample);
    if let Some(refusal) = foreign::by_name(path).filter(|_| marked.is_none()) {
        return Err(refusal);
    }
    match marked.or(by_name) {
        Some(Format::NodeLink) if by_name == Some(Format::Hif) => Ok(Format::Hif),
        Some(Format::Sif | Format::MetisMesh) if draft.options.describes_columns() => {
            Ok(Format::EdgeList)
        }
        Some(Format::EdgeList) | None => guess(sample, by_name.is_some(), draft),
        Some(format) => Ok(format),
    }
}

/// `is_table` says that the file's name rules out the formats that are no tables.
fn guess(sample: Sample<'_>, is_table: bool, draft: &mut Draft<'_>) -> Result<Format, ReadError> {
    if draft.options.describes_columns() || draft.options.expects_edge_list {
        return Ok(Format::EdgeList);
    }
    let mut rival = None;
    for (format, fit) in UNMARKED {
        if is_table && !format.is_table() {
            continue;
        }
        match fit(sample) {
            Fit::Likely => {
                draft.note(message!(
                    "read as {} ({} chooses another)",
                    format.description(),
                    Setting::Format
                ));
                return Ok(format);
            }
            Fit::Possible => rival = rival.or(Some(format)),
            Fit::No => {}
        }
    }
    let Some(rival) = rival else { return Ok(Format::EdgeList) };
    Err(fault!("the file could be an edge list or {}", rival.description()).with_help(message!(
        "pass {} or {}",
        Setting::Format.to("edgelist"),
        Setting::Format.to(rival)
    )))
}

fn marked(sample: Sample<'_>) -> Option<Format> {
    if gmsh::is_shown_by(sample) {
        Some(Format::Gmsh)
    } else if tntp::is_shown_by(sample) {
        Some(Format::Tntp)
    } else if sndlib::is_shown_by(sample) {
        Some(Format::Sndlib)
    } else if matpower::is_shown_by(sample) {
        Some(Format::Matpower)
    } else {
        marked_at_start(sample.text)
    }
}

fn marked_at_start(sample: &[u8]) -> Option<Format> {
    if sample.starts_with(SIGNATURE.as_bytes()) {
        return Some(Format::Tree);
    } else if matrix_market::after_banner(sample.trim_ascii_start()).is_some() {
        return Some(Format::MatrixMarket);
    }
    let heading = words(content(sample).next()?).next()?.to_ascii_lowercase();
    let xml_starts = [&b"<?xml"[..], b"<!--", b"<!doctype", b"<graphml", b"<gexf"];
    let pajek_starts = [&b"*vertices"[..], b"*network", b"*partition", b"*vector"];
    if xml_starts.iter().any(|start| heading.starts_with(start)) {
        let place = |root: &[u8]| memchr::memmem::find(sample, root).unwrap_or(usize::MAX);
        Some(if place(b"<gexf") < place(b"<graphml") { Format::Gexf } else { Format::GraphMl })
    } else if pajek_starts.contains(&&heading[..]) || is_titled_pajek(sample) {
        Some(Format::Pajek)
    } else if is_gml(sample) {
        Some(Format::Gml)
    } else if is_json(sample) {
        Some(Format::NodeLink)
    } else {
        is_dimacs(sample).then_some(Format::Dimacs)
    }
}

/// Whether `*Vertices N` comes after a few lines of title.
fn is_titled_pajek(sample: &[u8]) -> bool {
    content(sample).take(pajek::MAX_TITLE_LINES + 1).any(|line| {
        let mut words = words(line);
        words.next().is_some_and(|first| first.eq_ignore_ascii_case(b"*vertices"))
            && words.next().and_then(number).is_some()
    })
}

/// Whether `graph [` comes after at most a few lines about the file's maker.
fn is_gml(sample: &[u8]) -> bool {
    let is_credit = |line: &&[u8]| {
        [&b"Creator"[..], b"Version", b"comment"].iter().any(|key| line.starts_with(key))
    };
    starts_past_blanks(content(sample).skip_while(is_credit).flatten(), b"graph[")
}

/// Whether a `p` line follows the comments.
fn is_dimacs(sample: &[u8]) -> bool {
    let first = content(sample).find(|line| !line.starts_with(b"c")).unwrap_or_default();
    match words(first).take(6).collect::<Vec<_>>()[..] {
        [b"p", kind, vertices, _] | [b"p", kind, vertices, _, _] => {
            number(kind).is_none() && number(vertices).is_some()
        }
        _ => false,
    }
}
