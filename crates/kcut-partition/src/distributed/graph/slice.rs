//! One rank's share of the caller's graph.

use num_integer::Integer;

use super::rows::Rows;
use crate::distributed::ranks::Ranks;
use crate::metis::ROUNDING_ALLOWANCE;

/// With more vertices and arcs on one rank, the weights of a level would not fit its 31 bits.
const MAX_ENTRIES: usize = 500_000_000;

/// Within this, weights and sizes can be scaled and added in 64 bits.
const MAX_TOTAL: f64 = 1e15;

/// A whole capacity may come out of the floats as so much of it less.
const FLOAT_ERROR: f64 = 1e-14;

/// One rank's vertices. They follow those of the earlier ranks, and all are numbered from 0.
pub struct Slice {
    /// Each vertex's neighbours, which must exist. Repeated entries add up, and loops are ignored.
    pub rows: Rows,
    /// For each constraint, each vertex's size. None is negative.
    pub sizes: Vec<Vec<i64>>,
    /// All ranks have one, or none has.
    pub start: Option<Start>,
}

/// A partition to start from.
#[derive(Clone)]
pub struct Start {
    /// Each vertex's part. A number beyond the last is a part that no longer exists.
    pub parts: Vec<u32>,
    /// How many times each vertex pays the cost of a move. None is negative.
    pub move_sizes: Vec<i64>,
}

impl Slice {
    /// Fails if one rank may not have so many vertices and arcs.
    pub fn check_extent(vertices: usize, arcs: usize) -> Result<(), String> {
        match vertices.saturating_add(arcs) {
            ..=MAX_ENTRIES => Ok(()),
            _ => Err(format!(
                "a rank has more than {MAX_ENTRIES} vertices and neighbours; use more ranks"
            )),
        }
    }

    /// The same vertices in the same order, so divided that all ranks have about as many vertices and arcs.
    pub fn evened(ranks: Ranks<'_>, rows: Rows, sizes: Vec<Vec<i64>>) -> Self {
        let own_work = rows.len() + rows.heads.len();
        let (earlier, all) =
            (ranks.sums_before(&[own_work as i64])[0] as usize, ranks.total(own_work));
        let mut counts = vec![0; ranks.count()];
        for (row, &start) in rows.starts()[..rows.len()].iter().enumerate() {
            counts[(earlier + row + start as usize) * ranks.count() / all] += 1;
        }
        let route = ranks.route(counts);
        Self {
            rows: rows.send(&route),
            sizes: sizes.iter().map(|it| route.forth(it)).collect(),
            start: None,
        }
    }

    /// The tolerances under which `k` even parts have the limits of this [imbalance](crate::Request::imbalance).
    pub fn tolerances(&self, ranks: Ranks<'_>, k: usize, imbalance: f64) -> Vec<f64> {
        let of_constraint = |sizes: &Vec<i64>| {
            let steps = total(ranks, sizes) / common_step(ranks, sizes) as f64;
            let share = steps.max(1.0) / k as f64;
            (1.0 + imbalance + FLOAT_ERROR) * share.ceil() / share - ROUNDING_ALLOWANCE
        };
        self.sizes.iter().map(of_constraint).collect()
    }

    pub(crate) fn check_totals(&self, ranks: Ranks<'_>) -> Result<(), String> {
        let mut totals =
            vec![("the edges' weights", ranks.each(self.rows.total_weight()).iter().sum())];
        totals
            .extend(self.sizes.iter().map(|sizes| ("the vertices' weights", total(ranks, sizes))));
        totals.extend(
            self.start.iter().map(|it| ("the vertices' sizes", total(ranks, &it.move_sizes))),
        );
        match totals.into_iter().find(|&(_, total)| total > MAX_TOTAL) {
            Some((what, _)) => {
                Err(format!("{what} add up to more than the limit of {MAX_TOTAL:e}"))
            }
            None => Ok(()),
        }
    }
}

/// The sum of all ranks' sizes, which need not fit 64 bits.
fn total(ranks: Ranks<'_>, sizes: &[i64]) -> f64 {
    ranks.each(sizes.iter().map(|&size| size as f64).sum::<f64>()).iter().sum()
}

/// The greatest common divisor of all ranks' sizes, or 1 if all are 0.
pub(crate) fn common_step(ranks: Ranks<'_>, sizes: &[i64]) -> i64 {
    let divisor = |sizes: &[i64]| sizes.iter().fold(0, |step, size| size.gcd(&step));
    divisor(&ranks.each(divisor(sizes))).max(1)
}
