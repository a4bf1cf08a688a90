//! What flags and small files say about the vertices: terminals, sizes and parts.

use std::collections::HashMap;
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
    let names = match kcut_export::file::extension(path) == "json" {
        true => parts_in_json(path, graph)?,
        false => values(path, graph, |text| Ok(text.to_owned()))?,
    };
    if let Some(vertex) = graph.vertices().find(|vertex| names[vertex.index()].is_none()) {
        return Err(Failure::at(name(path), format_args!("vertex {vertex:?} has no part")));
    }
    let names: Vec<&str> = names.iter().flatten().map(String::as_str).collect();
    let mut distinct: Vec<&str> =
        std::collections::BTreeSet::from_iter(names.iter().copied()).into_iter().collect();
    distinct.sort_by_key(|name| name.parse::<u64>().ok());
    let numbers: HashMap<&str, usize> = distinct.into_iter().zip(0..).collect();
    Ok(names.iter().map(|name| numbers[name]).collect())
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
    let mut width = None;
    for place in 0.. {
        let Some(row) = list.next_row()? else { break };
        let (vertex, text) = match (&row[..], *width.get_or_insert(row.len())) {
            ([label, heading], _) if place == 0 && is_header(graph, label, heading) => continue,
            ([label, text], 2) => (index(graph, label).map_err(|error| list.blame(error))?, text),
            ([text], 1) if place < values.len() => (place, text),
            ([_], 1) => return Err(list.blame(format_args!("the graph has only {place} vertices"))),
            _ => {
                return Err(list
                    .blame(format_args!("expected a label and a value, not {} cells", row.len())));
            }
        };
        if values[vertex].replace(parse(text).map_err(|cause| list.blame(cause))?).is_some() {
            return Err(list.blame(format_args!("vertex {:?} is listed twice", row[0])));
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

fn is_header(graph: &Graph, label: &str, heading: &str) -> bool {
    let is_word = heading.parse::<Weight>() == Err(WeightError::NotANumber);
    is_word && (graph.vertex(label).is_err() || ["part", "size"].contains(&heading))
}

/// A table that kcut wrote has an apostrophe before a label that looks like a formula.
fn index(graph: &Graph, label: &str) -> std::result::Result<usize, kcut::Error> {
    let unguarded =
        |error| label.strip_prefix('\'').and_then(|rest| graph.vertex(rest).ok()).ok_or(error);
    graph.vertex(label).or_else(unguarded).map(kcut::Vertex::index)
}
