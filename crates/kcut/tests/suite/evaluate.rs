//! The scores of a partition, against their definitions.

use std::collections::BTreeSet;

use kcut::{Evaluation, ExactWeight, Graph, Hypergraph, Objective, Reader, Request, SideTables};
use proptest::prelude::*;

use crate::graphs::{self, Plain, seeded, whole};
use crate::requests::spelled;

fn count(weight: &ExactWeight) -> u128 {
    whole(weight.truncated())
}

/// Checks each part's figures. An edge is a net of two cells.
fn assert_parts(found: &Evaluation, nets: &[(Vec<usize>, u128)], parts: &[usize], k: usize) {
    assert_eq!(found.parts.len(), k);
    for (number, figures) in found.parts.iter().enumerate() {
        let inside = |cells: &[usize]| {
            Vec::from_iter(cells.iter().copied().filter(|&it| parts[it] == number))
        };
        let crossing =
            nets.iter().filter(|(cells, _)| (1..cells.len()).contains(&inside(cells).len()));
        let others = crossing.clone().flat_map(|(cells, _)| cells).map(|&cell| parts[cell]);
        let members = inside(&Vec::from_iter(0..parts.len()));
        let mut pieces: Vec<BTreeSet<usize>> = members.iter().map(|&it| [it].into()).collect();
        for cells in nets.iter().map(|(cells, _)| inside(cells)).filter(|it| !it.is_empty()) {
            let touched = pieces.extract_if(.., |piece| cells.iter().any(|it| piece.contains(it)));
            let joined = touched.flatten().collect();
            pieces.push(joined);
        }
        assert_eq!(figures.number, number);
        assert_eq!(count(&figures.size), members.len() as u128);
        assert_eq!(count(&figures.border), crossing.map(|net| net.1).sum::<u128>());
        let neighbours = BTreeSet::from_iter(others.filter(|&other| other != number));
        assert_eq!(found.neighbours(figures), Vec::from_iter(neighbours));
        assert_eq!(figures.pieces, pieces.len());
    }
    let largest = found.parts.iter().map(|part| count(&part.size)).max().unwrap();
    assert!((found.balance - (largest as usize * k) as f64 / parts.len() as f64).abs() < 1e-12);
}

fn parts(n: usize) -> impl Strategy<Value = (Vec<usize>, usize)> {
    (1..=n).prop_flat_map(move |k| (prop::collection::vec(0..k, n), Just(k)))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_graph_is_scored_as_defined(
        (plain, (parts, k)) in graphs::small(12).prop_flat_map(|it| (Just(it.clone()), parts(it.n)))
    ) {
        let found = kcut::evaluate(&plain.graph(), &parts, Some(k), &Request::default()).unwrap();
        let both_ways = plain.edges.iter().flat_map(|&(u, v, _)| [(u, parts[v]), (v, parts[u])]);
        let messages = BTreeSet::from_iter(both_ways.filter(|&(sender, part)| parts[sender] != part));
        prop_assert_eq!(count(&found.weight), plain.cut_weight(|v| parts[v]));
        prop_assert_eq!(count(&found.volume), messages.len() as u128);
        let nets = Vec::from_iter(plain.edges.iter().map(|&(u, v, weight)| (vec![u, v], weight)));
        assert_parts(&found, &nets, &parts, k);
    }

    #[test]
    fn a_netlist_is_scored_as_defined(
        nets in prop::collection::vec((prop::collection::vec(0..10_usize, 1..6), 0..9_u128), 0..12),
        (parts, k) in parts(10),
    ) {
        let named = nets.iter().map(|(cells, weight)| (cells.iter().map(usize::to_string), *weight));
        let netlist = Hypergraph::new((0..10).map(|v| v.to_string()), named).unwrap();
        let further_parts = |cells: &[usize]| BTreeSet::from_iter(cells.iter().map(|&it| parts[it])).len() as u128 - 1;
        let cost = |most: u128| nets.iter().map(|(cells, weight)| weight * further_parts(cells).min(most)).sum::<u128>();
        for (objective, weight) in [(Objective::CutNets, cost(1)), (Objective::Connectivity, cost(99))] {
            let mut request = Request::default();
            request.objective = objective;
            let found = kcut::evaluate(&netlist, &parts, Some(k), &request).unwrap();
            prop_assert_eq!([count(&found.weight), count(&found.volume)], [weight, cost(99)]);
            assert_parts(&found, &nets, &parts, k);
        }
    }
}

