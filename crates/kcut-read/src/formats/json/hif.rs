//! The Hypergraph Interchange Format: a list of incidences, each of which puts a node in an edge, and
//! perhaps lists of the nodes and the edges. Its edges are our nets. What its schema forbids is refused.

use std::collections::BTreeMap;

use kcut_core::{Interner, NetList, Node, Setting, SizeColumn, TryGrow, Weight, Weights, message};
use serde_json::value::RawValue;

use super::values::{Lines, Object, entries, for_each_item, is_list, text, unexpected};
use crate::{Draft, ReadError, missing, quoted};

const TOP_KEYS: [&str; 5] = ["network-type", "metadata", "incidences", "nodes", "edges"];
const INCIDENCE_KEYS: [&str; 5] = ["edge", "node", "weight", "direction", "attrs"];

pub(super) fn read<'a>(
    whole: &Object<'a>,
    mut lines: Lines<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    for (key, value) in whole {
        check_field(key, value, &TOP_KEYS).map_err(|error| error.at(lines.of(value)))?;
    }
    if !whole.contains_key("incidences") {
        return Err(ReadError::new("the JSON has no list of \"incidences\", as HIF must"));
    }
    let mut hif = Hif::new(draft);
    let lists: [(&str, AddRecord); 3] =
        [("nodes", Hif::add_node), ("edges", Hif::add_edge), ("incidences", Hif::add_incidence)];
    for (key, add) in lists {
        let Some(list) = whole.get(key) else { continue };
        for_each_item(list, |record| {
            add(&mut hif, record, draft).map_err(|it| it.at(lines.of(record)))
        })?;
    }
    hif.finish(draft)
}

