//! Finding the first line at which a METIS file's rows disagree. An edge is listed by its lower end,
//! and must be *echoed* by its higher end.

use kcut_core::{Node, Setting, message, try_collect};

use super::Body;
use crate::ReadError;

/// Fails at the first echo that is wrong, or that a later one has passed. Otherwise it returns the error
/// for the first edge whose echo is still to come, if there is one.
pub(super) fn first_unechoed(body: &Body) -> Result<Option<ReadError>, ReadError> {
    let (lists, nodes) = (&body.lists, Node::range(0..body.lists.len()));
    let upward = |u: Node| {
        let places = lists.places(u);
        places.clone().find(|&place| lists.arc(place).0 > u).unwrap_or(places.end)..places.end
    };
    // Each row's edges that await their echo, in the order that it will come.
    let mut unechoed = try_collect(nodes.clone().map(upward))?;
    for u in nodes.clone() {
        let arcs = lists.places(u).map(|place| lists.arc(place));
        for (v, weight) in arcs.take_while(|&(v, _)| v < u) {
            match unechoed[v].next().map(|place| lists.arc(place)) {
                Some((listed, other)) if listed == u && other == weight => {}
                Some((listed, other)) if listed == u => {
                    let (edge, line) = (format!("{}-{}", v.0 + 1, u.0 + 1), body.line_of(v));
                    let error =
                        fault!("edge {edge} weighs {weight} here, but {other} on line {line}");
                    return Err(error.at(body.line_of(u)));
                }
                Some((listed, _)) if listed < u => return Err(one_way(body, v, listed)),
                _ => return Err(one_way(body, u, v)),
            }
        }
    }
    let first = nodes.zip(unechoed).find(|(_, places)| !places.is_empty());
    Ok(first.map(|(u, places)| one_way(body, u, lists.arc(places.start).0)))
}

fn one_way(body: &Body, u: Node, v: Node) -> ReadError {
    let (line, u, v) = (body.line_of(u), u.0 + 1, v.0 + 1);
    let help = message!(
        "METIS lists each edge at both ends; for an edge list, pass {}",
        Setting::Format.to("edgelist")
    );
    fault!("vertex {u} lists {v}, but {v} does not list {u}").with_help(help).at(line)
}
