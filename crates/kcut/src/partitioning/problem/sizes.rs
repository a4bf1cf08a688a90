//! The nodes' sizes and the limits on the parts, as counts of one unit.

use super::notes::SizeLimits;
use crate::collections::{Assignment, Node};
use crate::graph::VertexTable;
use crate::partitioning::capacity::{Capacity, Size};
use crate::partitioning::request::Request;
use crate::weight::{Rounding, Unit, common_divisor};
use crate::{Error, ExactWeight, Weight};

/// The search adds and doubles sizes in 64 bits, so their total is at most this.
const MAX_SEARCH_TOTAL: u128 = 1 << 60;

pub(crate) struct Sizes {
    pub(crate) exact: ExactSizes,
    unit: Unit,
    total: u128,
    /// Whether even 128 bits were too few. Limits are then a little tighter than they were given.
    pub(crate) are_rounded: bool,
    scale: SearchScale,
    /// A sentence for each limit that is probably not what was meant.
    pub(crate) notes: Vec<String>,
}

/// The sizes and their limits with no rounding. A node's size may be 0.
pub(crate) struct ExactSizes {
    pub(crate) of_nodes: Vec<u128>,
    pub(crate) least: u128,
    pub(crate) most: u128,
    k: usize,
}

impl Sizes {
    /// `nodes` has the node of each vertex.
    pub(super) fn new(
        vertices: &VertexTable,
        nodes: &Assignment,
        k: usize,
        request: &Request<'_>,
    ) -> Result<Self, Error> {
        let given_limits = [request.imbalance, request.max_size, request.min_size];
        if given_limits.into_iter().flatten().any(Weight::is_infinite) {
            return Err(Error::InvalidArgument("the limits on sizes must be finite".into()));
        }
        let (of_vertices, unit, rounded) = match request.vertex_sizes(vertices)? {
            Some(sizes) => {
                let scaled = sizes.scale(Rounding::Up)?;
                (scaled.counts.iter().collect(), scaled.unit, scaled.rounded)
            }
            None => (vec![1; vertices.len()], Unit::ONE, 0),
        };
        let total: u128 = of_vertices.iter().sum();
        let even_share = unit.times(even_share(&of_vertices, rounded, k));
        let has_ties = nodes.count < vertices.len();
        let of_nodes = if has_ties { nodes.sums(&of_vertices) } else { of_vertices };

        let count = |limit: ExactWeight, rounding| limit.saturating_count_in(unit, rounding);
        let balanced =
            |imbalance| [Weight::ONE, imbalance].into_iter().sum::<ExactWeight>().times(even_share);
        let limits = SizeLimits {
            by_imbalance: request.imbalance.map(|it| count(balanced(it), Rounding::Down)),
            by_max_size: request.max_size.map(|it| count(it.into(), Rounding::Down)),
            by_min_size: request.min_size.map(|it| count(it.into(), Rounding::Up)),
        };
        let most = limits.by_imbalance.into_iter().chain(limits.by_max_size).fold(total, u128::min);
        let least = match limits.by_min_size {
            None | Some(0) => 0,
            Some(least) => least.saturating_add(rounded as u128),
        };

        Ok(Self {
            scale: SearchScale::new(&of_nodes, total),
            notes: limits.notes(request, &of_nodes, k),
            exact: ExactSizes { of_nodes, least, most, k },
            unit,
            total,
            are_rounded: rounded > 0,
        })
    }

    /// Whether one part may keep three quarters of the graph.
    pub(crate) fn is_loose(&self) -> bool {
        let ExactSizes { least, most, k, .. } = self.exact;
        let largest = most.min(self.total.saturating_sub(least.saturating_mul(k as u128 - 1)));
        self.total - largest <= self.total / 4
    }

    /// Each node's size in the search.
    pub(super) fn for_search(&self) -> Vec<Size> {
        self.exact.of_nodes.iter().map(|&count| self.scale.size(count)).collect()
    }

    /// Each part's capacity in the search. Whatever meets it meets the exact limits too.
    pub(crate) fn capacities(&self) -> Vec<Capacity> {
        let ExactSizes { least, most, k, .. } = self.exact;
        let capacity = Capacity {
            least: self.scale.least(least.min(self.total + 1)),
            most: self.scale.most(most, self.total),
        };
        vec![capacity; k]
    }

    pub(super) fn check_fixed_nodes(&self, fixed: &[Option<u32>]) -> Result<(), Error> {
        let mut loads = vec![0; self.exact.k];
        for (part, size) in fixed.iter().zip(&self.exact.of_nodes) {
            if let Some(part) = *part {
                loads[part as usize] += size;
            }
        }
        match loads.iter().position(|&load| load > self.exact.most) {
            Some(group) => self.refuse(format!(
                "the vertices fixed to part {group} have size {}, and a part holds at most {}",
                self.show(loads[group]),
                self.show(self.exact.most)
            )),
            None => Ok(()),
        }
    }

