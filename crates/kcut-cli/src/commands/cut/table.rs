//! The weights and bounds for a range of k.

use std::ops::RangeInclusive;

use kcut::GraphOrNetlist;

use super::Cut;
use crate::commands::method::CutSearch;
use crate::commands::outcome::Figures;
use crate::input::Loaded;
use crate::json::write_object;
use crate::output::{Output, TableForm};
use crate::table::write_table;
use crate::{Result, console, summary};

impl Cut {
    pub(super) fn tabulate(
        &self,
        search: CutSearch<'_>,
        ks: RangeInclusive<usize>,
        loaded: &Loaded<GraphOrNetlist>,
        output: &Output,
    ) -> Result {
        let form = output.table_form()?;
        let (mut rows, mut stats, mut notes) = (Vec::new(), kcut::Stats::default(), Vec::new());
        let time = search.each(ks, |cut| {
            stats = *cut.stats();
            if notes.is_empty() {
                notes = cut.notes().to_vec();
            }
            rows.push(Figures::of(&cut));
        })?;
        console::notes(&loaded.name, &notes);
        self.tree.print_stats(loaded.time, time, &stats);
        output.write_result(form, |out| match form {
            TableForm::Json => write_object!(out, { cuts: rows }),
            _ => {
                let cells = |row: &Figures| {
                    [
                        row.k.to_string(),
                        summary::number(&row.weight.0),
                        summary::number(&row.lower_bound.0),
                        kcut_draw::gap(row.gap),
                    ]
                };
                write_table(
                    out,
                    form,
                    ["k", "weight", "lower bound", "gap"],
                    rows.iter().map(cells),
                )
            }
        })
    }
}
