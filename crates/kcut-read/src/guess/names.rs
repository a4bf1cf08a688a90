//! What the name of a column or an attribute says about its content.

use kcut_core::{WeightSource, rate};

/// The names that an edge's two ends go by, likeliest first.
const ENDS: [(&str, &str); 14] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("node1", "node2"),
    ("participanta", "participantb"),
];
const END_SUFFIXES: [&str; 7] = ["", "id", "node", "nodeid", "vertex", "name", "label"];

const WEIGHTS: &str =
    "weight w weights wt edgeweight capacity cap value strength count combinedscore";
/// Words that make any name that of a capacity. So does a unit of bit rates.
const CAPACITY_WORDS: &str = "capacity capacities cap bandwidth bw bitrate throughput";
const RATE_UNITS: &str = "bps kbps mbps gbps tbps kbit mbit gbit tbit";

/// Words for a length, a delay or a cost. More of those makes a link worse, and not harder to cut.
const BURDEN_WORDS: &str = "length len distance dist km kms kilometers kilometres m meters metres \
    mi mile miles mileage ft feet kph kmh mph maxspeed hops metric impedance resistance reactance \
    delay latency rtt ping jitter duration travel traveltime ms msec millis seconds sec secs \
    minutes mins hours cost costs price fare toll fee capex opex eur euro euros usd dollars gbp \
    länge laenge entfernung kosten preis longueur coût cout prix distancia coste costo precio";

/// What a link's id may be called, likeliest first.
const LINK_IDS: &str = "linkid edgeid lineid branchid id link edge name key";
const INDICES: &str = "index id edgeid edge row key";
const CATEGORIES: &str = "label name type kind layer part start end directed";

/// Words that make any name an id, a time or a yes-or-no question.
const ID_WORDS: &str = "id ids key index idx code rowid rownum";
const TIME_WORDS: &str = "time times timeset date datetime year month day ts epoch created updated";
const QUESTION_WORDS: &str = "is has flag";

/// A word that ends in "id" is an id, as `osmid` is, unless it is one of these.
const NOT_IDS: &str = "paid unpaid prepaid repaid bid aid grid fluid liquid solid acid lipid mid";

/// A name in lower case, without spaces or punctuation.
pub(crate) fn plain_name(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The two of these plain names that say "end": `source` and `target`, or `FromNodeId` and `ToNodeId`.
pub(crate) fn ends(plain_names: &[String]) -> Option<[usize; 2]> {
    let place = |stem: &str, suffix: &str| {
        plain_names.iter().position(|name| name.strip_prefix(stem) == Some(suffix))
    };
    ENDS.iter().find_map(|(u, v)| {
        END_SUFFIXES.iter().find_map(|suffix| Some([place(u, suffix)?, place(v, suffix)?]))
    })
}

/// The place of the likeliest name for a link's id, among places with their plain names.
pub(crate) fn link_id(names: impl Iterator<Item = (usize, String)>) -> Option<usize> {
    let rank = |name: &str| LINK_IDS.split(' ').position(|listed| listed == name);
    let ranked = names.filter_map(|(place, name)| Some((rank(&name)?, place)));
    ranked.min().map(|(_, place)| place)
}

pub(crate) fn is_weight(plain_name: &str) -> bool {
    is_among(plain_name, WEIGHTS)
}

pub(crate) fn is_capacity(name: &str) -> bool {
    words(name).iter().any(|word| is_among(word, CAPACITY_WORDS)) || rate_unit(name).is_some()
}

/// The unit in a name such as `capacity_gbps`, as a power of ten of bits a second.
pub(crate) fn rate_unit(name: &str) -> Option<i16> {
    rate::exponent(words(name).iter().find(|word| is_among(word, RATE_UNITS))?)
}

/// The unit of bit rates that weights are in, by their own suffixes or by the name of their field.
pub(crate) fn unit_of(source: &WeightSource) -> Option<&'static str> {
    let exponent = if source.are_bit_rates { 0 } else { rate_unit(source.field.as_ref()?)? };
    rate::UNITS.get(exponent as usize / 3).copied()
}

/// Whether the name is that of a length, a delay or a cost. `calls_per_sec` is none.
pub(crate) fn is_burden(name: &str) -> bool {
    let is_run_together = |word: &str| {
        ["length", "distance", "latency", "delay", "cost"].iter().any(|it| word.ends_with(it))
    };
    let words = words(name);
    let mut measured = words.iter().take_while(|word| *word != "per");
    measured.any(|word| is_among(word, BURDEN_WORDS) || is_run_together(word))
}

/// pandas saves its index with no name, and calls that `Unnamed: 0` when it reads it back.
pub(crate) fn is_unnamed(plain_name: &str) -> bool {
    plain_name.is_empty() || plain_name.starts_with("unnamed")
}

/// Whether the column numbers the rows.
pub(crate) fn is_index(plain_name: &str) -> bool {
    is_unnamed(plain_name) || is_among(plain_name, INDICES)
}

/// `calls_per_day` is a rate, and no time.
pub(crate) fn is_time(name: &str) -> bool {
    let words = words(name);
    let is_time = |word: &String| {
        is_among(word, TIME_WORDS) || word.ends_with("time") || word.ends_with("stamp")
    };
    words.iter().any(is_time) && !words.iter().any(|word| word == "per")
}

/// Whether the name is that of an id, a key, a time, a category or a yes-or-no question.
pub(crate) fn is_never_weight(name: &str) -> bool {
    let (plain, words) = (plain_name(name.as_bytes()), words(name));
    let is_id = |word: &String| {
        is_among(word, ID_WORDS) || word.ends_with("id") && !is_among(word, NOT_IDS)
    };
    is_index(&plain)
        || is_among(&plain, CATEGORIES)
        || is_time(name)
        || words.last().is_some_and(is_id)
        || words.first().is_some_and(|word| word == "id")
        || words.iter().any(|word| is_among(word, QUESTION_WORDS))
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The words of `edge_id`, `edgeId` or `Edge ID 2`, in lower case and without digits.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut follows_lower_case) = (String::new(), false);
    for character in name.chars() {
        if follows_lower_case && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphabetic() { character } else { ' ' });
        follows_lower_case = character.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
