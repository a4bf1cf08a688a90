//! A group number for each node: a partition without labels.

use std::ops::AddAssign;

use super::{Buckets, Node};

#[derive(Clone, Debug)]
pub struct Assignment {
    /// Each node's group, which is below `count`.
    pub of: Vec<u32>,
    pub count: usize,
}

impl Assignment {
    /// All nodes in one group.
    pub fn whole(nodes: usize) -> Self {
        Self { of: vec![0; nodes], count: 1 }
    }

    /// Each node in a group of its own.
    pub fn singletons(nodes: usize) -> Self {
        Self { of: (0..nodes as u32).collect(), count: nodes }
    }

    /// Group 0 for the nodes on the side of `s`, and group 1 for the others.
    pub fn two_sides(s_side: impl IntoIterator<Item = bool>) -> Self {
        Self { of: s_side.into_iter().map(|with_s| u32::from(!with_s)).collect(), count: 2 }
    }

    /// Groups the nodes that share a key, and numbers the groups in order of first member.
    pub fn by_key(keys: impl Iterator<Item = u32>) -> Self {
        let (mut numbers, mut count) = (Vec::new(), 0);
        let number = |key: u32| {
            numbers.resize(numbers.len().max(key as usize + 1), u32::MAX);
            if numbers[key as usize] == u32::MAX {
                numbers[key as usize] = count;
                count += 1;
            }
            numbers[key as usize]
        };
        Self { of: keys.map(number).collect(), count: count as usize }
    }

    /// The node that `node` becomes when the groups are contracted.
    #[inline]
    pub fn node(&self, node: Node) -> Node {
        Node(self.of[node])
    }

    /// Carries an assignment of the groups back to the nodes.
    pub fn then(&self, coarser: &Self) -> Self {
        Self::by_key(self.of.iter().map(|&group| coarser.of[group as usize]))
    }

    /// Puts each node into the group of `coarser` that holds its own group, and keeps the numbers of `coarser`.
    pub fn followed_by(mut self, coarser: &Self) -> Self {
        self.of.iter_mut().for_each(|group| *group = coarser.of[*group as usize]);
        Self { count: coarser.count, ..self }
    }

    /// An assignment of the nodes that splits no group, as one of the groups.
    pub fn project(&self, parts: &Self) -> Self {
        Self { of: self.shared_values(&parts.of), count: parts.count }
    }

    /// Each group's value, from a value for each node on which a group's members agree.
    pub fn shared_values<T: Copy + Default>(&self, values: &[T]) -> Vec<T> {
        let mut shared = vec![T::default(); self.count];
        for (&group, &value) in self.of.iter().zip(values) {
            shared[group as usize] = value;
        }
        shared
    }

    /// Each group's sum, from a value for each node.
    pub fn sums<T: Copy + Default + AddAssign>(&self, values: &[T]) -> Vec<T> {
        self.sums_of(values.iter().copied())
    }

    /// Each group's sum, from values that lie in no slice.
    pub fn sums_of<T: Copy + Default + AddAssign>(
        &self,
        values: impl Iterator<Item = T>,
    ) -> Vec<T> {
        let mut sums = vec![T::default(); self.count];
        for (&group, value) in self.of.iter().zip(values) {
            sums[group as usize] += value;
        }
        sums
    }

    /// Splits each group where `other` does.
    pub fn split_by(&self, other: &Self) -> Self {
        let mut numbers = hashbrown::HashMap::new();
        let number = |pair| {
            let next = numbers.len() as u32;
            *numbers.entry(pair).or_insert(next)
        };
        let of = self.of.iter().zip(&other.of).map(number).collect();
        Self { of, count: numbers.len() }
    }

    pub fn members(&self) -> Buckets<Node> {
        let nodes = Node::range(0..self.of.len());
        Buckets::new(self.count, nodes.map(|node| (self.of[node] as usize, node)))
    }
}
