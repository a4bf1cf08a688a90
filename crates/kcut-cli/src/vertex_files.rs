//! What flags and small files say about the vertices: terminals, sizes and parts.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use kcut::{Graph, Weight, WeightError};

use crate::console::{self, name};
use crate::failure::{Failure, Result};
use crate::input::Loaded;
use crate::label_list::LabelList;

/// Each label of a flag's value as a group of its own.
pub fn terminals(list: &str, loaded: &Loaded) -> Result<Vec<Vec<usize>>> {
    let group =
        |label: &String| Ok(vec![index(&loaded.graph, label).map_err(|it| loaded.blame(it))?]);
    LabelList::of_flag("--terminals", list)?.iter().map(group).collect()
}

/// A group of vertices for each row.
pub fn groups(path: &Path, graph: &Graph) -> Result<Vec<Vec<usize>>> {
    let (mut list, mut groups) = (LabelList::open(path)?, Vec::new());
    while let Some(labels) = list.next_row()? {
        let apart: std::result::Result<_, _> =
            labels.iter().map(|label| index(graph, label)).collect();
        // A file of single labels shows no separator, and their spaces then look like one.
        let whole = |error| {
            index(graph, &labels.join(" ")).map(|only| vec![only]).map_err(|_| list.blame(error))
        };
        groups.push(apart.or_else(whole)?);
    }
    Ok(groups)
}

/// Each vertex's part, if hMETIS's `.fix` file gives it one.
pub fn fixed(path: &Path, graph: &Graph) -> Result<Vec<Option<usize>>> {
    let file = std::fs::File::open(path).map_err(|error| Failure::at(name(path), error))?;
    let parts = kcut::Reader::new().read_fixed(file).map_err(|error| error.in_file(path))?;
    match parts.len() == graph.vertex_count() {
        true => Ok(parts),
        false => Err(wrong_count(path, parts.len(), graph)),
    }
}

/// Each vertex's size. One that the file leaves out has size 1.
pub fn sizes(path: &Path, graph: &Graph) -> Result<Vec<Weight>> {
    let parse =
        |text: &str| text.parse().map_err(|cause: WeightError| format!("size {text:?} is {cause}"));
    let sizes = values(path, graph, parse)?;
    let missing = sizes.iter().filter(|size| size.is_none()).count();
    if missing > 0 {
        console::note(
            name(path),
            format_args!("vertices that are not listed, {missing} of {}, have size 1", sizes.len()),
        );
    }
    Ok(sizes.into_iter().map(|size| size.unwrap_or(Weight::ONE)).collect())
}

/// Each vertex's part. Parts that are numbered from 0 keep their numbers, and any others are
/// numbered in order.
pub fn parts(path: &Path, graph: &Graph) -> Result<Vec<usize>> {
    let number = |(vertex, part): (kcut::Vertex<'_>, Option<usize>)| {
        part.ok_or_else(|| Failure::at(name(path), format_args!("vertex {vertex:?} has no part")))
    };
    graph.vertices().zip(listed_parts(path, graph)?).map(number).collect()
}

/// The same, but a vertex that the file leaves out is a cluster of its own.
pub fn clusters(path: &Path, graph: &Graph) -> Result<Vec<usize>> {
    let parts = listed_parts(path, graph)?;
    let missing = parts.iter().filter(|part| part.is_none()).count();
    if missing > 0 {
        console::note(
            name(path),
            format_args!("vertices that are not listed, {missing} of {}, stay alone", parts.len()),
        );
    }
    let mut unused = parts.iter().flatten().max().map_or(0, |last| last + 1)..;
    Ok(parts.into_iter().filter_map(|part| part.or_else(|| unused.next())).collect())
}

fn listed_parts(path: &Path, graph: &Graph) -> Result<Vec<Option<usize>>> {
    let names = match kcut_export::file::extension(path) == "json" {
        true => parts_in_json(path, graph)?,
        false => values(path, graph, |text| Ok(text.to_owned()))?,
    };
    let mut distinct = Vec::from_iter(BTreeSet::from_iter(names.iter().flatten()));
    note_look_alikes(path, &distinct);
    distinct.sort_by_key(|name| name.parse::<u64>().ok());
    let numbers: HashMap<&String, usize> = distinct.into_iter().zip(0..).collect();
    Ok(names.iter().map(|name| name.as_ref().map(|name| numbers[name])).collect())
}

