//! The vertices' numbers in the formats that have no labels.

use kcut::{Edge, VertexOrder};
use kcut_core::{Message, message};

use crate::{Network, Refusal};

pub(crate) struct Numbering {
    /// Each vertex's number, from 1, in order of index.
    numbers: Vec<u32>,
}

impl Numbering {
    /// The numbering, and the notes on it.
    pub(crate) fn of(
        graph: &impl Network,
        order: VertexOrder,
    ) -> Result<(Self, Vec<Message>), Refusal> {
        let lineup = order.line_up(graph.vertices()).map_err(Refusal::of_order)?;
        let mut numbers = vec![0; lineup.indices.len()];
        (1..).zip(&lineup.indices).for_each(|(number, &index)| numbers[index] = number);

        let mut notes = Vec::from_iter(lineup.note);
        let is_renamed =
            |vertex: &kcut::Vertex<'_>| vertex.label().parse() != Ok(numbers[vertex.index()]);
        notes.extend(graph.vertices().find(is_renamed).map(|vertex| {
            let number = numbers[vertex.index()];
            message!("the format has no labels, so {vertex:?} became {number}, and so on")
        }));
        Ok((Self { numbers }, notes))
    }

    pub(crate) fn ends(&self, edge: Edge<'_>) -> [u32; 2] {
        [edge.u, edge.v].map(|end| self.numbers[end.index()])
    }

    /// Takes a value for each vertex in order of index, and returns them in order of number.
    pub(crate) fn arrange<T: Copy>(&self, values: &[T]) -> Vec<T> {
        let mut arranged = values.to_vec();
        values
            .iter()
            .zip(&self.numbers)
            .for_each(|(&value, &number)| arranged[number as usize - 1] = value);
        arranged
    }
}
