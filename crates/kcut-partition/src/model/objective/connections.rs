//! What draws each node to each part.

use kcut_core::{Arc, Node, Tally, scatter, threads};

use crate::model::level::LevelGraph;

/// What draws a node to one other part: the weight of its edges there, and the pull of its nets.
#[derive(Clone, Copy, Default)]
pub(super) struct Connection {
    pub(super) part: u32,
    pub(super) weight: u32,
}

/// Where a node's connections are kept. It has no room until it first lies on the boundary.
#[derive(Clone, Copy)]
struct ConnectionRow {
    start: u32,
    len: u32,
    /// A dense row has a place for each part, where weight 0 means no connection. A sparse one is
    /// a short list, in no order.
    is_dense: bool,
    /// What draws the node to its own part.
    internal: u32,
}

const NO_ROOM: u32 = u32::MAX;

/// With fewer parts than this, searching a row costs no more than indexing it.
const FEWEST_DENSE_PARTS: usize = 9;

pub(super) struct Connections {
    rows: Vec<ConnectionRow>,
    entries: Vec<Connection>,
    /// The nodes that have room: the boundary, and some that have left it.
    tracked: Vec<Node>,
    part_count: usize,
}

impl Connections {
    /// There are none until they are [counted](Self::count_edges).
    pub(super) fn new(part_count: usize) -> Self {
        Self { rows: Vec::new(), entries: Vec::new(), tracked: Vec::new(), part_count }
    }

    /// Starts anew, with each net taken for uncut. Returns the weight of the cut edges.
    ///
    /// Every node with an edge to another part must be a candidate.
    pub(super) fn count_edges(
        &mut self,
        graph: &LevelGraph,
        parts: &[u32],
        is_candidate: impl Fn(Node) -> bool + Send + Sync,
    ) -> i64 {
        let interior =
            |&internal: &u32| ConnectionRow { start: NO_ROOM, len: 0, is_dense: false, internal };
        self.rows.clear();
        self.rows.extend(graph.degrees.iter().map(interior));
        self.tracked = threads::filter_map(graph.node_count(), graph.work(), |index| {
            let node = Node::new(index);
            let is_cut = |arc: Arc<u32>| parts[arc.head] != parts[node];
            (is_candidate(node) && graph.arcs(node).any(is_cut)).then_some(node)
        });
        let mut end = 0;
        for &node in &self.tracked {
            let neighbours = graph.most_neighbours(node);
            end += self.rows[node].settle_at(end, neighbours, self.part_count);
        }
        self.entries.resize(end, Connection::default());

        let work = graph.work_of(self.tracked.len());
        let jobs = self.stretches(work);
        let cuts = threads::map(jobs, work, |stretch| stretch.count_edges(graph, parts));
        cuts.into_iter().sum::<i64>() / 2
    }

