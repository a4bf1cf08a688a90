//! What draws each node to each part.

use std::ops::Range;

use kcut_core::{Node, Tally, scatter, threads};

use crate::model::level::LevelGraph;

/// What draws a node to one other part: the weight of its edges there, and the pull of its nets.
#[derive(Clone, Copy, Default)]
pub(super) struct Connection {
    pub(super) part: u32,
    pub(super) weight: u32,
}

/// Where a node's connections are kept. It has no room until it first lies on the boundary, and moves to
/// the end of all entries whenever it needs more.
#[derive(Clone, Copy)]
struct ConnectionRow {
    start: u32,
    len: u32,
    /// A *dense* row has room for each part, where weight 0 means no connection. Any other is a short
    /// list, in no order.
    room: u32,
    /// What draws the node to its own part.
    internal: u32,
}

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
        let part_count = self.part_count;
        let count_stretch = |nodes: Range<usize>| {
            let mut stretch = Self::new(part_count);
            (stretch.count_stretch(graph, parts, nodes, &is_candidate), stretch)
        };
        let mut cut_arcs = 0;
        self.rows.clear();
        self.rows.reserve_exact(graph.node_count());
        self.entries.clear();
        self.tracked.clear();
        let stretches = threads::jobs(graph.node_count(), graph.work());
        threads::pipeline(graph.work(), stretches, count_stretch, |(cut, stretch)| {
            cut_arcs += cut;
            self.append(stretch);
        });
        cut_arcs / 2
    }

    /// Fills an empty table with the rows of these nodes alone. Returns the weight of their cut arcs.
    fn count_stretch(
        &mut self,
        graph: &LevelGraph,
        parts: &[u32],
        nodes: Range<usize>,
        is_candidate: impl Fn(Node) -> bool,
    ) -> i64 {
        let interior = |&internal: &u32| ConnectionRow { start: 0, len: 0, room: 0, internal };
        self.rows.extend(graph.degrees[nodes.clone()].iter().map(interior));
        let candidates = Vec::from_iter(Node::range(nodes.clone()).filter(|&it| is_candidate(it)));
        let (mut tally, mut gathered, mut cut) = (Tally::new(self.part_count), Vec::new(), 0);
        for batch in candidates.chunks(LevelGraph::BATCH_NODES) {
            graph.gather(batch, parts, &mut gathered);
            let mut later_parts = &gathered[..];
            for &node in batch {
                let head_parts;
                (head_parts, later_parts) = later_parts.split_at(graph.arcs(node).len());
                if head_parts.iter().fold(false, |is_cut, &part| is_cut | (part != parts[node])) {
                    let row = self.count_row(graph, node, (parts[node], head_parts), &mut tally);
                    cut += i64::from(graph.degrees[node] - row.internal);
                    self.rows[node.index() - nodes.start] = row;
                    self.tracked.push(node);
                }
            }
        }
        cut
    }

    /// Writes the node's connections at the end of the entries.
    #[inline(always)]
    fn count_row(
        &mut self,
        graph: &LevelGraph,
        node: Node,
        (own_part, head_parts): (u32, &[u32]),
        tally: &mut Tally<u32>,
    ) -> ConnectionRow {
        // This puts the node's own part first, where it is dropped.
        tally.add(own_part, 1);
        tally
            .extend(head_parts.iter().zip(graph.arcs(node)).map(|(&part, arc)| (part, arc.weight)));
        let mut sums = tally.drain();
        sums.next();
        let (len, mut internal) = (sums.len() as u32, graph.degrees[node]);
        let connections = sums.map(|(part, weight)| {
            internal -= weight;
            Connection { part, weight }
        });
        if self.suits_dense_row(graph.most_neighbours(node)) {
            let row = self.new_row(self.part_count, 0);
            connections.for_each(|it| self.entries[(row.start + it.part) as usize] = it);
            return ConnectionRow { len, internal, ..row };
        }
        let start = self.entries.len() as u32;
        self.entries.extend(connections);
        ConnectionRow { start, len, room: len, internal }
    }

    #[inline]
    fn suits_dense_row(&self, neighbours: usize) -> bool {
        neighbours >= self.part_count && self.part_count >= FEWEST_DENSE_PARTS
    }

    /// An empty row at the end of the entries.
    #[inline]
    fn new_row(&mut self, room: usize, internal: u32) -> ConnectionRow {
        let (start, room) = (self.entries.len() as u32, room as u32);
        self.entries.extend((0..room).map(|part| Connection { part, weight: 0 }));
        ConnectionRow { start, len: 0, room, internal }
    }

    #[inline(always)]
    fn is_dense(&self, row: ConnectionRow) -> bool {
        row.room as usize == self.part_count
    }

    fn append(&mut self, later: Self) {
        let offset = self.entries.len() as u32;
        self.rows.extend(
            later.rows.iter().map(|&row| ConnectionRow { start: offset + row.start, ..row }),
        );
        self.entries.extend(later.entries);
        self.tracked.extend(later.tracked);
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
            _ if self.is_dense(row) => &self.entries[row.start as usize..][..self.part_count],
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
        let place = self.place(self.rows[node], part).unwrap_or_else(|| {
            if self.rows[node].len == self.rows[node].room {
                self.make_room(node, neighbours);
            }
            let row = self.rows[node];
            let place =
                row.start as usize + if self.is_dense(row) { part } else { row.len } as usize;
            self.entries[place] = Connection { part, weight: 0 };
            place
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
            if !self.is_dense(row) {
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
        if self.is_dense(row) {
            return Some(start + part as usize);
        }
        let listed = &self.entries[start..start + row.len as usize];
        listed.iter().position(|it| it.part == part).map(|offset| start + offset)
    }

    /// Only a row with no entries can become dense, since a node's neighbours stay the same.
    #[cold]
    fn make_room(&mut self, node: Node, neighbours: impl FnOnce() -> usize) {
        let ConnectionRow { start, len, room, internal } = self.rows[node];
        let neighbours = neighbours();
        let row = match self.suits_dense_row(neighbours) {
            true => self.new_row(self.part_count, internal),
            false => self.new_row(
                (2 * room as usize + 2).min(neighbours).min(self.part_count - 1),
                internal,
            ),
        };
        self.entries.copy_within(start as usize..(start + len) as usize, row.start as usize);
        self.rows[node] = ConnectionRow { len, ..row };
        if room == 0 {
            self.tracked.push(node);
        }
    }
}
