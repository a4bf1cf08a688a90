//! Files of many blocks, which threads parse side by side.

use kcut::{Format, Reader};

use crate::limits::on;
use crate::read::{assert_refuses, edges};

const VERTICES: usize = 70_001;
const THREADS: [usize; 2] = [1, 3];

/// Each vertex of a ring has its two neighbours, and two more that lie a third of the way round. All count from 1.
fn neighbours(vertex: usize) -> [usize; 4] {
    let far = VERTICES / 3;
    [1, far, VERTICES - far, VERTICES - 1].map(|step| (vertex - 1 + step) % VERTICES + 1)
}

fn weight(u: usize, v: usize) -> usize {
    (u + v) % 7 + 1
}

fn pairs() -> Vec<(usize, usize)> {
    let upward = |u: usize| neighbours(u).into_iter().filter(move |&v| u < v).map(move |v| (u, v));
    let mut pairs = Vec::from_iter((1..=VERTICES).flat_map(upward));
    pairs.sort_unstable();
    pairs
}

fn expected(weight: fn(usize, usize) -> usize) -> String {
    Vec::from_iter(pairs().into_iter().map(|(u, v)| format!("{u}-{v}:{}", weight(u, v)))).join(" ")
}

/// The header, and then a line for each vertex.
fn metis_lines(is_weighted: bool) -> Vec<String> {
    let entry = |u, v| if is_weighted { format!("{v} {}", weight(u, v)) } else { format!("{v}") };
    let rows = (1..=VERTICES).map(|u| neighbours(u).map(|v| entry(u, v)).join(" "));
    let header = format!("{VERTICES} {} {}", 2 * VERTICES, u8::from(is_weighted));
    [header].into_iter().chain(rows).collect()
}

fn list_lines() -> Vec<String> {
    pairs().into_iter().map(|(u, v)| format!("{u} {v} {}", weight(u, v))).collect()
}

#[test]
fn a_metis_file_gives_one_graph_whatever_its_comments_and_line_ends() {
    for (is_weighted, line_end) in [(false, "\n"), (true, " \r\n")] {
        let mut lines = metis_lines(is_weighted);
        (5..VERTICES).step_by(9973).for_each(|place| lines.insert(place, "% 1 2".into()));
        let (text, expected) =
            (lines.join(line_end), expected(if is_weighted { weight } else { |_, _| 1 }));
        for threads in THREADS {
            let (graph, report) = on(threads, || Reader::new().read(text.as_bytes())).unwrap();
            assert!(edges(&graph) == expected && report.format == Format::Metis);
        }
    }
}

#[test]
fn a_metis_file_is_refused_at_its_first_bad_line() {
    let reader = Reader::new().format(Format::Metis);
    let one_way =
        neighbours(30_000).map(|v| if v == 29_999 { 17 } else { v }.to_string()).join(" ");
    for (first_fault, cause) in
        [("1 x", "\"x\""), ("70002", "70002"), (&one_way, "vertex 30000 lists 17")]
    {
        let mut lines = metis_lines(false);
        (lines[30_000], lines[60_000]) = (first_fault.into(), "y".into());
        lines.insert(100, "% This moves the fault down by a line.".into());
        for threads in THREADS {
            on(threads, || assert_refuses(&reader, lines.join("\n"), Some(30_002), cause));
        }
    }
}

#[test]
fn an_edge_list_goes_on_after_lines_that_are_not_plain() {
    let mut lines = list_lines();
    lines[50_000] = lines[50_000].replace(' ', "  ");
    lines[50_001].push_str("e0");
    lines.insert(110_000, "# a remark".into());
    let mut expected = Vec::from_iter(list_lines());
    expected.sort_unstable();
    for threads in THREADS {
        let (graph, _) = on(threads, || Reader::new().read(lines.join("\n").as_bytes())).unwrap();
        let line = |edge: kcut::Edge<'_>| {
            let [u, v] = [edge.u, edge.v].map(|end| end.to_string().parse::<usize>().unwrap());
            format!("{} {} {}", u.min(v), u.max(v), edge.weight)
        };
        let mut found = Vec::from_iter(graph.edges().map(line));
        found.sort_unstable();
        assert!(found == expected);
    }
}

#[test]
fn an_edge_list_is_refused_at_its_first_bad_line() {
    let mut lines = list_lines();
    (lines[70_000], lines[120_000]) = ("1 2 -3".into(), "1 2 x".into());
    for threads in THREADS {
        on(threads, || assert_refuses(&Reader::new(), lines.join("\n"), Some(70_001), "negative"));
    }
}

#[test]
fn a_weight_that_is_missing_at_both_ends_of_a_metis_edge_counts_once() {
    let reader = Reader::new().format(Format::Metis).default_weight(4_u8.into());
    let (graph, report) = reader.read(&b"3 2 1\n2 5 3\n1 5\n1\n"[..]).unwrap();
    assert_eq!((&*edges(&graph), report.missing_weights), ("1-2:5 1-3:4", 1));
}
