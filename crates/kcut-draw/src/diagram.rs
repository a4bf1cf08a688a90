//! What is to be drawn, before it has a place.

use crate::map::{Map, Point};
use crate::text::{cells, clipped};

/// A graph or tree with more vertices is summarised.
pub const MAX_DRAWN: usize = 200;

/// A diagram shows at most so many weights.
pub(crate) const MAX_WEIGHTS: usize = 40;

/// The width of one cell of the labels' font.
pub(crate) const CELL: f64 = 7.3;
pub(crate) const NODE_HEIGHT: f64 = 18.0;

const LONGEST_LABEL: usize = 26;

pub(crate) struct Diagram {
    pub(crate) title: String,
    /// Lines that say what was left out.
    pub(crate) notes: Vec<String>,
    pub(crate) placing: Placing,
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
}

pub(crate) enum Placing {
    /// As the links suggest.
    Free,
    Tree,
    /// As near to a point for each node as their labels allow, at any scale.
    Near(Vec<Point>),
    /// Each node labels a spot on the map, and there are no links.
    OnMap(Map, Vec<Point>),
}

pub(crate) struct Node {
    pub(crate) label: String,
    /// The label in full.
    pub(crate) hint: String,
    pub(crate) colour: Option<usize>,
    pub(crate) is_bold: bool,
}

pub(crate) struct Link {
    pub(crate) ends: [usize; 2],
    pub(crate) weight: String,
    pub(crate) shows_weight: bool,
    pub(crate) is_cut: bool,
}

impl Node {
    pub(crate) fn new(label: &str, colour: Option<usize>) -> Self {
        Self {
            label: clipped(label, LONGEST_LABEL),
            hint: clipped(label, 200),
            colour,
            is_bold: false,
        }
    }

    pub(crate) fn width(&self) -> f64 {
        cells(&self.label).max(1) as f64 * CELL + 12.0
    }
}

impl Link {
    pub(crate) fn label_width(&self) -> f64 {
        cells(&self.weight) as f64 * CELL * 11.0 / 12.0 + 4.0
    }
}

impl Diagram {
    pub(crate) fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for &Link { ends: [u, v], .. } in &self.links {
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
        neighbours
    }
}
