//! The reader's entry points for netlists.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::draft::Draft;
use super::formats::hmetis;
use super::text::input::TextInput;
use super::text::stream::{self, Opened};
use super::{Format, ReadError, ReadReport, Reader};
use crate::Hypergraph;

impl Reader {
    /// Reads a netlist in hMETIS's format from a stream.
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
        self.check_columns(Format::Hmetis)?;
        let mut draft = Draft::new(self);
        let nets = hmetis::read(&mut open_text(stream)?, &mut draft)?;
        let (edgeless, report) = draft.finish(Format::Hmetis)?;
        Ok((nets.build(edgeless.vertices)?, report))
    }

    /// Reads the netlist at `path`.
    ///
    /// # Errors
    /// As for [`read_hypergraph`](Self::read_hypergraph).
    pub fn read_hypergraph_path(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(Hypergraph, ReadReport), ReadError> {
        let file = File::open(&path).map_err(ReadError::from);
        file.and_then(|file| self.read_hypergraph(file))
            .map_err(|error| error.in_file(path.as_ref()))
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
