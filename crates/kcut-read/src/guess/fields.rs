//! The one rule that chooses an edge's ends and weight among named fields: the columns of a file
//! or a data frame, or the attributes of a graph's edges.
//!
//! It is public for the Python package alone, and may change in any release.

use kcut_core::rate::split_rate;
use kcut_core::{Message, Setting, message};

use super::names::{self, plain_name};
use crate::missing::is_blank;
use crate::text::looks_numeric;
use crate::text::spreadsheet::is_error;
use crate::{ReadError, quoted};

/// How many values of a field show what it holds.
pub const SAMPLE_SIZE: usize = 200;

/// A column or an attribute, with its first values as text.
pub struct Field {
    name: String,
    sample: Vec<String>,
}

/// Where the fields come from, which decides the words of a message.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// A table in a file, or a data frame.
    Columns,
    /// The edges of a file that is no table.
    Attributes,
    /// The edges of a Python graph. As in networkx, `capacity` is taken, or else `weight`, and no other.
    PythonAttributes,
}

/// The field that holds the weights.
pub struct Choice {
    /// Its place among the fields, or `None` if every edge weighs 1.
    pub place: Option<usize>,
    /// What the owner of the data should know about the choice.
    pub notes: Vec<Message>,
}

/// How likely a field is to be the weight, likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    Weight,
    Capacity,
    /// A familiar name, or bit rates.
    Familiar,
    Numbers,
    /// A length, a delay, a cost, or numbers in a unit that is not read. It is never taken unasked.
    Unfit,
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
/// If two are plausible, if the only numbers are unfit, or if another field gives the likeliest
/// several units.
pub fn choose_weight(fields: &[&Field], origin: Origin) -> Result<Choice, ReadError> {
    let noun = origin.noun();
    let mut ranked: Vec<(Likelihood, usize)> =
        (0..fields.len()).filter_map(|place| Some((fields[place].likelihood()?, place))).collect();
    ranked.sort_unstable();
    if origin == Origin::PythonAttributes {
        return Ok(choose_as_networkx(fields, ranked.first().map(|it| it.1)));
    }
    let Some((&(best, place), others)) = ranked.split_first() else {
        let has_names = !fields.iter().all(|field| names::is_unnamed(&field.plain_name()));
        let note = message!(
            "no {noun} looks like a weight, so every edge weighs 1 ({} chooses one)",
            Setting::Weight
        );
        return Ok(Choice { place: None, notes: Vec::from_iter(has_names.then_some(note)) });
    };
    let name = quoted(&fields[place].name);
    let is_rival = |&&(likelihood, other): &&(Likelihood, usize)| match best {
        Likelihood::Weight if fields[other].holds_capacities() => true,
        Likelihood::Numbers => true,
        _ => likelihood == best,
    };
    if best == Likelihood::Unfit {
        return Err(ReadError::new(fields[place].why_unfit(noun)).with_help(origin.help()));
    } else if let Some(&(_, rival)) = others.iter().find(is_rival) {
        let rival = quoted(&fields[rival].name);
        return Err(fault!("both {name} and {rival} could be the weight").with_help(origin.help()));
    }
    fields.iter().try_for_each(|other| fields[place].check_one_unit(other, origin))?;
    let note =
        message!("weights were taken from {noun} {name} ({} chooses another)", Setting::Weight);
    Ok(Choice {
        place: Some(place),
        notes: Vec::from_iter((best > Likelihood::Capacity).then_some(note)),
    })
}

/// The weight of links that are added to a graph: the field that is called as the graph's `own`, or
/// else one that says it is a weight. Such links often come with a cost or a length, and nothing else.
///
/// # Errors
/// As for [`choose_weight`].
pub fn choose_added_weight(
    fields: &[&Field],
    origin: Origin,
    own: Option<&str>,
) -> Result<Choice, ReadError> {
    let is_own =
        |field: &&Field| own.is_some_and(|own| plain_name(own.as_bytes()) == field.plain_name());
    if let Some(place) = fields.iter().position(is_own) {
        return Ok(Choice { place: Some(place), notes: Vec::new() });
    }
    let is_named = |(_, field): &(usize, &Field)| {
        field.likelihood().is_some_and(|it| it <= Likelihood::Familiar)
    };
    let (places, named): (Vec<usize>, Vec<&Field>) =
        fields.iter().copied().enumerate().filter(is_named).unzip();
    let choice = choose_weight(&named, origin)?;
    Ok(Choice { place: choice.place.map(|place| places[place]), ..choice })
}

