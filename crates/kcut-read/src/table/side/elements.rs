//! Tables that name what fails: links by their ids or their ends, sites, and groups of links.

use std::io::Read;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};
use kcut_core::rate::split_rate;
use kcut_core::{Element, Graph, Link, Setting, Weight, message};

use super::Noted;
use super::pairs::named_ends;
use super::rows::{Rows, Shape, filled_cells, is_label, resolve};
use crate::guess::names::{self, plain_name};
use crate::table::cells::Row;
use crate::table::decimal::Decimals;
use crate::table::{DecimalMark, Separator};
use crate::{ReadError, quoted};

const SHAPE: Shape = Shape {
    fits: |cells, labels| labels >= 2 || [cells, labels] == [1, 1],
    cells_before_remark: 3,
};

/// What a header may call a column of sites, and one of groups.
const SITES: [&str; 6] = ["site", "sites", "vertex", "node", "bus", "router"];
const GROUPS: [&str; 2] = ["group", "groups"];

/// `group_column` is the name of the column or attribute that gave the graph's links their groups.
pub(crate) fn listed_elements<'a>(
    graph: &'a Graph,
    stream: impl Read,
    decimal: Option<DecimalMark>,
    group_column: Option<&str>,
) -> Noted<Vec<Element<'a>>> {
    let mut rows = Rows::open(stream, &graph.vertices.labels, SHAPE)?;
    let mut table = Table::new(graph, Decimals::new(rows.separator, decimal));
    let header = table.take_header(&mut rows, group_column)?;
    while let Some(row) = rows.next(header.as_ref())? {
        table.add(&row, &mut rows).map_err(|error| error.at(row.line))?;
    }
    let links = table.links.into_iter().zip(table.is_listed).filter(|&(_, is_listed)| is_listed);
    table.others.extend(links.map(|(link, _)| Element::Link(link)));
    Ok((table.others, rows.notes))
}

struct Table<'a> {
    graph: &'a Graph,
    /// In the order of their ends.
    links: Vec<Link<'a>>,
    groups: HashMap<&'a [u8], &'a str>,
    /// The sites and the groups that have been listed.
    others: Vec<Element<'a>>,
    has_header: bool,
    site: Option<usize>,
    group: Option<usize>,
    by_id: HashMap<&'a [u8], Vec<usize>>,
    is_listed: Vec<bool>,
    /// `None` if a header names no ends.
    ends: Option<[usize; 2]>,
    id: Option<usize>,
    /// The columns in which a weight may single out a parallel link.
    weights: Vec<usize>,
    decimals: Decimals,
}

