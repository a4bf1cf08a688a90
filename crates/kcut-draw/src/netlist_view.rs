//! A small netlist as a diagram. A net of two cells is a link, and a larger one a dot with a link to each.

use kcut::{Hypergraph, Net, Weight};

use crate::diagram::{Diagram, Link, MAX_DRAWN, Node, Placing};
use crate::map::mean;
use crate::parts::Parts;
use crate::sites::Sites;
use crate::text::{chosen_name, net_name, short};

/// Synthesis tools make up long names that differ only at the end. Of those, so much is shown.
const LONGEST_NAME: usize = 14;

/// `None` if there is too much to draw.
pub(crate) fn diagram(
    netlist: &Hypergraph,
    sites: Option<&Sites>,
    parts: Option<&Parts>,
) -> Option<Diagram> {
    let dots = netlist.nets().filter(|net| net.vertices().len() > 2).count();
    let pins: usize = netlist.nets().map(|net| net.vertices().len()).sum();
    if netlist.vertex_count() + dots > MAX_DRAWN || pins > 10 * MAX_DRAWN {
        return None;
    }
    let cell = |cell: kcut::Vertex<'_>| {
        let node = Node::new(cell.label(), parts.map(|parts| parts.colour_of(cell.index())));
        Node { label: Node::new(&ending(cell.label()), None).label, ..node }
    };
    let (mut nodes, mut links) = (Vec::from_iter(netlist.vertices().map(cell)), Vec::new());
    let part = |cell: usize| parts.map_or(0, |parts| parts.of[cell]);
    let mut anchors = sites.map(|sites| sites.points.clone());
    for net in netlist.nets() {
        match Vec::from_iter(net.vertices().map(kcut::Vertex::index))[..] {
            [] | [_] => {}
            [u, v] => links.push(link(net, [u, v], part(u) != part(v))),
            ref cells => {
                let home = most_frequent(cells.iter().map(|&cell| part(cell)));
                let is_away = |cell: usize| part(cell) != home;
                links.extend(cells.iter().map(|&it| link(net, [nodes.len(), it], is_away(it))));
                nodes.push(junction(net, cells.iter().copied().any(is_away)));
                if let Some(anchors) = &mut anchors {
                    anchors.push(mean(cells.iter().map(|&cell| anchors[cell])));
                }
            }
        }
    }
    let notes = [
        (dots > 0).then(|| "A grey node is a net of three cells or more.".into()),
        links
            .iter()
            .any(|link| link.is_cut)
            .then(|| "A dashed line takes a net into another part.".into()),
        sites.and_then(Sites::note),
    ];
    Some(Diagram {
        title: "Netlist".into(),
        notes: notes.into_iter().flatten().collect(),
        placing: anchors.map_or(Placing::Free, Placing::Near),
        nodes,
        links,
    })
}

/// A dot, or the name of a cut net if its designer chose one.
fn junction(net: Net<'_>, is_cut: bool) -> Node {
    let node = Node::new(&net_name(net), None);
    match is_cut && chosen_name(net).is_some() {
        true => Node { is_bold: true, ..node },
        false => Node { label: "•".into(), ..node },
    }
}

fn link(net: Net<'_>, ends: [usize; 2], is_cut: bool) -> Link {
    let shows_weight = is_cut && net.vertices().len() == 2 && net.weight() != Weight::ONE;
    Link { ends, weight: short(net.weight()), shows_weight, is_cut }
}

fn most_frequent(parts: impl Iterator<Item = usize>) -> usize {
    let mut parts = Vec::from_iter(parts);
    parts.sort_unstable();
    parts.chunk_by(usize::eq).max_by_key(|alike| alike.len()).map_or(0, |alike| alike[0])
}

fn ending(name: &str) -> String {
    match name.rfind('$').filter(|_| name.len() > LONGEST_NAME) {
        Some(last) => format!("…{}", &name[last..]),
        None => name.into(),
    }
}
