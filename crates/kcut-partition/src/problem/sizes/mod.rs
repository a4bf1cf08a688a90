//! The nodes' sizes and the limits on the parts: [`exact`] in each resource, and on the [`scale`] of
//! the search.

mod branches;
mod checks;
mod exact;
mod notes;
mod scale;

use kcut_core::{Assignment, Error, Message, Setting, Weight};

pub(crate) use self::exact::ExactSizes;
use self::scale::SearchScale;
use crate::model::{Capacity, Limits, Size};
use crate::request::Request;
use crate::request::demand::Demands;

pub(crate) struct Sizes {
    /// One for each resource.
    pub(crate) exact: Vec<ExactSizes>,
    /// A sentence for each limit that is probably not what was meant.
    pub(crate) notes: Vec<Message>,
}

/// The sizes of the search: overall, and in each resource if there are several.
pub(super) struct SearchSizes {
    pub(super) overall: Vec<Size>,
    pub(super) resources: Vec<Vec<Size>>,
    pub(super) limits: Limits,
}

impl Sizes {
    /// `nodes` has the node of each vertex.
    pub(super) fn new(
        demands: &Demands<'_>,
        nodes: &Assignment,
        k: usize,
        request: &Request,
        imbalance: Option<Weight>,
    ) -> Result<Self, Error> {
        let are_several = demands.each.len() > 1;
        Error::check_finite(Setting::Imbalance, imbalance)?;
        for (setting, limit) in
            [(Setting::MaxSize, request.max_size), (Setting::MinSize, request.min_size)]
        {
            Error::check_finite(setting, limit)?;
            if let Some(limit) = limit.filter(|_| are_several) {
                let expected =
                    "left out where vertices have several sizes; machines have a capacity for each";
                return Err(Error::invalid(setting, limit, expected));
            }
        }
        let (mut exact, mut notes) = (Vec::new(), demands.notes.clone());
        for demand in &demands.each {
            let (sizes, limits) = ExactSizes::new(demand, nodes, k, request, imbalance)?;
            if are_several {
                exact.push(sizes.called(&demand.name));
            } else {
                notes.extend(limits.notes(request, &sizes.of_nodes, k));
                exact.push(sizes);
            }
        }
        Ok(Self { exact, notes })
    }

    /// Whether even 128 bits were too few. Limits are then a little tighter than they were given.
    pub(crate) fn are_rounded(&self) -> bool {
        self.exact.iter().any(|sizes| sizes.are_rounded)
    }

    /// Whether there is one size and one limit on it, by which a part may keep three quarters of the graph.
    pub(crate) fn is_loose(&self) -> bool {
        let [sizes] = &self.exact[..] else { return false };
        let others_need = sizes.least.saturating_mul(sizes.most.len() as u128 - 1);
        let largest = sizes.common_most().map(|it| it.min(sizes.total.saturating_sub(others_need)));
        largest.is_some_and(|largest| sizes.total - largest <= sizes.total / 4)
    }

    /// The least overall size, on the scale of the search, at which each part has so much of its share.
    pub(crate) fn floors(&self, demands: &Demands<'_>, floor_share: f64) -> Vec<Size> {
        let mut floors = vec![0; self.exact[0].most.len()];
        if floor_share == 0.0 {
            return floors;
        }
        let scales = match &self.exact[..] {
            [only] => vec![SearchScale::alone(only)],
            several => SearchScale::together(several),
        };
        for ((scale, exact), demand) in scales.iter().zip(&self.exact).zip(&demands.each) {
            for (part, fraction) in demand.fractions(floors.len()).into_iter().enumerate() {
                floors[part] += scale.floor(exact, part, fraction, floor_share);
            }
        }
        floors
    }

    pub(super) fn for_search(&self, may_be_empty: bool) -> SearchSizes {
        let sizes = match &self.exact[..] {
            [only] => {
                let scale = SearchScale::alone(only);
                let limits = Limits::new(scale.capacities(only), Vec::new());
                SearchSizes { overall: scale.sizes(only), resources: Vec::new(), limits }
            }
            _ => self.several_for_search(),
        };
        SearchSizes { limits: sizes.limits.with_emptiness(may_be_empty), ..sizes }
    }

    /// A node's overall size is the sum of its sizes, or 1 if that is 0. A part that keeps its limit in
    /// each resource keeps the overall one too.
    fn several_for_search(&self) -> SearchSizes {
        let scales = SearchScale::together(&self.exact);
        let (resources, limits): (Vec<_>, Vec<_>) = scales
            .iter()
            .zip(&self.exact)
            .map(|(it, exact)| (it.sizes(exact), it.capacities(exact)))
            .unzip();
        let sum = |node: usize| resources.iter().map(|sizes| sizes[node]).sum::<Size>();
        let sums = Vec::from_iter((0..resources[0].len()).map(sum));
        let zeros = sums.iter().filter(|&&sum| sum == 0).count() as Size;
        let capacity = |part: usize| Capacity {
            least: 0,
            most: zeros + limits.iter().map(|parts| parts[part].most).sum::<Size>(),
        };
        SearchSizes {
            overall: sums.into_iter().map(|sum| sum.max(1)).collect(),
            limits: Limits::new((0..limits[0].len()).map(capacity).collect(), limits),
            resources,
        }
    }
}