impl<'a> Table<'a> {
    /// Without a header, the cell after the ends is an id or a weight.
    fn new(graph: &'a Graph, decimals: Decimals) -> Self {
        let links: Vec<Link<'_>> = graph.links().collect();
        let groups =
            links.iter().flat_map(|link| link.groups()).map(|it| (it.as_bytes(), it)).collect();
        let mut by_id: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, link) in links.iter().enumerate() {
            if let Some(id) = link.id {
                by_id.entry(id.as_bytes()).or_default().push(place);
            }
        }
        let is_listed = vec![false; links.len()];
        Self {
            graph,
            links,
            groups,
            others: Vec::new(),
            has_header: false,
            site: None,
            group: None,
            by_id,
            is_listed,
            ends: Some([0, 1]),
            id: Some(2),
            weights: vec![2],
            decimals,
        }
    }

    fn take_header(
        &mut self,
        rows: &mut Rows<'_>,
        group_column: Option<&str>,
    ) -> Result<Option<Row>, ReadError> {
        let separator = rows.separator;
        let is_data = |row: &Row| {
            row.labels().any(|cell| self.is_known(cell))
                || self.lone_name(row, separator).is_some_and(|name| self.is_known(&name))
        };
        let column_called = |row: &Row, names: &[&str]| {
            row.cells().position(|cell| {
                names.iter().any(|it| plain_name(it.as_bytes()) == plain_name(cell))
            })
        };
        let group_names = Vec::from_iter(GROUPS.into_iter().chain(group_column));
        let columns = |row: &Row| {
            [id_column(row), column_called(row, &SITES), column_called(row, &group_names)]
        };
        let is_named =
            |row: &Row| !is_data(row) && (named_ends(row).is_some() || columns(row) != [None; 3]);
        let Some(header) = rows.take_header(is_named, is_data)? else { return Ok(None) };
        if !is_named(&header) {
            // Skipping a misspelt link for a header would leave it working.
            let cause = format!(
                "{} is no vertex and no link's id or group",
                quoted(header.get(0).unwrap_or_default())
            );
            return Err(ReadError::new(cause)
                .with_help("if the row is a header, call the columns source and target, or id, site or group")
                .at(header.line));
        }
        (self.ends, self.has_header) = (named_ends(&header), true);
        [self.id, self.site, self.group] = columns(&header);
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
        let cell = |column: Option<usize>| row.label(column?).filter(|cell| !cell.is_empty());
        let (id, site, group) = (cell(self.id), cell(self.site), cell(self.group));
        let ends = self.ends.filter(|ends| ends.iter().any(|&end| cell(Some(end)).is_some()));
        match (self.lone_name(row, rows.separator), ends) {
            (Some(name), _) if !self.has_header || ends.is_some() => self.add_named(&name),
            (_, Some(ends)) => self.add_between(ends, id, row, rows),
            (_, None) if id.is_some() || site.or(group).is_none() => self.add_link(id),
            (_, None) => {
                site.map(|site| self.add_site(site)).transpose()?;
                group.map_or(Ok(()), |group| self.add_group(group))
            }
        }
    }

    fn is_known(&self, name: &[u8]) -> bool {
        is_label(&self.graph.vertices.labels, name)
            || self.by_id.contains_key(name)
            || self.groups.contains_key(name)
    }

    /// The one name that a row holds. It may have spaces, as `North duct` does.
    fn lone_name(&self, row: &Row, separator: Separator) -> Option<Vec<u8>> {
        let name = Vec::from_iter(row.labels()).join(&b' ');
        (filled_cells(row) == 1 || separator == Separator::Blanks && self.is_known(&name))
            .then_some(name)
    }

    /// Adds the link, the site or the group of this name.
    fn add_named(&mut self, name: &[u8]) -> Result<(), ReadError> {
        let kinds = [
            ("a link's id", self.by_id.contains_key(name)),
            ("a site", is_label(&self.graph.vertices.labels, name)),
            ("a group", self.groups.contains_key(name)),
        ];
        match kinds.map(|(_, is_one)| is_one) {
            [true, false, false] => self.add_link(Some(name)),
            [false, true, false] => self.add_site(name),
            [false, false, true] => self.add_group(name),
            [false, false, false] => Err(fault!(
                "no link has the id {}, and no site or group has that name",
                quoted(name)
            )
            .with_help(message!(
                "give a link's two ends, or name the column of the groups with {}",
                Setting::Group
            ))),
            _ => {
                let meanings = Vec::from_iter(kinds.iter().filter(|it| it.1).map(|it| it.0));
                Err(fault!("{} is both {}", quoted(name), meanings.join(" and "))
                    .with_help("add a first line that says which: id, site or group"))
            }
        }
    }

    fn add_link(&mut self, id: Option<&[u8]>) -> Result<(), ReadError> {
        let place = self.with_id(id)?;
        self.is_listed[place] = true;
        Ok(())
    }

    fn add_site(&mut self, name: &[u8]) -> Result<(), ReadError> {
        let site = self.graph.vertex(resolve(&self.graph.vertices.labels, name)?)?;
        self.others.push(Element::Site(site));
        Ok(())
    }

    fn add_group(&mut self, name: &[u8]) -> Result<(), ReadError> {
        let group = self.groups.get(name).ok_or_else(|| {
            fault!("no link is in the group {}", quoted(name))
                .with_help(message!("name the graph's column of groups with {}", Setting::Group))
        })?;
        self.others.push(Element::Group(group));
        Ok(())
    }

    fn add_between(
        &mut self,
        ends: [usize; 2],
        id: Option<&[u8]>,
        row: &Row,
        rows: &mut Rows<'_>,
    ) -> Result<(), ReadError> {
        let parallel = self.between([rows.vertex(row, ends[0])?, rows.vertex(row, ends[1])?]);
        let names = ends.map(|end| quoted(row.label(end).unwrap_or_default())).join(" and ");
        if parallel.is_empty() {
            return Err(fault!("no link joins {names}"));
        }
        let places = self.single_out(parallel.clone(), id, row)?.map_or(parallel, |it| it..it + 1);
        if places.len() > 1 {
            let (line, count) = (row.line, places.len());
            rows.notes.push(message!("line {line}: all {count} links between {names} fail; an id or a weight singles one out"));
        }
        self.is_listed[places].fill(true);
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
