//! A priority queue of nodes, whose priorities can change.

use super::Node;

/// A binary heap with the highest priority on top. Of equal priorities, the latest tends to be.
pub struct Heap {
    entries: Vec<(i64, Node)>,
    /// Each node's place, counted from 1, or else 0. The system hands out zeros only as they are used.
    places: Vec<u32>,
}

impl Heap {
    pub fn new(nodes: usize) -> Self {
        Self { entries: Vec::new(), places: vec![0; nodes] }
    }

    pub fn clear(&mut self) {
        self.entries.drain(..).for_each(|(_, node)| self.places[node] = 0);
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn priority(&self, node: Node) -> Option<i64> {
        self.entries.get(self.place(node)).map(|&(priority, _)| priority)
    }

    pub fn top(&self) -> Option<Node> {
        self.entries.first().map(|&(_, node)| node)
    }

    /// Adds the node, or changes its priority.
    #[inline]
    pub fn set(&mut self, node: Node, priority: i64) {
        let place = self.place(node);
        match self.priority(node) {
            None => {
                self.entries.push((priority, node));
                self.sift_up(self.entries.len() - 1, (priority, node));
            }
            Some(old) if old <= priority => self.sift_up(place, (priority, node)),
            Some(_) => self.sift_down(place, (priority, node)),
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(i64, Node)> {
        let last = self.entries.pop()?;
        let top = self.entries.first().copied();
        if top.is_some() {
            self.sift_down(0, last);
        }
        let (priority, node) = top.unwrap_or(last);
        self.places[node] = 0;
        Some((priority, node))
    }

    #[inline]
    fn sift_up(&mut self, mut place: usize, entry: (i64, Node)) {
        while place > 0 && self.entries[(place - 1) / 2].0 <= entry.0 {
            self.put(place, self.entries[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    #[inline]
    fn sift_down(&mut self, mut place: usize, entry: (i64, Node)) {
        while let Some(left) = self.entries.get(2 * place + 1) {
            let is_right_higher =
                self.entries.get(2 * place + 2).is_some_and(|right| right.0 > left.0);
            let child = 2 * place + 1 + usize::from(is_right_higher);
            if self.entries[child].0 <= entry.0 {
                break;
            }
            self.put(place, self.entries[child]);
            place = child;
        }
        self.put(place, entry);
    }

    #[inline]
    fn put(&mut self, place: usize, entry: (i64, Node)) {
        self.entries[place] = entry;
        self.places[entry.1] = place as u32 + 1;
    }

    /// For a node that is absent, this lies past all entries.
    #[inline]
    fn place(&self, node: Node) -> usize {
        (self.places[node] as usize).wrapping_sub(1)
    }
}
