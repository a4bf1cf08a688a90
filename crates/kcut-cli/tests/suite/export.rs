//! What the command writes, the library reads back.

use std::collections::BTreeSet;

use kcut::{Graph, Reader, Weight};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

use crate::shell::Shell;

/// The vertices and edges, whatever their order. Formats with no labels go by number.
/// The weights are multiplied by ten to the power of `places`.
fn content(graph: &Graph, is_numbered: bool, places: u32) -> BTreeSet<(String, String, String)> {
    let name = |vertex: kcut::Vertex<'_>| {
        if is_numbered { vertex.index().to_string() } else { vertex.to_string() }
    };
    let edges = graph.edges().map(|edge| {
        let weight: Weight = format!("{}e{places}", edge.weight).parse().unwrap();
        (name(edge.u).min(name(edge.v)), name(edge.u).max(name(edge.v)), weight.to_string())
    });
    edges
        .chain(graph.vertices().map(|vertex| (name(vertex), String::new(), String::new())))
        .collect()
}

/// Whether the graph's weights are past what the form of this file can hold.
fn may_refuse(name: &str, graph: &Graph) -> bool {
    let weights = || graph.edges().map(|edge| edge.weight);
    let places = weights().filter_map(|it| Some(it.to_string().split_once('.')?.1.len())).max();
    let scaled = |weight: Weight| weight.to_f64() * 10_f64.powi(places.unwrap_or(0) as i32);
    match name {
        "o.graph" => !(1.0..2_f64.powi(31)).contains(&scaled(graph.total_weight()).round()),
        "o.gr" | "o.max" => weights().any(|weight| scaled(weight) >= 2_f64.powi(63)),
        "o.mtx" => weights().any(|weight| weight.to_f64() >= 2_f64.powi(53)),
        _ => false,
    }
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
            let ran = shell.pipe("", &format!("convert in.gml -o {name} --vertex-order input"));
            let is_numbered = matches!(name, "o.gr" | "o.max" | "o.graph" | "o.mtx");
            if ran.code != Some(0) {
                prop_assert!(may_refuse(name, &read("in.gml")), "{name}: {ran:?}");
                continue;
            }
            let places = ran.err.split_once("multiplied by 1e").map_or(0, |(_, rest)| rest[..1].parse().unwrap());
            let mut expected = content(&read("in.gml"), is_numbered, places);
            expected.retain(|(_, _, weight)| name != "o.graph" || weight != "0");
            prop_assert_eq!(content(&read(name), is_numbered, 0), expected, "{}", shell.read(name));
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

#[test]
fn sizes_are_kept_or_their_loss_is_noted() {
    let shell = Shell::new();
    shell.write("in.col", "p edge 3 2\nn 1 5\nn 2 1\nn 3 4\ne 1 2\ne 2 3\n");
    let by_attribute = "--size-attribute size";
    for (name, flag) in
        [("o.graph", ""), ("o.col", ""), ("o.graphml", by_attribute), ("o.json", by_attribute)]
    {
        assert!(shell.ok(&format!("convert in.col -o {name}")).err.contains(flag));
        assert_eq!(
            shell.json(&format!("cut {name} -k 2 --max-size 5 {flag}"))["sizes"],
            json!([5, 5])
        );
    }
    for name in ["o.csv", "o.txt", "o.mtx", "o.gr", "o.max"] {
        assert!(
            shell.ok(&format!("convert in.col -o {name}")).err.contains("sizes were left out"),
            "{name}"
        );
    }
    shell.write(
        "in.gml",
        "graph [ node [ id 2 pop 0.5 ] node [ id 1 pop 2 ] edge [ source 1 target 2 ] ]",
    );
    let ran = shell.ok("convert in.gml --size-attribute pop --to metis");
    assert!(
        ran.out.ends_with("2 1 11\n20 2 1\n5 1 1\n")
            && ran.err.contains("sizes were multiplied by 1e1")
    );
}

#[test]
fn metis_gets_no_total_that_it_would_overflow_on() {
    let shell = Shell::new();
    shell.write("in.txt", "a b 1500000000\nb c 647483648\n");
    shell.fails("convert in.txt -o o.graph", 1, "the total weight is 2147483648");
    shell.write("in.txt", "a b 1500000000\nb c 647483647\n");
    assert!(shell.ok("convert in.txt -o o.graph").err.contains("overflows on a cut of 2^30"));
}

#[test]
fn dimacs_gets_whole_weights() {
    let shell = Shell::new();
    shell.write("in.txt", "1 2 2.5\n2 3 4\n");
    for name in ["o.gr", "o.max"] {
        assert!(shell.ok(&format!("convert in.txt -o {name}")).err.contains("multiplied by 1e1"));
        assert!(shell.read(name).contains("a 1 2 25\n") && shell.read(name).contains("a 2 3 40\n"));
    }
}

#[test]
fn labels_that_a_form_cannot_hold_get_a_note() {
    let shell = Shell::new();
    shell.write("in.csv", "from,to\n@ann,New York\n");
    assert!(shell.ok("convert in.csv -o o.txt").err.contains("write .csv"));
    assert!(shell.ok("convert in.csv -o o.gr").err.contains(r#""@ann" became 1"#));
    assert_eq!(
        shell.ok("convert in.csv -o o.csv").err + &shell.ok("convert g.txt -o o.txt").err,
        ""
    );
}

#[test]
fn every_result_has_the_form_that_its_name_promises_or_is_refused() {
    let shell = Shell::new();
    shell.write("in.txt", "=1+1 b 9\nb c 1\n");
    shell.write("pairs.txt", "b c\n");
    shell.ok("query in.txt b c -o sides.csv");
    assert_eq!(shell.read("sides.csv"), "vertex,part\n\"'=1+1\",0\nb,0\nc,1\n");
    shell.ok("query in.txt b c -o sides.part");
    assert_eq!(shell.read("sides.part"), "0\n0\n1\n");
    shell.ok("query in.txt b c -o sides.graphml");
    assert!(shell.read("sides.graphml").contains(r#"<data key="part">1</data>"#));
    shell.ok("query in.txt b c -o sides.txt");
    assert!(shell.read("sides.txt").starts_with("the minimum cut"));

    let tables = [
        "enumerate in.txt",
        "components in.txt",
        "cut in.txt -k 2..3",
        "query in.txt --pairs pairs.txt",
    ];
    for line in tables {
        for name in ["o.graphml", "o.part", "o.part.2", "o.html"] {
            shell.fails(&format!("{line} -o {name}"), 1, "on offer are .csv, .tsv, .json");
        }
    }
    for line in
        ["cut in.txt -k 2", "tree in.txt", "convert in.txt", "query in.txt b c", "info in.txt"]
    {
        shell.fails(&format!("{line} -o o.html"), 1, "not written in the .html form");
    }
    shell.fails("report in.txt -k 2 -o o.csv", 1, "on offer are .html");
    shell.fails("cut in.txt -k 2 --json -o o.csv", 1, "on offer are .json");
}