    /// The tracked nodes must be in rising order.
    fn stretches(&mut self, work: usize) -> Vec<Stretch<'_>> {
        let (mut rows, mut entries) = (&mut self.rows[..], &mut self.entries[..]);
        let mut stretches = Vec::new();
        for places in threads::stretches(self.tracked.len(), work).into_iter().rev() {
            let nodes = &self.tracked[places];
            let Some(&first) = nodes.first() else { continue };
            let (earlier_entries, own_entries) = entries.split_at_mut(rows[first].start as usize);
            let (earlier_rows, own_rows) = rows.split_at_mut(first.index());
            (rows, entries) = (earlier_rows, earlier_entries);
            let part_count = self.part_count;
            stretches.push(Stretch { nodes, rows: own_rows, entries: own_entries, part_count });
        }
        stretches
    }

    /// All nodes of the boundary, and some that have left it.
    pub(super) fn tracked(&self) -> &[Node] {
        &self.tracked
    }

    /// The nodes with a connection.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.tracked.iter().copied().filter(|&node| self.rows[node].len > 0)
    }

    #[inline(always)]
    pub(super) fn of(&self, node: Node) -> impl Iterator<Item = &Connection> {
        self.entries_of(node).iter().filter(|it| it.weight > 0)
    }

    /// The heaviest of the node's connections to the parts that are `allowed`. A tie goes to the highest
    /// `tie_break`, and then to the last.
    #[inline(always)]
    pub(super) fn heaviest(
        &self,
        node: Node,
        allowed: impl Fn(u32) -> bool,
        tie_break: impl Fn(u32) -> i64,
    ) -> Option<Connection> {
        let (mut best, mut least) = (None::<Connection>, 1);
        for &it in self.entries_of(node) {
            let wins_tie = |best: Connection| tie_break(it.part) >= tie_break(best.part);
            if it.weight >= least
                && (it.weight > least || best.is_none_or(wins_tie))
                && allowed(it.part)
            {
                (best, least) = (Some(it), it.weight);
            }
        }
        best
    }

    /// The heaviest connection to any part, with no branch on a weight. Each node breaks ties in its own way, so
    /// that they do not all crowd into one part.
    #[inline(always)]
    pub(super) fn heaviest_of_all(&self, node: Node) -> Option<Connection> {
        let lot = scatter(node.0);
        let keys = self
            .entries_of(node)
            .iter()
            .map(|it| u64::from(it.weight) << 32 | u64::from(it.part ^ lot));
        let key = keys.fold(0, u64::max);
        (key >> 32 > 0).then_some(Connection { part: key as u32 ^ lot, weight: (key >> 32) as u32 })
    }

    #[inline(always)]
    fn entries_of(&self, node: Node) -> &[Connection] {
        let row = self.rows[node];
        match row.len as usize {
            0 => &[],
            _ if row.is_dense => &self.entries[row.start as usize..][..self.part_count],
            len => &self.entries[row.start as usize..][..len],
        }
    }

    #[inline]
    pub(super) fn internal(&self, node: Node) -> u32 {
        self.rows[node].internal
    }

    #[inline]
    pub(super) fn internal_mut(&mut self, node: Node) -> &mut u32 {
        &mut self.rows[node].internal
    }

    /// `neighbours` says how many parts the node can touch at most.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        node: Node,
        Connection { part, weight }: Connection,
        neighbours: impl FnOnce() -> usize,
    ) {
        if self.rows[node].start == NO_ROOM {
            self.make_room(node, neighbours);
        }
        let row = self.rows[node];
        let place = self.place(row, part).unwrap_or_else(|| {
            let end = row.start as usize + row.len as usize;
            self.entries[end] = Connection { part, weight: 0 };
            end
        });
        if self.entries[place].weight == 0 {
            self.rows[node].len += 1;
        }
        self.entries[place].weight += weight;
    }

    /// The connection must have at least this weight.
    #[inline(always)]
    pub(super) fn subtract(&mut self, node: Node, Connection { part, weight }: Connection) {
        let row = self.rows[node];
        let Some(place) = self.place(row, part) else { return };
        self.entries[place].weight -= weight;
        if self.entries[place].weight == 0 {
            self.rows[node].len -= 1;
            if !row.is_dense {
                self.entries[place] = self.entries[row.start as usize + row.len as usize - 1];
            }
        }
    }

    /// Removes a connection, and returns its weight.
    pub(super) fn take(&mut self, node: Node, part: u32) -> u32 {
        let Some(&connection) = self.of(node).find(|it| it.part == part) else { return 0 };
        self.subtract(node, connection);
        connection.weight
    }

    #[inline]
    fn place(&self, row: ConnectionRow, part: u32) -> Option<usize> {
        let start = row.start as usize;
        if row.is_dense {
            return Some(start + part as usize);
        }
        let listed = &self.entries[start..start + row.len as usize];
        listed.iter().position(|it| it.part == part).map(|offset| start + offset)
    }

    #[cold]
    fn make_room(&mut self, node: Node, neighbours: impl FnOnce() -> usize) {
        let room = self.rows[node].settle_at(self.entries.len(), neighbours(), self.part_count);
        self.entries.extend((0..room as u32).map(|part| Connection { part, weight: 0 }));
        self.tracked.push(node);
    }
}

impl ConnectionRow {
    /// Returns the room that the row takes, for a node with so many neighbours.
    #[inline]
    fn settle_at(&mut self, start: usize, neighbours: usize, part_count: usize) -> usize {
        self.start = start as u32;
        self.is_dense = neighbours >= part_count && part_count >= FEWEST_DENSE_PARTS;
        if self.is_dense { part_count } else { neighbours.min(part_count - 1) }
    }
}

/// Some tracked nodes, with the rows and the entries from the first one's on.
struct Stretch<'a> {
    nodes: &'a [Node],
    rows: &'a mut [ConnectionRow],
    entries: &'a mut [Connection],
    part_count: usize,
}

impl Stretch<'_> {
    /// Returns the weight of the nodes' cut arcs.
    fn count_edges(self, graph: &LevelGraph, parts: &[u32]) -> i64 {
        let (first_row, first_entry) = (self.nodes[0].index(), self.rows[0].start);
        let (mut tally, mut cut) = (Tally::new(self.part_count), 0);
        for &node in self.nodes {
            let row = &mut self.rows[node.index() - first_row];
            let entries = &mut self.entries[(row.start - first_entry) as usize..];
            if row.is_dense {
                (0..self.part_count as u32)
                    .zip(&mut *entries)
                    .for_each(|(part, it)| *it = Connection { part, weight: 0 });
            }
            graph.arcs(node).for_each(|arc| tally.add(parts[arc.head], arc.weight));
            for (part, weight) in tally.drain().filter(|&(part, _)| part != parts[node]) {
                let place = if row.is_dense { part } else { row.len };
                entries[place as usize] = Connection { part, weight };
                row.len += 1;
                row.internal -= weight;
                cut += i64::from(weight);
            }
        }
        cut
    }
}
