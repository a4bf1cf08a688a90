//! What a tree answers, and that it answers the same once saved.

use kcut::{CutTree, Graph, Reader, cut_tree};
use proptest::prelude::*;

use crate::brute_force;
use crate::graphs::{self, seeded, whole};

fn saved(tree: &CutTree) -> CutTree {
    let mut file = Vec::new();
    tree.write(&mut file).unwrap();
    Reader::read_tree(&file[..]).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn pairs_match_brute_force(plain in graphs::small(10)) {
        let (tree, least) = (saved(&cut_tree(&plain.graph()).unwrap()), brute_force::connectivity(&plain));
        for (s, t) in (0..plain.n).flat_map(|s| (0..plain.n).map(move |t| (s, t))).filter(|(s, t)| s != t) {
            let cut = tree.min_cut(s, t).unwrap();
            let side = |v: usize| cut.partition().part_of(v).unwrap();
            prop_assert_eq!((side(s), side(t)), (0, 1));
            let found = [whole(tree.connectivity(s, t).unwrap()), whole(cut.weight()), plain.cut_weight(side)];
            prop_assert_eq!(found, [least[s][t]; 3]);
        }
    }

    #[test]
    fn components_and_levels_match_brute_force(plain in graphs::small(10)) {
        let (tree, least) = (cut_tree(&plain.graph()).unwrap(), brute_force::connectivity(&plain));
        let mut values: Vec<u128> = least.concat().into_iter().filter(|&value| value < u128::MAX).collect();
        values.sort_unstable();
        values.dedup();
        prop_assert_eq!(&Vec::from_iter(tree.levels().iter().map(|level| whole(level.connectivity))), &values);
        for value in values.iter().flat_map(|&value| [value, value + 1]) {
            let parts = Vec::from_iter(tree.components(value.into()).assignments().map(|(_, part)| part));
            prop_assert!((0..plain.n).all(|u| (0..u).all(|v| (parts[u] == parts[v]) == (least[u][v] >= value))));
        }
        for level in tree.levels() {
            let parts = tree.components(level.connectivity);
            prop_assert_eq!((level.components, Some(level.largest)), (parts.part_count(), parts.parts().map(|part| part.len()).max()));
        }
    }
}

#[test]
fn an_unknown_label_gets_suggestions() {
    let graph = Graph::from_edges([("Zürich", "Paris", 1), ("Paris", "San Sebastián", 1)]).unwrap();
    for (typed, ending) in [
        ("pairs", "mean \"Paris\"?"),
        ("Zurich", "mean \"Zürich\"?"),
        ("sebastián", "Sebastián\"?"),
        ("Oslo", "\"Oslo\""),
    ] {
        let message = graph.vertex(typed).unwrap_err().to_string();
        assert!(message.ends_with(ending), "{message}");
    }
}

#[test]
fn the_heaviest_and_the_finest_trees_are_saved_whole() {
    let third = (1_u128 << 125) / 3 - 1;
    let heavy = Graph::from_edges([("a", "b", third), ("b", "c", third - 1), ("a", "c", third)]);
    let fine = Graph::from_edges([("a", "b", 0.1), ("b", "c", 1e-9), ("a", "c", 12345.678)]);
    for graph in [heavy, fine] {
        let tree = cut_tree(&graph.unwrap()).unwrap();
        assert!(saved(&tree).edges().eq(tree.edges()));
    }
}

/// Every release must read this file.
#[test]
fn format_1_opens() {
    let tree = Reader::read_tree_path("tests/samples/format-1.tree").unwrap();
    assert!(tree.vertices().map(|vertex| vertex.label()).eq(["A & B", "Zürich", "#c\t"]));
    assert_eq!(tree.connectivity("A & B", "#c\t").unwrap().to_string(), "4.5");
}

#[test]
fn a_truncated_or_foreign_tree_is_refused() {
    let file = std::fs::read("tests/samples/format-1.tree").unwrap();
    assert!((0..file.len()).all(|length| Reader::read_tree(&file[..length]).is_err()));
    let foreign = Reader::read_tree_path("tests/samples/triangle.csv").unwrap_err().to_string();
    assert!(foreign.contains("triangle.csv, line 1: this is not a tree"), "{foreign}");
    let edited = "# kcut tree format 1\tvertices=2\troot=a \nb\ta\t1\n";
    assert!(
        kcut::Reader::new()
            .read(edited.as_bytes())
            .unwrap_err()
            .to_string()
            .contains("there are 3")
    );
    let cyclic = "# kcut tree format 1\tvertices=3\troot=a\nb\tc\t1\nc\tb\t1\n";
    assert!(Reader::read_tree(cyclic.as_bytes()).unwrap_err().to_string().contains("cycle"));
}
