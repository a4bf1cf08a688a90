//! A design as Yosys's `write_json` has it. The top module's cells are the vertices, and each bit that
//! one of them connects to is a net.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};
use kcut_core::{NetList, Node, OutOfMemory, TryGrow};
use serde_json::value::RawValue;

use super::values::{Lines, Object, entries, for_each_item, is_list, text, unexpected};
use crate::{Draft, ReadError, quoted};

/// An error lists at most so many modules.
const LISTED: usize = 5;

/// Yosys lists these among the cells, but they only record a flattened module, or timing.
const RECORDS: [&str; 4] = ["$scopeinfo", "$specify2", "$specify3", "$specrule"];

type Entries<'a> = Vec<(String, &'a RawValue)>;

/// The number of a bit, and a cell that connects to it.
type Pin = (u64, Node);

pub(super) fn read<'a>(
    design: &Object<'a>,
    mut lines: Lines<'a>,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    let mut modules = Vec::new();
    for (name, module) in members(design, "modules")? {
        modules.try_push(Module::new(name, module).map_err(|error| error.at(lines.of(module)))?)?;
    }
    let top = top_module(&modules, draft)?;
    let submodules =
        HashSet::from_iter(modules.iter().filter(|it| !it.is_leaf).map(|it| &*it.name));

    let mut pins = Vec::new();
    for (name, cell) in &top.cells {
        add_cell(name, cell, &submodules, &mut pins, draft).map_err(|it| it.at(lines.of(cell)))?;
    }
    pins.sort_unstable();
    let mut names = NetNames::default();
    for (name, wire) in members(&top.fields, "netnames")? {
        names.add_wire(&name, wire).map_err(|error| error.at(lines.of(wire)))?;
    }

    let mut nets = NetList::default();
    for net in pins.chunk_by(|a, b| a.0 == b.0) {
        net.iter().try_for_each(|&(_, cell)| nets.add_cell(cell))?;
        nets.name_net(names.get(net[0].0))?;
        nets.finish_net(draft.missing.take())?;
    }
    draft.nets = Some(nets);
    Ok(())
}

struct Module<'a> {
    name: String,
    fields: Object<'a>,
    cells: Entries<'a>,
    is_top: bool,
    /// Whether it only describes a cell of some library, and so is not to be flattened.
    is_leaf: bool,
}

impl<'a> Module<'a> {
    fn new(name: String, module: &'a RawValue) -> Result<Self, ReadError> {
        let fields = BTreeMap::from_iter(entries(module, "a module")?);
        let attributes = members(&fields, "attributes")?;
        // A flag is a number, or the binary digits of one.
        let has = |flag: &str| {
            attributes.iter().any(|(name, value)| name == flag && text(value).contains('1'))
        };
        let (is_top, is_leaf) = (has("top"), has("blackbox") || has("whitebox"));
        let mut cells = members(&fields, "cells")?;
        cells.retain(|(_, cell)| !is_record(cell));
        Ok(Self { name, cells, fields, is_top, is_leaf })
    }
}

/// The module that is marked as the top, or else the only one that no other uses.
fn top_module<'m, 'a>(
    modules: &'m [Module<'a>],
    draft: &mut Draft<'_>,
) -> Result<&'m Module<'a>, ReadError> {
    let mut candidates = Vec::from_iter(modules.iter().filter(|it| it.is_top));
    if candidates.is_empty() {
        let own = || modules.iter().filter(|it| !it.is_leaf);
        let cells = own().flat_map(|module| &module.cells);
        let used: HashSet<_> = cells.filter_map(|(_, cell)| kind(&fields(cell).ok()?)).collect();
        candidates.extend(own().filter(|module| !used.contains(&module.name)));
    }
    let names = Vec::from_iter(candidates.iter().take(LISTED).map(|it| quoted(&it.name)));
    match candidates[..] {
        [top] if top.cells.is_empty() => Err(fault!("the top module {} has no cells", names[0])),
        [top] => {
            if !top.is_top && modules.iter().filter(|it| !it.is_leaf).count() > 1 {
                draft.note(format!("{} was read as the top module, since none uses it", names[0]));
            }
            Ok(top)
        }
        [] => Err(ReadError::new("the design has no top module")),
        _ => Err(fault!("the top module could be {}", names.join(" or "))),
    }
    .map_err(|error| error.with_help("in Yosys, run synth -flatten -top NAME before write_json"))
}

