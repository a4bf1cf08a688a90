//! Each vertex's part: by a name or a number, or from the JSON of a cut.

use std::collections::{BTreeSet, HashMap};

use kcut_core::{Machines, NO_PART, VertexOrder, Weight, message};
use unicode_normalization::UnicodeNormalization;

use super::rows::Rows;
use super::values::{Column, PARTS};
use super::{part_files, unlisted_note};
use crate::guess::look_alikes;
use crate::missing::is_blank;
use crate::text::spreadsheet::check_value;
use crate::text::{is_json, looks_numeric};
use crate::{ReadError, quoted};

/// Each vertex's part, if it has one. If there is a `part_count`, numbers below it are kept.
pub(super) fn read(
    rows: &mut Rows<'_>,
    order: VertexOrder,
    part_count: Option<usize>,
) -> Result<Vec<Option<usize>>, ReadError> {
    let (parts, names) = numbered(&names(rows, order)?, rows)?;
    Ok(match own_numbers(&names).filter(|numbers| numbers.last() < part_count.as_ref()) {
        Some(numbers) => parts.into_iter().map(|part| Some(numbers[part?])).collect(),
        None => parts,
    })
}

pub(super) fn read_on(
    rows: &mut Rows<'_>,
    order: VertexOrder,
    machines: &Machines,
    unlisted: Unlisted,
) -> Result<Vec<Option<usize>>, ReadError> {
    on_machines(&names(rows, order)?, machines, unlisted, rows)
}

/// What a name means that no machine has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unlisted {
    IsAnError,
    /// It gets the number after the last machine's, provided that some other name is listed.
    IsGone,
}

/// The machines with these names. Numbers may instead be the machines' places, from 0. They are if
/// some are no names, or if they stand alone, as in a `.part` file.
pub(super) fn on_machines(
    names: &[Option<String>],
    machines: &Machines,
    unlisted: Unlisted,
    rows: &mut Rows<'_>,
) -> Result<Vec<Option<usize>>, ReadError> {
    let places: HashMap<&String, usize> = machines.names().iter().zip(0..).collect();
    let by_name = |name: &String| places.get(name).copied();
    let by_place = |name: &String| whole_number(name.as_bytes()).filter(|&it| it < places.len());
    let given = BTreeSet::from_iter(names.iter().flatten());
    let unknown = Vec::from_iter(given.iter().filter(|name| by_name(name).is_none()).map(quoted));
    let are_places = given.iter().all(|name| by_place(name).is_some());
    let differs_by_place = are_places && given.iter().any(|name| by_name(name) != by_place(name));
    match &unknown[..] {
        [] if !differs_by_place => {}
        [] if !rows.is_unlabelled => {
            rows.notes
                .push("the numbers were read as names of machines, not as their places".into());
        }
        _ if are_places => {
            rows.notes
                .push("the numbers were read as places in the list of machines, from 0".into());
            return Ok(names.iter().map(|name| by_place(name.as_ref()?)).collect());
        }
        [first, more @ ..] if unlisted == Unlisted::IsGone && unknown.len() < given.len() => {
            let others =
                if more.is_empty() { String::new() } else { format!(" and {} more", more.len()) };
            rows.notes.push(message!(
                "machines that are not listed, {first}{others}, were taken to be gone"
            ));
        }
        _ => {
            return Err(fault!("there is no machine {}", unknown[0])
                .with_help("name a listed machine for each vertex, or give each one's place in that list, from 0"));
        }
    }
    Ok(names.iter().map(|name| Some(by_name(name.as_ref()?).unwrap_or(places.len()))).collect())
}

/// The numbers that the sorted `names` spell. Two spellings of one number are different parts, which only
/// their names tell apart.
fn own_numbers(names: &[String]) -> Option<Vec<usize>> {
    let numbers: Option<Vec<usize>> = names.iter().map(|it| whole_number(it.as_bytes())).collect();
    numbers.filter(|numbers| numbers.is_sorted_by(|a, b| a < b))
}

/// Each vertex's part, if it has one, and the name of each number unless that is the number itself.
pub(super) type Named = (Vec<Option<usize>>, Option<Vec<String>>);

pub(super) fn named(rows: &mut Rows<'_>, order: VertexOrder) -> Result<Named, ReadError> {
    let (parts, names) = numbered(&names(rows, order)?, rows)?;
    if names.iter().any(|name| is_minus_one(name.as_bytes())) {
        rows.notes.push("-1 was read as a part like any other".into());
    }
    Ok(match own_numbers(&names) {
        Some(numbers) => (parts.into_iter().map(|part| Some(numbers[part?])).collect(), None),
        None => (parts, Some(names)),
    })
}

/// The vertices that a start leaves out are new.
pub(super) fn mark_new(parts: Vec<Option<usize>>, rows: &mut Rows<'_>) -> Vec<usize> {
    rows.notes.extend(unlisted_note(&parts, "are new, and may go anywhere"));
    parts.into_iter().map(|part| part.unwrap_or(NO_PART)).collect()
}

