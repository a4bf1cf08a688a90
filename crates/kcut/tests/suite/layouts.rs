//! Lists, matrices, counts, two sides, JSON and workbooks.

use kcut::{Format, Reader};

use crate::read::{assert_notes, assert_reads, assert_refuses};
use crate::streams::{TRIANGLE, sample};

#[test]
fn every_spelling_of_an_adjacency_list_reads_the_same() {
    for text in [
        "a b c d\nb a c\nc a b d\nd a c\n",
        "# made by hand\na b c d\nb c\nc d\nd\n",
        "a b c d\nb a c\nc d\n",
        "a,b,c,d\nb,c\nc,d\nd\n",
        "a\tb c d\nb\tc\nc\td\nd\n",
        "a: b c d\nb: c\nc: d\n",
        "a : b, c, d\nb : c\nc : d\nd :\n",
        "a: [b, c, d]\nb: [a, c]\nc: [\"d\"]\nd: []\n",
    ] {
        for reader in [Reader::new(), Reader::new().unweighted(true)] {
            assert_reads(&reader, text, "a-b:1 a-c:1 a-d:1 b-c:1 c-d:1");
        }
        assert_notes(&Reader::new(), text, "read as an adjacency list");
    }
    assert_reads(
        &Reader::new(),
        "New York: Rome, San José\n",
        "New York-Rome:1 New York-San José:1",
    );
    assert_reads(&Reader::new().format(Format::AdjacencyList), "1 2 2\n2 1\n", "1-2:2");
}

#[test]
fn vertices_that_only_start_alike_may_each_have_a_list() {
    let quoted = "\"a b\" c d e\n\"a f\" c\nc d\nd\ne\n";
    assert_reads(&Reader::new(), quoted, "a b-c:1 a b-d:1 a b-e:1 c-d:1 c-a f:1");
    assert_notes(&Reader::new(), "a,b\tc,d,e\na,f\tc\nc\td\nd\ne\n", "read as an adjacency list");
}

#[test]
fn short_lists_of_numbers_need_evidence() {
    assert_refuses(&Reader::new(), "1 2 3\n2 1 3\n3 1 2\n", None, "--format adjlist");
    let cycle = "1 2 5\n2 1 3\n3 2 4\n4 3 5\n5 4 1\n";
    assert_reads(&Reader::new(), cycle, "1-2:1 1-5:1 2-3:1 5-4:1 3-4:1");
    assert_reads(&Reader::new(), "1 2 3\n2 3 1\n3 4 1\n", "1-2:3 2-3:1 3-4:1");
    assert_reads(&Reader::new(), "GO:1 GO:2\nGO:2 GO:3\n", "GO:1-GO:2:1 GO:2-GO:3:1");
}

#[test]
fn no_option_drops_cells_unsaid() {
    for reader in [Reader::new().unweighted(true), Reader::new().weight("3")] {
        assert_notes(&reader, "1 2 3\n1 3 4 5\n", "line 2 have cells that were ignored");
    }
    let quiet = Reader::new().unweighted(true).read(&b"1 2 3\n1 3 4\n"[..]).unwrap();
    assert_eq!(quiet.1.notes, []);
}

#[test]
fn lgl_is_told_from_comments() {
    assert_reads(&Reader::new(), "# a\nb 5\nc 2\n# b\nc 4\n", "a-b:5 a-c:2 b-c:4");
    assert_reads(&Reader::new(), "# a\nb\nc\n", "a-b:1 a-c:1");
    assert_refuses(&Reader::new(), "# a\nb 5\nc 2\n", None, "--format lgl");
    assert_reads(&Reader::new(), "# first\n1 2\n# second\n2 3\n", "1-2:1 2-3:1");
    assert_refuses(&Reader::new().format(Format::Lgl), "b 5\n", Some(1), "# VERTEX");
}

