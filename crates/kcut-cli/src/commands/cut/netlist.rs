//! `kcut cut` on a netlist.

use clap::ValueEnum;
use kcut::{Hypergraph, KCut, Objective};

use super::Cut;
use super::result::{Severed, write_json, write_summary};
use crate::delivery::Delivery;
use crate::failure::{Failure, Result};
use crate::input::LoadedNetlist;
use crate::json::{self, Array, Exact};
use crate::output::Output;
use crate::work::watched;
use crate::{console, summary};

#[derive(Clone, Copy, ValueEnum)]
pub enum ObjectiveArg {
    /// The weight of the nets that are cut
    Cut,
    /// Each net's weight, once for each part that it spans after the first
    #[value(alias = "km1")]
    Connectivity,
}

impl Cut {
    pub(super) fn cut_netlist(&self, output: &Output, delivery: Delivery) -> Result {
        if !self.limits.limits_sizes() {
            return Err(Failure::with_help(
                "a netlist needs a limit on the parts' sizes",
                "pass --imbalance 3%, --max-size or --min-size",
            ));
        }
        let LoadedNetlist { netlist, cells } =
            self.graph.load_netlist(self.limits.size_attribute.as_deref())?;
        let mut limits = self.limits.load(&cells, &self.graph.options)?;
        limits.fix_terminals(&cells.graph)?;
        let solver = limits.apply(self.method.netlist_solver()?);
        let objective = match self.objective {
            None | Some(ObjectiveArg::Cut) => Objective::CutNets,
            Some(ObjectiveArg::Connectivity) => Objective::Connectivity,
        };
        let k = match self.k.clone() {
            Some((mut ks, true)) => {
                return self.tabulate(&cells, output, |callback, add| {
                    let solver = solver.on_progress(callback);
                    ks.try_for_each(|k| {
                        solver.solve_hypergraph(&netlist, k, objective).map(&mut *add)
                    })
                });
            }
            Some((ks, false)) => *ks.start(),
            None => limits.implied_k().unwrap_or(0),
        };
        let (cut, time) = watched(|callback| {
            solver.on_progress(callback).solve_hypergraph(&netlist, k, objective)
        });
        let cut = cut.map_err(|error| cells.blame(error))?;
        console::notes(&cells.name, cut.notes());
        self.tree.print_stats(cells.time, time, cut.stats());
        delivery.deliver(
            output,
            (None, cut.partition()),
            |out| {
                write_json(
                    out,
                    &cut,
                    Severed::CutNets(cut_nets(&netlist, &cut)),
                    Some(&cut.sizes()),
                )
            },
            |out| {
                write_summary(out, &cut, Some(&cut.sizes()))?;
                summary::write_cut_nets(out, netlist.cut_nets(cut.partition()))
            },
        )
    }
}

fn cut_nets<'a>(netlist: &'a Hypergraph, cut: &'a KCut) -> impl serde::Serialize {
    #[derive(serde::Serialize)]
    struct CutNet<V> {
        /// From 1, as the file's cells are.
        net: usize,
        vertices: V,
        weight: Exact,
    }
    Array(netlist.cut_nets(cut.partition()).map(|net| CutNet {
        net: net.index() + 1,
        vertices: json::labels(net.vertices()),
        weight: Exact(net.weight()),
    }))
}
