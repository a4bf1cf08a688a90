//! One call to partition a mesh, as a call on the graph of its cells or of its nodes.

use kcut_core::{Buckets, Tally};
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
            Vertices::Nodes => nodal_graph(cells, &self.cells_at_nodes(cells)),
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
                let of_nodes = self.follow(&self.cells_at_nodes(cells), &part);
                [part, of_nodes]
            }
            Vertices::Nodes => [self.follow(cells, &part), part],
        }
    }

    fn cells_at_nodes(&self, cells: &Buckets<u32>) -> Buckets<u32> {
        let pins = cells
            .iter()
            .enumerate()
            .flat_map(|(cell, nodes)| nodes.iter().map(move |&it| (it as usize, cell as u32)));
        Buckets::new(self.nn, pins)
    }

    /// Gives each follower the part that most of its `leaders` have, of those that are not yet over their share
    /// of the followers. Those with no choice go first, and one with no leaders goes to the first part.
    fn follow(&self, leaders: &Buckets<u32>, part_of_leaders: &[Idx]) -> Vec<Idx> {
        let base = self.options.base;
        let parts_of = |follower: usize| {
            leaders.get(follower).iter().map(|&it| (part_of_leaders[it as usize] - base) as u32)
        };
        let used_parts =
            part_of_leaders.iter().map(|part| (part - base) as usize + 1).fold(1, usize::max);
        let (mut loads, mut votes) = (vec![0_u32; used_parts], Tally::<u32>::new(used_parts));
        let share = |part: u32| {
            self.tpwgts.map_or(1.0 / self.nparts as Real, |it| it[part as usize])
                * leaders.len() as Real
        };

        let mut order = Vec::from_iter(0..leaders.len());
        order.sort_by_cached_key(|&follower| parts_of(follower).min() != parts_of(follower).max());
        let mut parts = vec![base; leaders.len()];
        for follower in order {
            parts_of(follower).for_each(|part| votes.add(part, 1));
            let merit = |&(part, votes): &(u32, u32)| {
                let room = (share(part) - loads[part as usize] as Real).ceil() as i64;
                (if room > 0 { votes } else { 0 }, room)
            };
            if let Some((part, _)) = votes.drain().max_by_key(merit) {
                loads[part as usize] += 1;
                parts[follower] = part as Idx + base;
            }
        }
        parts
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