    /// Connected parts lie within components, so each of those needs parts of its own.
    pub(super) fn check_components(&self, components: &Assignment) -> Result<(), Error> {
        let ExactSizes { ref of_nodes, least, most, k } = self.exact;
        let sizes = components.sums(of_nodes);
        let needed: u128 = sizes.iter().map(|size| size.div_ceil(most.max(1)).max(1)).sum();
        if needed > k as u128 {
            return self.refuse(format!(
                "the graph has {} components, which need at least {needed} connected parts, not {k}",
                components.count
            ));
        }
        match sizes.iter().find(|&&size| size < least) {
            Some(&size) => self.refuse(format!(
                "a component of the graph has size {}, and a connected part needs at least {}",
                self.show(size),
                self.show(least)
            )),
            None => Ok(()),
        }
    }

    pub(super) fn check_each_node(
        &self,
        vertices: &VertexTable,
        nodes: &Assignment,
    ) -> Result<(), Error> {
        let ExactSizes { ref of_nodes, most, .. } = self.exact;
        let Some(node) = of_nodes.iter().position(|&size| size > most) else { return Ok(()) };
        let members = nodes.members();
        let members: &[Node] = members.get(node);
        let tied =
            if members.len() > 1 { ", with those that infinite edges tie to it," } else { "" };
        self.refuse(format!(
            "vertex {:?}{tied} has size {}, and a part holds at most {}",
            vertices.labels.vertex(members[0]),
            self.show(of_nodes[node]),
            self.show(most)
        ))
    }

    pub(super) fn check_total(&self, request: &Request<'_>) -> Result<(), Error> {
        let ExactSizes { least, most, k, .. } = self.exact;
        let (total, largest) = (self.show(self.total), self.show(most));
        if most.saturating_mul(k as u128) < self.total {
            self.refuse(format!(
                "{k} parts of at most {largest} cannot hold the total size of {total}"
            ))
        } else if let Some(smallest) = request.min_size
            && least.saturating_mul(k as u128) > self.total
        {
            self.refuse(format!(
                "{k} parts of at least {smallest} need more than the total size of {total}"
            ))
        } else {
            Ok(())
        }
    }

    /// Rounded sizes prove nothing.
    fn refuse(&self, reason: String) -> Result<(), Error> {
        Err(if self.are_rounded { Error::NoCutFound } else { Error::Infeasible(reason) })
    }

    pub(super) fn show(&self, count: u128) -> Weight {
        self.unit.times(count)
    }
}

/// How an exact count becomes a size of the search. Where that rounds, it errs on the safe side.
///
/// A count is first divided into *steps*. The search needs positive sizes, so if some node has none,
/// every node gets a *token* size of 1 more, and one step outweighs all those tokens together.
struct SearchScale {
    /// The counts in one step.
    divisor: u128,
    /// The most steps by which rounding up can raise the size of a part.
    rounding: u128,
    token: u128,
    all_tokens: u128,
}

impl SearchScale {
    fn new(counts: &[u128], total: u128) -> Self {
        let nodes = counts.len() as u128;
        let (token, all_tokens) = if counts.contains(&0) { (1, nodes) } else { (0, 0) };
        let common = common_divisor(counts.iter().copied());
        let most_steps = MAX_SEARCH_TOTAL / (all_tokens + 1);
        let is_exact = total / common <= most_steps;
        let (divisor, rounding) =
            if is_exact { (common, 0) } else { (total.div_ceil(most_steps), nodes) };
        Self { divisor, rounding, token, all_tokens }
    }

    fn size_of_steps(&self, steps: u128) -> u128 {
        steps * (self.all_tokens + 1)
    }

    fn size(&self, count: u128) -> Size {
        let steps = if self.divisor == 1 { count } else { count.div_ceil(self.divisor) };
        (self.size_of_steps(steps) + self.token) as Size
    }

    fn least(&self, count: u128) -> Size {
        match count {
            0 => 1,
            _ => self.size_of_steps(count.div_ceil(self.divisor) + self.rounding) as Size,
        }
    }

    /// A limit of the whole `total` binds nothing, even after rounding.
    fn most(&self, count: u128, total: u128) -> Size {
        let allowance = if count == total { self.rounding } else { 0 };
        (self.size_of_steps(count / self.divisor + allowance) + self.all_tokens) as Size
    }
}

/// ⌈total / k⌉, as a multiple of the sizes' greatest common divisor. If some of the counts were
/// `rounded` up, that divisor is below their unit, and the share errs on the small side.
fn even_share(counts: &[u128], rounded: usize, k: usize) -> u128 {
    let total: u128 = counts.iter().sum();
    match rounded {
        0 => total.div_ceil(k as u128).next_multiple_of(common_divisor(counts.iter().copied())),
        _ => (total - rounded as u128) / k as u128,
    }
}
