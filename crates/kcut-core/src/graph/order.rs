//! Which vertex each line of a file, or each entry of an array, means if it has no label.

use super::Vertex;
use crate::{Error, Message, Setting, message};

/// The order of the vertices in a list that has no labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum VertexOrder {
    /// By number if the labels are 1 to n, or 0 to n - 1. Otherwise as in the input.
    #[default]
    Auto,
    /// By rising number. Every label must be a whole number.
    Number,
    /// In the order that the graph first names them, which is that of their [indices](Vertex::index).
    Input,
}

crate::choices!(VertexOrder as VertexOrder: "number" => Number, "input" => Input);

/// The vertices of a list that has no labels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lineup {
    /// The index of the vertex in each place.
    pub indices: Vec<usize>,
    /// If the other order differs, a sentence that says which was used.
    pub note: Option<Message>,
}

impl VertexOrder {
    /// Puts all the vertices of a graph, a tree or a netlist in this order.
    ///
    /// ```
    /// let graph = kcut::Graph::from_edges([("3", "1", 1), ("1", "2", 1)])?;
    /// let lineup = kcut::VertexOrder::Auto.line_up(graph.vertices())?;
    /// assert_eq!(lineup.indices, [1, 2, 0]);
    /// assert_eq!(lineup.by_index(vec!["one", "two", "three"]), ["three", "one", "two"]);
    /// # Ok::<(), kcut::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the order is by number, and a label is none.
    pub fn line_up<'a>(self, vertices: impl Iterator<Item = Vertex<'a>>) -> Result<Lineup, Error> {
        let (mut numbers, mut as_input) = (Vec::new(), Vec::new());
        for vertex in vertices {
            as_input.push(vertex.index());
            match vertex.labels.number(vertex.node) {
                Some(number) => numbers.push(number),
                None if self == Self::Number => {
                    let expected = "a whole number, for the vertices to go by number";
                    return Err(Error::invalid("a label", format!("{vertex:?}"), expected));
                }
                None => {}
            }
        }
        if numbers.len() < as_input.len() || numbers.is_sorted() {
            return Ok(Lineup { indices: as_input, note: None });
        }

        let mut by_number: Vec<usize> = (0..numbers.len()).collect();
        by_number.sort_unstable_by_key(|&index| numbers[index]);
        let (lowest, highest) = (numbers[by_number[0]], numbers[by_number[numbers.len() - 1]]);
        let has_no_gap = lowest <= 1 && highest - lowest == numbers.len() as u64 - 1;
        let place = (0..numbers.len()).find(|&place| by_number[place] != place).unwrap_or(0);
        let (ordinal, numbered, named) = (place + 1, numbers[by_number[place]], numbers[place]);
        Ok(if self == Self::Number || self == Self::Auto && has_no_gap {
            let note = message!(
                "the vertices go by number, so entry {ordinal} is vertex {numbered} ({} takes \
                 them as the graph first names them, and makes it {named})",
                Setting::VertexOrder.to("input")
            );
            Lineup { indices: by_number, note: Some(note) }
        } else {
            let note = message!(
                "the vertices go as the graph first names them, so entry {ordinal} is vertex \
                 {named} ({} makes it {numbered})",
                Setting::VertexOrder.to("number")
            );
            Lineup { indices: as_input, note: Some(note) }
        })
    }
}

impl Lineup {
    /// Takes a value for each place, and returns them in order of the vertices' indices. A list of
    /// another length comes back as it is.
    pub fn by_index<T>(&self, values: Vec<T>) -> Vec<T> {
        if values.len() != self.indices.len() {
            return values;
        }
        let mut entries: Vec<_> = self.indices.iter().zip(values).collect();
        entries.sort_unstable_by_key(|entry| entry.0);
        entries.into_iter().map(|(_, value)| value).collect()
    }
}
