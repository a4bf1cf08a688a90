//! Text for people: short, and safe to show whatever the labels hold.

use std::io::{self, Write};

pub use kcut_draw::{count, number, printable};

/// How many parts, edges or labels a summary lists before it says how many more there are.
pub const SHOWN: usize = 10;

const LONGEST_LABEL: usize = 40;

/// A list of labels ends early once it has so many characters.
const LONGEST_LIST: usize = 80;

pub fn label(vertex: kcut::Vertex<'_>) -> String {
    clipped(vertex.name())
}

/// `a -- b`, or with an id `a -- b (L7)`.
pub fn link(link: kcut::Link<'_>) -> String {
    let id = link.id.map(|id| format!(" ({})", clipped(id))).unwrap_or_default();
    format!("{} -- {}{id}", label(link.u), label(link.v))
}

/// The middle gives way, since generated names often differ only at the end.
pub fn clipped(text: &str) -> String {
    let characters = Vec::from_iter(text.chars());
    if characters.len() <= LONGEST_LABEL {
        return printable(text);
    }
    let start = &characters[..LONGEST_LABEL / 2];
    let end = &characters[characters.len() - LONGEST_LABEL / 2..];
    printable(&String::from_iter(start.iter().chain(&['…']).chain(end)))
}

/// `3 vertices: a, b, c`, cut short if there are many.
pub fn vertex_list<'a>(vertices: impl ExactSizeIterator<Item = kcut::Vertex<'a>>) -> String {
    let (size, mut labels, mut length) = (vertices.len(), Vec::new(), 0);
    for label in vertices.take(SHOWN).map(label) {
        length += label.chars().count();
        labels.push(label);
        if length >= LONGEST_LIST {
            break;
        }
    }
    let more = if size > labels.len() { ", …" } else { "" };
    format!("{}: {}{more}", count(size, "vertex", "vertices"), labels.join(", "))
}

/// Lists the largest parts.
pub fn write_parts(out: &mut dyn Write, partition: &kcut::Partition) -> io::Result<()> {
    write_loaded_parts(out, partition, &[])
}

/// Lists the largest parts, with what each holds of some resources, and then the idle machines.
pub fn write_loaded_parts(
    out: &mut dyn Write,
    partition: &kcut::Partition,
    loads: &[kcut::Resource],
) -> io::Result<()> {
    let (idle, mut parts): (Vec<_>, Vec<_>) =
        partition.parts().enumerate().partition(|(_, part)| part.len() == 0);
    let name = |part: usize| {
        partition.part_names().map_or(format!("part {part}"), |it| clipped(&it[part]))
    };
    parts.sort_by_key(|(_, part)| std::cmp::Reverse(part.len()));
    for (part, vertices) in parts.into_iter().take(SHOWN) {
        let load =
            |it: &kcut::Resource| format!(", {} {}", clipped(&it.name), number(it.amounts[part]));
        writeln!(
            out,
            "  {}{}, {}",
            name(part),
            String::from_iter(loads.iter().map(load)),
            vertex_list(vertices)
        )?;
    }
    write_rest(out, partition.part_count() - idle.len())?;
    if idle.is_empty() {
        return Ok(());
    }
    let names = Vec::from_iter(idle.iter().take(SHOWN).map(|&(part, _)| name(part))).join(", ");
    let more = if idle.len() > SHOWN { ", …" } else { "" };
    writeln!(out, "{} idle: {names}{more}", count(idle.len(), "machine is", "machines are"))
}

/// Lists the heaviest of the edges that a cut severs.
pub fn write_cut_edges<'a>(
    out: &mut dyn Write,
    edges: impl Iterator<Item = kcut::Edge<'a>>,
) -> io::Result<()> {
    let (mut heaviest, mut total) = (Vec::<kcut::Edge<'_>>::new(), 0);
    edges.for_each(|edge| {
        if heaviest.get(SHOWN - 1).is_none_or(|last| last.weight < edge.weight) {
            heaviest.insert(heaviest.partition_point(|other| other.weight >= edge.weight), edge);
            heaviest.truncate(SHOWN);
        }
        total += 1;
    });
    writeln!(out, "{}", count(total, "cut edge", "cut edges"))?;
    for edge in heaviest {
        writeln!(out, "  {} -- {}  {}", label(edge.u), label(edge.v), number(edge.weight))?;
    }
    write_rest(out, total)
}

/// Lists the heaviest of the nets that a cut severs, by their names or else numbered from 1.
pub fn write_cut_nets<'a>(
    out: &mut dyn Write,
    nets: impl Iterator<Item = kcut::Net<'a>>,
) -> io::Result<()> {
    let mut nets: Vec<_> = nets.collect();
    nets.sort_by_key(|net| std::cmp::Reverse(net.weight()));
    writeln!(out, "{}", count(nets.len(), "cut net", "cut nets"))?;
    for net in nets.iter().take(SHOWN) {
        let (weight, vertices) = (number(net.weight()), vertex_list(net.vertices()));
        let name = net.name().map_or_else(|| (net.index() + 1).to_string(), clipped);
        writeln!(out, "  net {name} of weight {weight}, {vertices}")?;
    }
    write_rest(out, nets.len())
}

pub fn write_rest(out: &mut dyn Write, total: usize) -> io::Result<()> {
    match total.saturating_sub(SHOWN) {
        0 => Ok(()),
        rest => writeln!(out, "  … and {rest} more (--json lists all)"),
    }
}
