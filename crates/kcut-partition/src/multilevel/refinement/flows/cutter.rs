//! FlowCutter (Hamann and Strasser, 2018): minimum cuts that grow more even, until one keeps to the
//! capacities.
//!
//! While neither side of the minimum cut has an allowed size, the smaller side is anchored, and *pierced*:
//! one node beyond its cut is anchored with it. The flow then goes on from where it was.

use std::collections::BinaryHeap;

use kcut_core::Node;
use kcut_cuts::{BoykovKolmogorov, Side};

use crate::model::{Capacity, Size};

/// A side that must add flow takes one part in this many of the size that it lacks, all at once.
const BULK: Size = 5;

/// What the cutter must know beyond the network.
pub(super) struct Setting<'a> {
    /// The size of the source and of the sink themselves.
    pub(super) terminal_sizes: [Size; 2],
    /// The sizes that the source's side may have.
    pub(super) allowed: Capacity,
    /// That side's size and the cut's cost as they are.
    pub(super) size_now: Size,
    pub(super) cost_now: i64,
    /// Each node's distance from the present cut, and the first node that is now on the sink's side.
    /// The nodes past the last distance stand for nets.
    pub(super) depths: &'a [u32],
    pub(super) first_of_sink_side: Node,
}

/// Looks for a cut that is lighter than the present one, or as light and more even. That cut has
/// what the returned side reaches in `flow` on one side, and all else on the other.
pub(super) fn best_cut(flow: &mut BoykovKolmogorov, setting: &Setting<'_>) -> Option<Side> {
    let total = flow.total_size() + setting.terminal_sizes[0] + setting.terminal_sizes[1];
    let unevenness = |size: Size| (2 * size - setting.allowed.least - setting.allowed.most).abs();
    let mut rims = [Side::Source, Side::Sink].map(|side| Rim::new(side, flow, setting));
    while flow.maximise(setting.cost_now) {
        let [source, sink] = [Side::Source, Side::Sink]
            .map(|side| setting.terminal_sizes[side as usize] + flow.size(side));
        let (size, side) = match unevenness(source) <= unevenness(total - sink) {
            true => (source, Side::Source),
            false => (total - sink, Side::Sink),
        };
        let is_lighter = flow.value() < setting.cost_now;
        if setting.allowed.violation(size) == 0
            && (is_lighter || unevenness(size) < unevenness(setting.size_now))
        {
            return Some(side);
        }
        let lacks = [setting.allowed.least - source, total - setting.allowed.most - sink];
        let smaller = if lacks[0] >= lacks[1] { Side::Source } else { Side::Sink };
        if !rims[smaller as usize].pierce(flow, setting, is_lighter, lacks[smaller as usize]) {
            break;
        }
    }
    None
}

/// The nodes just beyond one side's cut. Those deep in that side's present part come first.
struct Rim {
    side: Side,
    candidates: BinaryHeap<(i64, Node)>,
    /// The candidates that the other side reached when the flow had this value.
    contested: BinaryHeap<(i64, Node)>,
    value: i64,
    is_listed: Vec<bool>,
}

impl Rim {
    fn new(side: Side, flow: &BoykovKolmogorov, setting: &Setting<'_>) -> Self {
        let is_listed = vec![false; flow.node_count()];
        let mut rim = Self {
            side,
            candidates: BinaryHeap::new(),
            contested: BinaryHeap::new(),
            value: 0,
            is_listed,
        };
        flow.beside_terminal(side).for_each(|node| rim.list(node, flow, setting));
        rim
    }

    /// A net is never pierced. Its cells are listed in its place.
    fn list(&mut self, node: Node, flow: &BoykovKolmogorov, setting: &Setting<'_>) {
        if self.is_listed[node] {
            return;
        }
        self.is_listed[node] = true;
        let is_cell = |node: Node| node.index() < setting.depths.len();
        if is_cell(node) {
            let depth = i64::from(setting.depths[node]);
            let is_own = (node < setting.first_of_sink_side) == (self.side == Side::Source);
            self.candidates.push((if is_own { depth } else { -1 - depth }, node));
        } else {
            flow.neighbours(node)
                .filter(|&it| is_cell(it))
                .for_each(|it| self.list(it, flow, setting));
        }
    }

    /// Anchors the side, and one more node with it. A node that the other side does not reach adds
    /// nothing to the flow, and is preferred. False if there is no node to take.
    fn pierce(
        &mut self,
        flow: &mut BoykovKolmogorov,
        setting: &Setting<'_>,
        may_add_flow: bool,
        lack: Size,
    ) -> bool {
        for node in flow.anchor_reached(self.side) {
            let side = self.side;
            flow.neighbours(node)
                .filter(|&it| flow.side(it) != Some(side))
                .for_each(|it| self.list(it, flow, setting));
        }
        if self.value != flow.value() {
            self.value = flow.value();
            self.candidates.append(&mut self.contested);
        }
        while let Some(candidate @ (_, node)) = self.candidates.pop() {
            match flow.side(node) {
                None => {
                    flow.anchor(node, self.side);
                    return true;
                }
                Some(_) if flow.is_anchored(node) => {}
                Some(_) => self.contested.push(candidate),
            }
        }
        let mut left = lack / BULK;
        let mut has_pierced = false;
        while may_add_flow
            && (!has_pierced || left > 0)
            && let Some((_, node)) = self.contested.pop()
        {
            if !flow.is_anchored(node) {
                flow.anchor(node, self.side);
                has_pierced = true;
                left -= flow.node_size(node);
            }
        }
        has_pierced
    }
}
