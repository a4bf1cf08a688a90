//! The dual graph of a mesh whose cells are spread over the ranks.
//!
//! Each node has a rank. Two cells meet on that of the lowest node that they share, where one machine's
//! method finds that they are joined.

use kcut_core::{Buckets, Node};
use kcut_partition::distributed::{Ownership, Ranks, Rows, distinct};

/// The nodes of each of a rank's cells, of which none is without.
#[derive(Default)]
pub(crate) struct Cells(Buckets<u32>);

impl Cells {
    pub(crate) fn push(&mut self, mut nodes: Vec<u32>) {
        nodes.sort_unstable();
        nodes.dedup();
        self.0.push(nodes);
    }
}

/// Each own cell's neighbours: the cells that have so many nodes in `common` with it, or all but one of either's.
pub(crate) fn dual_graph(ranks: Ranks<'_>, cells: &Cells, common: usize) -> Result<Rows, String> {
    let ownership = Ownership::of_counts(ranks, cells.0.len());
    let first = ownership.of(ranks.own()).start;
    let (ids, mut guests) = meet(ranks, cells, first, common);
    distinct(guests.items_mut());
    let pairs = kcut_read::joined_as_in_metis(&guests, common).map_err(|error| error.to_string());
    let pairs = ranks.agree(pairs)?;

    let arcs = pairs.iter().flat_map(|&[u, v]: &[Node; 2]| [[ids[u], ids[v]], [ids[v], ids[u]]]);
    let mut arcs = ranks.send(arcs.map(|arc| (ownership.owner(arc[0]), arc)));
    // Two cells may have met on several ranks.
    arcs.sort_unstable();
    arcs.dedup();
    let heads = arcs.iter().map(|&[tail, head]| ((tail - first) as usize, head));
    let mut rows = Rows::default();
    for heads in Buckets::new(cells.0.len(), heads).iter() {
        rows.push(heads.iter().map(|&head| (head, 1)));
    }
    Ok(rows)
}

/// Sends each cell to the ranks of those nodes that may be the lowest that it shares with a neighbour. Returns the
/// ids and the nodes of the cells that arrive.
fn meet(
    ranks: Ranks<'_>,
    Cells(cells): &Cells,
    first: u32,
    common: usize,
) -> (Vec<u32>, Buckets<u32>) {
    let fewest_shared = cells.iter().map(|nodes| nodes.len() - 1).fold(common, usize::min).max(1);
    let fewest_shared = ranks.each(fewest_shared).into_iter().fold(common, usize::min);
    let node_count = cells.iter().flatten().map(|&node| node + 1).fold(0, u32::max);
    let of_nodes =
        Ownership::even(ranks, ranks.each(node_count).into_iter().fold(0, u32::max) as usize);

    // A parcel is a cell's id, its number of nodes, and those.
    let mut parcels = vec![Vec::new(); ranks.count()];
    for (id, nodes) in (first..).zip(cells.iter()) {
        let hubs = &nodes[..nodes.len() + 1 - fewest_shared];
        for same_host in hubs.chunk_by(|&a, &b| of_nodes.owner(a) == of_nodes.owner(b)) {
            parcels[of_nodes.owner(same_host[0])]
                .extend([id, nodes.len() as u32].iter().chain(nodes));
        }
    }
    let arrivals: Vec<u32> =
        ranks.route(parcels.iter().map(Vec::len).collect()).forth(&parcels.concat());

    let (mut ids, mut guests, mut later) = (Vec::new(), Buckets::default(), &arrivals[..]);
    while let &[id, node_count, ref rest @ ..] = later {
        let nodes;
        (nodes, later) = rest.split_at(node_count as usize);
        ids.push(id);
        guests.push(nodes.iter().copied());
    }
    (ids, guests)
}
