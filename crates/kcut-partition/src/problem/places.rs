//! From the request's rules for single vertices to nodes, their fixed parts, and their affinities.

use kcut_core::{Assignment, DisjointSets, Error, Input, Node, Vertex};

use super::Problem;
use crate::model::Affinities;
use crate::request::Request;
use crate::request::places::first_pair_with_same;

pub(super) struct Places {
    pub(super) nodes: Assignment,
    pub(super) fixed: Vec<Option<u32>>,
    pub(super) affinities: Affinities,
}

impl Places {
    /// Fails if the rules contradict each other, or leave fewer nodes than the `needed` parts.
    pub(super) fn new(
        input: Input<'_>,
        request: &Request,
        k: usize,
        needed: usize,
    ) -> Result<Self, Error> {
        let fixed = request.fixed_parts(input, k)?;
        input.check_part_count(needed)?;
        if let Some(graph) = input.graph().filter(|it| it.infinite_edge().is_some()) {
            graph.check_enough_groups(&graph.ties(), needed)?;
            graph.check_fixed_untied(&fixed)?;
        }
        let nodes = tied_nodes(input, request)?;
        if nodes.count < needed {
            return Err(Error::Infeasible(format!(
                "what must stay together leaves enough for {} parts, not {k}",
                nodes.count
            )));
        }

        let choices = choices(input, request, &nodes, &fixed)?;
        let only_part =
            |parts: &Option<Vec<u32>>| parts.as_ref().filter(|it| it.len() == 1).map(|it| it[0]);
        let fixed = Vec::from_iter(choices.iter().map(only_part));
        let sets =
            Node::range(0..choices.len()).filter_map(|it| Some((it, choices[it].as_deref()?)));
        let confined = Vec::from_iter(sets.filter(|(_, set)| (2..k).contains(&set.len())));
        let rivals = rivals(input, request, &nodes, &fixed)?;
        Ok(Self { affinities: Affinities::new(nodes.count, &rivals, &confined), nodes, fixed })
    }
}

/// Each vertex's node. Infinite edges and nets tie vertices into one, and so do the groups that stay together.
pub(crate) fn tied_nodes(input: Input<'_>, request: &Request) -> Result<Assignment, Error> {
    request.check_places(input.vertices())?;
    let groups = request.together.iter().flat_map(|group| group.array_windows());
    let mut ties = Vec::from_iter(groups.map(|pair| pair.map(Node::new)));
    ties.extend(input.infinite_ties());
    if ties.is_empty() {
        return Ok(Assignment::singletons(input.vertex_count()));
    }
    let mut nodes = DisjointSets::new(input.vertex_count());
    ties.into_iter().for_each(|[u, v]| _ = nodes.join(u, v));
    Ok(nodes.into_assignment())
}

/// For each node, the parts that all its vertices may go to, in rising order, unless that is any. There are no
/// entries if no vertex is fixed.
fn choices(
    input: Input<'_>,
    request: &Request,
    nodes: &Assignment,
    fixed: &[Option<u32>],
) -> Result<Vec<Option<Vec<u32>>>, Error> {
    if fixed.is_empty() && request.allowed.is_none() {
        return Ok(Vec::new());
    }
    let single =
        fixed.iter().enumerate().filter_map(|(vertex, part)| Some((vertex, vec![(*part)?])));
    let sets = request.allowed.iter().flatten().enumerate().filter(|(_, set)| !set.is_empty());
    let sets = sets.map(|(vertex, set)| (vertex, Vec::from_iter(set.iter().map(|&it| it as u32))));

    let mut choices: Vec<Option<Vec<u32>>> = vec![None; nodes.count];
    for (vertex, mut parts) in single.chain(sets) {
        let of_node = &mut choices[nodes.of[vertex] as usize];
        parts.sort_unstable();
        parts.dedup();
        parts.retain(|part| of_node.as_ref().is_none_or(|it| it.binary_search(part).is_ok()));
        if parts.is_empty() {
            return Err(Error::Infeasible(format!(
                "{:?} and what must stay with it are fixed to different parts",
                label(input, vertex)
            )));
        }
        *of_node = Some(parts);
    }
    Ok(choices)
}

/// The groups of nodes that must lie apart.
fn rivals(
    input: Input<'_>,
    request: &Request,
    nodes: &Assignment,
    fixed: &[Option<u32>],
) -> Result<Vec<Vec<Node>>, Error> {
    let node = |vertex: usize| nodes.of[vertex] as usize;
    // A part's key lies beyond those of all nodes.
    let node_or_part = |vertex: usize| match fixed.get(node(vertex)) {
        Some(&Some(part)) => nodes.count + part as usize,
        _ => node(vertex),
    };
    for group in &request.apart {
        if let Some([u, v]) = first_pair_with_same(group, node_or_part) {
            let cause =
                if node(u) == node(v) { "must stay together" } else { "are fixed to one part" };
            let [u, v] = [u, v].map(|vertex| label(input, vertex));
            return Err(Error::Infeasible(format!(
                "{u:?} and {v:?} must lie apart, but also {cause}"
            )));
        }
    }
    let groups = request.apart.iter().filter(|group| group.len() > 1);
    Ok(groups.map(|group| group.iter().map(|&it| Node::new(node(it))).collect()).collect())
}

fn label(input: Input<'_>, vertex: usize) -> Vertex<'_> {
    input.vertices().labels.vertex(Node::new(vertex))
}

impl Problem<'_> {
    /// Each vertex with a set needs a part there that is large enough, and each group of rivals one for each member.
    pub(super) fn check_affinities(&self) -> Result<(), Error> {
        if self.affinities.is_empty() || self.sizes.are_rounded() {
            return Ok(());
        }
        let hosts = |group: &[usize]| {
            let could_host = |&part: &u32| {
                group.iter().any(|&it| self.could_hold(part, self.nodes.of[it] as usize))
            };
            (0..self.k as u32).filter(could_host).take(group.len()).count()
        };
        let has_set = |&vertex: &usize| self.affinities.set(Node(self.nodes.of[vertex])).is_some();
        if let Some(vertex) = (0..self.nodes.of.len()).filter(has_set).find(|&it| hosts(&[it]) == 0)
        {
            let vertex = label(self.input, vertex);
            return Err(Error::Infeasible(format!(
                "{vertex:?} is too large for each part that it is fixed to"
            )));
        }
        match self.request.apart.iter().find(|group| hosts(group) < group.len()) {
            Some(group) => Err(Error::Infeasible(format!(
                "the group of {:?} has {} vertices that must lie apart, but only {} of the parts can take one",
                label(self.input, group[0]),
                group.len(),
                hosts(group)
            ))),
            None => Ok(()),
        }
    }

    /// Whether the node may go to the part, if that holds nothing else.
    fn could_hold(&self, part: u32, node: usize) -> bool {
        self.may_go_to(node, part)
            && self.sizes.exact.iter().all(|it| it.of_nodes.get(node) <= it.most[part as usize])
    }

    /// Whether the node is not fixed elsewhere.
    pub(crate) fn may_go_to(&self, node: usize, part: u32) -> bool {
        self.fixed_part(node).is_none_or(|it| it == part)
            && self.affinities.allow(Node::new(node), part)
    }
}
