//! Making requests, and reading what is said about them.

use std::time::Duration;

use kcut::{Message, Request, Resource, Value, Weight};

/// The default request, with one change.
pub fn asking(change: impl FnOnce(&mut Request)) -> Request {
    let mut request = Request::default();
    change(&mut request);
    request
}

pub fn with_imbalance(text: &str) -> Request {
    asking(|it| it.imbalance = Some(text.parse().unwrap()))
}

pub fn with_no_time() -> Request {
    asking(|it| it.time_limit = Some(Duration::ZERO))
}

pub fn one_size(sizes: impl IntoIterator<Item: Into<Weight>>) -> Option<Vec<Resource>> {
    Some(vec![Resource::new("", sizes)])
}

/// The messages on one line. Dashes mark each setting, so that no plain word passes for one.
pub fn spelled<'a>(messages: impl IntoIterator<Item = &'a Message>) -> String {
    let spell = |message: &Message| {
        message.spell(|setting, value| {
            let name = setting.name().replace('_', "-");
            match value {
                Value::Word(word) => format!("--{name} {word}"),
                Value::Number(number) => format!("--{name} {number}"),
                Value::Any | Value::Switch(_) => format!("--{name}"),
            }
        })
    };
    Vec::from_iter(messages.into_iter().map(spell)).join(" ")
}
