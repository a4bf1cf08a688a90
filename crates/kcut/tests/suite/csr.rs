//! Graphs from compressed sparse rows.

use kcut::{Csr, Graph, Partitioner};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded};

/// The arrays of a graph with its loops and repeats, each row in the order of the edges.
fn arrays(plain: &Plain) -> (Vec<usize>, Vec<usize>, Vec<u128>) {
    let both_ways = plain.edges.iter().flat_map(|&(u, v, weight)| [(u, v, weight), (v, u, weight)]);
    let mut entries: Vec<_> = both_ways.collect();
    entries.sort_by_key(|entry| entry.0);
    let indptr = (0..=plain.n).map(|row| entries.partition_point(|entry| entry.0 < row)).collect();
    let (indices, weights) = entries.iter().map(|&(_, head, weight)| (head, weight)).unzip();
    (indptr, indices, weights)
}

fn listing(graph: &Graph) -> String {
    format!("{:?} {:?}", Vec::from_iter(graph.vertices()), Vec::from_iter(graph.edges()))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_arrays_give_the_graph_that_their_edges_do(plain in graphs::small(12)) {
        let (indptr, indices, weights) = arrays(&plain);
        let graph = Graph::from_csr(Csr::new(&indptr, &indices).weights(&weights)).unwrap();
        prop_assert_eq!(listing(&graph), listing(&plain.graph()));
        prop_assert_eq!(graph.vertex((plain.n - 1).to_string()).unwrap().index(), plain.n - 1);
    }

    #[test]
    fn one_wrong_weight_is_found(plain in graphs::small(12), place in any::<prop::sample::Index>()) {
        let plain = Plain::new(plain.n + 1, plain.edges.into_iter().filter(|it| it.0 != it.1).chain([(0, plain.n, 1)]));
        let (indptr, indices, mut weights) = arrays(&plain);
        let entry = place.index(weights.len());
        weights[entry] += 1;
        let error = Graph::from_csr(Csr::new(&indptr, &indices).weights(&weights)).unwrap_err();
        let row = indptr.partition_point(|&start| start <= entry) - 1;
        let expected = format!("row {row} lists {} with weight", indices[entry]);
        prop_assert!(error.to_string().contains(&expected), "{}", error);
    }
}

#[test]
fn both_widths_give_the_partition_that_the_graph_gets() {
    let graph = kcut::generate::gnm(500, 2000, 1..=1, 3).unwrap();
    let plain = Plain::new(500, graph.edges().map(|it| (it.v.index(), it.u.index(), 1)));
    let (indptr, indices, _) = arrays(&plain);
    let narrow = [&indptr, &indices].map(|it| Vec::from_iter(it.iter().map(|&it| it as i32)));
    let wide = [&indptr, &indices].map(|it| Vec::from_iter(it.iter().map(|&it| it as i64)));
    let partitioner = Partitioner::new();
    let expected = partitioner.partition(&graph, 5).unwrap();
    for cut in [
        partitioner.partition_csr(Csr::new(&narrow[0], &narrow[1]), 5).unwrap(),
        partitioner.partition_csr(Csr::new(&wide[0], &wide[1]), 5).unwrap(),
    ] {
        assert_eq!(cut.partition().part_numbers(), expected.partition().part_numbers());
    }
}

#[test]
fn a_fault_is_named_with_its_entry() {
    let error = |indptr: &[i32], indices: &[i32], weights: &[f64]| {
        Graph::from_csr(Csr::new(indptr, indices).weights(weights)).unwrap_err().to_string()
    };
    let cases = [
        (error(&[], &[], &[]), "indptr is empty"),
        (error(&[1, 2, 3], &[1, 0], &[1.0; 2]), "indptr[0] is 1, but must be 0"),
        (error(&[0, 2, 1, 2], &[1, 0], &[1.0; 2]), "indptr[2] is 1, but the one before is 2"),
        (error(&[0, -1, 2], &[1, 0], &[1.0; 2]), "indptr[1] is -1"),
        (error(&[0, 1, 3], &[1, 0], &[1.0; 2]), "indptr[2] is 3, but there are 2 indices"),
        (error(&[0], &[0], &[1.0]), "indptr[0] is 0, but there are 1 indices"),
        (error(&[0, 1, 2], &[1, 0], &[1.0]), "1 weights for 2 indices"),
        (error(&[0, 1, 2], &[1, 2], &[1.0; 2]), "indices[1], in row 1, is 2, but the vertices go"),
        (error(&[0, 1, 2], &[-1, 0], &[1.0; 2]), "indices[0], in row 0, is -1"),
        (error(&[0, 1, 2], &[1, 0], &[1.0, -1.0]), "weights[1], from vertex 1 to 0, is negative"),
        (error(&[0, 1, 2], &[1, 0], &[f64::NAN; 2]), "weights[0], from vertex 0 to 1, is not a"),
        (error(&[0, 1, 1], &[1], &[1.0]), "at indices[0], but row 1 does not list 0"),
        (error(&[0, 0, 1], &[0], &[f64::INFINITY]), "row 1 lists 0 with weight inf, at indices[0]"),
    ];
    for (message, cause) in cases {
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn the_diagonal_is_ignored_whatever_it_weighs() {
    let laplacian = Csr::new(&[0_u32, 2, 4], &[0, 1, 0, 1]).weights(&[-3, 3, 3, -3]);
    assert_eq!(Graph::from_csr(laplacian).unwrap().total_weight(), 3_u8.into());
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Indices of 32 bits are checked where they lie, and those of 64 as they are copied.
    #[test]
    fn both_widths_accept_and_refuse_the_same_arrays(
        plain in graphs::small(8),
        change in prop::option::of((any::<prop::sample::Index>(), -1..9_i32)),
    ) {
        let mut pairs = Vec::from_iter(plain.edges.iter().filter(|it| it.0 != it.1).map(|&(u, v, _)| (u.min(v), u.max(v), 1)));
        pairs.sort_unstable();
        pairs.dedup();
        let (indptr, indices, _) = arrays(&Plain::new(plain.n, pairs));
        let [indptr, mut indices] = [indptr, indices].map(|it| Vec::from_iter(it.into_iter().map(|it| it as i32)));
        if let Some((place, index)) = change.filter(|_| !indices.is_empty()) {
            *place.get_mut(&mut indices) = index;
        }
        let wide = [&indptr, &indices].map(|it| Vec::from_iter(it.iter().map(|&it| i64::from(it))));
        let in_place = Partitioner::new().partition_csr(Csr::new(&indptr, &indices), 2);
        let copied = Partitioner::new().partition_csr(Csr::new(&wide[0], &wide[1]), 2);
        prop_assert_eq!(in_place.map(|cut| cut.weight()), copied.map(|cut| cut.weight()));
    }
}
