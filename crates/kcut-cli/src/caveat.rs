//! What every result must say of the weights that its file left out.

use std::io::{self, Write};

use kcut::{ReadReport, Weight};

use crate::json::Exact;

#[derive(Clone, Copy)]
pub struct Caveat {
    missing_weights: usize,
    default_weight: Weight,
}

impl Caveat {
    /// `None` if no weight was missing.
    pub fn of(&ReadReport { missing_weights, default_weight, .. }: &ReadReport) -> Option<Self> {
        (missing_weights > 0).then_some(Self { missing_weights, default_weight })
    }

    pub fn sentence(self) -> String {
        let links = kcut_draw::count(self.missing_weights, "link has", "links have");
        format!("{links} no weight in the file, and got {}", kcut_draw::number(self.default_weight))
    }

    /// Writes a JSON object, with the caveat as its first keys.
    pub fn write_in_object(
        self,
        out: &mut dyn Write,
        object: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let weight = serde_json::to_string(&Exact::if_finite(self.default_weight))?;
        write!(out, r#"{{"missing_weights":{},"default_weight":{weight},"#, self.missing_weights)?;
        object(&mut OpenObject { out, has_skipped_brace: false })
    }
}

/// Takes a JSON object as the rest of one that has been started.
struct OpenObject<'a> {
    out: &'a mut dyn Write,
    has_skipped_brace: bool,
}

impl Write for OpenObject<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.has_skipped_brace && bytes.starts_with(b"{") {
            self.has_skipped_brace = true;
            return Ok(1);
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
