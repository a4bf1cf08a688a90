//! Doing away with the clusters that are too small.
//!
//! A small cluster first tries to join a neighbour as a whole. If it is still too small, each of its
//! vertices joins a large cluster by itself, or stays alone. Every union has to pass the test.

use std::cmp::Reverse;
use std::collections::VecDeque;

use kcut_core::{Adjacency, Arc, Assignment, Edges, Error, Node, Tally};

use super::splitting::Splitter;

/// Clusters of which each is a single node, or has at least `min_size`.
pub(super) fn dissolve(
    edges: &Edges,
    parts: &Assignment,
    min_size: usize,
    splitter: &Splitter<'_>,
) -> Result<Assignment, Error> {
    let mut clusters = Clusters::new(edges, parts, splitter)?;
    let is_small = |cluster: &Cluster| (2..min_size).contains(&cluster.members.len());
    for cluster in 0..parts.count {
        if is_small(&clusters.all[cluster]) {
            clusters.join_best(cluster, 2)?;
        }
    }
    let mut loose = Vec::new();
    for cluster in clusters.all.iter_mut().filter(|cluster| is_small(cluster)) {
        loose.append(&mut cluster.members);
    }
    clusters.place_singly(&loose, min_size)?;
    Ok(Assignment::by_key(clusters.of.into_iter()))
}

struct Cluster {
    members: Vec<Node>,
    /// No cut inside it is lighter.
    connectivity: u128,
}

struct Clusters<'a> {
    neighbours: Adjacency<u128>,
    splitter: &'a Splitter<'a>,
    of: Vec<u32>,
    all: Vec<Cluster>,
    pulls: Tally<u128>,
}

impl<'a> Clusters<'a> {
    fn new(edges: &Edges, parts: &Assignment, splitter: &'a Splitter<'a>) -> Result<Self, Error> {
        let mut all = Vec::new();
        for (members, inside) in parts.members().iter().zip(edges.subgraphs(parts)) {
            let connectivity = splitter.connectivity(&inside)?.unwrap_or(u128::MAX);
            all.push(Cluster { members: members.to_vec(), connectivity });
        }
        let pulls = Tally::new(parts.count + edges.node_count());
        Ok(Self { neighbours: edges.adjacency(), splitter, of: parts.of.clone(), all, pulls })
    }

    /// A node that has joined a cluster may let its neighbours follow, so they try again.
    fn place_singly(&mut self, loose: &[Node], min_size: usize) -> Result<(), Error> {
        let first_single = self.all.len();
        for &node in loose {
            self.of[node] = self.all.len() as u32;
            self.all.push(Cluster { members: vec![node], connectivity: u128::MAX });
        }
        let mut waiting = VecDeque::from(loose.to_vec());
        let mut is_waiting = vec![true; loose.len()];
        while let Some(node) = waiting.pop_front() {
            let single = self.of[node] as usize;
            is_waiting[single - first_single] = false;
            if !self.join_best(single, min_size)? {
                continue;
            }
            for Arc { head, .. } in self.neighbours.arcs(node) {
                if let Some(place) = (self.of[head] as usize).checked_sub(first_single)
                    && !is_waiting[place]
                {
                    is_waiting[place] = true;
                    waiting.push_back(head);
                }
            }
        }
        Ok(())
    }

    /// Joins a cluster to the one that it has the most weight to, of those that have `host_size` nodes
    /// and pass the test together with it. False if there is none.
    fn join_best(&mut self, joiner: usize, host_size: usize) -> Result<bool, Error> {
        self.splitter.control.report()?;
        for arc in self.all[joiner].members.iter().flat_map(|&node| self.neighbours.arcs(node)) {
            if arc.weight > 0 {
                self.pulls.add(self.of[arc.head], arc.weight);
            }
        }
        let mut hosts: Vec<_> = self.pulls.drain().map(|(it, pull)| (it as usize, pull)).collect();
        hosts.retain(|&(host, _)| host != joiner && self.all[host].members.len() >= host_size);
        hosts.sort_by_key(|&(_, pull)| Reverse(pull));
        for (host, pull) in hosts {
            if let Some(connectivity) = self.union_if_passing([joiner, host], pull)? {
                let mut members = std::mem::take(&mut self.all[joiner].members);
                members.iter().for_each(|&node| self.of[node] = host as u32);
                self.all[host].members.append(&mut members);
                self.all[host].connectivity = connectivity;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A bound on the connectivity of two clusters together, if they pass. `pull` is the weight between
    /// them. It takes a minimum cut only if the bound of [`merging`](super::merging) falls short.
    fn union_if_passing(&self, both: [usize; 2], pull: u128) -> Result<Option<u128>, Error> {
        let ([a, b], threshold) = (both.map(|it| &self.all[it]), self.splitter.threshold);
        let size = a.members.len() + b.members.len();
        let (need, bound) = (threshold.need(size), pull.min(a.connectivity).min(b.connectivity));
        if size > threshold.max_size || pull < need {
            return Ok(None);
        } else if bound >= need {
            return Ok(Some(bound));
        }
        let mut members = [&a.members[..], &b.members].concat();
        members.sort_unstable();
        let place = |node: Node| members.binary_search(&node).ok().map(Node::new);
        let inside = Node::range(0..size).zip(&members).flat_map(|(u, &member)| {
            let later = self.neighbours.arcs(member).filter(move |arc| arc.head > member);
            later.filter_map(move |arc| Some((u, place(arc.head)?, arc.weight)))
        });
        let connectivity = self.splitter.connectivity(&Edges::collect(size, inside))?;
        Ok(connectivity.filter(|&connectivity| connectivity >= need))
    }
}