#[test]
fn every_shape_of_a_matrix_reads_the_same() {
    for text in [
        ",a,b,c\na,0,2,1\nb,2,0,3\nc,1,3,0\n",
        "Loads\nname;a;b;c\nb;2;0;3,0\na;0;2;1\nc;1;3;0\n",
        "\ta\tb\tc\na\t\t2\t1\nb\t\t\t3\nc\t\t\t\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 2 1\n\"b\" 2 0 3\n\"c\" 1 3 0\n",
        "a b c\na 1\nb 2 1\nc 1 3 1\n",
        "a,b,c\n0,2,1\n2,0,3\n1,3,0\n",
    ] {
        assert_reads(&Reader::new(), text, "a-b:2 a-c:1 b-c:3");
        assert_notes(&Reader::new(), text, "read as an adjacency matrix");
    }
    for text in ["0 2 1\n2 0 3\n1 3 0\n", ",1,2,3\n1,0,2,1\n2,2,0,3\n3,1,3,0\n"] {
        assert_reads(&Reader::new(), text, "1-2:2 1-3:1 2-3:3");
    }
    assert_reads(&Reader::new(), ",0,1,2\n0,7,8,5\n1,8,9,2\n2,9,7,1\n", "7-8:5 7-9:1 8-9:2");
}

#[test]
fn a_large_matrix_is_told_by_its_first_rows() {
    let row = |u: usize| {
        Vec::from_iter((0..600).map(|v: usize| if u.abs_diff(v) == 1 { "0.5" } else { "0.0" }))
            .join(",")
    };
    let (graph, _) =
        Reader::new().read(Vec::from_iter((0..600).map(row)).join("\n").as_bytes()).unwrap();
    assert_eq!((graph.vertex_count(), graph.edge_count()), (600, 599));
}

#[test]
fn bad_matrices_are_refused() {
    let reader = Reader::new().format(Format::AdjacencyMatrix);
    assert_refuses(&reader, "0 1 2\n1 0 3\n", None, "not 2 by 3");
    assert_refuses(&reader, "0 1\n1\n", Some(2), "1 entries, not 2");
    assert_refuses(&reader, ",a,b\na,0,1\nx,1,0\n", Some(3), "no column of that name");
    assert_refuses(&reader, ",a,b\na,0,1\na,1,0\n", Some(3), "two rows");
    assert_refuses(&Reader::new(), ",a,b\na,0,NA\nb,1,0\n", Some(2), "not a number");
    assert_refuses(&Reader::new(), ",A,B,C\na,0,1,2\nb,1,0,3\nc,2,3,0\n", Some(2), "no column");
    assert_refuses(&reader, ",a,b\na,0,-1\nb,1,0\n", Some(2), "negative");
}

#[test]
fn a_first_line_of_counts_is_no_edge() {
    for first in ["4 3", "4 4 3", "4", "# a path\n4 3"] {
        let text = format!("{first}\n1 2 5\n2 3 6\n3 4 7\n");
        assert_reads(&Reader::new(), &text, "1-2:5 2-3:6 3-4:7");
        assert_notes(&Reader::new(), &text, "was read as the count");
    }
    let vertices = |text: &str| Reader::new().read(text.as_bytes()).unwrap().0.vertex_count();
    assert_eq!(
        [vertices("5 2\n0 1\n1 2\n"), vertices("5 2\n1 2\n2 3\n"), vertices("3 2\na b\nb c\n")],
        [5, 5, 3]
    );
    assert_reads(&Reader::new(), "4 5\n1 2\n", "4-5:1 1-2:1");
    assert_reads(&Reader::new().format(Format::EdgeList), "4 1\n1 2\n", "4-1:1 1-2:1");
    assert_refuses(&Reader::new().format(Format::Counted), "4 5\n1 2\n", Some(1), "cut short");
}

