//! The nodes of a Gmsh file, and its elements of the highest dimension so far.

use hashbrown::HashMap;

use crate::collections::memory::{OutOfMemory, TryGrow};
use crate::collections::{Buckets, MAX_EDGES};
use crate::read::ReadError;
use crate::read::draft::Draft;
use crate::read::formats::dual::{Cells, check_room};
use crate::{CellShape, GraphBuilder, Mesh};

#[derive(Default)]
pub(super) struct Collected {
    mesh: Mesh,
    node_tags: NodeTags,
    cell_tags: Vec<u64>,
    open_cell: Vec<u32>,
    repeated_cells: usize,
}

impl Collected {
    /// Nodes get their points in the same order as their tags.
    pub(super) fn add_node_tag(&mut self, tag: u64) -> Result<(), ReadError> {
        self.node_tags.add(tag)
    }

    pub(super) fn add_point(&mut self, point: [f64; 3]) -> Result<(), ReadError> {
        Ok(self.mesh.points.try_push(point)?)
    }

    #[inline]
    pub(super) fn add_element(
        &mut self,
        tag: u64,
        shape: Option<CellShape>,
        node_tags: &[u64],
    ) -> Result<(), ReadError> {
        let dimension = self.dimension();
        let Some(shape) = shape.filter(|shape| shape.dimension() >= dimension) else {
            return Ok(());
        };
        let Mesh { shapes, nodes, .. } = &mut self.mesh;
        if shape.dimension() > dimension {
            (*shapes, *nodes) = (Vec::new(), Buckets::default());
            (self.cell_tags, self.repeated_cells) = (Vec::new(), 0);
        }
        self.open_cell.clear();
        for &node in node_tags {
            self.open_cell.push(self.node_tags.find(node).ok_or_else(|| unknown(tag, node))?);
        }
        // Version 2 writes an element once for each of its physical groups.
        if nodes.len() > 0 && nodes.get(nodes.len() - 1).iter().eq(&self.open_cell) {
            self.repeated_cells += 1;
            return Ok(());
        }
        check_room(nodes, node_tags.len())?;
        nodes.try_push(&self.open_cell)?;
        shapes.try_push(shape)?;
        Ok(self.cell_tags.try_push(tag)?)
    }

    pub(super) fn finish(self, draft: &mut Draft<'_>) -> Result<(), ReadError> {
        if self.cell_tags.is_empty() {
            return Err(ReadError::new("the mesh has no cells")
                .with_help("mesh the geometry first, as gmsh -3 does"));
        } else if self.repeated_cells > 0 {
            let count = self.repeated_cells;
            draft.note(format!("elements that repeat the one before, {count} in all, count once"));
        }
        self.label(draft)?;

        // In a conforming mesh, cells that share as many corners as they have dimensions share a face.
        let common = draft.options.common_nodes;
        let mut cells = Cells::default();
        for (shape, nodes) in self.mesh.cells() {
            cells.push(if common.is_some() { nodes } else { &nodes[..shape.corner_count()] })?;
        }
        cells.pairs(common.map_or(self.dimension(), usize::from))?.add_to(draft)?;
        draft.mesh = Some(self.mesh);
        Ok(())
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
    ReadError::new(format!(
        "element {element} has node {node}, which no $Nodes section above lists"
    ))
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
            return Err(crate::Error::TooLarge.into());
        } else if self.find(tag).is_some() {
            return Err(ReadError::new(format!("node {tag} is listed twice")));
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

    #[inline]
    fn find(&self, tag: u64) -> Option<u32> {
        match tag.wrapping_sub(self.first) {
            place if place < self.run => Some(place as u32),
            _ => self.later.get(&tag).copied(),
        }
    }
}
