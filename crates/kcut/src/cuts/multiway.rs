//! Multiway cuts: isolating cuts (Dahlhaus et al., 1994), then expansion moves (Boykov, Veksler
//! and Zabih, 2001).

use super::between_pair::{separate, separate_exactly};
use crate::collections::{Assignment, Node};
use crate::graph::{Edges, Kernel};
use crate::partition::{Found, KCut};
use crate::progress::Callback;
use crate::stats::timed;
use crate::weight::{Rounding, Unit};
use crate::{Error, Graph, Progress, Stats, ToVertex};

/// Expansion stops when a round over all parts gains nothing, or after this many.
const MAX_ROUNDS: usize = 20;

/// A light cut that gives each group of vertices a part of its own, in the groups' order.
///
/// For k groups the [`KCut`] weighs at most 2 - 2/k times the minimum, and comes with a lower bound.
/// It takes O(k) flows of O(n²√m) each at worst: mostly two or three for each group.
///
/// ```
/// let graph = kcut::Graph::from_edges([("a", "x", 3), ("b", "x", 2), ("c", "x", 1), ("c", "d", 1)])?;
/// let cut = kcut::multiway_cut(&graph, [vec!["a"], vec!["b"], vec!["c", "d"]])?;
/// assert_eq!(format!("{:?}", cut.partition()), r#"[["a", "x"], ["b"], ["c", "d"]]"#);
/// assert!(cut.is_optimal());
/// # Ok::<(), kcut::Error>(())
/// ```
///
/// # Errors
/// If there is no group, a group is empty, a vertex is unknown or in two groups, or infinite edges
/// tie two groups together.
pub fn multiway_cut(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<KCut, Error> {
    let (pins, k) = pin(graph, groups)?;
    cut(graph, pins, k, Callback::default())
}

pub(crate) fn cut(
    graph: &Graph,
    pins: Vec<Option<u32>>,
    k: u32,
    callback: Callback<'_>,
) -> Result<KCut, Error> {
    if !graph.is_wide() {
        return Ok(KCut::new(graph, find((&graph.edges, graph.unit), pins, k, callback)?));
    }
    let kernel = Kernel::for_pins(graph, &pins)?;
    let mut terminals = vec![Node::NONE; k as usize];
    let mut kernel_pins = vec![None; kernel.node_count()];
    for (node, pin) in Node::range(0..pins.len()).zip(pins) {
        if let Some(pin) = pin {
            terminals[pin as usize] = kernel.groups.node(node);
            kernel_pins[kernel.groups.node(node)] = Some(pin);
        }
    }
    let down = kernel.count(Rounding::Down)?;
    let found = find((&down.edges, down.unit), kernel_pins, k, callback)?;
    Ok(match terminals[..] {
        [s, t] if down.error > 0 => {
            let parts = separate_exactly(&kernel, s, t);
            KCut::of_kernel(graph, &kernel, &Found { parts, ..found }, down.unit).proven()
        }
        _ => KCut::of_kernel(graph, &kernel, &found, down.unit),
    })
}

pub(crate) fn find(
    (edges, unit): (&Edges, Unit),
    pins: Vec<Option<u32>>,
    k: u32,
    callback: Callback<'_>,
) -> Result<Found, Error> {
    let mut flows =
        Flows { unit, callback, weight: edges.total(), bound: 0, stats: Stats::default() };
    if k == 2 {
        let (weight, side) = flows.isolating_cut(edges, &pins, 0)?;
        let parts = Assignment::two_sides(
            pins.iter().zip(side).map(|(pin, is_inside)| pin.map_or(is_inside, |it| it == 0)),
        );
        return Ok(Found { parts, weight, bound: weight, stats: flows.stats });
    }
    let (pins, costliest) = flows.isolate(edges, pins, k)?;

    // Some minimum cut keeps each isolated side in its part, so only the rest is left to place.
    let mut free = k..;
    let of = pins.iter().filter_map(|pin| pin.or_else(|| free.next())).collect();
    let kernel = Assignment { of, count: free.start as usize };
    let edges = edges.contract(&kernel);
    let part = |node: u32| if node < k { node } else { costliest };
    let mut parts = Assignment { of: (0..free.start).map(part).collect(), count: k as usize };
    flows.weight = edges.cut_weight(&parts);
    flows.bound = flows.bound.max(kernel_bound(&edges, k));

    for _ in 0..MAX_ROUNDS {
        let before = flows.weight;
        (0..k).try_for_each(|part| flows.expand(&edges, &mut parts, part))?;
        if flows.weight == before {
            break;
        }
    }
    let of = kernel.of.iter().map(|&node| parts.of[node as usize]).collect();
    let Flows { weight, bound, stats, .. } = flows;
    Ok(Found { parts: Assignment { of, ..parts }, weight, bound, stats })
}

/// Each vertex's group, if it has one, and the number of groups.
pub(crate) fn pin(
    graph: &Graph,
    groups: impl IntoIterator<Item: IntoIterator<Item: ToVertex>>,
) -> Result<(Vec<Option<u32>>, u32), Error> {
    let (mut pins, mut k) = (vec![None; graph.vertex_count()], 0);
    for group in groups {
        let nodes: Vec<Node> =
            group.into_iter().map(|key| graph.labels.resolve(key)).collect::<Result<_, _>>()?;
        if nodes.is_empty() {
            return Err(Error::InvalidArgument(format!(
                "group {} of the terminals is empty",
                k + 1
            )));
        }
        for node in nodes {
            if pins[node].replace(k).is_some_and(|other| other != k) {
                return Err(Error::SameVertex { label: graph.labels.get(node).to_owned() });
            }
        }
        k += 1;
    }
    if k == 0 {
        Err(Error::InvalidArgument("there are no terminals".into()))
    } else {
        Ok((pins, k))
    }
}

/// The edges between the first `k` nodes are cut, and each other node keeps at most one of its
/// edges to them.
fn kernel_bound(edges: &Edges, k: u32) -> u128 {
    let (mut total, mut kept) = (0, vec![0; edges.node_count()]);
    for (_, v, weight) in edges.iter().take_while(|&(u, _, _)| u.0 < k) {
        total += weight;
        kept[v] = weight.max(kept[v]);
    }
    total - kept[k as usize..].iter().sum::<u128>()
}

struct Flows<'a> {
    unit: Unit,
    callback: Callback<'a>,
    weight: u128,
    bound: u128,
    stats: Stats,
}