pub(super) fn require_all(
    parts: Vec<Option<usize>>,
    rows: &Rows<'_>,
) -> Result<Vec<usize>, ReadError> {
    let part = |(vertex, part): (kcut_core::Vertex<'_>, Option<usize>)| {
        part.ok_or_else(|| fault!("vertex {vertex:?} has no part"))
    };
    rows.labels.vertices().zip(parts).map(part).collect()
}

pub(super) fn clusters(rows: &mut Rows<'_>, order: VertexOrder) -> Result<Vec<usize>, ReadError> {
    let mut names = names(rows, order)?;
    rows.notes.extend(unlisted_note(&names, "stay alone"));
    let noise = names.iter_mut().filter_map(|name| name.take_if(|it| is_minus_one(it.as_bytes())));
    match noise.count() {
        0 => {}
        count => {
            rows.notes.push(message!("vertices in the cluster -1, {count} of them, stay alone"))
        }
    }
    let (parts, _) = numbered(&names, rows)?;
    let mut unused = parts.iter().flatten().max().map_or(0, |last| last + 1)..;
    Ok(parts.into_iter().filter_map(|part| part.or_else(|| unused.next())).collect())
}

/// The name of each vertex's part, if it has one, with its accents in one Unicode form.
pub(super) fn names(
    rows: &mut Rows<'_>,
    order: VertexOrder,
) -> Result<Vec<Option<String>>, ReadError> {
    if is_json(rows.input.sample()?.text) {
        return names_in_json(rows);
    }
    let mut names = Column::find(rows, &PARTS, None)?.read(rows, order, |cell, _| match cell {
        [] => Err(ReadError::new("the part is missing")),
        _ => name(cell),
    })?;
    // Among names, `NA` may be North America. Among numbers, it is no part at all.
    let is_missing = |name: &String| is_blank(name.as_bytes());
    let given = || names.iter().flatten().filter(|name| !is_missing(name));
    if given().next().is_some() && given().all(|name| looks_numeric(name.as_bytes())) {
        names.iter_mut().for_each(|name| _ = name.take_if(|it| is_missing(it)));
    }
    if let Some(input) =
        rows.part_file_of.filter(|_| rows.is_unlabelled && order == VertexOrder::Auto)
    {
        part_files::check_order(&names, input)?;
    }
    Ok(names)
}

pub(super) fn name(cell: &[u8]) -> Result<String, ReadError> {
    check_value(cell).map(|()| String::from_utf8_lossy(cell).nfc().collect())
}

/// Numbers the parts from 0, in the order of their own numbers or else of their names. Also
/// returns the name of each.
pub(super) fn numbered(
    names: &[Option<String>],
    rows: &Rows<'_>,
) -> Result<(Vec<Option<usize>>, Vec<String>), ReadError> {
    let mut distinct = Vec::from_iter(BTreeSet::from_iter(names.iter().flatten()));
    if !rows.exact_labels {
        look_alikes::refuse_new(distinct.iter().map(|it| it.as_str()), [].into_iter(), "part")?;
    }
    distinct.sort_by_cached_key(|name| name.parse::<Weight>().ok());
    let numbers: HashMap<&String, usize> = distinct.iter().copied().zip(0..).collect();
    let parts = names.iter().map(|name| name.as_ref().map(|name| numbers[name])).collect();
    Ok((parts, distinct.into_iter().cloned().collect()))
}

pub(super) fn whole_number(cell: &[u8]) -> Option<usize> {
    Weight::parse(cell).ok()?.to_u128()?.try_into().ok()
}

/// This marks a free vertex for hMETIS, and noise for scikit-learn.
pub(super) fn is_minus_one(cell: &[u8]) -> bool {
    cell.strip_prefix(b"-").is_some_and(|rest| Weight::parse(rest) == Ok(Weight::ONE))
}

#[cfg(feature = "json")]
fn names_in_json(rows: &mut Rows<'_>) -> Result<Vec<Option<String>>, ReadError> {
    #[derive(serde::Deserialize)]
    struct Cut {
        #[serde(alias = "sides")]
        parts: Vec<Vec<String>>,
        #[serde(default)]
        names: Vec<String>,
    }
    let cut: Cut = serde_json::from_str(&rows.input.read_to_text()?)
        .map_err(|error| fault!("this is not the JSON of a cut: {error}"))?;
    let mut names = vec![None; rows.labels.len()];
    for (part, labels) in cut.parts.iter().enumerate() {
        let name = cut.names.get(part).map_or_else(|| part.to_string(), |it| it.nfc().collect());
        for label in labels {
            if names[rows.labels.resolve(label)?].replace(name.clone()).is_some() {
                return Err(fault!("vertex {} is listed twice", quoted(label)));
            }
        }
    }
    Ok(names)
}

#[cfg(not(feature = "json"))]
fn names_in_json(_: &mut Rows<'_>) -> Result<Vec<Option<String>>, ReadError> {
    Err(crate::needs_feature("JSON", "json"))
}
