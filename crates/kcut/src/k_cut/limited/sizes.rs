//! The nodes' sizes and the limits on the parts, as counts of one unit.

use super::Request;
use super::bounds::Bounds;
use crate::collections::{Assignment, Node};
use crate::graph::Weights;
use crate::multilevel::{ExactSizes, FREE, Limits, Size};
use crate::weight::{Rounding, Unit, common_divisor};
use crate::{Error, ExactWeight, Graph, Partition, Weight};

/// The search adds and doubles sizes in 64 bits, so their total is at most this.
const MAX_SEARCH_TOTAL: u128 = 1 << 60;

pub(super) struct Sizes {
    pub(super) exact: ExactSizes,
    unit: Unit,
    total: u128,
    /// Whether even 128 bits were too few. Limits are then a little tighter than they were given.
    pub(super) are_rounded: bool,
    scale: SearchScale,
    /// A sentence for each limit that is probably not what was meant.
    pub(super) notes: Vec<String>,
}

/// How an exact count becomes a size of the search. Where that rounds, it errs on the safe side.
struct SearchScale {
    divisor: u128,
    is_exact: bool,
    /// Where some nodes have no size, each gets 1 more, and a true unit outweighs all those together.
    padding: u128,
}

impl Sizes {
    pub(super) fn new(
        graph: &Graph,
        ties: Option<&Assignment>,
        k: usize,
        request: &Request<'_>,
    ) -> Result<Self, Error> {
        let given = given_sizes(graph, request)?;
        let (mut of_nodes, unit, rounded) = match &given {
            Some(sizes) => sizes
                .scale(Rounding::Up)
                .map(|it| (it.counts.iter().collect(), it.unit, it.rounded))?,
            None => (vec![1; graph.vertex_count()], Unit::ONE, 0),
        };
        let total: u128 = of_nodes.iter().sum();
        let even_share = unit.times(even_share(&of_nodes, rounded, k));
        if let Some(ties) = ties {
            of_nodes = ties
                .members()
                .iter()
                .map(|group| group.iter().map(|&it| of_nodes[it]).sum())
                .collect();
        }

        let count = |limit: ExactWeight, rounding| limit.saturating_count_in(unit, rounding);
        let balanced =
            |imbalance| [Weight::ONE, imbalance].into_iter().sum::<ExactWeight>().times(even_share);
        let bounds = Bounds {
            by_imbalance: request.imbalance.map(|it| count(balanced(it), Rounding::Down)),
            by_max_size: request.max_size.map(|it| count(it.into(), Rounding::Down)),
            by_min_size: request.min_size.map(|it| count(it.into(), Rounding::Up)),
        };
        let most = bounds.by_imbalance.into_iter().chain(bounds.by_max_size).fold(total, u128::min);
        let least = match bounds.by_min_size {
            None | Some(0) => 0,
            Some(least) => least.saturating_add(rounded as u128),
        };

        let sizes = Self {
            scale: SearchScale::new(&of_nodes, total),
            notes: bounds.notes(request, &of_nodes, k),
            exact: ExactSizes { of_nodes, least, most, k },
            unit,
            total,
            are_rounded: rounded > 0,
        };
        let name = |node: Node| match ties {
            Some(ties) => {
                ties.members().get(node.index()).iter().map(|&it| graph.labels.vertex(it)).collect()
            }
            None => vec![graph.labels.vertex(node)],
        };
        sizes.check(request, name).map(|()| sizes)
    }

    /// Whether one part may keep three quarters of the graph.
    pub(super) fn is_loose(&self) -> bool {
        let ExactSizes { least, most, k, .. } = self.exact;
        let largest = most.min(self.total.saturating_sub(least.saturating_mul(k as u128 - 1)));
        self.total - largest <= self.total / 4
    }

    pub(super) fn of_nodes_for_search(&self) -> Vec<Size> {
        let SearchScale { divisor, padding, .. } = self.scale;
        let size = |&count: &u128| if divisor == 1 { count } else { count.div_ceil(divisor) };
        self.exact
            .of_nodes
            .iter()
            .map(|count| (size(count) * (padding + 1) + padding.min(1)) as Size)
            .collect()
    }

    pub(super) fn for_search(&self) -> Vec<Limits> {
        let (SearchScale { divisor, is_exact, padding }, nodes) =
            (&self.scale, self.exact.of_nodes.len() as u128);
        let error = if *is_exact { 0 } else { nodes };
        let least = match self.exact.least.min(self.total + 1) {
            0 => 1,
            least => (least.div_ceil(*divisor) + error) * (padding + 1),
        };
        let allowance = if self.exact.most == self.total { error } else { 0 };
        let most = (self.exact.most / divisor + allowance) * (padding + 1) + padding;
        vec![Limits { least: least as Size, most: most as Size }; self.exact.k]
    }

