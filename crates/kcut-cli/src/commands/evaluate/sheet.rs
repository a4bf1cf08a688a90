//! The scores of a partition, as JSON, as a summary and as a table.

use std::io::{self, Write};

use kcut::{Evaluation, PartFigures};
use serde_json::Value;

use crate::json::{Array, Exact, Loads, finite, write_object};
use crate::output::TableForm;
use crate::summary::{self, SHOWN, count, number};
use crate::table;

pub(super) struct ScoreSheet {
    pub(super) found: Evaluation,
    /// What the file calls each part, unless that is its number.
    pub(super) names: Option<Vec<String>>,
    pub(super) has_machines: bool,
    /// Whether any vertices were to be fixed, together or apart.
    pub(super) checks_places: bool,
}

impl ScoreSheet {
    fn given_name(&self, part: usize) -> Option<&String> {
        self.names.as_ref()?.get(part)
    }

    fn name(&self, part: usize) -> String {
        self.given_name(part).cloned().unwrap_or_else(|| part.to_string())
    }

    fn disconnected(&self) -> Vec<usize> {
        self.found.parts.iter().filter(|part| part.pieces > 1).map(|part| part.number).collect()
    }

    fn overloaded(&self) -> Vec<usize> {
        self.found.parts.iter().filter(|part| part.is_overloaded).map(|part| part.number).collect()
    }

    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let name = |part: usize| self.given_name(part).map_or(part.into(), |it| Value::from(&**it));
        let names = |parts: &[usize]| Vec::from_iter(parts.iter().copied().map(name));
        let (parts, worst_border) = (self.found.parts.iter(), self.found.worst_border());
        write_object!(out, {
            k: parts.len(),
            weight: finite(&self.found.weight),
            volume: finite(&self.found.volume),
            cost: finite(&self.found.cost),
            balance: self.found.balance,
            worst_border: finite(&worst_border),
            most_neighbours: self.found.most_neighbours(),
            names: Array(parts.clone().map(|part| name(part.number))),
            sizes: Array(parts.clone().map(|part| Exact(&part.size))),
            borders: Array(parts.clone().map(|part| finite(&part.border))),
            neighbours: Array(parts.clone().map(|part| names(&self.found.neighbours(part)))),
            pieces: Array(parts.clone().map(|part| part.pieces)),
            disconnected: names(&self.disconnected()),
            moved if self.found.moved,
            loads if Loads::of(&self.found.loads),
            overloaded if self.has_machines.then(|| names(&self.overloaded())),
            broken_limits if self.checks_places.then_some(&self.found.broken_limits),
        })
    }

    pub(super) fn write_totals(&self, out: &mut dyn Write) -> io::Result<()> {
        let Evaluation { weight, cost, volume, balance, moved, .. } = &self.found;
        let parts = count(self.found.parts.len(), "part", "parts");
        writeln!(
            out,
            "{parts} with a cut of weight {}, and a volume of {}",
            number(weight),
            number(volume)
        )?;
        if cost != weight {
            writeln!(out, "the cost is {}", number(cost))?;
        }
        if let Some(moved) = *moved {
            writeln!(out, "{} moved", count(moved, "vertex", "vertices"))?;
        }
        writeln!(out, "balance {balance:.3}: the size of the fullest part over its share")?;
        let (border, neighbours) =
            (number(self.found.worst_border()), self.found.most_neighbours());
        writeln!(
            out,
            "the worst border weighs {border}, and a part has at most {}",
            count(neighbours, "neighbour", "neighbours")
        )?;
        if let overloaded @ [_, ..] = &self.overloaded()[..] {
            let machines = count(overloaded.len(), "machine is", "machines are");
            writeln!(out, "{machines} overloaded: {}", self.short_list(overloaded))?;
        }
        match &self.found.broken_limits[..] {
            [] if self.checks_places => writeln!(out, "every vertex lies where it should")?,
            broken => {
                broken.iter().try_for_each(|it| writeln!(out, "{}", summary::printable(it)))?
            }
        }
        match &self.disconnected()[..] {
            [] => writeln!(out, "every part is connected"),
            broken => {
                let parts = count(broken.len(), "part is", "parts are");
                writeln!(out, "{parts} not connected: {}", self.short_list(broken))
            }
        }
    }

    pub(super) fn write_table(&self, out: &mut dyn Write, form: TableForm) -> io::Result<()> {
        let loads = &self.found.loads;
        let row = |(place, part): (usize, &PartFigures)| {
            let neighbours = self.found.neighbours(part);
            let (name, neighbours) = match form {
                TableForm::Cells(_) => {
                    (self.whole_list(&[part.number]), self.whole_list(&neighbours))
                }
                _ => (self.short_list(&[part.number]), self.short_list(&neighbours)),
            };
            let sizes = match &loads[..] {
                [] => vec![number(&part.size)],
                _ => loads.iter().map(|it| number(it.amounts[place])).collect(),
            };
            [name].into_iter().chain(sizes).chain([
                number(&part.border),
                part.pieces.to_string(),
                neighbours,
            ])
        };
        let title = |name: &str| match form {
            TableForm::Cells(_) => kcut_export::cell(name).into_owned(),
            _ => summary::printable(name),
        };
        let sizes = loads.iter().map(|it| &*it.name).chain(loads.is_empty().then_some("size"));
        let header = ["part"].into_iter().chain(sizes).chain(["border", "pieces", "neighbours"]);
        table::write_table(
            out,
            form,
            header.map(title),
            self.found.parts.iter().enumerate().map(row),
        )
    }

    /// Some parts for people to read, cut short if there are many.
    fn short_list(&self, parts: &[usize]) -> String {
        let mut names: Vec<String> = parts.iter().take(SHOWN).map(|&it| self.name(it)).collect();
        match parts.len() {
            0 => names.push("none".into()),
            1..=SHOWN => {}
            all => names.push(format!("… ({all} in all)")),
        }
        summary::printable(&names.join(", "))
    }

    /// Some parts as one cell of a table.
    fn whole_list(&self, parts: &[usize]) -> String {
        let names: Vec<String> = parts.iter().map(|&part| self.name(part)).collect();
        kcut_export::cell(&names.join(", ")).into_owned()
    }
}
