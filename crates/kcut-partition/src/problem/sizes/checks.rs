//! The simple counts that show when the limits on one resource cannot be met.

use kcut_core::{Assignment, Edges, Error, Node, VertexTable};

use super::branches;
use super::exact::ExactSizes;
use crate::request::Request;

impl ExactSizes {
    pub(crate) fn check_each_node(
        &self,
        vertices: &VertexTable,
        nodes: &Assignment,
    ) -> Result<(), Error> {
        let most = self.largest_most();
        let Some(node) = self.of_nodes.iter().position(|size| size > most) else { return Ok(()) };
        let members = nodes.members();
        let members: &[Node] = members.get(node);
        let tied = if members.len() > 1 { ", with those that are tied to it," } else { "" };
        self.refuse(format!(
            "vertex {:?}{tied} has size {}, and a part holds at most {}",
            vertices.labels.vertex(members[0]),
            self.show(self.of_nodes.get(node)),
            self.show(most)
        ))
    }

    pub(crate) fn check_total(&self, request: &Request) -> Result<(), Error> {
        let (k, total) = (self.most.len(), self.show(self.total));
        let room = self.most.iter().copied().fold(0, u128::saturating_add);
        if room < self.total {
            let limit = match self.common_most() {
                Some(most) => format!("at most {}", self.show(most)),
                None => format!("at most {} together", self.show(room)),
            };
            self.refuse(format!("{k} parts of {limit} cannot hold the total size of {total}"))
        } else if let Some(smallest) = request.min_size
            && self.least.saturating_mul(k as u128) > self.total
        {
            self.refuse(format!(
                "{k} parts of at least {smallest} need more than the total size of {total}"
            ))
        } else {
            Ok(())
        }
    }

    /// Each part must hold its fixed nodes, and some node unless it may be empty.
    pub(crate) fn check_each_part(
        &self,
        fixed: &[Option<u32>],
        request: &Request,
        may_be_empty: bool,
    ) -> Result<(), Error> {
        let mut loads = vec![0; self.most.len()];
        for (part, size) in fixed.iter().zip(self.of_nodes.iter()) {
            if let Some(part) = *part {
                loads[part as usize] += size;
            }
        }
        let needed = self.of_nodes.least().filter(|_| !may_be_empty).unwrap_or(0).max(self.least);
        for (part, (&load, &most)) in loads.iter().zip(&self.most).enumerate() {
            if load > most {
                let (part, load, most) =
                    (request.part_name(part), self.show(load), self.show(most));
                return self.refuse(format!(
                    "the vertices fixed to {part} have size {load}, and it holds at most {most}"
                ));
            } else if needed > most {
                let (part, needed, most) =
                    (request.part_name(part), self.show(needed), self.show(most));
                return self.refuse(format!(
                    "{part} holds at most {most}, but cannot be empty, and so needs at least {needed}"
                ));
            }
        }
        Ok(())
    }

    /// Connected parts lie within components, so each of those needs parts of its own.
    pub(crate) fn check_components(&self, components: &Assignment) -> Result<(), Error> {
        let (k, most) = (self.most.len(), self.largest_most());
        let sizes = components.sums_of(self.of_nodes.iter());
        let needed: u128 = sizes.iter().map(|size| size.div_ceil(most.max(1)).max(1)).sum();
        if needed > k as u128 {
            return self.refuse(format!(
                "the graph has {} components, which need at least {needed} connected parts, not {k}",
                components.count
            ));
        }
        match sizes.iter().find(|&&size| size < self.least) {
            Some(&size) => self.refuse(format!(
                "a component of the graph has size {}, and a connected part needs at least {}",
                self.show(size),
                self.show(self.least)
            )),
            None => Ok(()),
        }
    }

    /// A connected part cannot reach past a vertex that it does not hold.
    pub(crate) fn check_branches(&self, edges: &Edges) -> Result<(), Error> {
        let (k, most) = (self.most.len(), self.largest_most());
        let needed = branches::fewest_parts(&edges.adjacency_in(|_| 0_u32), &self.of_nodes, most);
        if needed > k as u128 {
            return self.refuse(format!(
                "branches that hang on single vertices need at least {needed} connected parts of at most {}, not {k}",
                self.show(most)
            ));
        }
        Ok(())
    }

    fn largest_most(&self) -> u128 {
        self.most.iter().copied().fold(0, u128::max)
    }

    /// Rounded sizes prove nothing.
    fn refuse(&self, reason: String) -> Result<(), Error> {
        Err(if self.are_rounded {
            Error::NoCutFound { broken_limits: Vec::new() }
        } else {
            Error::Infeasible(self.say(reason))
        })
    }
}
