//! The nodes of a Gmsh file, and its elements of the highest dimension so far.

use hashbrown::HashMap;
use kcut_core::{Buckets, CellShape, GraphBuilder, MAX_EDGES, Mesh, Node, OutOfMemory, TryGrow};

use super::groups::Groups;
use super::periodic::{Link, Periodic};
use crate::formats::dual::{Cells, Pairs, check_room};
use crate::{Draft, ReadError};

#[derive(Default)]
pub(super) struct Collected {
    mesh: Mesh,
    node_tags: NodeTags,
    cell_tags: Vec<u64>,
    open_cell: Vec<u32>,
    repeated_cells: usize,
    pub(super) groups: Groups,
    pub(super) periodic: Periodic,
}

impl Collected {
    /// Nodes get their points in the same order as their tags.
    pub(super) fn add_node_tag(&mut self, tag: u64) -> Result<(), ReadError> {
        self.node_tags.add(tag)
    }

    pub(super) fn add_point(&mut self, point: [f64; 3]) -> Result<(), ReadError> {
        Ok(self.mesh.points.try_push(point)?)
    }

    /// Gmsh also lists the partners among nodes that it did not save, and that no cell has.
    pub(super) fn add_partners(&mut self, link: Link, tags: [u64; 2]) -> Result<(), ReadError> {
        match tags.map(|tag| self.node_tags.find(tag)) {
            [Some(node), Some(partner)] => Ok(self.periodic.add(link, node, partner)?),
            _ if self.mesh.points.is_empty() => {
                Err(ReadError::new("$Periodic stands above $Nodes"))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub(super) fn add_element(
        &mut self,
        tag: u64,
        shape: Option<CellShape>,
        group: u32,
        node_tags: &[u64],
    ) -> Result<(), ReadError> {
        let dimension = self.dimension();
        let Some(shape) = shape.filter(|shape| shape.dimension() >= dimension) else {
            return Ok(());
        };
        let Mesh { shapes, nodes, groups, .. } = &mut self.mesh;
        if shape.dimension() > dimension {
            (*shapes, *nodes, *groups) = (Vec::new(), Buckets::default(), Vec::new());
            (self.cell_tags, self.repeated_cells) = (Vec::new(), 0);
        }
        self.open_cell.clear();
        for &node in node_tags {
            self.open_cell.push(self.node_tags.find(node).ok_or_else(|| unknown(tag, node))?);
        }
        // Version 2 writes an element once for each of its physical groups, and reverses it for some.
        let last = nodes.len().checked_sub(1).map_or(&[][..], |last| nodes.get(last));
        if last.len() == node_tags.len() && self.open_cell.iter().all(|node| last.contains(node)) {
            self.repeated_cells += 1;
            return Ok(());
        }
        check_room(nodes, node_tags.len())?;
        nodes.try_push(&self.open_cell)?;
        shapes.try_push(shape)?;
        groups.try_push(group)?;
        Ok(self.cell_tags.try_push(tag)?)
    }

    pub(super) fn finish(mut self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.cell_tags.is_empty() {
            return Err(ReadError::new("the mesh has no cells")
                .with_help("mesh the geometry first, as gmsh -3 does"));
        } else if self.repeated_cells > 0 {
            let count = self.repeated_cells;
            draft.note(format!("elements that repeat the one before, {count} in all, count once"));
        }
        self.label(draft)?;
        self.periodic.complete(&self.mesh.points)?;
        self.neighbours(draft.options.common_nodes.map(usize::from))?.add_to(draft)?;
        let dimension = self.dimension();
        let names = self.groups.names.into_iter().filter(|&(of_group, ..)| of_group == dimension);
        self.mesh.group_names = names.map(|(_, tag, name)| (tag, name)).collect();
        self.mesh.points_by_tag = self.node_tags.rising();
        draft.mesh = Some(self.mesh);
        Ok(())
    }

    /// In a conforming mesh, cells that share as many corners as they have dimensions share a face.
    fn neighbours(&self, common: Option<usize>) -> Result<Pairs, ReadError> {
        let originals = self.mesh.cells().map(|(shape, nodes)| match common {
            Some(_) => nodes,
            None => &nodes[..shape.corner_count()],
        });
        let pairs = |cells: &Cells| match common {
            Some(common) => cells.pairs_as_in_metis(common),
            None => cells.pairs(self.dimension()),
        };
        let mut cells = Cells::default();
        originals.clone().try_for_each(|nodes| cells.push(nodes))?;
        if self.periodic.is_empty() {
            return pairs(&cells);
        }
        let imaged = self.periodic.add_images(originals, self.mesh.points.len(), &mut cells)?;
        let original = |cell: Node| match cell.index().checked_sub(self.cell_tags.len()) {
            Some(image) => imaged[image],
            None => cell,
        };
        Ok(pairs(&cells)?.between(original)?)
    }

    fn dimension(&self) -> usize {
        self.mesh.shapes.first().map_or(0, |shape| shape.dimension())
    }

    /// Cells go by their tags if each has its own.
    fn label(&self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        self.cell_tags.iter().try_for_each(|&tag| draft.builder.numbered_node(tag).map(drop))?;
        if draft.builder.vertex_count() < self.cell_tags.len() {
            draft.note("cells are numbered from 1, since some of their tags are repeated");
            draft.builder = GraphBuilder::new();
            draft.builder.number_nodes(self.cell_tags.len())?;
        }
        Ok(())
    }
}

#[cold]
fn unknown(element: u64, node: u64) -> ReadError {
    fault!("element {element} has node {node}, which no $Nodes section above lists")
}

/// The place of each node by its tag. Most files count their tags up, and need no table.
#[derive(Default)]
struct NodeTags {
    first: u64,
    /// How many tags count up from the first.
    run: u64,
    later: HashMap<u64, u32>,
}

impl NodeTags {
    fn add(&mut self, tag: u64) -> Result<(), ReadError> {
        let place = self.run as usize + self.later.len();
        if place == MAX_EDGES {
            return Err(kcut_core::Error::TooLarge.into());
        } else if self.find(tag).is_some() {
            return Err(fault!("node {tag} is listed twice"));
        } else if place == 0 {
            self.first = tag;
        }
        if self.later.is_empty() && tag.wrapping_sub(self.first) == self.run {
            self.run += 1;
        } else {
            self.later.try_reserve(1).map_err(OutOfMemory::from)?;
            self.later.insert(tag, place as u32);
        }
        Ok(())
    }

    /// The places by their rising tags, or no entries if the tags count up.
    fn rising(&self) -> Vec<u32> {
        if self.later.is_empty() {
            return Vec::new();
        }
        let counted = (0..self.run).map(|place| (self.first.wrapping_add(place), place as u32));
        let mut all = Vec::from_iter(counted.chain(self.later.iter().map(|(&tag, &it)| (tag, it))));
        all.sort_unstable();
        all.into_iter().map(|(_, place)| place).collect()
    }

    #[inline]
    fn find(&self, tag: u64) -> Option<u32> {
        match tag.wrapping_sub(self.first) {
            place if place < self.run => Some(place as u32),
            _ => self.later.get(&tag).copied(),
        }
    }
}