    pub(super) fn check_pins(&self, pins: &[u32]) -> Result<(), Error> {
        let mut loads = vec![0; self.exact.k];
        for (&pin, size) in pins.iter().zip(&self.exact.of_nodes).filter(|&(&pin, _)| pin != FREE) {
            loads[pin as usize] += size;
        }
        match loads.iter().position(|&load| load > self.exact.most) {
            Some(group) => self.refuse(format!(
                "the vertices pinned to part {group} have size {}, and a part holds at most {}",
                self.show(loads[group]),
                self.show(self.exact.most)
            )),
            None => Ok(()),
        }
    }

    /// Connected parts lie within components, so each of those needs parts of its own.
    pub(super) fn check_components(&self, components: &Assignment) -> Result<(), Error> {
        let ExactSizes { ref of_nodes, least, most, k } = self.exact;
        let mut sizes = vec![0; components.count];
        components
            .of
            .iter()
            .zip(of_nodes)
            .for_each(|(&component, size)| sizes[component as usize] += size);
        let needed: u128 = sizes.iter().map(|size: &u128| size.div_ceil(most.max(1)).max(1)).sum();
        match sizes.iter().find(|&&size| size < least) {
            _ if needed > k as u128 => self.refuse(format!(
                "the graph has {} components, which need at least {needed} connected parts, not {k}",
                components.count
            )),
            Some(&size) => self.refuse(format!(
                "a component of the graph has size {}, and a connected part needs at least {}",
                self.show(size),
                self.show(least)
            )),
            None => Ok(()),
        }
    }

    fn check<'a>(
        &self,
        request: &Request<'_>,
        vertices: impl Fn(Node) -> Vec<crate::Vertex<'a>>,
    ) -> Result<(), Error> {
        let ExactSizes { ref of_nodes, least, most, k } = self.exact;
        let (total, largest) = (self.show(self.total), self.show(most));
        if let Some(node) = of_nodes.iter().position(|&size| size > most) {
            let (vertices, size) = (vertices(Node::new(node)), self.show(of_nodes[node]));
            let tied =
                if vertices.len() > 1 { ", with those that infinite edges tie to it," } else { "" };
            self.refuse(format!(
                "vertex {:?}{tied} has size {size}, and a part holds at most {largest}",
                vertices[0]
            ))
        } else if most.saturating_mul(k as u128) < self.total {
            self.refuse(format!(
                "{k} parts of at most {largest} cannot hold the total size of {total}"
            ))
        } else if let Some(smallest) =
            request.min_size.filter(|_| least.saturating_mul(k as u128) > self.total)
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

    fn show(&self, count: u128) -> Weight {
        self.unit.times(count)
    }
}

impl SearchScale {
    fn new(counts: &[u128], total: u128) -> Self {
        let padding = if counts.contains(&0) { counts.len() as u128 } else { 0 };
        let common = common_divisor(counts.iter().copied());
        let room = MAX_SEARCH_TOTAL / (padding + 1);
        match total / common <= room {
            true => Self { divisor: common, is_exact: true, padding },
            false => Self { divisor: total.div_ceil(room), is_exact: false, padding },
        }
    }
}

/// The sizes of the request, or else of the graph, unless every vertex has size 1.
fn given_sizes(graph: &Graph, request: &Request<'_>) -> Result<Option<Weights>, Error> {
    let limits = [request.imbalance, request.max_size, request.min_size];
    if limits.into_iter().flatten().any(Weight::is_infinite) {
        return Err(Error::InvalidArgument("the limits on sizes must be finite".into()));
    }
    match request.sizes {
        Some(sizes) => graph.checked_sizes(sizes).map(Some),
        None => Ok(graph.sizes.clone()),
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

/// The size of each part, unless every vertex has size 1.
pub(in crate::k_cut) fn part_sizes(
    graph: &Graph,
    request: &Request<'_>,
    partition: &Partition,
) -> Result<Option<Vec<ExactWeight>>, Error> {
    let Some(sizes) = given_sizes(graph, request)? else { return Ok(None) };
    Ok(Some(
        partition.parts().map(|part| part.map(|vertex| sizes.get(vertex.index())).sum()).collect(),
    ))
}