fn choose_as_networkx(fields: &[&Field], likeliest: Option<usize>) -> Choice {
    let [capacity, weight] =
        ["capacity", "weight"].map(|it| fields.iter().position(|field| field.name == it));
    let note = match (capacity, weight, likeliest) {
        (Some(_), Some(_), _) => Some(message!(
            r#"weights were taken from attribute "capacity", not "weight" ({} chooses another)"#,
            Setting::Weight
        )),
        (None, None, Some(other)) => {
            let name = quoted(&fields[other].name);
            Some(message!(
                "every edge weighs 1, though attribute {name} may be a weight ({} chooses it)",
                Setting::Weight
            ))
        }
        _ => None,
    };
    Choice { place: capacity.or(weight), notes: Vec::from_iter(note) }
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

    fn likelihood(&self) -> Option<Likelihood> {
        let is_truth_value =
            |value: &str| ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(value));
        let name = self.plain_name();
        if name == "weight" {
            Some(Likelihood::Weight)
        } else if name == "capacity" {
            Some(Likelihood::Capacity)
        } else if self.mostly(is_truth_value) {
            None
        } else if names::is_burden(&self.name) {
            (self.holds_numbers() || self.unit().is_some()).then_some(Likelihood::Unfit)
        } else if names::is_weight(&name) {
            Some(Likelihood::Familiar)
        } else if names::is_never_weight(&self.name) {
            None
        } else if self.holds_capacities() {
            Some(Likelihood::Familiar)
        } else if self.holds_numbers() && !self.holds_answers() {
            Some(Likelihood::Numbers)
        } else {
            self.unit().map(|_| Likelihood::Unfit)
        }
    }

    fn holds_numbers(&self) -> bool {
        self.mostly(|value| looks_numeric(value.as_bytes()) || is_error(value.as_bytes()))
    }

    fn holds_capacities(&self) -> bool {
        let is_rate = |value: &str| split_rate(value.as_bytes()).is_some();
        self.holds_numbers() && (names::is_capacity(&self.name) || self.mostly(is_rate))
    }

    /// Whether it has a name, and holds just 0 for no and 1 for yes.
    fn holds_answers(&self) -> bool {
        let holds = |wanted: &str| self.sample.iter().any(|value| value == wanted);
        let goes_by_number = self.name.bytes().all(|byte| byte.is_ascii_digit());
        holds("0")
            && holds("1")
            && self.sample.iter().all(|it| it == "0" || it == "1")
            && !goes_by_number
    }

    /// The unit of its values, if they are such as `5 km`.
    fn unit(&self) -> Option<&str> {
        self.sample
            .iter()
            .find_map(|value| unit(value))
            .filter(|_| self.mostly(|it| unit(it).is_some()))
    }

    fn why_unfit(&self, noun: &str) -> String {
        let name = quoted(&self.name);
        match self.unit().filter(|_| !names::is_burden(&self.name)) {
            Some(unit) => format!(
                "{noun} {name} may be the weight, but its unit {} is not read",
                quoted(unit)
            ),
            None => {
                format!("{noun} {name} holds a length, a delay or a cost, which is no capacity")
            }
        }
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
        Err(fault!(
            "the numbers in {weights} have different units: {units} holds {first} and {second}"
        )
        .with_help(message!(
            "put them all in one unit, and choose that {} with {}",
            origin.noun(),
            Setting::Weight
        )))
    }

    /// Whether a field called `id` names vertices after all: it repeats, and so does the next.
    fn shares_vertices(&self, next: &Self) -> bool {
        let repeats =
            (1..self.sample.len()).any(|row| self.sample[..row].contains(&self.sample[row]));
        repeats && self.sample.iter().any(|value| next.sample.contains(value))
    }

    /// Whether at least half of the values pass, of those that are not blank.
    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        let filled = || self.sample.iter().filter(|value| !is_blank(value.as_bytes()));
        2 * filled().filter(|value| test(value)).count() >= filled().count().max(1)
    }
}

/// The unit of a value such as `5 km`, `12%` or `$3.50`.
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
    fn noun(self) -> &'static str {
        if self == Self::Columns { "column" } else { "attribute" }
    }

    fn help(self) -> Message {
        message!(
            "choose the {} with {}, or pass {}",
            self.noun(),
            Setting::Weight,
            Setting::Unweighted.on()
        )
    }
}
