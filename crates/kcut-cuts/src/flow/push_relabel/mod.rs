//! Push-relabel (Goldberg and Tarjan, 1988), with the highest-label rule and the gap and global
//! relabelling of Cherkassky and Goldberg (1997).
//!
//! It runs mirrored, to suit the rest of this module: the excess is [outlets](super), and moves
//! against the arcs toward the source. Only the first phase runs, since that shows the cut.

mod two_nodes;

use kcut_core::{ArcId, Node};

use super::{Amounts, Count, Network, extend_to};

/// The label of a node that the source cannot reach, or that the last search did not.
const CUT_OFF: u32 = u32::MAX;

/// A relabelling's cost beside its arc scans, in arc scans.
const RELABEL_COST: usize = 12;

/// A limited search passes over a hub: a node with more arcs than this or than the source, even
/// after this many times the work so far is added.
const HUB_FANOUT: usize = 256;
const HUB_WORK_FACTOR: usize = 4;

/// A limited search also passes over an arc that is this many times narrower than an even share of the
/// need. Such a shortcut would give wide paths labels that lead their outlets astray.
const NARROW_SHARE: u128 = 16;

/// A search takes one more node at a time for each so many arcs that it has scanned.
const WORK_PER_BATCHED_NODE: usize = 64;

/// The solver's buffers, reused from one flow to the next.
#[derive(Debug, Default)]
pub(crate) struct PushRelabel {
    /// A lower bound on each node's residual distance from the source.
    label: Vec<u32>,
    /// How many of each node's arcs are known not to be admissible.
    skipped: Vec<u32>,
    /// `queue[..reached]` is what the last search reached, nearest first.
    queue: Vec<Node>,
    reached: usize,
    layers: Vec<Layer>,
    highest_active: usize,
    /// Links the nodes with outlets in each layer into a stack.
    next_active: Vec<Node>,
    /// The nodes that have been relabelled, and so left their layer's stretch of the queue.
    raised: Vec<Node>,
    /// The lowest layer that one of them has left.
    lowest_relabelled: u32,
    discharged: Vec<Node>,
    /// Arc scans since the last search began.
    pub(super) work: usize,
}

/// The nodes with one label.
#[derive(Clone, Copy, Debug)]
struct Layer {
    /// Where the search put them in the queue.
    start: u32,
    size: u32,
    first_active: Node,
}

const EMPTY: Layer = Layer { start: 0, size: 0, first_active: Node::NONE };

/// How far a search for labels goes.
#[derive(Clone, Copy)]
struct Reach<C> {
    /// It stops once the outlets add up to this.
    enough: u128,
    /// It does not follow an arc that is no wider than this.
    narrow: C,
    /// It does not search from a node with many more arcs.
    hub_fanout: usize,
}

impl<C: Count> Reach<C> {
    const ALL: Self = Self { enough: u128::MAX, narrow: C::ZERO, hub_fanout: usize::MAX / 2 };
}

impl PushRelabel {
    /// Draws outlets toward `source`, in the smallest ball of wide arcs that holds `need` of them.
    /// False if it reaches none without narrow arcs or hubs.
    pub(super) fn draw_nearby<C: Count, A: Amounts<C>>(
        &mut self,
        network: &mut Network<C, A>,
        outlet: &mut A,
        source: Node,
        need: C,
    ) -> bool {
        let (demand, fanout) = (outlet.at(source) + need, network.fanout(source));
        let reach = Reach {
            enough: need.wide(),
            narrow: C::narrow(need.wide() / (NARROW_SHARE * fanout.max(1) as u128)),
            hub_fanout: fanout.max(HUB_FANOUT),
        };
        let Some(scanned) = self.label_from(network, outlet, source, reach) else { return false };
        let search_work = self.work;
        self.sweep(network, outlet, search_work);

        // Relabelling finds detours within the ball, and one that is nearly all rim has few.
        let limit = search_work + search_work * scanned / self.reached;
        while outlet.at(source) < demand
            && self.work <= limit
            && let Some(node) = self.pop_highest_active()
        {
            if network.fanout(node) <= search_work {
                self.discharge(network, outlet, node);
            }
        }
        true
    }

    fn is_labelled(&self, node: Node) -> bool {
        self.label[node] != CUT_OFF
    }

