//! The nets of a netlist as its designer knows them. The bits of a bus, `data[0]` and so on, are one signal.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use kcut::{ExactWeight, Hypergraph, Net};

use super::html::{code, label, number_cells, part_tag, some};
use crate::parts::Parts;
use crate::text::{chosen_name, count, net_name, number};

/// The most rows in the table of cut signals, and the most signals that describe a part.
const MAX_CUT_SIGNALS: usize = 40;
const MAX_INNER_SIGNALS: usize = 6;

struct Signal<'a> {
    /// Empty for all the nets whose names were made up.
    name: String,
    nets: Vec<Net<'a>>,
}

/// The widest come first.
fn signals<'a>(nets: impl Iterator<Item = Net<'a>>) -> Vec<Signal<'a>> {
    let (mut signals, mut place_of) = (Vec::new(), HashMap::new());
    for net in nets {
        let full = net_name(net);
        let bus = full.strip_suffix(']').and_then(|it| it.rsplit_once('[')).map(|it| it.0);
        let is_made_up = net.name().is_some() && chosen_name(net).is_none();
        let name = if is_made_up { "" } else { bus.unwrap_or(&full) };
        let place = *place_of.entry(name.to_owned()).or_insert(signals.len());
        if place == signals.len() {
            signals.push(Signal { name: name.into(), nets: Vec::new() });
        }
        signals[place].nets.push(net);
    }
    signals.sort_by_key(|signal| Reverse(signal.nets.len()));
    signals
}

/// The title of a column that tells the parts apart, and its cell for each: the widest signals that lie
/// within the part, or its first cells if the netlist has no buses.
pub(super) fn contents(netlist: &Hypergraph, parts: &Parts) -> (&'static str, Vec<String>) {
    if !netlist.nets().filter_map(Net::name).any(|name| name.ends_with(']')) {
        let mut cells = vec![Vec::new(); parts.count()];
        netlist.vertices().for_each(|cell| cells[parts.of[cell.index()]].push(cell));
        return (
            "Cells",
            cells.into_iter().map(|it| some(it.into_iter().map(label), ", ")).collect(),
        );
    }
    let mut inner = vec![Vec::new(); parts.count()];
    for net in netlist.nets().filter(|&net| chosen_name(net).is_some()) {
        if let [only] = parts.spanned(net.vertices())[..] {
            inner[only].push(net);
        }
    }
    let describe = |nets: Vec<Net<'_>>| {
        let widest = signals(nets.into_iter()).into_iter().take(MAX_INNER_SIGNALS);
        let with_width = |it: Signal<'_>| format!("{}&nbsp;({})", code(&it.name), it.nets.len());
        Vec::from_iter(widest.map(with_width)).join(", ")
    };
    ("Widest signals inside (bits)", inner.into_iter().map(describe).collect())
}

pub(super) fn cut_section(netlist: &Hypergraph, parts: &Parts) -> String {
    let mut cut = signals(netlist.nets().filter(|net| parts.spanned(net.vertices()).len() > 1));
    let cut_nets: usize = cut.iter().map(|signal| signal.nets.len()).sum();
    if cut_nets == 0 {
        return "<p>No net is cut.</p>".into();
    }
    cut.sort_by_cached_key(|it| (it.name.is_empty(), Reverse(it.weight()), Reverse(it.pins())));
    let rest = match cut.len() > MAX_CUT_SIGNALS {
        true => format!(" These are the heaviest {MAX_CUT_SIGNALS} of {} signals.", cut.len()),
        false => String::new(),
    };
    format!(
        "<h2>What crosses between them</h2>\n<p>Of {}, {cut_nets} {} cut.{rest}</p>\n<table id=\"nets\">\n\
         <tr><th>Signal</th><th class=\"number\">Cut nets</th><th class=\"number\">Weight</th>\
         <th class=\"number\">Pins</th><th>Parts</th></tr>\n{}</table>",
        count(netlist.nets().len(), "net", "nets"),
        if cut_nets == 1 { "is" } else { "are" },
        String::from_iter(cut.iter().take(MAX_CUT_SIGNALS).map(|signal| signal.row(parts))),
    )
}

impl Signal<'_> {
    fn weight(&self) -> ExactWeight {
        self.nets.iter().map(|net| net.weight()).sum()
    }

    fn pins(&self) -> usize {
        self.nets.iter().map(|net| net.vertices().len()).sum()
    }

    fn row(&self, parts: &Parts) -> String {
        let name = match self.nets[..] {
            _ if self.name.is_empty() => "Unnamed nets, made by synthesis".into(),
            [only] => code(&net_name(only)),
            _ => code(&self.name),
        };
        let spanned =
            BTreeSet::from_iter(self.nets.iter().flat_map(|it| parts.spanned(it.vertices())));
        let figures = [self.nets.len().to_string(), number(self.weight()), self.pins().to_string()];
        format!(
            "<tr><td>{name}</td>{}<td>{}</td></tr>\n",
            number_cells(figures),
            some(spanned.into_iter().map(|part| part_tag(part, parts)), " "),
        )
    }
}
