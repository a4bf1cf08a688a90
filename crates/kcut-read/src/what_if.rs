//! The reader's entry points for changing a graph: links that fail, and links that are added.

use std::io::Read;
use std::path::Path;

use kcut_core::{Graph, Message, Setting, Vertex, Weight, message};

use crate::draft::refuse_bare_numbers;
use crate::guess::look_alikes;
use crate::guess::names::rate_unit;
use crate::{ReadError, ReadReport, Reader, quoted, table};

impl Reader {
    /// `graph` [without](Graph::without) the links, sites and groups that a table lists, and a sentence for
    /// each guess. `name` is that of the table's file.
    ///
    /// A row names a site or a group, or has a link's id or its two ends. Where those have several links, an id or a weight in the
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
    /// If the stream fails or is malformed, a row names nothing in the graph or could mean two things, or there is no row.
    pub fn remove_links(
        &self,
        graph: &Graph,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Result<(Graph, Vec<Message>), ReadError> {
        let remove = || {
            let (failed, notes) =
                table::listed_elements(graph, stream, self.decimal, self.group.as_deref())?;
            if failed.is_empty() {
                return Err(ReadError::new("the file names no link, so nothing would fail")
                    .with_help("give a link's id or its two ends, a site or a group on each row"));
            }
            Ok((graph.without(failed)?, notes))
        };
        remove().map_err(|error| error.in_file(name.as_ref()))
    }

    /// `graph` with the links of another file too, and the report on that file, which is called `name`.
    ///
    /// Its format and its ends are detected. Its weights are in the field that is called as in the graph's
    /// file, or else in one whose name says so. The other options for weights, sizes and repeats apply as
    /// they are. A label that the graph does not have becomes a new vertex, with a note.
    ///
    /// # Errors
    /// As for [`read`](Self::read), or if the links' weights are missing or in another unit than the graph's.
    pub fn add_links(
        &self,
        graph: &Graph,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Result<(Graph, ReadReport), ReadError> {
        let add = || {
            let (added, mut report) =
                self.for_additions_to(graph).read_graph(stream, Some(name.as_ref()))?;
            if added.edge_count() == 0 {
                return Err(ReadError::new("the file has no link to add"));
            }
            self.check_units(graph, &added)?;
            report.notes.extend(self.check_new_vertices(graph, &added)?);
            let size = self.default_size.unwrap_or(Weight::ONE);
            Ok((graph.with_links(added.links(), size)?, report))
        };
        add().map_err(|error| error.in_file(name.as_ref()))
    }

    fn for_additions_to(&self, graph: &Graph) -> Self {
        let Self {
            decimal, repeats, unweighted, abs_weights, default_weight, exact_labels, ..
        } = *self;
        Self {
            decimal,
            repeats,
            unweighted,
            abs_weights,
            default_weight,
            exact_labels,
            group: self.group.clone(),
            is_for_additions: true,
            expects_edge_list: true,
            adds_to_weighted_graph: graph.links().any(|link| link.weight != Weight::ONE),
            preferred_weight: graph.weight_source().field.clone().or_else(|| self.weight.clone()),
            ..Self::default()
        }
    }

    fn check_units(&self, graph: &Graph, added: &Graph) -> Result<(), ReadError> {
        let [own, other] = [graph, added].map(Graph::weight_source);
        if own.are_bit_rates != other.are_bit_rates {
            let bare = if own.are_bit_rates { added } else { graph };
            return refuse_bare_numbers(bare.links().map(|link| link.weight), self);
        }
        let (Some(own), Some(other)) = (&own.field, &other.field) else { return Ok(()) };
        if rate_unit(own).zip(rate_unit(other)).is_none_or(|(own, other)| own == other) {
            return Ok(());
        }
        let [own, other] = [own, other].map(quoted);
        Err(fault!("the weights are in {other}, but the graph's are in {own}")
            .with_help("put them in the graph's unit"))
    }

    /// Returns a note on the vertices that the graph does not have yet, if there are any.
    fn check_new_vertices(
        &self,
        graph: &Graph,
        added: &Graph,
    ) -> Result<Option<Message>, ReadError> {
        let is_new = |label: &&str| graph.vertices.labels.find_by_label_or_name(label).is_none();
        let new = Vec::from_iter(added.vertices().map(Vertex::label).filter(is_new));
        let note = match &new[..] {
            [] => return Ok(None),
            [only] => format!("{} is a new vertex", quoted(only)),
            [first, more @ ..] => {
                format!("{} and {} more are new vertices", quoted(first), more.len())
            }
        };
        if !self.exact_labels {
            look_alikes::refuse_new(
                new.into_iter(),
                graph.vertices().map(Vertex::label),
                "vertex",
            )?;
        }
        if graph.sizes().is_some() && self.default_size.is_none() {
            return Err(fault!("{note}, with no size among vertices that have one")
                .with_help(message!("give new vertices a size with {}", Setting::DefaultSize)));
        }
        Ok(Some(note.into()))
    }
}