#[test]
fn only_the_end_of_a_long_list_settles_its_first_line() {
    let path: String = (1..100_000).map(|v| format!("{v} {}\n", v + 1)).collect();
    for (first, edges) in [("100000 99999", 99_999), ("100000 99990", 100_000)] {
        let (graph, _) = Reader::new().read(format!("{first}\n{path}").as_bytes()).unwrap();
        assert_eq!(graph.edge_count(), edges);
    }
}

#[test]
fn konect_keeps_two_sides_apart_and_its_count() {
    assert_reads(&Reader::new(), sample("sides.konect"), "L1-R2:1 R2-L2:1 L2-R1:1");
    assert_reads(&Reader::new().format(Format::Bipartite), "1 1 4\n", "L1-R1:4");
    assert_refuses(&Reader::new(), "% asym positive\n% 3 9 9\n1 2 4\n", Some(2), "cut short");
}

#[test]
fn every_dialect_of_node_link_json_reads_the_same() {
    for text in [
        r#"{"edges": [{"source": "a", "target": "b", "key": 7, "weight": 0.1}], "nodes": [{"id": "a"}, {"id": "b"}]}"#,
        r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 1e-1}]}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
            "edges": [{"data": {"source": "a", "target": "b", "weight": "0.1"}}]}}"#,
        r#"[{"from": "a", "to": "b", "load": 0.1, "open": true}]"#,
        r#"{"vertices": ["a", "b"], "edges": [["a", "b", 0.1]]}"#,
    ] {
        assert_reads(&Reader::new(), text, "a-b:0.1");
    }
    let from_python = r#"[{"source": "NaN", "target": "\"", "x": NaN, "weight": Infinity}]"#;
    assert_reads(&Reader::new(), from_python, "NaN-\":inf");
    let with_nodes = |edge: &str| {
        format!(
            "{{\"directed\": true, \"nodes\": [{{\"id\": 1}}, {{\"id\": [2, 3]}}],\n\"links\": [\n{edge}]}}"
        )
    };
    assert_reads(&Reader::new(), with_nodes(r#"{"source": 1, "target": [2,3]}"#), "1-[2,3]:1");
    assert_notes(&Reader::new(), with_nodes(""), "directed");
    assert_refuses(
        &Reader::new(),
        with_nodes(r#"{"source": 1, "target": 4}"#),
        Some(3),
        "not a node",
    );
    assert_refuses(&Reader::new(), with_nodes(r#"{"source": 1}"#), Some(3), "no source and target");
    assert_refuses(&Reader::new(), with_nodes("{"), Some(3), "malformed JSON");
    assert_refuses(&Reader::new(), r#"{"a": ["b"]}"#, None, "node-link form");
}

#[test]
fn a_sheet_is_read_as_a_table() {
    for workbook in ["triangle.xlsx", "triangle.ods"].map(sample) {
        assert_reads(&Reader::new(), &workbook, TRIANGLE);
        assert_notes(&Reader::new(), &workbook, "sheet \"Edges\" was read");
        assert_reads(&Reader::new().sheet("matrix"), &workbook, "#x-y, z:4");
        assert_refuses(&Reader::new().sheet("3"), &workbook, Some(5), "negative");
        assert_refuses(&Reader::new().sheet("Roads"), &workbook, None, "the sheets are \"Matrix\"");
        assert_refuses(&Reader::new(), &workbook[..workbook.len() / 2], None, "no sound");
    }
    assert_refuses(&Reader::new().sheet("1"), "a b\n", None, "no workbook");
}

#[test]
fn dot_and_parquet_are_refused_by_name() {
    for text in
        ["graph g {\na -- b\n}", "/* x */\nstrict digraph \"my net\"\n{ a -> b }", "graph{a--b}"]
    {
        assert_refuses(&Reader::new(), text, None, "DOT");
    }
    assert_refuses(&Reader::new(), b"PAR1\x15\x04\x15\x00", None, "Parquet");
    assert_reads(&Reader::new(), "graph tree {'weight': 2}\n", "graph-tree:2");
    assert_reads(&Reader::new(), "PAR1 PAR2\n", "PAR1-PAR2:1");
}