fn add_cell(
    name: &str,
    cell: &RawValue,
    submodules: &HashSet<&str>,
    pins: &mut Vec<Pin>,
    draft: &mut Draft<'_>,
) -> Result<(), ReadError> {
    let fields = fields(cell)?;
    if let Some(module) = kind(&fields).filter(|kind| submodules.contains(&**kind)) {
        let (name, module) = (quoted(name), quoted(module));
        return Err(fault!(
            "the design is not flat: cell {name} is an instance of the module {module}"
        )
        .with_help("in Yosys, run flatten or synth -flatten before write_json"));
    }
    let known = draft.builder.vertex_count();
    let node = draft.builder.node(name)?;
    if node.index() < known {
        return Err(fault!("cell {} is listed twice", quoted(name)));
    }
    for (_, port) in members(&fields, "connections")? {
        bits(port)?.into_iter().flatten().try_for_each(|bit| pins.try_push((bit, node)))?;
    }
    Ok(())
}

/// The best name for each bit, which may belong to several wires.
#[derive(Default)]
struct NetNames(HashMap<u64, (Obscurity, String)>);

/// Whether Yosys made a name up, how deep in the flattened hierarchy it lies, and its length.
type Obscurity = (bool, usize, usize);

impl NetNames {
    fn add_wire(&mut self, name: &str, wire: &RawValue) -> Result<(), ReadError> {
        let fields = BTreeMap::from_iter(entries(wire, "a net's details")?);
        let number = |key: &str| fields.get(key).and_then(|it| it.get().parse::<i32>().ok());
        let bits = fields.get("bits").map(|it| bits(it)).transpose()?.unwrap_or_default();
        let obscurity = (name.starts_with('$'), name.matches('.').count(), name.len());
        for (place, bit) in bits.iter().enumerate().filter_map(|(at, &bit)| Some((at, bit?))) {
            if self.0.get(&bit).is_some_and(|(best, _)| *best <= obscurity) {
                continue;
            }
            let steps = if number("upto") == Some(1) { bits.len() - 1 - place } else { place };
            let index = i64::from(number("offset").unwrap_or(0)) + steps as i64;
            let full = if bits.len() == 1 { name.into() } else { format!("{name}[{index}]") };
            self.0.try_reserve(1).map_err(OutOfMemory::from)?;
            self.0.insert(bit, (obscurity, full));
        }
        Ok(())
    }

    fn get(&self, bit: u64) -> Option<&str> {
        self.0.get(&bit).map(|(_, name)| &**name)
    }
}

/// The number of each bit. A constant has none.
fn bits(vector: &RawValue) -> Result<Vec<Option<u64>>, ReadError> {
    if !is_list(vector) {
        return Err(unexpected(vector, "a signal", "a list of bits"));
    }
    let mut bits = Vec::new();
    for_each_item(vector, |bit| match (bit.get(), bit.get().parse()) {
        (r#""0""# | r#""1""# | r#""x""# | r#""z""#, _) => Ok(bits.try_push(None)?),
        (_, Ok(number)) => Ok(bits.try_push(Some(number))?),
        _ => Err(unexpected(bit, "a bit", "a number, or one of the constants 0, 1, x and z")),
    })?;
    Ok(bits)
}

fn fields(cell: &RawValue) -> Result<Object<'_>, ReadError> {
    Ok(BTreeMap::from_iter(entries(cell, "a cell")?))
}

/// Parsing a cell takes far longer than searching its text.
fn is_record(cell: &RawValue) -> bool {
    let kind = || kind(&fields(cell).ok()?);
    cell.get().contains("$s") && kind().is_some_and(|kind| RECORDS.contains(&&*kind))
}

fn kind(cell: &Object<'_>) -> Option<String> {
    cell.get("type").map(|kind| text(kind).into_owned())
}

/// The entries of the object under `key`, which may be left out.
fn members<'a>(owner: &Object<'a>, key: &str) -> Result<Entries<'a>, ReadError> {
    owner.get(key).map_or(Ok(Vec::new()), |object| entries(object, &quoted(key)))
}
