//! The reader's entry points for netlists.

use std::io::Read;
use std::path::Path;

use super::formats::hmetis;
use super::text::input::{TextInput, is_json};
use super::text::stream::{self, Opened};
use super::{Format, GraphOrNetlist, ReadError, ReadReport, Reader, with_file};
use crate::Hypergraph;

impl Reader {
    /// Reads a graph or a netlist, whichever the file at `path` holds.
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read_either_path(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        with_file(path.as_ref(), |file| self.read_as(file, Some(path.as_ref())))
    }

    /// The same from a stream. Nothing marks hMETIS's format, so that needs [`format`](Self::format).
    ///
    /// # Errors
    /// As for [`read_path`](Self::read_path).
    pub fn read_either(
        &self,
        stream: impl Read,
    ) -> Result<(GraphOrNetlist, ReadReport), ReadError> {
        self.read_as(stream, None)
    }

    /// Reads a netlist from a stream: Yosys's JSON or HIF, and otherwise hMETIS's format.
    ///
    /// ```
    /// let (netlist, _) = kcut::Reader::new().read_hypergraph("2 4\n1 2 3\n3 4\n".as_bytes())?;
    /// assert_eq!((netlist.nets().len(), netlist.vertex_count()), (2, 4));
    /// # Ok::<(), kcut::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// If the stream cannot be read, is malformed, or does not fit in memory.
    pub fn read_hypergraph(
        &self,
        stream: impl Read,
    ) -> Result<(Hypergraph, ReadReport), ReadError> {
        let mut input = open_text(stream)?;
        let format = match self.format {
            Some(chosen @ (Format::Yosys | Format::Hif)) => chosen,
            _ if is_json(input.sample()?.text) => Format::NodeLink,
            _ => Format::Hmetis,
        };
        match (Self { sheet: None, ..self.clone() }).format(format).read_as(input, None)? {
            (GraphOrNetlist::Netlist(netlist), report) => Ok((netlist, report)),
            _ => Err(ReadError::new("this is a graph, and a netlist is needed")),
        }
    }

    /// Reads the netlist at `path`.
    ///
    /// # Errors
    /// As for [`read_hypergraph`](Self::read_hypergraph).
    pub fn read_hypergraph_path(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(Hypergraph, ReadReport), ReadError> {
        with_file(path.as_ref(), |file| self.read_hypergraph(file))
    }

    /// Reads hMETIS's `.fix` file, which has each vertex's [fixed part](crate::Request::fixed) or -1.
    ///
    /// The result is in the order of the lines. [`SideTables::fixed`](crate::SideTables::fixed) matches them
    /// to the vertices of a graph.
    ///
    /// # Errors
    /// As for [`read_hypergraph`](Self::read_hypergraph).
    pub fn read_fixed(&self, stream: impl Read) -> Result<Vec<Option<usize>>, ReadError> {
        hmetis::read_fixed(&mut open_text(stream)?)
    }
}

fn open_text<'a>(stream: impl Read + 'a) -> Result<TextInput<'a>, ReadError> {
    match stream::open(Box::new(stream))? {
        Opened::Text(text) => TextInput::new(text),
        Opened::Zip(_) => {
            Err(ReadError::new("the file is a zip archive").with_help("unpack it first"))
        }
    }
}
