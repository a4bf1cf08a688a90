//! One call to partition a mesh, as a call on the graph of its cells or of its nodes.

use kcut_core::{Buckets, Tally, follow};
use kcut_ffi::balance::widen;
use kcut_ffi::failure::{Failure, refuse};
use kcut_ffi::{Idx, Real};
use kcut_partition::Preset;

use crate::call::{Answer, Call};
use crate::options::Options;

/// What is partitioned. The other of the two follows it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Vertices {
    /// The cells, joined where they have so many nodes in common.
    Cells { ncommon: usize },
    /// The nodes, joined where they lie in one cell.
    Nodes,
}

/// The arguments by METIS's names. Each array has the length that the counts and `eptr` imply.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MeshCall<'a> {
    pub(crate) vertices: Vertices,
    pub(crate) nn: usize,
    pub(crate) eptr: &'a [Idx],
    pub(crate) eind: &'a [Idx],
    pub(crate) vwgt: Option<&'a [Idx]>,
    pub(crate) vsize: Option<&'a [Idx]>,
    pub(crate) nparts: usize,
    pub(crate) tpwgts: Option<&'a [Real]>,
    pub(crate) options: Options,
}

impl MeshCall<'_> {
    /// The nodes of each cell, counted from 0.
    pub(crate) fn cells(&self) -> Result<Buckets<u32>, Failure> {
        let base = self.options.base;
        let is_node = |node: &Idx| *node >= base && ((node - base) as usize) < self.nn;
        if let Some(place) = self.eind.iter().position(|node| !is_node(node)) {
            let (node, nn) = (self.eind[place], self.nn);
            return refuse(format!(
                "eind[{place}] is {node}, but there are {nn} nodes from {base} on"
            ));
        }
        let mut cells = Buckets::default();
        for (cell, ends) in self.eptr.windows(2).enumerate() {
            let nodes = &self.eind[(ends[0] - base) as usize..(ends[1] - base) as usize];
            if nodes.is_empty() {
                return refuse(format!(
                    "eptr[{cell}] equals the next entry, so that cell has no nodes"
                ));
            }
            cells.push(nodes.iter().map(|node| (node - base) as u32));
        }
        Ok(cells)
    }

    /// The parts of the [`Vertices`].
    pub(crate) fn answer(&self, cells: &Buckets<u32>, preset: Preset) -> Result<Answer, Failure> {
        let neighbours = match self.vertices {
            Vertices::Cells { ncommon } => dual_graph(cells, ncommon)?,
            Vertices::Nodes => nodal_graph(cells, &cells.transposed(self.nn)),
        };
        let Self { vwgt, vsize, nparts, tpwgts, options, .. } = *self;
        let number = |number: usize| {
            let counted = Idx::try_from(number).ok().and_then(|it| it.checked_add(options.base));
            counted.ok_or_else(|| {
                Failure::Input("the mesh's graph has more edges than idx_t can count".into())
            })
        };
        let ends = (0..neighbours.len()).map(|vertex| neighbours.places(vertex).end);
        let xadj: Vec<Idx> =
            std::iter::once(0).chain(ends).map(number).collect::<Result<_, _>>()?;
        let adjncy =
            Vec::from_iter(neighbours.iter().flatten().map(|&head| head as Idx + options.base));
        let (xadj, adjncy) = (&xadj[..], &adjncy[..]);
        Call {
            ncon: 1,
            xadj,
            adjncy,
            vwgt,
            vsize,
            adjwgt: None,
            nparts,
            tpwgts,
            ubvec: None,
            options,
        }
        .answer(preset)
    }

    /// `epart` and `npart`, from the parts of the [`Vertices`].
    pub(crate) fn both_parts(&self, cells: &Buckets<u32>, part: Vec<Idx>) -> [Vec<Idx>; 2] {
        match self.vertices {
            Vertices::Cells { .. } => {
                let of_nodes = self.follow(&cells.transposed(self.nn), &part);
                [part, of_nodes]
            }
            Vertices::Nodes => [self.follow(cells, &part), part],
        }
    }

    fn follow(&self, leaders: &Buckets<u32>, part_of_leaders: &[Idx]) -> Vec<Idx> {
        let (base, shares) = (self.options.base, self.tpwgts.map(widen));
        let from_zero = Vec::from_iter(part_of_leaders.iter().map(|part| (part - base) as u32));
        let share =
            |part: u32| shares.as_ref().map_or(1.0 / self.nparts as f64, |it| it[part as usize]);
        follow(leaders, &from_zero, share).into_iter().map(|part| part as Idx + base).collect()
    }
}

fn dual_graph(cells: &Buckets<u32>, ncommon: usize) -> Result<Buckets<u32>, Failure> {
    let pairs =
        kcut_read::joined_as_in_metis(cells, ncommon).or_else(|error| refuse(error.to_string()))?;
    let arcs = pairs.iter().flat_map(|&[u, v]| [(u.index(), v.0), (v.index(), u.0)]);
    Ok(Buckets::new(cells.len(), arcs))
}

fn nodal_graph(cells: &Buckets<u32>, cells_at_nodes: &Buckets<u32>) -> Buckets<u32> {
    let (mut neighbours, mut met) = (Buckets::default(), Tally::<u32>::new(cells_at_nodes.len()));
    for (node, own_cells) in (0..).zip(cells_at_nodes.iter()) {
        own_cells
            .iter()
            .flat_map(|&cell| cells.get(cell as usize))
            .for_each(|&other| met.add(other, 1));
        neighbours.push(met.drain().map(|(other, _)| other).filter(|&other| other != node));
    }
    neighbours
}
