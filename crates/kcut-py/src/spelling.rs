//! The library's settings, as the package's keywords.

use kcut::{Message, Setting, Value};

/// The message as a caller of `read`, `partition` and the like needs it.
pub fn keywords(message: &Message) -> String {
    message.spell(keyword)
}

pub fn spelled<'a>(messages: impl IntoIterator<Item = &'a Message>) -> Vec<String> {
    messages.into_iter().map(keywords).collect()
}

/// The message for a graph that is built from the caller's objects, and not read from a file.
pub fn for_objects(message: &Message) -> String {
    message.spell(|setting, value| match setting {
        Setting::Weight => "capacity=".into(),
        Setting::Unweighted => "capacity=None".into(),
        _ => format!("kcut.Graph(…, {})", keyword(setting, value)),
    })
}

fn keyword(setting: Setting, value: &Value) -> String {
    let name = if setting == Setting::Allowed { Setting::Fixed } else { setting }.name();
    match value {
        Value::Any => name.into(),
        Value::Switch(true) => format!("{name}=True"),
        Value::Switch(false) => format!("{name}=False"),
        Value::Word(word) => format!("{name}={word:?}"),
        Value::Number(number) => format!("{name}={number}"),
    }
}
