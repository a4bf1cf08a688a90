//! A minimum cut between two nodes, by push-relabel in the whole network.

use kcut_core::Node;

use super::{PushRelabel, Reach};
use crate::flow::{Amounts, Count, Network};

/// Labels are made exact again after about this many times the work that doing so will take.
const WORK_PER_GLOBAL_RELABEL: usize = 3;

/// They are never made exact after less work than this.
const LEAST_WORK: usize = 1 << 12;

/// The outcome of a flow between two nodes. The source's outlet is the weight of the cut.
struct Preflow<C> {
    source: Node,
    sink: Node,
    outlet: Vec<C>,
    /// Whether every outlet arrived.
    is_full: bool,
    /// The nodes at whose edges anything flows.
    used: Vec<Node>,
}

impl PushRelabel {
    /// The weight of a minimum cut between `s` and `t`.
    ///
    /// `s_side[v]` becomes true for the nodes on the side of `s`. The network must carry no
    /// flow, and is left so.
    pub(crate) fn min_cut<C: Count>(
        &mut self,
        network: &mut Network<C>,
        s: Node,
        t: Node,
        s_side: &mut Vec<bool>,
    ) -> C {
        let Preflow { source, sink, outlet, is_full, used } = self.maximise(network, s, t);
        if !is_full {
            self.label_from(network, &outlet, source, Reach::ALL);
        }
        let is_with_sink =
            |node: Node| if is_full { node == sink } else { !self.is_labelled(node) };
        s_side.clear();
        s_side.extend(network.nodes().map(|node| is_with_sink(node) == (sink == s)));
        used.into_iter().for_each(|node| network.clear_flow_at(node));
        outlet[source]
    }

    /// The minimum cut that leaves the fewest nodes with `near`: its weight, and which those are.
    pub(in crate::flow) fn smallest_side<C: Count>(
        &mut self,
        mut network: Network<C>,
        near: Node,
        far: Node,
    ) -> (C, Vec<bool>) {
        let Preflow { source, sink, mut outlet, .. } = self.maximise(&mut network, near, far);
        let weight = std::mem::take(&mut outlet[source]);
        if source == near {
            self.label_from(&network, &outlet, source, Reach::ALL);
            return (weight, network.nodes().map(|node| self.is_labelled(node)).collect());
        }
        // What can still reach an outlet is on the sink's side of every minimum cut.
        let mut side: Vec<bool> = network.nodes().map(|node| outlet[node] > C::ZERO).collect();
        let mut stack: Vec<Node> = network.nodes().filter(|&node| side[node]).collect();
        while let Some(node) = stack.pop() {
            for arc in
                network.arcs(node).filter(|arc| network.residual(network.twin(arc.id)) > C::ZERO)
            {
                if !side[arc.head] {
                    side[arc.head] = true;
                    stack.push(arc.head);
                }
            }
        }
        side[sink] = true;
        (weight, side)
    }

    fn maximise<C: Count>(&mut self, network: &mut Network<C>, s: Node, t: Node) -> Preflow<C> {
        // Most outlets of the lighter end arrive, so few are left to wander. On a large grid, the
        // other way round can take forty times as long.
        let (s_degree, t_degree) = (network.outflow_limit(s), network.outflow_limit(t));
        let (source, sink) = if s_degree >= t_degree { (s, t) } else { (t, s) };
        let most = s_degree.min(t_degree);
        let mut outlet = vec![C::ZERO; network.node_count()];
        network.saturate_into(sink, &mut outlet);

        let mut used = vec![sink];
        self.draw_all(network, &mut outlet, source, usize::MAX, |discharged| {
            used.extend(discharged)
        });
        Preflow { source, sink, is_full: outlet[source] == most, outlet, used }
    }

    /// Draws every outlet that can reach `source`, unless that takes over `budget` scans of arcs, and
    /// returns the scans. It tells `on_discharged` of each node that has passed an outlet on.
    pub(in crate::flow) fn draw_all<C: Count, A: Amounts<C>>(
        &mut self,
        network: &mut Network<C, A>,
        outlet: &mut A,
        source: Node,
        budget: usize,
        mut on_discharged: impl FnMut(&[Node]),
    ) -> usize {
        self.label_from(network, outlet, source, Reach::ALL);
        let work_per_node =
            WORK_PER_GLOBAL_RELABEL * (1 + network.arc_count() / network.node_count());
        let (mut search_work, mut earlier_work) = (self.work, 0);
        while earlier_work + self.work < budget
            && let Some(node) = self.pop_highest_active()
        {
            self.discharge(network, outlet, node);
            // The last search is the better guide where the stale nodes are hubs.
            let wait = (work_per_node * self.stale_count()).max(search_work).max(LEAST_WORK);
            if self.work - search_work > wait {
                on_discharged(&self.discharged);
                earlier_work += self.work;
                self.label_again(network, outlet);
                search_work = self.work;
            }
        }
        on_discharged(&self.discharged);
        earlier_work + self.work
    }
}
