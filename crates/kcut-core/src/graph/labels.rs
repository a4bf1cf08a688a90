//! Vertex labels: their storage, and the look-up from label to node.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet, HashTable};

use crate::collections::memory::{OutOfMemory, TryGrow, assume_enough};
use crate::{Error, MAX_VERTICES, Node, Texts};

/// The table of numbered vertices grows only in proportion to them, however sparse their numbers are.
const FREE_TABLE_SIZE: u64 = 1 << 20;
const TABLE_SIZE_PER_VERTEX: u64 = 8;
/// Labels that are numbers in a row are written out so many at a time.
const PAGE: usize = 1024;

/// A distinct label for each node.
#[derive(Debug, Default)]
pub struct Labels {
    texts: Texts,
    /// In place of `texts`, if the nodes are numbered in their order.
    numbers: Option<Numbers>,
    /// Built on the first look-up: most runs never make one.
    index: OnceLock<Index>,
    /// What people call the nodes, if the labels are mere ids.
    names: Option<Box<Labels>>,
    /// The labels of vertices that have been [taken out](super::Graph::without).
    removed: HashSet<String>,
}

/// Labels that are numbers in a row. A page of them is written out only if someone reads one.
#[derive(Debug)]
struct Numbers {
    all: Range<usize>,
    pages: Vec<OnceLock<Texts>>,
}

impl Numbers {
    fn get(&self, node: Node) -> &str {
        let (page, place) = (node.index() / PAGE, node.index() % PAGE);
        let write_out = || {
            let (mut texts, mut digits) = (Texts::default(), itoa::Buffer::new());
            for number in self.all.clone().skip(page * PAGE).take(PAGE) {
                assume_enough(texts.push(digits.format(number)));
            }
            texts
        };
        self.pages[page].get_or_init(write_out).get(place)
    }

    fn find(&self, label: &str) -> Option<Node> {
        let number = usize::try_from(canonical_number(label.as_bytes())?).ok()?;
        self.all.contains(&number).then(|| Node::new(number - self.all.start))
    }
}

impl Labels {
    /// Labels the nodes with these numbers, in next to no time and memory.
    pub fn numbers(all: Range<usize>) -> Self {
        let pages = (0..all.len().div_ceil(PAGE)).map(|_| OnceLock::new()).collect();
        Self { numbers: Some(Numbers { all, pages }), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.numbers.as_ref().map_or(self.texts.len(), |numbers| numbers.all.len())
    }

    pub fn get(&self, node: Node) -> &str {
        self.numbers.as_ref().map_or_else(|| self.texts.get(node.index()), |it| it.get(node))
    }

    /// The number that prints as the node's label, if one does.
    pub(super) fn number(&self, node: Node) -> Option<u64> {
        match &self.numbers {
            Some(numbers) => Some((numbers.all.start + node.index()) as u64),
            None => canonical_number(self.get(node).as_bytes()),
        }
    }

    pub fn find(&self, label: &str) -> Option<Node> {
        if let Some(numbers) = &self.numbers {
            return numbers.find(label);
        }
        let index_all = || {
            let mut index = Index::default();
            Node::range(0..self.len()).for_each(|node| assume_enough(index.insert(node, self)));
            index
        };
        self.index.get_or_init(index_all).find(label, self)
    }

    /// The node's name, or else its label.
    pub fn name(&self, node: Node) -> &str {
        self.names.as_deref().unwrap_or(self).get(node)
    }

    pub fn has_names(&self) -> bool {
        self.names.is_some()
    }

    /// The node with this label, or else with this name.
    pub fn find_by_label_or_name(&self, text: &str) -> Option<Node> {
        self.find(text).or_else(|| self.names.as_ref()?.find(text))
    }

    /// Gives each node a name, or none. A name that could also mean another node gets its label added.
    pub fn set_names(&mut self, names: &[Option<&str>]) -> Result<(), Error> {
        let mut uses = HashMap::<&str, usize>::new();
        names.iter().flatten().for_each(|&name| *uses.entry(name).or_default() += 1);
        let (mut distinct, mut has_any) = (Interner::default(), false);
        for (node, &name) in Node::range(0..self.len()).zip(names) {
            let label = self.get(node);
            let mut shown = name.unwrap_or(label).to_owned();
            let mut is_shared = name.is_some_and(|name| name != label && uses[name] > 1);
            while is_shared
                || distinct.find(&shown).is_some()
                || self.find(&shown).is_some_and(|other| other != node)
            {
                (shown, is_shared) = (format!("{shown} ({label})"), false);
            }
            has_any |= shown != label;
            distinct.intern(&shown)?;
        }
        self.names = has_any.then(|| Box::new(distinct.labels));
        Ok(())
    }

    /// Takes the names from the labels of an earlier graph, and remembers which of those are gone.
    pub(super) fn follow(&mut self, earlier: &Self) -> Result<(), Error> {
        let mut removed = earlier.removed.clone();
        for node in Node::range(0..earlier.len()).filter(|&it| self.find(earlier.get(it)).is_none())
        {
            removed.extend([earlier.get(node), earlier.name(node)].map(String::from));
        }
        self.removed = removed;
        let name = |node| Some(earlier.name(earlier.find(self.get(node))?));
        match earlier.has_names() {
            true => self.set_names(&Vec::from_iter(Node::range(0..self.len()).map(name))),
            false => Ok(()),
        }
    }

    /// Whether this is the label or the name of a vertex that has been taken out.
    pub fn is_removed(&self, text: &str) -> bool {
        self.removed.contains(text) && self.find_by_label_or_name(text).is_none()
    }

    fn push(&mut self, label: &str) -> Result<Node, Error> {
        if self.len() == MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        Ok(Node::new(self.texts.push(label)?))
    }
}

/// A hash set of nodes, keyed by their labels.
#[derive(Debug, Default)]
struct Index {
    nodes: HashTable<Node>,
    hasher: DefaultHashBuilder,
}

impl Index {
    fn find(&self, label: &str, labels: &Labels) -> Option<Node> {
        self.nodes.find(self.hasher.hash_one(label), |&node| labels.get(node) == label).copied()
    }

