//! The `u v {'weight': 3}` rows that networkx writes.

use std::collections::BTreeMap;

use kcut_core::Weight;

use super::cells::Row;
use crate::guess::fields::{Field, Origin};
use crate::{Draft, ReadError, quoted};

/// The inside of a Python dictionary, if `cell` is one.
pub(super) fn entries(cell: &[u8]) -> Option<&[u8]> {
    cell.strip_prefix(b"{")?.strip_suffix(b"}")
}

pub(super) fn is_in(row: &Row) -> bool {
    row.get(2).and_then(entries).is_some()
}

/// Reads one key of each row's dictionary.
pub(super) struct Dictionaries {
    key: String,
    is_found: bool,
    /// The first line that lacks the key.
    first_missing: Option<u64>,
    /// Whether the key is settled. It is not if the first rows had only empty dictionaries.
    is_settled: bool,
}

impl Dictionaries {
    /// Unless a key is `chosen`, those in the first rows are weighed as attributes are.
    pub(super) fn new(
        chosen: Option<String>,
        sample: &[Row],
        draft: &mut Draft<'_>,
    ) -> Result<Self, ReadError> {
        let fields = if chosen.is_some() || draft.options.unweighted {
            Vec::new()
        } else {
            fields_in(sample)
        };
        let place = draft.choose_weight(&Vec::from_iter(&fields), Origin::Attributes)?;
        let guessed = place.map(|place| fields[place].name().to_owned());
        Ok(Self {
            is_settled: chosen.is_some() || !fields.is_empty() || draft.options.unweighted,
            key: chosen.or(guessed).unwrap_or_else(|| "weight".into()),
            is_found: false,
            first_missing: None,
        })
    }

    pub(super) fn weight(
        &mut self,
        entries: &[u8],
        line: u64,
        draft: &mut Draft<'_>,
    ) -> Result<Weight, ReadError> {
        if !self.is_settled && pairs(entries).next().is_some() {
            let fields = Vec::from_iter(
                pairs(entries).map(|(key, value)| Field::new(key, [value].into_iter())),
            );
            if let Some(place) =
                draft.choose_weight(&Vec::from_iter(&fields), Origin::Attributes)?
            {
                self.key = fields[place].name().into();
            }
            self.is_settled = true;
        }
        if let Some((_, value)) = pairs(entries).find(|(key, _)| *key == self.key.as_bytes()) {
            self.is_found = true;
            return draft.weight(value);
        }
        self.first_missing.get_or_insert(line);
        Ok(draft.missing.take_at(line))
    }

    pub(super) fn finish(self, draft: &Draft<'_>) -> Result<(), ReadError> {
        match self.first_missing.filter(|_| !self.is_found && draft.options.weight.is_some()) {
            Some(line) => Err(fault!("no edge has an attribute {}", quoted(&self.key)).at(line)),
            None => Ok(()),
        }
    }
}

fn fields_in(sample: &[Row]) -> Vec<Field> {
    let mut values: BTreeMap<&[u8], Vec<&[u8]>> = BTreeMap::new();
    for (key, value) in sample.iter().filter_map(|row| entries(row.get(2)?)).flat_map(pairs) {
        values.entry(key).or_default().push(value);
    }
    values.into_iter().map(|(key, values)| Field::new(key, values.into_iter())).collect()
}

/// Each key that is a string, with its value.
fn pairs(entries: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    outer_entries(entries).filter_map(|entry| {
        let [quote @ (b'\'' | b'"'), rest @ ..] = entry.trim_ascii() else { return None };
        let (key, rest) = rest.split_at(memchr::memchr(*quote, rest)?);
        let value = rest[1..].trim_ascii().strip_prefix(b":")?.trim_ascii();
        // NumPy's numbers print as `np.float64(0.5)`.
        let call = value.strip_prefix(b"np.").and_then(|call| call.strip_suffix(b")"));
        Some((key, call.and_then(|call| call.split(|&byte| byte == b'(').nth(1)).unwrap_or(value)))
    })
}

/// Splits at the commas that are in no string and no brackets.
fn outer_entries(entries: &[u8]) -> impl Iterator<Item = &[u8]> {
    let (mut depth, mut quote, mut is_escaped) = (0_i64, None, false);
    entries.split(move |&byte| {
        match (quote, byte) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|&open| open != byte),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'{' | b'[' | b'(') => depth += 1,
            (None, b'}' | b']' | b')') => depth -= 1,
            (None, _) => return byte == b',' && depth == 0,
        }
        false
    })
}
