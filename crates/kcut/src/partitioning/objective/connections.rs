//! What draws each node to each part.

use crate::collections::Node;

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
    /// At first all of a node's weight is internal.
    pub(super) fn new(degrees: &[u32], part_count: usize) -> Self {
        let interior =
            |&internal: &u32| ConnectionRow { start: NO_ROOM, len: 0, is_dense: false, internal };
        Self {
            rows: degrees.iter().map(interior).collect(),
            entries: Vec::new(),
            tracked: Vec::new(),
            part_count,
        }
    }

    /// The nodes with a connection.
    pub(super) fn boundary(&self) -> impl Iterator<Item = Node> + Clone {
        self.tracked.iter().copied().filter(|&node| self.rows[node].len > 0)
    }

    #[inline(always)]
    pub(super) fn of(&self, node: Node) -> impl Iterator<Item = &Connection> {
        let row = self.rows[node];
        let entries = match row.len as usize {
            0 => &[],
            _ if row.is_dense => &self.entries[row.start as usize..][..self.part_count],
            len => &self.entries[row.start as usize..][..len],
        };
        entries.iter().filter(|it| it.weight > 0)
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
        let neighbours = neighbours();
        let is_dense = neighbours >= self.part_count && self.part_count >= FEWEST_DENSE_PARTS;
        let room = if is_dense { self.part_count } else { neighbours.min(self.part_count - 1) };
        self.rows[node].start = self.entries.len() as u32;
        self.rows[node].is_dense = is_dense;
        self.entries.extend((0..room as u32).map(|part| Connection { part, weight: 0 }));
        self.tracked.push(node);
    }
}
