//! Joining cells across periodic boundaries.
//!
//! A *link* maps the nodes of one boundary to those of its partner. Each cell that touches the first gets
//! an *image* that touches the second, and is then the neighbour of whatever that image shares a face with.

use std::f64::consts::{PI, SQRT_2};

use hashbrown::{HashMap, HashSet};
use kcut_core::{Node, OutOfMemory, TryGrow};

use crate::ReadError;
use crate::formats::dual::Cells;

/// Two points are one if they lie closer than this share of the mesh's width.
const TOLERANCE: f64 = 1e-9;

/// The matrix, row by row, that takes the point of a partner to that of its node.
pub(super) type Transform = [f64; 16];

/// Gmsh lists a link for each surface, curve and corner. Those with one transform are one link here.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Link(usize);

#[derive(Default)]
pub(super) struct Periodic {
    transforms: Vec<Option<Transform>>,
    by_transform: HashMap<[u64; 16], Link>,
    /// The links for which the file lists only some nodes, as Gmsh's do between structured surfaces.
    incomplete: HashSet<Link>,
    /// For each node, the links that map it, each with the node that it maps it to.
    partners: HashMap<u32, Vec<(Link, u32)>>,
}

impl Periodic {
    pub(super) fn is_empty(&self) -> bool {
        self.transforms.is_empty()
    }

    /// The link that the next so many `nodes` of the file belong to.
    pub(super) fn start_link(
        &mut self,
        transform: Option<Transform>,
        nodes: u64,
    ) -> Result<Link, OutOfMemory> {
        let mut link = Link(self.transforms.len());
        self.transforms.try_push(transform)?;
        if let Some(transform) = transform {
            self.by_transform.try_reserve(1)?;
            link = *self.by_transform.entry(transform.map(f64::to_bits)).or_insert(link);
        }
        self.incomplete.extend((nodes == 0).then_some(link));
        Ok(link)
    }

    pub(super) fn add(&mut self, link: Link, node: u32, partner: u32) -> Result<(), OutOfMemory> {
        self.partners.try_reserve(1)?;
        self.partners.entry(node).or_default().try_push((link, partner))
    }

    /// Finds the partners that the file leaves out, by where the nodes lie.
    pub(super) fn complete(&mut self, points: &[[f64; 3]]) -> Result<(), OutOfMemory> {
        if self.incomplete.is_empty() {
            return Ok(());
        }
        let atlas = Atlas::new(points)?;
        for link in std::mem::take(&mut self.incomplete) {
            let Some(matrix) = self.transforms[link.0] else { continue };
            for (partner, &[x, y, z]) in (0..).zip(points) {
                let moved = [0, 4, 8].map(|row| {
                    matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z + matrix[row + 3]
                });
                atlas.node_at(moved).map_or(Ok(()), |node| self.add(link, node, partner))?;
            }
        }
        Ok(())
    }

    /// Adds the images of the `originals` to the `cells`, and returns the original of each. Where a
    /// link does not map a node, the image gets a new one, numbered from `node_count` on.
    pub(super) fn add_images<'a>(
        &self,
        originals: impl Iterator<Item = &'a [u32]>,
        node_count: usize,
        cells: &mut Cells,
    ) -> Result<Vec<Node>, ReadError> {
        let (mut imaged, mut new_nodes) = (Vec::new(), node_count as u32..u32::MAX);
        let partners = |node: &u32| self.partners.get(node).into_iter().flatten();
        for (cell, nodes) in originals.enumerate() {
            let mut links = Vec::from_iter(nodes.iter().flat_map(partners).map(|it| it.0));
            links.sort_unstable();
            links.dedup();
            for link in links {
                let mapped = |node| partners(node).find(|it| it.0 == link).map(|it| it.1);
                let image = nodes.iter().map(|node| mapped(node).or_else(|| new_nodes.next()));
                cells
                    .push(&image.collect::<Option<Vec<_>>>().ok_or(kcut_core::Error::TooLarge)?)?;
                imaged.try_push(Node::new(cell))?;
            }
        }
        Ok(imaged)
    }
}

/// The nodes in order along a slanted line, on which those of a regular grid do not coincide.
struct Atlas<'a> {
    points: &'a [[f64; 3]],
    by_height: Vec<(f64, u32)>,
    tolerance: f64,
}

impl<'a> Atlas<'a> {
    fn new(points: &'a [[f64; 3]]) -> Result<Self, OutOfMemory> {
        let mut by_height = Vec::new();
        by_height.try_reserve_exact(points.len())?;
        by_height.extend(points.iter().map(|&point| height(point)).zip(0..));
        by_height.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let width =
            by_height.first().zip(by_height.last()).map_or(0.0, |(low, high)| high.0 - low.0);
        Ok(Self { points, by_height, tolerance: TOLERANCE * width })
    }

    fn node_at(&self, point: [f64; 3]) -> Option<u32> {
        let (lowest, highest) = (height(point) - self.tolerance, height(point) + self.tolerance);
        let first = self.by_height.partition_point(|&(height, _)| height < lowest);
        let level = self.by_height[first..].iter().take_while(|&&(height, _)| height <= highest);
        let is_near = |&node: &u32| {
            self.points[node as usize]
                .iter()
                .zip(point)
                .all(|(a, b)| (a - b).abs() <= self.tolerance)
        };
        level.map(|&(_, node)| node).find(is_near)
    }
}

fn height([x, y, z]: [f64; 3]) -> f64 {
    x + SQRT_2 * y + PI * z
}
