//! What is to be drawn, before it has a place.

use std::collections::BTreeMap;

use crate::text::{cells, clipped};

/// A graph or tree with more vertices is summarised.
pub const MAX_DRAWN: usize = 200;

/// Okabe and Ito's colours for colour-blind readers, lightened so that black text reads on them.
const PALETTE: [&str; 8] =
    ["#a5d6f3", "#f2c566", "#66c5ab", "#f6ef8e", "#e0afca", "#5fa3cf", "#e69e66", "#cccccc"];
pub(crate) const CUT_COLOUR: &str = "#c24e00";

/// The width of one cell of the labels' font.
pub(crate) const CELL: f64 = 7.3;
pub(crate) const NODE_HEIGHT: f64 = 18.0;

const LONGEST_LABEL: usize = 26;

pub(crate) struct Diagram {
    pub(crate) title: String,
    /// Lines that say what was left out.
    pub(crate) notes: Vec<String>,
    pub(crate) is_tree: bool,
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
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

    pub(crate) fn fill(&self) -> &'static str {
        self.colour.map_or("#eeeeee", |colour| PALETTE[colour % PALETTE.len()])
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

/// Each vertex's part, renumbered from the largest, so that colours repeat only among small parts.
pub(crate) fn ranked(parts: &[usize]) -> Vec<usize> {
    let mut sizes: BTreeMap<usize, usize> = BTreeMap::new();
    parts.iter().for_each(|&part| *sizes.entry(part).or_default() += 1);
    let mut order: Vec<_> = sizes.into_iter().collect();
    order.sort_by_key(|&(_, size)| std::cmp::Reverse(size));
    let ranks: BTreeMap<usize, usize> = order.into_iter().map(|(part, _)| part).zip(0..).collect();
    parts.iter().map(|part| ranks[part]).collect()
}
