//! The tables that go with a graph: sizes, parts, coordinates, groups and pairs of its vertices, and machines.
//!
//! They are split into cells as an edge list is. Where one of those must guess its separator and
//! its header from looks alone, these also know the labels.

mod amounts;
mod coordinates;
mod elements;
mod fixed;
mod groups;
mod machines;
mod newcomers;
mod pairs;
mod part_files;
mod parts;
mod rows;
mod values;

use std::io::Read;
use std::path::Path;

use kcut_core::{
    Coordinates, Graph, Hypergraph, Input, Labels, Machines, Message, Resource, Setting,
    VertexOrder, Weight, message,
};
use kcut_cuts::CutTree;

pub(crate) use self::elements::listed_elements;
pub use self::pairs::{Pair, Pairs};
use self::parts::Unlisted;
use self::rows::{Rows, Shape};
use self::values::{Column, Kind};
use super::cells::Splitter;
use super::decimal::Decimals;
use super::{DecimalMark, Separator};
use crate::ReadError;
use crate::guess::names::plain_name;

/// Reads what small tables say about the vertices of a [`Graph`], a [`CutTree`] or a [`Hypergraph`].
///
/// A table has a row for each vertex, with its label and its value, or else just a value on each line.
/// It may be written in any way that an edge list may. Each method takes a stream and the name of its
/// file, and gives vertices by their indices. It also returns a sentence for each guess that it made.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "b", 1), ("b", "c", 1)])?;
/// let text = "vertex;size\nb;0,5\na;2\nc;1\n";
/// let (sizes, notes) = kcut::SideTables::from(&graph).resources(text.as_bytes(), "sizes.csv")?;
/// assert_eq!(format!("{:?}", sizes[0].amounts), "[2, 0.5, 1]");
/// assert_eq!(notes, ["sizes were read with a decimal comma".into()]);
/// # Ok::<(), kcut::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct SideTables<'a> {
    labels: &'a Labels,
    /// Unless the vertices are those of a tree.
    input: Option<Input<'a>>,
    order: VertexOrder,
    decimal: Option<DecimalMark>,
    default_size: Option<Weight>,
    exact_labels: bool,
    machines: Option<&'a Machines>,
}

/// What was read, and the notes on it.
type Noted<T> = Result<(T, Vec<Message>), ReadError>;

impl<'a> From<&'a Graph> for SideTables<'a> {
    fn from(graph: &'a Graph) -> Self {
        Input::from(graph).into()
    }
}

impl<'a> From<&'a CutTree> for SideTables<'a> {
    fn from(tree: &'a CutTree) -> Self {
        Self::new(&tree.labels)
    }
}

impl<'a> From<&'a Hypergraph> for SideTables<'a> {
    fn from(netlist: &'a Hypergraph) -> Self {
        Input::from(netlist).into()
    }
}

impl<'a> From<Input<'a>> for SideTables<'a> {
    fn from(input: Input<'a>) -> Self {
        Self { input: Some(input), ..Self::new(&input.vertices().labels) }
    }
}

impl<'a> SideTables<'a> {
    /// Chooses the order of a table that has no labels.
    pub fn vertex_order(self, order: VertexOrder) -> Self {
        Self { order, ..self }
    }

    /// Says which mark starts the decimals of a size.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Gives this size to each vertex that a table of sizes leaves out.
    pub fn default_size(self, size: Weight) -> Self {
        Self { default_size: Some(size), ..self }
    }

    /// Takes names such as `East` and `east` for two parts. They are otherwise an error.
    pub fn exact_labels(self, exact_labels: bool) -> Self {
        Self { exact_labels, ..self }
    }

    /// Says that the parts are these machines, so that tables may call them by their names.
    pub fn on_machines(self, machines: &'a Machines) -> Self {
        Self { machines: Some(machines), ..self }
    }