impl Flows<'_> {
    /// Grows each group to a minimum cut from all the others. Also returns the one that costs most.
    fn isolate(
        &mut self,
        edges: &Edges,
        mut pins: Vec<Option<u32>>,
        k: u32,
    ) -> Result<(Vec<Option<u32>>, u32), Error> {
        let mut weights = Vec::new();
        for part in 0..k {
            let (weight, side) = self.isolating_cut(edges, &pins, part)?;
            for (pin, _) in pins.iter_mut().zip(side).filter(|&(_, is_inside)| is_inside) {
                pin.get_or_insert(part);
            }
            weights.push(weight);
        }
        // Each part's boundary isolates its group, and the boundaries count each cut edge twice.
        self.bound = weights.iter().sum::<u128>().div_ceil(2);
        Ok((pins, (0..k).max_by_key(|&part| weights[part as usize]).unwrap_or(0)))
    }

    /// A minimum cut between one group and all the others, and which free nodes are on its side.
    fn isolating_cut(
        &mut self,
        edges: &Edges,
        pins: &[Option<u32>],
        part: u32,
    ) -> Result<(u128, Vec<bool>), Error> {
        let (source, sink) = (Node::new(pins.len()), Node::new(pins.len() + 1));
        let end =
            |node: Node| pins[node].map_or(node, |pin| if pin == part { source } else { sink });
        self.flow(pins.len(), edges.iter().map(|(u, v, weight)| (end(u), end(v), weight)))
    }

    /// Lets `part` take the set of free nodes that lightens the cut most.
    fn expand(&mut self, edges: &Edges, parts: &mut Assignment, part: u32) -> Result<(), Error> {
        if self.weight == self.bound {
            return Ok(());
        }
        let nodes = edges.node_count();
        let (source, sink) = (Node::new(nodes), Node::new(nodes + 1));
        let end = |node: Node| match node.index() < parts.count {
            _ if parts.of[node] == part => source,
            true => sink,
            false => node,
        };
        // An edge between two other parts is cut unless both ends move. At double weight, that is
        // a triangle with the source.
        let entries = edges.iter().flat_map(|(u, v, weight)| {
            let is_cut = parts.of[u] != parts.of[v] && parts.of[u] != part && parts.of[v] != part;
            let (along, aside) = if is_cut { (weight, weight) } else { (2 * weight, 0) };
            [(end(u), end(v), along), (source, end(u), aside), (source, end(v), aside)]
        });
        let (doubled, side) = self.flow(nodes, entries)?;
        if doubled / 2 < self.weight {
            self.weight = doubled / 2;
            (parts.count..nodes).filter(|&node| side[node]).for_each(|node| parts.of[node] = part);
        }
        Ok(())
    }

    /// A minimum cut between the two nodes that follow the first `nodes`.
    fn flow(
        &mut self,
        nodes: usize,
        entries: impl Iterator<Item = (Node, Node, u128)>,
    ) -> Result<(u128, Vec<bool>), Error> {
        let [weight, lower_bound] = [self.weight, self.bound].map(|count| self.unit.times(count));
        self.callback.report(Progress::Search {
            weight,
            lower_bound,
            branches: self.stats.flows,
        })?;
        self.stats.flows += 1;
        let edges = timed(&mut self.stats.contraction, || Edges::collect(nodes + 2, entries));
        Ok(timed(&mut self.stats.min_cut, || {
            separate(&edges, Node::new(nodes), Node::new(nodes + 1))
        }))
    }
}
