//! Tables that name some of a graph's links: by id, or by their ends.

use std::io::Read;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};
use kcut_core::rate::split_rate;
use kcut_core::{Graph, Link, Weight, message};

use super::Noted;
use super::pairs::named_ends;
use super::rows::{Rows, Shape, filled_cells, is_label};
use crate::guess::names::{self, plain_name};
use crate::table::DecimalMark;
use crate::table::cells::Row;
use crate::table::decimal::Decimals;
use crate::{ReadError, quoted};

const SHAPE: Shape = Shape { fits: |_, labels| labels >= 2, cells_before_remark: 3 };

/// Whether the table lists each link, in the order of [`Graph::links`].
pub(crate) fn listed_links(
    graph: &Graph,
    stream: impl Read,
    decimal: Option<DecimalMark>,
) -> Noted<Vec<bool>> {
    let mut rows = Rows::open(stream, &graph.vertices.labels, SHAPE)?;
    let links: Vec<Link<'_>> = graph.links().collect();
    let mut table = Table::new(&links, Decimals::new(rows.separator, decimal));
    let header = table.take_header(&mut rows)?;
    while let Some(row) = rows.next(header.as_ref())? {
        table.add(&row, &mut rows).map_err(|error| error.at(row.line))?;
    }
    Ok((table.is_listed, rows.notes))
}

struct Table<'a> {
    /// In the order of their ends.
    links: &'a [Link<'a>],
    by_id: HashMap<&'a [u8], Vec<usize>>,
    is_listed: Vec<bool>,
    /// `None` if a header names ids alone.
    ends: Option<[usize; 2]>,
    id: Option<usize>,
    /// The columns in which a weight may single out a parallel link.
    weights: Vec<usize>,
    decimals: Decimals,
}