    fn insert(&mut self, node: Node, labels: &Labels) -> Result<(), OutOfMemory> {
        let hash = |&node: &Node| self.hasher.hash_one(labels.get(node));
        self.nodes.try_reserve(1, hash)?;
        self.nodes.insert_unique(hash(&node), node, hash);
        Ok(())
    }
}

/// Gives each new label the next node. Most files number their vertices, so numbers skip hashing.
#[derive(Debug, Default)]
pub struct Interner {
    pub labels: Labels,
    names: Index,
    small_numbers: Vec<Node>,
    /// The numbers past the end of `small_numbers`.
    large_numbers: HashMap<u64, Node>,
}

impl Interner {
    pub fn intern(&mut self, label: &str) -> Result<Node, Error> {
        if let Some(number) = canonical_number(label.as_bytes()) {
            return self.intern_number(number);
        } else if let Some(node) = self.names.find(label, &self.labels) {
            return Ok(node);
        }
        let node = self.labels.push(label)?;
        self.names.insert(node, &self.labels)?;
        Ok(node)
    }

    #[inline]
    pub(super) fn intern_number(&mut self, number: u64) -> Result<Node, Error> {
        match usize::try_from(number).ok().and_then(|index| self.small_numbers.get(index)) {
            Some(&node) if node != Node::NONE => Ok(node),
            _ => self.intern_large_or_new(number),
        }
    }

    /// The node with this label, if there is one yet.
    pub fn find(&self, label: &str) -> Option<Node> {
        let Some(number) = canonical_number(label.as_bytes()) else {
            return self.names.find(label, &self.labels);
        };
        let small = usize::try_from(number).ok().and_then(|index| self.small_numbers.get(index));
        small
            .or_else(|| self.large_numbers.get(&number))
            .copied()
            .filter(|&node| node != Node::NONE)
    }

    /// Whether every label is a plain whole number.
    pub fn has_only_numbers(&self) -> bool {
        self.names.nodes.is_empty()
    }

    /// Brings these numbers' entries into the cache. With no branch on them, the misses overlap.
    pub(super) fn prefetch(&self, numbers: &[u64]) {
        let entries = numbers.iter().filter_map(|&number| self.small_numbers.get(number as usize));
        std::hint::black_box(entries.fold(0, |all, node| all ^ node.0));
    }

    fn intern_large_or_new(&mut self, number: u64) -> Result<Node, Error> {
        if let Some(&node) = self.large_numbers.get(&number) {
            return Ok(node);
        }
        let node = self.labels.push(itoa::Buffer::new().format(number))?;
        let largest_table = FREE_TABLE_SIZE + TABLE_SIZE_PER_VERTEX * u64::from(node.0);
        if number >= self.small_numbers.len() as u64 && number < largest_table {
            let table = &mut self.small_numbers;
            table.try_resize((number as usize + 1).next_power_of_two(), Node::NONE)?;
            let end = table.len() as u64;
            for (number, node) in self.large_numbers.extract_if(|&number, _| number < end) {
                table[number as usize] = node;
            }
        }
        if number < self.small_numbers.len() as u64 {
            self.small_numbers[number as usize] = node;
        } else {
            self.large_numbers.try_reserve(1).map_err(OutOfMemory::from)?;
            self.large_numbers.insert(number, node);
        }
        Ok(node)
    }
}

/// The number that prints as exactly `text`: `7`, but not `07` or `+7`, which are other labels.
fn canonical_number(text: &[u8]) -> Option<u64> {
    let canonical = matches!(text, [b'0'] | [b'1'..=b'9', ..]) && text.len() < 20;
    let append = |number: u64, byte: &u8| {
        byte.is_ascii_digit().then(|| number * 10 + u64::from(byte - b'0'))
    };
    canonical.then(|| text.iter().try_fold(0, append))?
}