#[test]
fn unused_numbers_are_empty_parts_or_none_and_a_guess_gets_a_note() {
    let graph = Plain::new(6, []).graph();
    let read = |[a, b, c]: [usize; 3], k| {
        let found = kcut::evaluate(&graph, &[a, a, b, b, c, c], k, &Request::default())?;
        let numbers = Vec::from_iter(found.parts.iter().map(|part| part.number));
        Ok::<_, kcut::Error>((numbers, spelled(&found.notes)))
    };
    let cases: [(_, _, &[usize], _); 9] = [
        ([0, 1, 2], None, &[0, 1, 2], ""),
        ([0, 1, 3], None, &[0, 1, 2, 3], "(--k 3 leaves"),
        ([0, 1, 3], Some(3), &[0, 1, 3], ""),
        ([1, 2, 3], None, &[1, 2, 3], "(--k 4 counts"),
        ([1, 2, 3], Some(4), &[0, 1, 2, 3], ""),
        ([1, 2, 4], Some(4), &[1, 2, 3, 4], ""),
        ([0, 0, 5], None, &[0, 5], "(--k 6 counts"),
        ([0, 0, 0], Some(2), &[0, 1], ""),
        ([7, 5001, usize::MAX], None, &[7, 5001, usize::MAX], ""),
    ];
    for (given, k, expected, advice) in cases {
        let (numbers, note) = read(given, k).unwrap();
        assert_eq!(numbers, expected);
        assert!(note.contains(advice) && note.is_empty() == advice.is_empty(), "{note}");
    }
    assert!(read([0, 1, 2], Some(2)).unwrap_err().to_string().contains("the 3 parts in use"));
    assert!(kcut::evaluate(&graph, &[0], None, &Request::default()).is_err());
}

#[test]
fn sizes_message_sizes_and_weights_that_lie_far_apart_are_exact() {
    let (star, _) = Reader::new()
        .read(
            &b"3 2 110
5 1 2 3
7 2 1
9 3 1
"[..],
        )
        .unwrap();
    let found = kcut::evaluate(&star, &[0, 1, 2], None, &Request::default()).unwrap();
    assert_eq!((count(&found.volume), found.balance), (2 * 5 + 7 + 9, 1.5));

    let wide =
        Graph::from_edges([("a", "b", "1e40"), ("b", "c", "0.5"), ("c", "d", "inf")]).unwrap();
    let weight = |parts: &[usize]| {
        kcut::evaluate(&wide, parts, None, &Request::default()).unwrap().weight.to_string()
    };
    assert_eq!(weight(&[0, 1, 0, 0]), format!("1{}.5", "0".repeat(40)));
    assert_eq!(weight(&[0, 0, 0, 1]), "inf");
}

#[test]
fn a_file_keeps_its_numbers_or_its_names() {
    let graph = Plain::new(3, []).graph();
    let tables = SideTables::from(&graph).exact_labels(true);
    let read = |text: &str| tables.named_parts(text.as_bytes(), "p").unwrap().0;
    assert_eq!(
        read(
            "4
1.0e+00
4
"
        ),
        (vec![4, 1, 4], None)
    );
    let names = |names: [&str; 2]| Some(names.map(String::from).to_vec());
    assert_eq!(
        read(
            "0,west
1,east
2,west
"
        ),
        (vec![1, 0, 1], names(["east", "west"]))
    );
    assert_eq!(
        read(
            "01
1
1
"
        ),
        (vec![0, 1, 1], names(["01", "1"]))
    );
}

#[test]
fn a_name_in_another_unicode_form_is_the_same_part_or_stops() {
    let graph = Plain::new(2, []).graph();
    let read = |text: &str| SideTables::from(&graph).named_parts(text.as_bytes(), "p");
    assert_eq!(read("0,caf\u{e9}\n1,cafe\u{301}\n").unwrap().0.0, [0, 0]);
    assert!(read("0,west\n1,\u{ff57}est\n").unwrap_err().to_string().contains("one part or two"));
}
