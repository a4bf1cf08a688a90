//! What the command writes, the library reads back.

use std::collections::BTreeSet;

use kcut::{Graph, Reader};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::shell::Shell;

/// The vertices and edges, whatever their order. Formats with no labels go by number.
fn content(graph: &Graph, is_numbered: bool) -> BTreeSet<(String, String, String)> {
    let name = |vertex: kcut::Vertex<'_>| {
        if is_numbered { vertex.index().to_string() } else { vertex.to_string() }
    };
    let edges = graph.edges().map(|edge| {
        (name(edge.u).min(name(edge.v)), name(edge.u).max(name(edge.v)), edge.weight.to_string())
    });
    edges
        .chain(graph.vertices().map(|vertex| (name(vertex), String::new(), String::new())))
        .collect()
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1961), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_format_round_trips(
        labels in prop::collection::hash_set("[-=+@'\"#%&<{},;| \t\n\\\\*a1é電]{1,4}|source|weight|p|[1-9]", 1..7),
        edges in prop::collection::vec((0..7_usize, 0..7_usize, "0|[1-9][0-9]?|[1-9][0-9]{0,20}|[0-9]\\.[0-9]{1,4}"), 0..10),
    ) {
        let (shell, mut labels) = (Shell::new(), Vec::from_iter(labels));
        labels.sort();
        let spell = |label: &String| String::from_iter(label.chars().map(|it| format!("&#{};", u32::from(it))));
        let nodes = labels.iter().enumerate().map(|(id, label)| format!("node [ id {id} label \"{}\" ]\n", spell(label)));
        let n = labels.len();
        let edges = edges.iter().map(|(u, v, weight)| format!("edge [ source {} target {} weight {weight} ]\n", u % n, v % n));
        shell.write("in.gml", format!("graph [\n{}]", String::from_iter(nodes.chain(edges))));
        let read = |name: &str| Reader::new().read_path(shell.path(name)).unwrap().0;

        for name in ["o.txt", "o.csv", "o.tsv", "o.graphml", "o.json", "o.gr", "o.max", "o.graph", "o.mtx"] {
            let ran = shell.pipe("", &format!("convert in.gml -o {name}"));
            // These two cannot hold every weight, and may refuse or say what they changed.
            if matches!(name, "o.graph" | "o.mtx") && (ran.err.contains("error: ") || ran.err.contains("METIS")) {
                continue;
            }
            let is_numbered = matches!(name, "o.gr" | "o.max" | "o.graph" | "o.mtx");
            prop_assert_eq!(content(&read(name), is_numbered), content(&read("in.gml"), is_numbered), "{}", shell.read(name));
        }
        for name in ["t.tree", "t.csv", "t.graphml", "t.json"] {
            shell.ok(&format!("tree in.gml -o {name}"));
            prop_assert_eq!(kcut::verify(&read("in.gml"), &read(name)), Ok(()));
        }
    }
}

#[test]
fn parts_take_the_form_that_the_name_asks_for() {
    let shell = Shell::new();
    shell.write("in.txt", "=1+1 -5 9\n-5 \x1b 1\n");
    for name in ["p.csv", "p.part", "in.part.2", "p.graphml"] {
        assert!(
            shell.ok(&format!("cut in.txt -k 2 -o {name}")).out.starts_with("2-cut of weight 1")
        );
    }
    assert_eq!(shell.read("p.csv"), "vertex,part\n\"'=1+1\",0\n-5,0\n\"\x1b\",1\n");
    assert_eq!([shell.read("p.part"), shell.read("in.part.2")], ["0\n0\n1\n"; 2]);
    assert!(shell.read("p.graphml").contains(r#"<node id="\u{1b}"><data key="part">1</data>"#));
    assert_eq!(shell.json("info p.graphml")["total_weight"], 10);
    for line in ["cut in.txt -k 2 -o p.gml", "tree in.txt -o t.gexf", "convert in.txt --to pajek"] {
        shell.fails(line, 1, "not written in");
    }
    shell.fails("tree in.txt -o t.tsv.gz", 1, "plain text");
}