fn parts_in_json(path: &Path, graph: &Graph) -> Result<Vec<Option<String>>> {
    #[derive(serde::Deserialize)]
    struct Cut {
        parts: Vec<Vec<String>>,
    }
    let failed = |error: &dyn std::fmt::Display| Failure::at(name(path), error);
    let text = std::fs::read(path).map_err(|error| failed(&error))?;
    let cut: Cut = serde_json::from_slice(&text).map_err(|error| failed(&error))?;
    let mut names = vec![None; graph.vertex_count()];
    for (part, labels) in cut.parts.iter().enumerate() {
        for label in labels {
            if names[index(graph, label).map_err(|error| failed(&error))?]
                .replace(part.to_string())
                .is_some()
            {
                return Err(failed(&format_args!("vertex {label:?} is listed twice")));
            }
        }
    }
    Ok(names)
}

/// Reads rows of a label and a value, below an optional header; or else one value a line for each
/// vertex in the graph's order, as METIS writes them.
fn values<T: Clone>(
    path: &Path,
    graph: &Graph,
    parse: impl Fn(&str) -> std::result::Result<T, String>,
) -> Result<Vec<Option<T>>> {
    let (mut list, mut values) = (LabelList::open(path)?, vec![None; graph.vertex_count()]);
    let (mut width, mut columns) = (None, [0, 1]);
    for place in 0.. {
        let Some(row) = list.next_row()? else { break };
        let width = *width.get_or_insert(row.len());
        if place == 0 {
            if let Some(named) = header(graph, &row) {
                columns = named;
                continue;
            } else if width > 2 {
                return Err(list.blame("expected a label and a value, or a header that names them, such as vertex,size or vertex,part"));
            }
        }
        let (vertex, text) = match &row[..] {
            _ if row.len() != width => {
                return Err(list.blame(format_args!(
                    "expected {width} cells, as in the first row, not {}",
                    row.len()
                )));
            }
            [text] if place < values.len() => (place, text),
            [_] => return Err(list.blame(format_args!("the graph has only {place} vertices"))),
            _ => (
                index(graph, &row[columns[0]]).map_err(|error| list.blame(error))?,
                &row[columns[1]],
            ),
        };
        if values[vertex].replace(parse(text).map_err(|cause| list.blame(cause))?).is_some() {
            return Err(list.blame(format_args!("vertex {:?} is listed twice", row[columns[0]])));
        }
    }
    if values.iter().all(Option::is_none)
        || width == Some(1) && values.last().is_some_and(Option::is_none)
    {
        return Err(wrong_count(path, values.iter().flatten().count(), graph));
    }
    Ok(values)
}

fn wrong_count(path: &Path, found: usize, graph: &Graph) -> Failure {
    Failure::at(
        name(path),
        format_args!("there are {found} values for {} vertices", graph.vertex_count()),
    )
}

/// The columns of the labels and of the values, if the row is a header.
fn header(graph: &Graph, row: &[String]) -> Option<[usize; 2]> {
    let find = |names: &[&str]| row.iter().position(|cell| names.contains(&&*cell.to_lowercase()));
    let is_word = |cell: &str| cell.parse::<Weight>() == Err(WeightError::NotANumber);
    match (
        find(&["vertex", "node", "label", "name", "id"]),
        find(&["size", "part", "cluster", "community"]),
        row,
    ) {
        (Some(labels), Some(values), _) => Some([labels, values]),
        (None, Some(values), [_, _]) if graph.vertex(&row[values]).is_err() => {
            Some([1 - values, values])
        }
        (_, _, [label, value]) if is_word(value) && graph.vertex(label).is_err() => Some([0, 1]),
        _ => None,
    }
}

/// Names are compared exactly, so a slip of the keyboard makes a new part.
fn note_look_alikes(path: &Path, names: &[&String]) {
    let mut by_letters = HashMap::new();
    for &part in names.iter().filter(|part| part.parse::<f64>().is_err()) {
        let letters = part.to_lowercase().replace(|it: char| !it.is_alphanumeric(), "");
        if let Some(other) = by_letters.insert(letters, part) {
            return console::note(
                name(path),
                format_args!("{other:?} and {part:?} are different parts"),
            );
        }
    }
}

/// A table that kcut wrote has an apostrophe before a label that looks like a formula.
fn index(graph: &Graph, label: &str) -> std::result::Result<usize, kcut::Error> {
    let unguarded =
        |error| label.strip_prefix('\'').and_then(|rest| graph.vertex(rest).ok()).ok_or(error);
    graph.vertex(label).or_else(unguarded).map(kcut::Vertex::index)
}
