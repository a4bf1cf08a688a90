//! The one rule that chooses an edge's ends and weight among named fields: the columns of a file
//! or a data frame, or the attributes of a graph's edges.
//!
//! It is public for the Python package alone, and may change in any release.

use super::names::{self, plain_name};
use crate::read::ReadError;
use crate::read::error::quoted;
use crate::read::text::numbers::looks_numeric;
use crate::read::text::spreadsheet::is_error;

/// How many values of a field show what it holds.
pub const SAMPLE_SIZE: usize = 200;

/// A column or an attribute, with its first values as text.
pub struct Field {
    name: String,
    sample: Vec<String>,
}

/// Where the fields come from. That decides the words of a message, and two points on which the
/// command and the Python package have always differed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A table in a file.
    Columns,
    /// The edges of a file that is no table.
    Attributes,
    /// A data frame. As in networkx, `capacity` comes before `weight`.
    Frame,
    /// The edges of a Python graph. No name but `capacity` and `weight` is taken unasked.
    PythonAttributes,
}

/// The field that holds the weights.
pub struct Choice {
    /// Its place among the fields, or `None` if every edge weighs 1.
    pub place: Option<usize>,
    /// What the owner of the data should know about the choice.
    pub notes: Vec<String>,
}

/// How likely a field is to be the weight, likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    FirstName,
    SecondName,
    FamiliarName,
    Numbers,
}

/// The two fields that are named as ends, or else the first two that can be ends.
pub fn choose_ends(fields: &[Field], weight: Option<usize>) -> Option<[usize; 2]> {
    let names: Vec<String> = fields.iter().map(Field::plain_name).collect();
    if let Some(named) = named_ends(fields) {
        return Some(named);
    }
    let describes_row = |place: usize| {
        let is_index = names::is_index(&names[place]);
        let is_end = fields.get(place + 1).is_some_and(|next| fields[place].shares_vertices(next));
        is_index && !is_end || names::is_time(&fields[place].name)
    };
    let mut free = (0..fields.len())
        .filter(|&place| Some(place) != weight && !names::is_weight(&names[place]))
        .skip_while(|&place| describes_row(place));
    Some([free.next()?, free.next()?])
}

/// The two fields whose names say that they are the ends, as `source` and `target` do.
pub fn named_ends(fields: &[Field]) -> Option<[usize; 2]> {
    let names: Vec<String> = fields.iter().map(Field::plain_name).collect();
    let place = |wanted: &str| names.iter().position(|name| name == wanted);
    names::ends(&names).or_else(|| Some([place("u")?, place("v")?]))
}

/// The field that holds the links' ids, among those whose place `is_free`.
pub fn choose_id(fields: &[Field], is_free: impl Fn(usize) -> bool) -> Option<usize> {
    let free = fields.iter().enumerate().filter(|&(place, _)| is_free(place));
    names::link_id(free.map(|(place, field)| (place, field.plain_name())))
}

/// The weight among fields that are not ends.
///
/// # Errors
/// If two are equally likely, or another field gives the likeliest several units.
pub fn choose_weight(fields: &[&Field], origin: Origin) -> Result<Choice, ReadError> {
    let (noun, flag) = (origin.noun(), origin.flag());
    let mut ranked: Vec<(Likelihood, usize)> = (0..fields.len())
        .filter_map(|place| Some((fields[place].likelihood(origin)?, place)))
        .collect();
    ranked.sort_unstable();
    let name = |place: usize| quoted(&fields[place].name);

    let mut notes = Vec::new();
    let place = match ranked[..] {
        [(Likelihood::FirstName, first), (Likelihood::SecondName, second), ..] => {
            let [first, second] = [first, second].map(name);
            notes.push(format!(
                "weights were taken from {noun} {first}, not {second} ({flag} chooses another)"
            ));
            Some(ranked[0].1)
        }
        [(Likelihood::FamiliarName | Likelihood::Numbers, first), ..]
            if origin == Origin::PythonAttributes =>
        {
            let first = name(first);
            notes.push(format!(
                "every edge weighs 1, though {noun} {first} may be a weight ({flag} chooses it)"
            ));
            None
        }
        [(best, first), (next, second), ..] if best == next => {
            let [first, second] = [first, second].map(name);
            return Err(ReadError::new(format!("both {first} and {second} could be the weight"))
                .with_help(origin.help()));
        }
        [(_, only), ..] => {
            let usual = [Some("weight"), origin.is_python().then_some("capacity")];
            if !usual.contains(&Some(&fields[only].plain_name())) {
                let only = name(only);
                notes.push(format!(
                    "weights were taken from {noun} {only} ({flag} chooses another)"
                ));
            }
            Some(only)
        }
        [] => {
            let is_unnamed = |field: &&Field| names::is_unnamed(&field.plain_name());
            if origin != Origin::PythonAttributes && !fields.iter().all(is_unnamed) {
                notes.push(format!(
                    "no {noun} looks like a weight, so every edge weighs 1 ({flag} chooses one)"
                ));
            }
            None
        }
    };
    if let Some(weights) = place.map(|place| fields[place]) {
        fields.iter().try_for_each(|other| weights.check_one_unit(other, origin))?;
    }
    if ranked.first().is_none_or(|&(best, _)| best == Likelihood::Numbers) {
        notes.extend(fields.iter().filter_map(|field| field.unit_note(noun)));
    }
    Ok(Choice { place, notes })
}