    /// Each vertex's sizes, one from each column of numbers. If one is called `size`, only that is read, unless the
    /// [machines](Self::on_machines) have a capacity with the name of another.
    ///
    /// # Errors
    /// If the stream fails or is malformed, names an unknown vertex or one twice, or has two readings.
    /// Also if it leaves out a vertex, and there is no [default size](Self::default_size).
    pub fn resources(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Vec<Resource>> {
        let capacities = self.machines.into_iter().flat_map(Machines::capacities);
        let named = capacities.filter(|it| !it.name.is_empty());
        let expected = Vec::from_iter(named.map(|it| plain_name(it.name.as_bytes())));
        let kind = Kind::resources(&expected);
        self.read(stream, name.as_ref(), values::SHAPE, |rows, order| {
            let mut decimals = Decimals::new(rows.separator, self.decimal);
            let column = Column::find(rows, &kind, self.decimal)?;
            let sizes: Vec<Option<Vec<Weight>>> = column.read_all(rows, order, |cells, line| {
                cells.iter().map(|cell| amounts::parse(&mut decimals, "size", cell, line)).collect()
            })?;
            rows.notes.extend(decimals.finish("size")?);
            let default = self.size_of_unlisted(&sizes, &mut rows.notes)?;
            let resource = |(place, name): (usize, String)| {
                Resource::new(
                    name,
                    sizes.iter().map(|all| all.as_ref().map_or(default, |all| all[place])),
                )
            };
            Ok(column.names(&kind).into_iter().enumerate().map(resource).collect())
        })
    }

    /// The labels in a table of sizes that are no vertices yet, such as services with no traffic. Once they
    /// [are](crate::GraphOrNetlist::with_vertices), [`resources`](Self::resources) can read the table.
    ///
    /// # Errors
    /// If the stream fails or is malformed, or such a label looks like a misspelling and labels are not
    /// [exact](Self::exact_labels).
    pub fn new_vertices(
        &self,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Result<Vec<String>, ReadError> {
        let found = self.read(stream, name.as_ref(), values::SHAPE, |rows, _| {
            let column = Column::find(rows, &Kind::resources(&[]), self.decimal)?;
            newcomers::read(rows, &column)
        });
        Ok(found?.0)
    }

    /// A machine for each row, with its name and a capacity from each column of numbers.
    ///
    /// # Errors
    /// If the stream fails or is malformed, or names a machine twice.
    pub fn machines(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Machines> {
        self.read(stream, name.as_ref(), machines::SHAPE, |rows, _| {
            machines::read(rows, self.decimal)
        })
    }

    /// Each vertex's part, from a table or from the JSON of a cut. Parts are numbered from 0, in
    /// the order of their numbers or names.
    ///
    /// # Errors
    /// As for [`resources`](Self::resources), or if a vertex has no part.
    pub fn parts(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Vec<usize>> {
        self.read(stream, name.as_ref(), values::SHAPE, |rows, order| {
            let parts = match self.machines {
                Some(machines) => parts::read_on(rows, order, machines, Unlisted::IsAnError),
                None => parts::read(rows, order, None),
            };
            parts::require_all(parts?, rows)
        })
    }

    /// Each vertex's part at the start of a partition. If `k` is known, numbers below it
    /// are kept. A machine that is not listed is taken to be gone. A vertex that is left out is new, and gets
    /// `Request::NO_PART`.
    ///
    /// # Errors
    /// As for [`resources`](Self::resources).
    pub fn start(
        &self,
        stream: impl Read,
        name: impl AsRef<Path>,
        k: Option<usize>,
    ) -> Noted<Vec<usize>> {
        self.read(stream, name.as_ref(), values::SHAPE, |rows, order| {
            let parts = match self.machines {
                Some(machines) => parts::read_on(rows, order, machines, Unlisted::IsGone),
                None => parts::read(rows, order, k),
            };
            Ok(parts::mark_new(parts?, rows))
        })
    }

    /// Each vertex's part as the file calls it. If all are whole numbers, they are kept. Otherwise they
    /// are numbered as for [`parts`](Self::parts), and come with the name of each number.
    ///
    /// # Errors
    /// As for [`parts`](Self::parts).
    pub fn named_parts(
        &self,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Noted<(Vec<usize>, Option<Vec<String>>)> {
        self.read_named(stream, name.as_ref(), |parts, rows| parts::require_all(parts, rows))
    }

    /// As [`named_parts`](Self::named_parts), but a vertex may be new, as in a [`start`](Self::start).
    #[doc(hidden)]
    pub fn named_start(
        &self,
        stream: impl Read,
        name: impl AsRef<Path>,
    ) -> Noted<(Vec<usize>, Option<Vec<String>>)> {
        self.read_named(stream, name.as_ref(), |parts, rows| Ok(parts::mark_new(parts, rows)))
    }

    /// As [`parts`](Self::parts), but each vertex that is left out, or is in the cluster -1, gets a
    /// cluster of its own.
    ///
    /// # Errors
    /// As for [`resources`](Self::resources).
    pub fn clusters(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Vec<usize>> {
        self.read(stream, name.as_ref(), values::SHAPE, parts::clusters)
    }

    /// The parts that each vertex may go to, for `Request::allowed`. Several stand in one row, or in rows of their
    /// own. A vertex that is left out, or has -1 as in hMETIS's `.fix`, is free and gets an empty list.
    ///
    /// # Errors
    /// If the stream fails or is malformed, names an unknown vertex or machine, or has two readings.
    pub fn fixed(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Vec<Vec<usize>>> {
        self.read(stream, name.as_ref(), values::SHAPE, |rows, order| {
            fixed::read(rows, order, self.machines)
        })
    }

    /// Where the vertices lie: rows of a label, x and y, or of x and y alone. A header may name the
    /// columns, also as longitude and latitude. Rows for other vertices are left out.
    ///
    /// # Errors
    /// If the stream fails or is malformed, names a vertex twice, or has no two different points.
    pub fn coordinates(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Coordinates> {
        self.read(stream, name.as_ref(), coordinates::SHAPE, coordinates::read)
    }

    /// A group of vertices for each row; or, below a header such as `vertex,group`, for each group.
    ///
    /// # Errors
    /// If the stream fails or is malformed, names an unknown vertex, or has two readings.
    pub fn groups(&self, stream: impl Read, name: impl AsRef<Path>) -> Noted<Vec<Vec<usize>>> {
        self.read(stream, name.as_ref(), groups::SHAPE, |rows, _| groups::read(rows))
    }

    /// A pair of vertices for each row. They are read as they are asked for.
    ///
    /// # Errors
    /// If the stream fails, or its first rows are malformed.
    pub fn pairs(
        &self,
        stream: impl Read + 'a,
        name: impl AsRef<Path>,
    ) -> Result<(Pairs<'a>, Vec<Message>), ReadError> {
        Pairs::open(stream, self.labels, name.as_ref())
            .map_err(|error| error.in_file(name.as_ref()))
    }

    /// The vertices in one line of text, such as `a, b, "c, d"`.
    ///
    /// # Errors
    /// If a vertex is unknown, or a quote is never closed.
    pub fn list(&self, text: &str) -> Result<Vec<usize>, ReadError> {
        let mut splitter = Splitter::new(Separator::Comma);
        splitter.cells_before_remark = usize::MAX;
        let row = splitter.row(text.as_bytes(), 1);
        let row = row.ok_or_else(|| ReadError::new("a quote is never closed"))?;
        row.labels().map(|label| rows::resolve(self.labels, label)).collect()
    }

    fn new(labels: &'a Labels) -> Self {
        Self {
            labels,
            input: None,
            order: VertexOrder::Auto,
            decimal: None,
            default_size: None,
            exact_labels: false,
            machines: None,
        }
    }

    /// `complete` decides on the vertices that the file leaves out.
    fn read_named(
        &self,
        stream: impl Read,
        name: &Path,
        complete: impl Fn(Vec<Option<usize>>, &mut Rows<'_>) -> Result<Vec<usize>, ReadError>,
    ) -> Noted<(Vec<usize>, Option<Vec<String>>)> {
        self.read(stream, name, values::SHAPE, |rows, order| {
            let (parts, names) = parts::named(rows, order)?;
            Ok((complete(parts, rows)?, names))
        })
    }

    /// Fails if a vertex is not listed, and no size was chosen for those.
    fn size_of_unlisted<T>(
        &self,
        sizes: &[Option<T>],
        notes: &mut Vec<Message>,
    ) -> Result<Weight, ReadError> {
        let mut unlisted = self.labels.vertices().zip(sizes).filter(|(_, size)| size.is_none());
        match (unlisted.next(), self.default_size) {
            (None, _) => Ok(Weight::ONE),
            (Some(_), Some(default)) => {
                notes.extend(unlisted_note(sizes, &format!("have size {default}")));
                Ok(default)
            }
            (Some((first, _)), None) => Err(fault!(
                "vertices such as {first:?}, {} of {}, have no size",
                1 + unlisted.count(),
                sizes.len()
            )
            .with_help(message!("list them, or give them one with {}", Setting::DefaultSize))),
        }
    }

    /// Reads a whole table, and names its file in any error.
    fn read<T>(
        &self,
        stream: impl Read,
        name: &Path,
        shape: Shape,
        content: impl FnOnce(&mut Rows<'_>, VertexOrder) -> Result<T, ReadError>,
    ) -> Noted<T> {
        let read = || {
            let mut rows = Rows::open(stream, self.labels, shape)?;
            rows.exact_labels = self.exact_labels;
            rows.part_file_of = self.input.filter(|_| part_files::is_named_so(name));
            Ok((content(&mut rows, self.order)?, rows.notes))
        };
        read().map_err(|error: ReadError| error.in_file(name))
    }
}

fn unlisted_note<T>(values: &[Option<T>], fate: &str) -> Option<Message> {
    let unlisted = values.iter().filter(|value| value.is_none()).count();
    (unlisted > 0).then(|| {
        format!("vertices that are not listed, {unlisted} of {}, {fate}", values.len()).into()
    })
}
