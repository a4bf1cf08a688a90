//! What the text and the binary form of a Gmsh file have in common: headings, and numbers.

use crate::ReadError;

/// The type of an integer in a binary file. A text file spells all alike.
#[derive(Clone, Copy)]
pub(super) enum Integer {
    Int,
    SizeT,
}

pub(super) trait Source {
    /// The next line that is not blank, trimmed. `None` at the end of the file.
    fn line(&mut self) -> Result<Option<Vec<u8>>, ReadError>;

    /// Passes over everything up to `ending`, and that too.
    fn skip_past(&mut self, ending: &[u8]) -> Result<(), ReadError>;

    /// A negative one wraps around. Only those that nobody needs may be.
    fn integers(&mut self, kind: Integer, values: &mut [u64]) -> Result<(), ReadError>;

    fn float(&mut self) -> Result<f64, ReadError>;

    /// Fails if a line of text has more numbers.
    fn end_row(&mut self) -> Result<(), ReadError>;

    /// Says where in the file an error arose.
    fn place(&self, error: ReadError) -> ReadError;

    #[inline]
    fn array<const N: usize>(&mut self, kind: Integer) -> Result<[u64; N], ReadError> {
        let mut values = [0; N];
        self.integers(kind, &mut values)?;
        Ok(values)
    }
}

pub(super) fn cut_short() -> ReadError {
    ReadError::new("the file ends inside a section").with_help("the file may have been cut short")
}