impl<'a> Table<'a> {
    /// Without a header, the cell after the ends is an id or a weight.
    fn new(links: &'a [Link<'a>], decimals: Decimals) -> Self {
        let mut by_id: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, link) in links.iter().enumerate() {
            if let Some(id) = link.id {
                by_id.entry(id.as_bytes()).or_default().push(place);
            }
        }
        let is_listed = vec![false; links.len()];
        Self {
            links,
            by_id,
            is_listed,
            ends: Some([0, 1]),
            id: Some(2),
            weights: vec![2],
            decimals,
        }
    }

    fn take_header(&mut self, rows: &mut Rows<'_>) -> Result<Option<Row>, ReadError> {
        let labels = rows.labels;
        let is_known = |cell: &[u8]| is_label(labels, cell) || self.by_id.contains_key(cell);
        let is_data = |row: &Row| row.labels().any(is_known);
        let is_named =
            |row: &Row| !is_data(row) && (named_ends(row).is_some() || id_column(row).is_some());
        let Some(header) = rows.take_header(is_named, is_data)? else { return Ok(None) };
        if !is_named(&header) {
            // Skipping a misspelt link for a header would leave it working.
            let cause = format!(
                "{} is no vertex and no link's id",
                quoted(header.get(0).unwrap_or_default())
            );
            return Err(ReadError::new(cause)
                .with_help("if the row is a header, call the columns source and target, or id")
                .at(header.line));
        }
        (self.ends, self.id) = (named_ends(&header), id_column(&header));
        let is_weight =
            |column: &usize| names::is_weight(&plain_name(header.get(*column).unwrap_or_default()));
        let is_free = |column: &usize| {
            Some(*column) != self.id && !self.ends.is_some_and(|it| it.contains(column))
        };
        let free = || (0..header.width()).filter(is_free);
        self.weights = free().find(is_weight).map_or_else(|| free().collect(), |only| vec![only]);
        Ok(Some(header))
    }

    fn add(&mut self, row: &Row, rows: &mut Rows<'_>) -> Result<(), ReadError> {
        let id = self.id.and_then(|column| row.label(column)).filter(|id| !id.is_empty());
        let places = match self.ends {
            Some(_) if filled_cells(row) == 1 => vec![self.with_id(row.labels().next())?],
            None => vec![self.with_id(id)?],
            Some(ends) => {
                let parallel =
                    self.between([rows.vertex(row, ends[0])?, rows.vertex(row, ends[1])?]);
                let names =
                    ends.map(|end| quoted(row.label(end).unwrap_or_default())).join(" and ");
                if parallel.is_empty() {
                    return Err(fault!("no link joins {names}"));
                }
                match self.single_out(parallel.clone(), id, row)? {
                    Some(place) => vec![place],
                    None if parallel.len() == 1 => parallel.collect(),
                    None => {
                        let (line, count) = (row.line, parallel.len());
                        rows.notes.push(message!("line {line}: all {count} links between {names} fail; an id or a weight singles one out"));
                        parallel.collect()
                    }
                }
            }
        };
        places.into_iter().for_each(|place| self.is_listed[place] = true);
        Ok(())
    }

    fn with_id(&self, id: Option<&[u8]>) -> Result<usize, ReadError> {
        let id = id.unwrap_or_default();
        let cause = match self.by_id.get(id).map(Vec::as_slice) {
            Some(&[only]) => return Ok(only),
            Some(several) => format!("{} links have the id {}", several.len(), quoted(id)),
            None => format!("no link has the id {}", quoted(id)),
        };
        Err(ReadError::new(cause).with_help("give the link's two ends; kcut links lists them all"))
    }

    /// The places of the links between two vertices.
    fn between(&self, [u, v]: [usize; 2]) -> Range<usize> {
        let (pair, ends) =
            ((u.min(v), u.max(v)), |link: &Link<'_>| (link.u.index(), link.v.index()));
        let start = self.links.partition_point(|link| ends(link) < pair);
        start..self.links.partition_point(|link| ends(link) <= pair)
    }

    /// The one of several `parallel` links that the row's id or weight means, if it has either. Of
    /// links that look alike, each row takes another.
    fn single_out(
        &mut self,
        parallel: Range<usize>,
        id: Option<&[u8]>,
        row: &Row,
    ) -> Result<Option<usize>, ReadError> {
        let cells = self.weights.iter().filter_map(|&column| row.get(column));
        let weights: HashSet<Weight> = cells
            .filter_map(|cell| {
                let (number, exponent) = split_rate(cell).unwrap_or((cell, 0));
                let weight =
                    Weight::of_edge(Weight::parse(&self.decimals.with_point(number, row.line)?));
                Some(weight.ok()?.times_ten_to(exponent))
            })
            .collect();
        if parallel.len() == 1 || id.is_none() && weights.is_empty() {
            return Ok(None);
        }
        let having = |test: &dyn Fn(&Link<'_>) -> bool| {
            Vec::from_iter(parallel.clone().filter(|&place| test(&self.links[place])))
        };
        let by_id = having(&|link| id.is_some() && link.id.map(str::as_bytes) == id);
        let by_weight = having(&|link| weights.contains(&link.weight));
        let shares_column = self.id.is_some_and(|column| self.weights.contains(&column));
        let meant = match (&by_id[..], &by_weight[..]) {
            ([first, ..], [_, ..]) if shares_column && !by_weight.contains(first) => {
                let cause = format!(
                    "{} is the id of one link, and the weight of another",
                    quoted(id.unwrap_or_default())
                );
                return Err(ReadError::new(cause)
                    .with_help("add the header source,target,id or source,target,weight"));
            }
            ([], _) if id.is_none() || shares_column => by_weight,
            _ => by_id,
        };
        let place = meant.iter().find(|&&place| !self.is_listed[place]).or(meant.first());
        place.map(|&place| Some(place)).ok_or_else(|| {
            fault!("none of the {} links between these ends has that id or weight", parallel.len())
                .with_help("kcut links lists them; the ends alone make all of them fail")
        })
    }
}

fn id_column(header: &Row) -> Option<usize> {
    names::link_id(header.cells().map(plain_name).enumerate())
}
