//! Walking through JSON whose syntax is known to be right.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use kcut_core::TryGrow;
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::{ReadError, quoted};

/// Values stay as text until they are needed, so that numbers keep every digit.
pub(super) type Object<'a> = BTreeMap<String, &'a RawValue>;

/// An object's entries in the order of the text. An error calls the object by its `role`.
pub(super) fn entries<'a>(
    object: &'a RawValue,
    role: &str,
) -> Result<Vec<(String, &'a RawValue)>, ReadError> {
    struct Entries;

    impl<'a> Visitor<'a> for Entries {
        type Value = Vec<(String, &'a RawValue)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
            let mut entries = Vec::new();
            while let Some(entry) = map.next_entry()? {
                entries.try_push(entry).map_err(|_| serde::de::Error::custom("memory ran out"))?;
            }
            Ok(entries)
        }
    }

    if !object.get().starts_with('{') {
        return Err(unexpected(object, role, "an object"));
    }
    let entries = serde_json::Deserializer::from_str(object.get()).deserialize_map(Entries);
    entries.map_err(|error| fault!("{role} cannot be read: {error}"))
}

pub(super) fn unexpected(value: &RawValue, role: &str, expected: &str) -> ReadError {
    fault!("{role} must be {expected}, not {}", quoted(&*text(value)))
}

/// An object's entries, together with those of any object under one of `wrappers`.
pub(super) fn unwrapped<'a>(value: &'a RawValue, wrappers: &[&str]) -> Option<Object<'a>> {
    let mut object: Object<'a> = serde_json::from_str(value.get()).ok()?;
    for &wrapper in wrappers {
        if let Some(mut inner) = object.get(wrapper).and_then(|inner| unwrapped(inner, &[])) {
            object.remove(wrapper);
            inner.append(&mut object);
            object = inner;
        }
    }
    Some(object)
}

/// A string's content, or any other value as it is written. A tuple of networkx is a list, and
/// loses its line breaks and indents.
pub(super) fn text(value: &RawValue) -> Cow<'_, str> {
    let written = value.get();
    match written.as_bytes().first() {
        Some(b'"') => serde_json::from_str::<String>(written).map_or(written.into(), Cow::Owned),
        Some(b'[') => serde_json::from_str::<serde_json::Value>(written)
            .map_or(written.into(), |list| list.to_string().into()),
        _ => written.into(),
    }
}

pub(super) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub(super) fn first_item(list: &RawValue) -> Option<&RawValue> {
    find_item(list, |_| true)
}

pub(super) fn find_item<'a>(
    list: &'a RawValue,
    test: impl Fn(&'a RawValue) -> bool,
) -> Option<&'a RawValue> {
    for_each_item(list, |item| if test(item) { Err(item) } else { Ok(()) }).err()
}

/// Goes through a well-formed list without holding its items.
pub(super) fn for_each_item<'a, E>(
    list: &'a RawValue,
    visit: impl FnMut(&'a RawValue) -> Result<(), E>,
) -> Result<(), E> {
    struct Items<'o, F, E>(F, &'o mut Result<(), E>);

    impl<'a, F: FnMut(&'a RawValue) -> Result<(), E>, E> Visitor<'a> for Items<'_, F, E> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<S: SeqAccess<'a>>(mut self, mut items: S) -> Result<(), S::Error> {
            while self.1.is_ok()
                && let Some(item) = items.next_element()?
            {
                *self.1 = self.0(item);
            }
            Ok(())
        }
    }

    let mut outcome = Ok(());
    // The only complaint can be about the items that are left after `visit` has failed.
    let _ =
        serde_json::Deserializer::from_str(list.get()).deserialize_seq(Items(visit, &mut outcome));
    outcome
}

/// Finds the lines of values that mostly come in the order of the text.
pub(super) struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: u64,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub(super) fn of(&mut self, value: &RawValue) -> u64 {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        if offset < self.offset {
            (self.offset, self.line) = (0, 1);
        }
        self.line +=
            memchr::memchr_iter(b'\n', &self.text.as_bytes()[self.offset..offset]).count() as u64;
        self.offset = offset;
        self.line
    }
}

pub(super) fn malformed(error: serde_json::Error) -> ReadError {
    let help = match error.is_eof() {
        true => "the file may have been cut short",
        false => "JSON allows no // comments, and no comma after the last item",
    };
    fault!("malformed JSON: {error}").with_help(help).at(error.line() as u64)
}
