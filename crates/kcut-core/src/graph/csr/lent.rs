//! Using a caller's indices where they lie, for the length of one call. That spares 8 bytes an edge.

use std::borrow::Cow;
use std::fmt::Display;

use castaway::cast;

use super::Csr;
use crate::graph::{Graph, NeighbourLists, VertexTable, Weights};
use crate::{Error, Node, Weight, WeightError, try_collect};

impl Graph {
    /// Gives `work` the graph of these arrays, once `describe` has added any sizes to its vertices. The
    /// indices are not copied if they have 32 bits, and each row rises strictly and has no loop.
    ///
    /// # Errors
    /// As for [`from_csr`](Self::from_csr), and those of the two functions.
    #[doc(hidden)]
    pub fn with_csr<I, W, T, E: From<Error>>(
        csr: Csr<'_, I, W>,
        describe: impl FnOnce(&mut VertexTable) -> Result<(), E>,
        work: impl FnOnce(&Self) -> Result<T, E>,
    ) -> Result<T, E>
    where
        I: Copy + Display + TryInto<usize>,
        W: Copy + TryInto<Weight, Error: Into<WeightError>>,
    {
        csr.check_shape()?;
        let unsigned = cast!(csr.indices, &[u32]).map(<[u32]>::as_ptr);
        let narrow = unsigned.or(cast!(csr.indices, &[i32]).map(|signed| signed.as_ptr().cast()));
        let lent = narrow.ok().map(|first| {
            // SAFETY: `Node` is a transparent `u32`, which has the layout of either type of index. The
            // indices outlive this call, and the slice does not. Only the loan's `Rows` holds it, which
            // is not `Clone` and hands out no reference that outlives itself. `work` cannot move the
            // graph, and the loan does not end while anything else shares its rows.
            #[allow(unsafe_code)]
            let heads =
                unsafe { std::slice::from_raw_parts(first.cast::<Node>(), csr.indices.len()) };
            csr.graph_on(heads)
        });
        let mut loan = Loan(match lent.transpose()?.flatten() {
            Some(graph) => graph,
            None => Self::from_csr(csr)?,
        });
        describe(&mut loan.0.vertices)?;
        work(&loan.0)
    }
}

impl<I, W> Csr<'_, I, W>
where
    I: Copy + Display + TryInto<usize>,
    W: Copy + TryInto<Weight, Error: Into<WeightError>>,
{
    /// The graph, if the rows are plain as they lie. The `heads` are the indices.
    fn graph_on(&self, heads: &'static [Node]) -> Result<Option<Graph>, Error> {
        let starts = self.indptr.iter().map(|&start| start.try_into().unwrap_or(0) as u32);
        let mut weights = Weights::default();
        for &weight in self.weights.into_iter().flatten() {
            let Ok(weight) = weight.try_into() else { return Ok(None) };
            weights.push(weight)?;
        }
        let lists = NeighbourLists::new(try_collect(starts)?, Cow::Borrowed(heads), weights);
        Ok(lists.into_graph(self.vertices())?.ok())
    }
}

/// A graph whose rows may be lent.
struct Loan(Graph);

impl Drop for Loan {
    /// Only a fault in kcut could keep an adjacency of the graph beyond this. It would read freed memory.
    fn drop(&mut self) {
        if self.0.edges.shares_lent_rows() {
            std::process::abort();
        }
    }
}
