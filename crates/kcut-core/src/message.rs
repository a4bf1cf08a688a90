//! Notes and advice, in which a setting is a value that each front end spells in its own way.

use std::cell::RefCell;
use std::fmt;

macro_rules! settings {
    ($($variant:ident $name:literal)*) => {
        /// Something that a caller can choose, as a [`Message`] mentions it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = concat!("The method, field or argument `", $name, "`.")] $variant,)*
        }

        impl Setting {
            /// Its name in this library.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

settings! {
    // Of reading.
    Format "format"  Sheet "sheet"  Header "header"  Source "source"  Target "target"
    Weight "weight"  Group "group"  Unweighted "unweighted"  AbsWeights "abs_weights"  DefaultWeight "default_weight"
    Decimal "decimal"  Repeats "repeats"  ExactLabels "exact_labels"  KeepZones "keep_zones"
    Common "common"  Nets "nets"  SizeAttribute "size_attribute"  DefaultSize "default_size"  VertexOrder "vertex_order"
    // Of a request.
    K "k"  Imbalance "imbalance"  MaxSize "max_size"  MinSize "min_size"  Sizes "sizes"
    Shares "shares"  Machines "machines"  Hierarchy "hierarchy"  Distances "distances"
    Fixed "fixed"  Allowed "allowed"  Terminals "terminals"  Start "start"  MoveCost "move_cost"  Objective "objective"
    // Of a search.
    Preset "preset"  Method "method"  Algorithm "algorithm"  Smallest "smallest"
    // Of communities.
    MinConnectivity "min_connectivity"  Resolution "resolution"  Alpha "alpha"
}

/// The value that a [`Message`] proposes for a [`Setting`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// The message only names the setting.
    Any,
    /// On or off.
    Switch(bool),
    /// A choice by its name, or a column.
    Word(String),
    /// A count.
    Number(usize),
}

/// A note or a piece of advice: a sentence that may mention settings.
///
/// It displays each setting by its name in this library. A front end [spells](Self::spell) them as its
/// users type them.
///
/// ```
/// let (_, report) = kcut::Reader::new().read("a b 1\na b 2\n".as_bytes())?;
/// let note = &report.notes[0];
/// assert_eq!(note.to_string(), "repeated pairs were added up (repeats = max keeps the largest)");
/// let shouted = note.spell(|setting, _| setting.name().to_uppercase());
/// assert_eq!(shouted, "repeated pairs were added up (REPEATS keeps the largest)");
/// # Ok::<(), kcut::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Mention(Setting, Value),
}

/// A [`Message`] from a format string, in which each `{}` stands for a setting or another message.
#[doc(hidden)]
#[macro_export]
macro_rules! message {
    ($text:literal $(, $part:expr)* $(,)?) => {{
        let sentence = $crate::Sentence::default();
        sentence.finish(format_args!($text $(, sentence.part($part))*))
    }};
}

/// Collects the text and the parts of a [`message!`], in the order that formatting reaches them.
#[doc(hidden)]
#[derive(Default)]
pub struct Sentence(RefCell<Vec<Piece>>);

impl Sentence {
    pub fn part(&self, part: impl Into<Message>) -> impl fmt::Display {
        let Message(pieces) = part.into();
        fmt::from_fn(move |_| self.append(&pieces))
    }

    pub fn finish(mut self: &Self, format: fmt::Arguments<'_>) -> Message {
        fmt::write(&mut self, format).expect("appending never fails");
        Message(self.0.take())
    }

    /// Adjacent text is joined, so that messages that read the same are equal.
    fn append(&self, pieces: &[Piece]) -> fmt::Result {
        let mut all = self.0.borrow_mut();
        for piece in pieces {
            match (all.last_mut(), piece) {
                (Some(Piece::Text(text)), Piece::Text(more)) => text.push_str(more),
                _ => all.push(piece.clone()),
            }
        }
        Ok(())
    }
}

impl fmt::Write for &Sentence {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.append(&[Piece::Text(text.into())])
    }
}

impl Message {
    /// The sentence, with each setting as `spelling` writes it. All other text stays as it is.
    pub fn spell(&self, spelling: impl Fn(Setting, &Value) -> String) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Mention(setting, value) => spelling(*setting, value),
        };
        self.0.iter().map(spell).collect()
    }
}

#[doc(hidden)]
impl Setting {
    pub fn to(self, word: impl ToString) -> Message {
        self.with(Value::Word(word.to_string()))
    }

    pub fn on(self) -> Message {
        self.with(Value::Switch(true))
    }

    pub fn with(self, value: Value) -> Message {
        Message(vec![Piece::Mention(self, value)])
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(|setting, value| match value {
            Value::Any | Value::Switch(true) => setting.name().into(),
            Value::Switch(false) => format!("{} = false", setting.name()),
            Value::Word(word) => format!("{} = {word}", setting.name()),
            Value::Number(number) => format!("{} = {number}", setting.name()),
        }))
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        setting.with(Value::Any)
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}
