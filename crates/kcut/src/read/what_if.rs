//! The reader's entry points for changing a graph: links that fail, and links that are added.

use std::io::Read;
use std::path::Path;

use super::error::quoted;
use super::{ReadError, ReadReport, Reader, table};
use crate::{Graph, Weight};

impl Reader {
    /// `graph` without the [links](Graph::links) that a table lists, and a sentence for each guess.
    /// `name` is that of the table's file. All vertices stay.
    ///
    /// A row has a link's id, or its two ends. Where those have several links, an id or a weight in the
    /// same row singles one out, and otherwise all fail.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("a", "b", 10), ("a", "b", 40), ("b", "c", 5)])?;
    /// let (rest, _) = kcut::Reader::new().remove_links(&graph, "a,b,40\nc,b\n".as_bytes(), "down.csv")?;
    /// assert_eq!(rest.total_weight().to_string(), "10");
    /// # Ok::<(), kcut::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// If the stream fails or is malformed, or a row names no link of the graph.
    pub fn remove_links(
        &self,
        graph: &Graph,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Result<(Graph, Vec<String>), ReadError> {
        let (is_listed, notes) = table::listed_links(graph, stream, self.decimal)
            .map_err(|error| error.in_file(name.as_ref()))?;
        let rest = graph.links().zip(is_listed).filter(|&(_, is_listed)| !is_listed);
        Ok((graph.with_links(rest.map(|(link, _)| link))?, notes))
    }

    /// `graph` with the links of another file too, and the report on that file, which is called `name`.
    ///
    /// Its format and its columns are detected, though a field with the name of this reader's
    /// [weight](Self::weight) is preferred. The other options for weights apply as they are. A label that
    /// the graph does not have becomes a new vertex, with a note.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn add_links(
        &self,
        graph: &Graph,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Result<(Graph, ReadReport), ReadError> {
        let Self { decimal, unweighted, abs_weights, default_weight, .. } = *self;
        // Among links of other weights, one that silently weighs 1 would mislead.
        let is_weighted = graph.links().any(|link| link.weight != Weight::ONE);
        let reader = Self {
            decimal,
            unweighted,
            abs_weights,
            default_weight,
            is_for_additions: true,
            preferred_weight: self.weight.clone(),
            ..Self::default()
        };
        let (added, mut report) = reader
            .read_graph(stream, Some(name.as_ref()))
            .map_err(|error| error.in_file(name.as_ref()))?;
        let has_no_weights = added.links().all(|link| link.weight == Weight::ONE);
        if is_weighted && has_no_weights && !unweighted && report.missing_weights == 0 {
            report.notes.push("each of these links weighs 1, unlike the graph's own".into());
        }
        let mut new =
            added.vertices().filter(|vertex| graph.vertices.labels.find(vertex.label()).is_none());
        if let Some(first) = new.next() {
            report.notes.push(match (quoted(first.label()), new.count()) {
                (first, 0) => format!("{first} is a new vertex"),
                (first, more) => format!("{first} and {more} more are new vertices"),
            });
        }
        Ok((graph.with_links(graph.links().chain(added.links()))?, report))
    }
}
