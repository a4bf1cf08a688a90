//! The vertices and edges that results hand out, and the ways to name a vertex.

use std::fmt;

use self::sealed::Key;
use super::Labels;
use super::near::near;
use crate::{Error, Node, Unit, Weight};

/// A vertex of a graph or of a result. It prints as its label, and compares by index.
#[derive(Clone, Copy)]
pub struct Vertex<'a> {
    pub(super) labels: &'a Labels,
    pub(super) node: Node,
}

impl<'a> Vertex<'a> {
    /// The label, as the input spelled it.
    pub fn label(self) -> &'a str {
        self.labels.get(self.node)
    }

    /// What to call the vertex in text for people: the name that its file gives it beside an id, or else
    /// its label. No two vertices have the same name, and a name serves wherever a label does.
    pub fn name(self) -> &'a str {
        self.labels.name(self.node)
    }

    /// The vertex's place, from 0, in the order that vertices were first named.
    pub fn index(self) -> usize {
        self.node.index()
    }
}

impl PartialEq for Vertex<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Eq for Vertex<'_> {}

impl fmt::Display for Vertex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.label())
    }
}

impl fmt::Debug for Vertex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.label(), f)
    }
}

/// An edge of a graph or of a cut tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<'a> {
    /// One end.
    pub u: Vertex<'a>,
    /// The other end.
    pub v: Vertex<'a>,
    /// The weight.
    pub weight: Weight,
}

/// A way to name a vertex: text is a label, a `usize` is an index, and a [`Vertex`] is itself.
pub trait ToVertex: sealed::Sealed {}

impl<T: sealed::Sealed + ?Sized> ToVertex for T {}

#[doc(hidden)]
impl Labels {
    pub fn vertex(&self, node: Node) -> Vertex<'_> {
        Vertex { labels: self, node }
    }

    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex<'_>> + Clone {
        Node::range(0..self.len()).map(|node| self.vertex(node))
    }

    pub fn edge(&self, (u, v, count): (Node, Node, u128), unit: Unit) -> Edge<'_> {
        Edge { u: self.vertex(u), v: self.vertex(v), weight: unit.times(count) }
    }

    pub fn resolve(&self, key: impl ToVertex) -> Result<Node, Error> {
        match key.key() {
            Key::Index(index) if index < self.len() => Ok(Node::new(index)),
            Key::Index(index) => Err(Error::UnknownIndex { index, vertices: self.len() }),
            Key::Label(label) => {
                self.find_by_label_or_name(label).ok_or_else(|| Error::UnknownLabel {
                    label: label.to_owned(),
                    near: near(self.vertices().map(Vertex::name), label),
                })
            }
        }
    }

    /// Resolves the two vertices that a cut is to separate.
    pub fn resolve_pair(&self, s: impl ToVertex, t: impl ToVertex) -> Result<(Node, Node), Error> {
        match (self.resolve(s)?, self.resolve(t)?) {
            (s, t) if s == t => Err(Error::SameVertex { label: self.get(s).to_owned() }),
            pair => Ok(pair),
        }
    }
}

mod sealed {
    use super::Vertex;

    pub enum Key<'a> {
        Label(&'a str),
        Index(usize),
    }

    pub trait Sealed {
        fn key(&self) -> Key<'_>;
    }

    impl Sealed for str {
        fn key(&self) -> Key<'_> {
            Key::Label(self)
        }
    }

    impl Sealed for String {
        fn key(&self) -> Key<'_> {
            Key::Label(self)
        }
    }

    impl Sealed for usize {
        fn key(&self) -> Key<'_> {
            Key::Index(*self)
        }
    }

    impl Sealed for Vertex<'_> {
        fn key(&self) -> Key<'_> {
            Key::Index(self.index())
        }
    }

    impl<T: Sealed + ?Sized> Sealed for &T {
        fn key(&self) -> Key<'_> {
            (**self).key()
        }
    }
}