    /// Labels nodes by their distance from `source`. If any has an outlet, returns the number of
    /// nodes that were searched from.
    fn label_from<C: Count, A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        outlet: &A,
        source: Node,
        reach: Reach<C>,
    ) -> Option<usize> {
        self.keep_layers(0);
        let nodes = network.node_count();
        extend_to(&mut self.label, nodes, CUT_OFF);
        extend_to(&mut self.skipped, nodes, 0);
        extend_to(&mut self.next_active, nodes, Node::NONE);
        extend_to(&mut self.queue, 1, Node::NONE);
        (self.label[source], self.queue[0], self.reached) = (0, source, 1);
        self.layers.push(Layer { size: 1, ..EMPTY });
        self.add_layers(network, outlet, reach)
    }

    /// A global relabelling that keeps the layers below all relabellings since the last. Outlets
    /// tend to be stuck far from the source, so those layers often hold nearly every node.
    fn label_again<C: Count, A: Amounts<C>>(&mut self, network: &Network<C, A>, outlet: &A) {
        self.keep_layers(self.lowest_relabelled as usize);
        self.add_layers(network, outlet, Reach::ALL);
    }

    /// How many nodes [`label_again`](Self::label_again) would search from.
    fn stale_count(&self) -> usize {
        self.reached - self.nodes_below(self.lowest_relabelled as usize - 1)
    }

    /// The length of the queue before a layer, if no node has left a lower one.
    fn nodes_below(&self, layer: usize) -> usize {
        self.layers.get(layer).map_or(self.reached, |layer| layer.start as usize)
    }

    fn keep_layers(&mut self, count: usize) {
        let kept = self.nodes_below(count);
        self.layers.truncate(count);
        self.queue[kept..self.reached].iter().for_each(|&node| self.label[node] = CUT_OFF);
        self.discharged.drain(..).for_each(|node| self.skipped[node] = 0);
        self.raised.clear();
        (self.reached, self.lowest_relabelled) = (kept, CUT_OFF);
    }

    /// Searches on from the last layer. The result is that of [`label_from`](Self::label_from).
    fn add_layers<C: Count, A: Amounts<C>>(
        &mut self,
        network: &Network<C, A>,
        outlet: &A,
        Reach { enough, narrow, hub_fanout }: Reach<C>,
    ) -> Option<usize> {
        let (label, queue) = (&mut self.label[..], &mut self.queue);
        let mut scanned = self.reached - self.layers.last()?.size as usize;
        let (mut reached, mut found, mut work) = (self.reached, 0, 0);
        while scanned < reached && found < enough {
            let (layer_start, distance) = (reached, self.layers.len() as u32);
            let mut layer = Layer { start: reached as u32, ..EMPTY };
            while scanned < layer_start && found < enough {
                // Several nodes at a time, which lets their cache misses overlap.
                let batch_size = 1 + work / WORK_PER_BATCHED_NODE;
                let (known, batch) = (reached, scanned..layer_start.min(scanned + batch_size));
                scanned = batch.end;
                for index in batch {
                    let arcs = network.arcs(queue[index]);
                    if arcs.len() > hub_fanout + HUB_WORK_FACTOR * work {
                        continue;
                    }
                    work += arcs.len();
                    if queue.len() < reached + arcs.len() {
                        queue.resize(2 * reached + arcs.len(), Node::NONE);
                    }
                    let queue = &mut queue[..];
                    for arc in arcs {
                        // Whether a node is new is a coin toss, so this does without a branch.
                        let old = label[arc.head];
                        let is_new = (old == CUT_OFF) & (arc.residual > narrow);
                        label[arc.head] = std::hint::select_unpredictable(is_new, distance, old);
                        queue[reached] = arc.head;
                        reached += usize::from(is_new);
                    }
                }
                for &node in queue[known..reached].iter().filter(|&&node| outlet.at(node) > C::ZERO)
                {
                    found += outlet.at(node).wide();
                    self.next_active[node] = std::mem::replace(&mut layer.first_active, node);
                }
            }
            layer.size = (reached - layer_start) as u32;
            self.layers.push(layer);
        }
        (self.reached, self.work, self.highest_active) = (reached, work, self.layers.len() - 1);
        (found > 0).then_some(scanned)
    }

    /// Moves every outlet as far as it gets with no relabelling, so that none waits behind one
    /// that is stuck. Those at nodes with more arcs than `hub_fanout` stay.
    fn sweep<C: Count, A: Amounts<C>>(
        &mut self,
        network: &mut Network<C, A>,
        outlet: &mut A,
        hub_fanout: usize,
    ) {
        while let Some(node) = self.pop_highest_active() {
            if network.fanout(node) <= hub_fanout {
                self.discharged.push(node);
                self.push_down(network, outlet, node);
            }
        }
        for index in 0..self.discharged.len() {
            if outlet.at(self.discharged[index]) > C::ZERO {
                self.activate(self.discharged[index]);
            }
        }
    }

    #[inline]
    fn activate(&mut self, node: Node) {
        let label = self.label[node] as usize;
        self.next_active[node] = std::mem::replace(&mut self.layers[label].first_active, node);
        self.highest_active = self.highest_active.max(label);
    }

    fn pop_highest_active(&mut self) -> Option<Node> {
        while self.layers[self.highest_active].first_active == Node::NONE {
            self.highest_active = self.highest_active.checked_sub(1)?;
        }
        let top = &mut self.layers[self.highest_active].first_active;
        Some(std::mem::replace(top, self.next_active[*top]))
    }

    /// Pushes the outlet of `node` on. If some is left, the node is relabelled and waits its turn again.
    ///
    /// A hub may need a relabelling for each of its neighbours, and each scans them all. So the caller
    /// must get to check its budget of work after every one.
    fn discharge<C: Count, A: Amounts<C>>(
        &mut self,
        network: &mut Network<C, A>,
        outlet: &mut A,
        node: Node,
    ) {
        self.discharged.push(node);
        if self.push_down(network, outlet, node) {
            return;
        }
        self.relabel(network, node);
        if self.is_labelled(node) {
            self.activate(node);
        }
    }

    /// Passes the outlet of `node` to neighbours with lower labels. True if they take it all.
    #[inline]
    fn push_down<C: Count, A: Amounts<C>>(
        &mut self,
        network: &mut Network<C, A>,
        outlet: &mut A,
        node: Node,
    ) -> bool {
        let (label, arcs) = (self.label[node], network.arc_range(node));
        for arc in ArcId::range(arcs.start + self.skipped[node] as usize..arcs.end) {
            let (nearer, inward) = (network.head(arc), network.twin(arc));
            // A limited search leaves arcs that descend by more than one.
            let below = self.label[nearer];
            if below >= label || network.residual(inward) == C::ZERO {
                continue;
            }
            if outlet.at(nearer) == C::ZERO && below > 0 {
                self.activate(nearer);
            }
            network.draw(inward, nearer, outlet);
            if outlet.at(node) == C::ZERO {
                self.skipped[node] = (arc.index() - arcs.start) as u32;
                return true;
            }
        }
        self.skipped[node] = arcs.len() as u32;
        false
    }

    fn relabel<C: Count, A: Amounts<C>>(&mut self, network: &Network<C, A>, node: Node) {
        let old = std::mem::replace(&mut self.label[node], CUT_OFF);
        self.lowest_relabelled = self.lowest_relabelled.min(old);
        self.layers[old as usize].size -= 1;
        if self.layers[old as usize].size == 0 {
            return self.cut_off_above(old);
        }
        self.work += RELABEL_COST + network.fanout(node);
        let open = (0..)
            .zip(network.arcs(node))
            .filter(|(_, arc)| network.residual(network.twin(arc.id)) > C::ZERO);
        if let Some((lowest, position)) =
            open.map(|(position, arc)| (self.label[arc.head], position)).min()
            && lowest != CUT_OFF
        {
            if self.layers.len() == lowest as usize + 1 {
                self.layers.push(EMPTY);
            }
            self.layers[lowest as usize + 1].size += 1;
            (self.label[node], self.skipped[node]) = (lowest + 1, position);
            self.raised.push(node);
        }
    }

    /// Every path from the source to a layer above `gap` would pass through that empty layer.
    fn cut_off_above(&mut self, gap: u32) {
        let label = &mut self.label;
        let mut strand = |node: Node| {
            let is_stranded = label[node] > gap;
            if is_stranded {
                label[node] = CUT_OFF;
            }
            is_stranded
        };
        while strand(self.queue[self.reached - 1]) {
            self.reached -= 1;
        }
        self.work += self.raised.len();
        self.raised.retain(|&node| !strand(node));
        self.layers.truncate(gap as usize);
        self.highest_active = self.highest_active.min(gap as usize - 1);
    }
}