impl Field {
    /// Only the first [`SAMPLE_SIZE`] values are looked at.
    pub fn new(name: impl AsRef<[u8]>, values: impl Iterator<Item: AsRef<[u8]>>) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let sample = values.take(SAMPLE_SIZE).map(|value| text(value.as_ref())).collect();
        Self { name: text(name.as_ref()), sample }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    fn plain_name(&self) -> String {
        plain_name(self.name.as_bytes())
    }

    fn likelihood(&self, origin: Origin) -> Option<Likelihood> {
        let name = match origin {
            Origin::PythonAttributes => self.name.clone(),
            _ => self.plain_name(),
        };
        let [first, second] =
            if origin.is_python() { ["capacity", "weight"] } else { ["weight", "capacity"] };
        let is_truth_value =
            |value: &str| ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(value));
        if name == first {
            Some(Likelihood::FirstName)
        } else if name == second {
            Some(Likelihood::SecondName)
        } else if self.mostly(is_truth_value) {
            None
        } else if names::is_weight(&self.plain_name()) {
            Some(Likelihood::FamiliarName)
        } else {
            self.is_measure().then_some(Likelihood::Numbers)
        }
    }

    /// Whether the field holds numbers that are no ids, times or yes-or-no answers.
    fn is_measure(&self) -> bool {
        let holds = |wanted: &str| self.sample.iter().any(|value| value == wanted);
        let is_bits =
            holds("0") && holds("1") && self.sample.iter().all(|it| it == "0" || it == "1");
        let goes_by_number = self.name.bytes().all(|byte| byte.is_ascii_digit());
        self.mostly(|value| looks_numeric(value.as_bytes()) || is_error(value.as_bytes()))
            && !names::is_never_weight(&self.name)
            && (!is_bits || goes_by_number)
    }

    /// Fails if `other` names this field's units, and those differ: 155 M must not outweigh 10 G.
    fn check_one_unit(&self, other: &Self, origin: Origin) -> Result<(), ReadError> {
        let name = other.plain_name();
        let stem = name.strip_suffix("unit").or(name.strip_suffix("units"));
        let mut units = other.sample.iter().filter(|unit| !unit.is_empty());
        let first = units
            .next()
            .filter(|_| stem.is_some_and(|it| it.is_empty() || it == self.plain_name()));
        let Some((first, second)) = first.zip(units.find(|&unit| Some(unit) != first)) else {
            return Ok(());
        };
        let [weights, units, first, second] = [&self.name, &other.name, first, second].map(quoted);
        Err(ReadError::new(format!(
            "the numbers in {weights} have different units: {units} holds {first} and {second}"
        ))
        .with_help(format!(
            "put them all in one unit, and choose that {} with {}",
            origin.noun(),
            origin.flag()
        )))
    }

    /// Says why a field of values such as `5 Gb` was passed over.
    fn unit_note(&self, noun: &str) -> Option<String> {
        let is_quantity =
            !names::is_never_weight(&self.name) && self.mostly(|it| unit(it).is_some());
        let unit = self.sample.iter().find_map(|value| unit(value)).filter(|_| is_quantity)?;
        Some(format!(
            "{noun} {} is no weight, since its numbers have the unit {}; take that out to use it",
            quoted(&self.name),
            quoted(unit)
        ))
    }

    /// Whether a field called `id` names vertices after all: it repeats, and so does the next.
    fn shares_vertices(&self, next: &Self) -> bool {
        let repeats =
            (1..self.sample.len()).any(|row| self.sample[..row].contains(&self.sample[row]));
        repeats && self.sample.iter().any(|value| next.sample.contains(value))
    }

    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.sample.iter().filter(|value| test(value)).count() >= self.sample.len().max(1)
    }
}

/// The unit of a value such as `5 Gb`, `12%` or `$3.50`.
fn unit(value: &str) -> Option<&str> {
    let is_in_number = |character: char| character.is_ascii_digit() || ".,".contains(character);
    let after_number = value.trim_start_matches(is_in_number).trim();
    let before_number = value.trim_end_matches(is_in_number).trim();
    let is_word = |unit: &&str| !unit.is_empty() && !unit.contains(char::is_numeric);
    if value.starts_with(|first: char| first.is_ascii_digit()) {
        Some(after_number).filter(is_word)
    } else {
        Some(before_number)
            .filter(|symbol| *symbol != value && ["$", "€", "£", "¥"].contains(symbol))
    }
}

impl Origin {
    fn is_python(self) -> bool {
        matches!(self, Self::Frame | Self::PythonAttributes)
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Columns | Self::Frame => "column",
            Self::Attributes | Self::PythonAttributes => "attribute",
        }
    }

    fn flag(self) -> &'static str {
        if self.is_python() { "capacity=" } else { "--weight" }
    }

    fn help(self) -> String {
        match self.is_python() {
            true => format!("pass the {} as capacity, or None for weights of 1", self.noun()),
            false => format!("choose the {} with --weight, or pass --unweighted", self.noun()),
        }
    }
}