type AddRecord = fn(&mut Hif, &RawValue, &Draft<'_>) -> Result<(), ReadError>;

struct Hif {
    nodes: Ids,
    edges: Ids,
    /// Each edge with one of its nodes.
    pins: Vec<[Node; 2]>,
    weights: Column,
    sizes: Vec<Column>,
    has_directions: bool,
    has_weighted_pins: bool,
}

impl Hif {
    fn new(draft: &Draft<'_>) -> Self {
        let sizes = match &draft.options.size_attribute {
            Some(list) => list.split(',').map(|name| Column::new(name.trim())).collect(),
            None if draft.options.unweighted => Vec::new(),
            None => vec![Column::new("weight")],
        };
        Self {
            nodes: Ids::default(),
            edges: Ids::default(),
            pins: Vec::new(),
            weights: Column::new(draft.options.weight.as_deref().unwrap_or("weight")),
            sizes,
            has_directions: false,
            has_weighted_pins: false,
        }
    }

    fn add_node(&mut self, record: &RawValue, draft: &Draft<'_>) -> Result<(), ReadError> {
        let record = checked(record, &["node", "weight", "attrs"])?;
        let node = self.nodes.of(&record, "node")?;
        let size =
            |text: &str| text.parse().map_err(|cause| fault!("size {} is {cause}", quoted(text)));
        let has_no_sizes = draft.options.size_attribute.is_none();
        self.sizes.iter_mut().try_for_each(|column| column.set(node, &record, size)).map_err(
            |error| match has_no_sizes {
                true => error.with_help(message!(
                    "a node's weight is its size; {} ignores it",
                    Setting::Unweighted.on()
                )),
                false => error,
            },
        )
    }

    fn add_edge(&mut self, record: &RawValue, draft: &Draft<'_>) -> Result<(), ReadError> {
        let record = checked(record, &["edge", "weight", "attrs"])?;
        let edge = self.edges.of(&record, "edge")?;
        self.weights.set(edge, &record, |text| draft.weight(text.as_bytes()))
    }

    fn add_incidence(&mut self, record: &RawValue, _: &Draft<'_>) -> Result<(), ReadError> {
        let record = checked(record, &INCIDENCE_KEYS)?;
        self.has_directions |= record.contains_key("direction");
        self.has_weighted_pins |=
            record.get("weight").is_some_and(|it| it.get().parse() != Ok(1.0));
        Ok(self
            .pins
            .try_push([self.edges.of(&record, "edge")?, self.nodes.of(&record, "node")?])?)
    }

    fn finish(mut self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if draft.options.weight.is_some() && self.weights.values.is_empty() {
            let name = quoted(&self.weights.name);
            return Err(fault!("no edge has an attribute {name}"));
        }
        self.note_what_is_ignored(draft);
        draft.sizes = self.size_columns(draft)?;

        self.pins.sort_unstable();
        let (mut nets, mut pins) = (NetList::default(), self.pins.iter().peekable());
        for edge in Node::range(0..self.edges.interner.labels.len()) {
            while let Some(&[_, node]) = pins.next_if(|pin| pin[0] == edge) {
                nets.add_cell(node)?;
            }
            nets.name_net(Some(self.edges.interner.labels.get(edge)))?;
            nets.finish_net(self.weights.get(edge).unwrap_or_else(|| draft.missing.take()))?;
        }
        draft.nets = Some(nets);
        draft.builder.interner = self.nodes.interner;
        Ok(())
    }

    fn note_what_is_ignored(&self, draft: &mut Draft<'_>) {
        if self.has_directions {
            draft.note("the hypergraph is directed, and was read as undirected");
        }
        if self.has_weighted_pins {
            draft.note("the weights of incidences were ignored, since a net is cut as a whole");
        }
        for id in [&self.nodes, &self.edges].into_iter().filter_map(Ids::spelt_both_ways) {
            draft.note(format!("the ids {id} and \"{id}\" were read as one"));
        }
    }

    /// Unless an attribute was asked for, nodes with no weights at all have no sizes.
    fn size_columns(&self, draft: &mut Draft<'_>) -> Result<Vec<SizeColumn>, ReadError> {
        let (labels, mut columns) = (&self.nodes.interner.labels, Vec::new());
        let is_asked_for = draft.options.size_attribute.is_some();
        for column in &self.sizes {
            if !is_asked_for && column.values.iter().flatten().all(|&size| size == Weight::ONE) {
                continue;
            }
            let default = draft.options.default_size.filter(|_| !column.values.is_empty());
            let mut sizes = Weights::default();
            for node in Node::range(0..labels.len()) {
                let size = column.get(node).or(default);
                sizes
                    .push(size.ok_or_else(|| missing::no_size(labels.get(node), &column.name))?)?;
            }
            if is_asked_for {
                columns.push(SizeColumn { name: column.name.clone(), sizes });
            } else {
                draft.note(message!(
                    "the nodes' weights were read as their sizes ({} ignores them)",
                    Setting::Unweighted.on()
                ));
                columns.push(sizes.into());
            }
        }
        Ok(columns)
    }
}

/// The nodes or the edges, in order of first mention.
#[derive(Default)]
struct Ids {
    interner: Interner,
    are_strings: Vec<bool>,
    /// One that was both a string and a number. Labels cannot tell those apart.
    clash: Option<Node>,
}

impl Ids {
    fn of(&mut self, record: &Object<'_>, key: &str) -> Result<Node, ReadError> {
        let id = record.get(key).ok_or_else(|| fault!("\"{key}\" is missing"))?;
        let (item, is_string) = (self.interner.intern(&text(id))?, id.get().starts_with('"'));
        match self.are_strings.get(item.index()) {
            None => self.are_strings.try_push(is_string)?,
            Some(&was_string) if was_string != is_string => self.clash = self.clash.or(Some(item)),
            Some(_) => {}
        }
        Ok(item)
    }

    fn spelt_both_ways(&self) -> Option<&str> {
        self.clash.map(|item| self.interner.labels.get(item))
    }
}

/// One field of the nodes or the edges, with an entry for each up to the last that has a value.
struct Column {
    name: String,
    values: Vec<Option<Weight>>,
}

impl Column {
    fn new(name: &str) -> Self {
        Self { name: name.into(), values: Vec::new() }
    }

    fn get(&self, item: Node) -> Option<Weight> {
        *self.values.get(item.index())?
    }

    /// Some writers keep even the weight among the attributes.
    fn set(
        &mut self,
        item: Node,
        record: &Object<'_>,
        parse: impl Fn(&str) -> Result<Weight, ReadError>,
    ) -> Result<(), ReadError> {
        let own = record.get("weight").copied().filter(|_| self.name == "weight");
        let attributes = record.get("attrs").map(|it| entries(it, "\"attrs\"")).transpose()?;
        let attribute = attributes.into_iter().flatten().find(|(name, _)| *name == self.name);
        let Some(value) = own.or(attribute.map(|it| it.1)).filter(|it| it.get() != "null") else {
            return Ok(());
        };
        let value = parse(&text(value))?;
        self.values.try_resize(self.values.len().max(item.index() + 1), None)?;
        if self.values[item].replace(value).is_some_and(|earlier| earlier != value) {
            let name = quoted(&self.name);
            return Err(fault!("an earlier record with this id has another {name}"));
        }
        Ok(())
    }
}

fn checked<'a>(record: &'a RawValue, keys: &[&str]) -> Result<Object<'a>, ReadError> {
    let record = BTreeMap::from_iter(entries(record, "a record")?);
    record.iter().try_for_each(|(key, value)| check_field(key, value, keys))?;
    Ok(record)
}

/// Holds a field to the schema, in an object that may have these `keys`.
fn check_field(key: &str, value: &RawValue, keys: &[&str]) -> Result<(), ReadError> {
    if !keys.contains(&key) {
        return Err(fault!("HIF has no field {} here", quoted(key))
            .with_help("move it into \"attrs\" or \"metadata\""));
    }
    let written = value.get();
    let is_any_of = |words: &[&str]| words.contains(&&*text(value));
    let is_integer = || written.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let (is_valid, expected) = match key {
        "node" | "edge" => (written.starts_with('"') || is_integer(), "a string or an integer"),
        "weight" => (written.parse::<f64>().is_ok(), "a number"),
        "direction" => (is_any_of(&["head", "tail"]), "head or tail"),
        "network-type" => {
            (is_any_of(&["undirected", "directed", "asc"]), "undirected, directed or asc")
        }
        "attrs" | "metadata" => (written.starts_with('{'), "an object"),
        _ => (is_list(value), "a list"),
    };
    if is_valid { Ok(()) } else { Err(unexpected(value, &quoted(key), expected)) }
}
