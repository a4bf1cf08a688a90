//! Flags that take one of a few names.

use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// The library reads the names. They are listed here for the help and for completions.
pub fn one_of<T>(
    names: impl IntoIterator<Item: Into<PossibleValue>>,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = kcut::Error> + Clone + Send + Sync + 'static,
{
    let names = Vec::from_iter(names.into_iter().map(Into::into));
    PossibleValuesParser::new(names.clone()).try_map(move |given| {
        let named = names.iter().find(|it| it.matches(&given, false));
        named.map_or(&*given, PossibleValue::get_name).parse()
    })
}

pub fn explained(name: &'static str, help: &'static str) -> PossibleValue {
    PossibleValue::new(name).help(help)
}
