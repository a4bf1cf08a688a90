//! The weights and bounds for a range of k.

use kcut::KCut;

use super::Cut;
use super::result::Figures;
use crate::failure::Result;
use crate::input::Loaded;
use crate::json::write_object;
use crate::output::{Output, TableForm};
use crate::work::{Callback, watched};
use crate::{console, summary};

type Outcome<T> = std::result::Result<T, kcut::Error>;

impl Cut {
    /// `solve` gives each cut in turn to its second argument.
    pub(super) fn tabulate(
        &self,
        loaded: &Loaded,
        output: &Output,
        solve: impl FnOnce(Callback<'_>, &mut dyn FnMut(KCut)) -> Outcome<()>,
    ) -> Result {
        let form = output.table_form(self.json)?;
        let (mut rows, mut stats, mut notes) = (Vec::new(), kcut::Stats::default(), Vec::new());
        let (outcome, time) = watched(|callback| {
            solve(callback, &mut |cut| {
                stats = *cut.stats();
                if notes.is_empty() {
                    notes = cut.notes().to_vec();
                }
                rows.push(Figures::of(&cut));
            })
        });
        outcome.map_err(|error| loaded.blame(error))?;
        console::notes(&loaded.name, &notes);
        self.tree.print_stats(loaded.time, time, &stats);
        output.write(|out| match form {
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
                summary::write_table(
                    out,
                    form,
                    ["k", "weight", "lower bound", "gap"],
                    rows.iter().map(cells),
                )
            }
        })
    }
}
