//! The library's settings, as this command's flags.

use kcut::{Message, Setting, Value};

/// The message as a user of the command needs it.
pub fn with_flags(message: &Message) -> String {
    message.spell(|setting, value| {
        let name = match setting {
            Setting::Start => "from".into(),
            Setting::Fixed | Setting::Allowed => "fix".into(),
            other => other.name().replace('_', "-"),
        };
        let dashes = if name.len() == 1 { "-" } else { "--" };
        match value {
            Value::Any | Value::Switch(true) => format!("{dashes}{name}"),
            Value::Switch(false) => format!("--no-{name}"),
            Value::Word(word) => format!("{dashes}{name} {word}"),
            Value::Number(number) => format!("{dashes}{name} {number}"),
        }
    })
}
