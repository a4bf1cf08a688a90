//! Graphs of over two million edges, which the partitioner treats as huge.

use kcut::{Csr, KCut, Partitioner, Preset};

use crate::limits::on;

/// Sorted rows, which the partitioner uses where they lie.
struct Rows {
    indptr: Vec<u32>,
    indices: Vec<u32>,
}

impl Rows {
    fn new(vertices: u32, neighbours: impl Fn(u32) -> Vec<u32>) -> Self {
        let mut rows = Self { indptr: vec![0], indices: Vec::new() };
        for vertex in 0..vertices {
            let mut row = neighbours(vertex);
            row.sort_unstable();
            rows.indices.extend(row);
            rows.indptr.push(rows.indices.len() as u32);
        }
        rows
    }

    fn cut_weight(&self, parts: &[u32]) -> usize {
        let cut_at = |(tail, ends): (usize, &[u32; 2])| {
            let heads = &self.indices[ends[0] as usize..ends[1] as usize];
            heads.iter().filter(|&&head| parts[head as usize] < parts[tail]).count()
        };
        self.indptr.array_windows().enumerate().map(cut_at).sum()
    }

    /// Checks the balance, the weight, and that threads change nothing. Returns the weight.
    fn partition(&self, k: usize) -> usize {
        let run = || {
            Partitioner::new()
                .preset(Preset::Fast)
                .partition_csr(Csr::new(&self.indptr, &self.indices), k)
        };
        let [one, three]: [KCut; 2] = [1, 3].map(|threads| on(threads, run).unwrap());
        let parts = one.partition().part_numbers();
        assert!(parts == three.partition().part_numbers());

        let mut sizes = vec![0_usize; k];
        parts.iter().for_each(|&part| sizes[part as usize] += 1);
        assert!(sizes.iter().all(|size| 100 * size <= 103 * parts.len().div_ceil(k)));
        assert_eq!(one.weight(), self.cut_weight(parts).into());
        self.cut_weight(parts)
    }
}

#[test]
fn a_box_is_cut_nearly_as_well_as_by_planes() {
    const SIDE: u32 = 90;
    let rows = Rows::new(SIDE.pow(3), |cell| {
        let beside = |step: u32| {
            let place = cell / step % SIDE;
            [(place > 0).then(|| cell - step), (place + 1 < SIDE).then(|| cell + step)]
        };
        [1, SIDE, SIDE * SIDE].into_iter().flat_map(beside).flatten().collect()
    });
    let by_planes = 6 * (SIDE * SIDE) as usize;
    assert!(rows.partition(27) < by_planes + by_planes / 4);
}

#[test]
fn scattered_communities_stay_whole() {
    const COMMUNITIES: u32 = 6007;
    const VERTICES: u32 = 23 * COMMUNITIES;
    // A community is a clique of the vertices that leave one remainder. Eight edges of each vertex lead out.
    let inward = (1..23).map(|member| member * COMMUNITIES);
    let outward = [1, 77, 1303, 20_011].into_iter().flat_map(|step| [step, VERTICES - step]);
    let steps = Vec::from_iter(inward.chain(outward));
    let rows =
        Rows::new(VERTICES, |vertex| steps.iter().map(|step| (vertex + step) % VERTICES).collect());
    let all_outward = 4 * VERTICES as usize;
    assert!(rows.partition(16) < all_outward * 2 / 3);
}
