//! The formats that number their vertices, and what all formats share.

use kcut::{Format, Graph, Merged, Reader, Repeats};

use crate::requests::spelled;

/// The edges as `u-v:weight`, in the graph's order.
pub fn edges(graph: &Graph) -> String {
    let edges: Vec<_> =
        graph.edges().map(|edge| format!("{}-{}:{}", edge.u, edge.v, edge.weight)).collect();
    edges.join(" ")
}

/// The links as `u-v:weight`, or `u-v:weight=id`.
pub fn links(graph: &Graph) -> String {
    let show = |link: kcut::Link<'_>| {
        let id = link.id.map(|id| format!("={id}")).unwrap_or_default();
        format!("{}-{}:{}{id}", link.u, link.v, link.weight)
    };
    Vec::from_iter(graph.links().map(show)).join(" ")
}

#[track_caller]
pub fn assert_links(reader: &Reader, text: impl AsRef<[u8]>, expected: &str) {
    assert_eq!(links(&reader.read(text.as_ref()).unwrap().0), expected);
}

#[track_caller]
pub fn assert_reads(reader: &Reader, text: impl AsRef<[u8]>, expected: &str) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let (graph, _) =
        reader.read(text.as_ref()).unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(edges(&graph), expected, "{shown:?}");
}

/// `expected` is a part of the message, or of its help.
#[track_caller]
pub fn assert_refuses(reader: &Reader, text: impl AsRef<[u8]>, line: Option<u64>, expected: &str) {
    let shown = String::from_utf8_lossy(text.as_ref());
    let error = reader.read(text.as_ref()).expect_err(&shown);
    let message = format!("{error} {}", spelled(error.help()));
    assert!(message.contains(expected), "{shown:?} gave: {message}");
    assert_eq!(error.line(), line, "{message}");
}

#[track_caller]
pub fn assert_notes(reader: &Reader, text: impl AsRef<[u8]>, expected: &str) {
    let notes = reader.read_either(text.as_ref()).unwrap().1.notes;
    assert!(spelled(&notes).contains(expected), "{notes:?}");
}

#[test]
fn repeats_add_up_unless_every_edge_is_mirrored() {
    let mirrored = "a b 2\nb a 2\nb c 1\nc c 9\nc b 1\n";
    for (text, repeats, expected, merged) in [
        ("a b 2\nb c 1\n", Repeats::Auto, "a-b:2 b-c:1", Merged::Nothing),
        ("a b 2\nb a 2\nb c 1\nc d 1\n", Repeats::Auto, "a-b:4 b-c:1 c-d:1", Merged::Summed),
        ("a b 2\nb a 3\n", Repeats::Auto, "a-b:5", Merged::Summed),
        ("a b 2\na b 2\n", Repeats::Auto, "a-b:4", Merged::Summed),
        (mirrored, Repeats::Auto, "a-b:2 b-c:1", Merged::Mirrored),
        (mirrored, Repeats::Sum, "a-b:4 b-c:2", Merged::Summed),
        ("a b 2\nb a 3.5\n", Repeats::Max, "a-b:3.5", Merged::Largest),
    ] {
        let (graph, report) = Reader::new().repeats(repeats).read(text.as_bytes()).unwrap();
        assert_eq!((&*edges(&graph), report.merged), (expected, merged), "{text:?}");
    }
}

#[test]
fn dimacs_keeps_isolated_vertices() {
    let text = "c from a generator\np sp 4 2\nn 1 s\na 2 1 7\ne 2 3 1\n";
    let (graph, report) = Reader::new().read(text.as_bytes()).unwrap();
    assert_eq!((&*edges(&graph), graph.vertex_count()), ("1-2:7 2-3:1", 4));
    assert_eq!(report.format, Format::Dimacs);
}

#[test]
fn bad_dimacs_is_refused() {
    let reader = Reader::new().format(Format::Dimacs);
    assert_refuses(&reader, "p sp 2 1\na 1 3 1\n", Some(2), "not from 1 to 2");
    assert_refuses(&reader, "p sp 2 1\na 0 1 1\n", Some(2), "not from 1 to 2");
    assert_refuses(&reader, "p sp 2 1\na 1 2\n", Some(2), "weight is missing");
    assert_refuses(&reader, "p sp 2 1\na 1 2 3 4\n", Some(2), "unexpected \"4\"");
    assert_refuses(&reader, "c\np sp 2 2\na 1 2 3\n", Some(2), "cut short");
    assert_refuses(&reader, "a 1 2 3\n", Some(1), "p sp");
    assert_refuses(&reader, "p sp 1000000000000 0\n", Some(1), "limit");
    assert_refuses(&reader, "p sp 400000000 0\n", Some(1), "claims");
}

#[test]
fn metis_reads_every_fmt_and_ncon() {
    for (fmt, skipped) in
        [("0", ""), ("10", "9 "), ("010 3", "9 8 7 "), ("100", "9 "), ("110 2", "9 8 7 ")]
    {
        let plain =
            format!("% a path\n4 2 {fmt}\n{skipped}2\n%\n{skipped}3 1\n{skipped}2\n{skipped}\n");
        assert_reads(&Reader::new(), plain, "1-2:1 2-3:1");
    }
    for (fmt, skipped) in
        [("1", ""), ("011", "9 "), ("11 2", "9 8 "), ("101", "9 "), ("111 2", "9 8 7 ")]
    {
        let weighted = format!("3 2 {fmt}\n{skipped}2 5\n{skipped}3 0.5 1 5\n{skipped}2 0.5");
        assert_reads(&Reader::new().repeats(Repeats::Sum), weighted, "1-2:5 2-3:0.5");
    }
}

#[test]
fn bad_metis_is_refused() {
    let reader = Reader::new().format(Format::Metis);
    assert_refuses(
        &reader,
        "2 1 1\n2 5\n1 6\n",
        Some(3),
        "edge 1-2 weighs 6 here, but 5 on line 2",
    );
    assert_refuses(&reader, "3 2\n2 3\n1\n\n", Some(2), "1 lists 3, but 3 does not");
    assert_refuses(&reader, "3 1\n2\n1\n1\n", Some(4), "3 lists 1, but 1 does not");
    assert_refuses(&reader, "3 2\n2\n1 3\n", Some(1), "cut short");
    assert_refuses(&reader, "2 2\n2\n1\n", Some(1), "promises 2 edges");
    assert_refuses(&reader, "2 1\n2\n1\n1\n", Some(4), "more lines");
    assert_refuses(&reader, "2 1 7\n2\n1\n", Some(1), "fmt");
    assert_refuses(&reader, "2 1 1\n2\n1\n", Some(2), "weight is missing");
}

#[test]
fn a_file_that_is_both_metis_and_an_edge_list_says_which_it_was_read_as() {
    assert_notes(&Reader::new(), "3 3\n2 3\n1 3\n1 2\n", "read as METIS");
    assert_refuses(&Reader::new(), "1 0\n", None, "an edge list or METIS");
}

#[test]
fn matrix_market_reads_each_layout() {
    let matrix = |kind: &str, body: &str| format!("%%MatrixMarket matrix {kind}\n% note\n{body}");
    let reader = Reader::new();
    assert_reads(
        &reader,
        matrix("coordinate pattern symmetric", "3 3 2\n2 1\n3 2\n"),
        "1-2:1 2-3:1",
    );
    assert_reads(
        &reader,
        matrix("coordinate REAL general", "2 2 2\n1 2 .5\n2 1 5e-1\n"),
        "1-2:0.5",
    );
    assert_reads(&reader, matrix("array integer general", "2 2\n0\n4\n4\n0\n"), "1-2:4");
    assert_reads(&reader, matrix("array real symmetric", "3 3\n0\n1\n0\n0\n2\n0\n"), "1-2:1 2-3:2");

    let skew = matrix("coordinate real skew-symmetric", "2 2 1\n2 1 -3\n");
    assert_reads(&Reader::new().abs_weights(true), &skew, "1-2:3");
    assert_refuses(&reader, skew, Some(1), "--abs-weights");
    assert_refuses(&reader, matrix("coordinate complex general", "1 1 0\n"), Some(1), "complex");
    assert_refuses(&reader, matrix("coordinate real general", "2 3 0\n"), Some(3), "square");
    assert_refuses(
        &reader,
        matrix("coordinate real general", "2 2 2\n1 2 1\n"),
        Some(3),
        "cut short",
    );
}

#[test]
fn a_damaged_tree_file_is_refused() {
    let header = "# kcut tree format 1\tvertices=3\troot=a\n";
    assert_reads(&Reader::new(), format!("{header}b\ta\t2\nc\tb\t15\n"), "a-b:2 b-c:15");
    assert_refuses(&Reader::new(), format!("{header}b\ta\t2\n"), None, "cut short");
    assert_refuses(&Reader::new(), format!("{header}b\ta\t2\nc\tb\t1"), None, "cut short");
    assert_refuses(&Reader::new(), "# kcut tree format 2\n", Some(1), "a later one");
}

#[test]
fn empty_and_binary_files_are_refused() {
    assert_refuses(&Reader::new(), "", None, "empty");
    assert_refuses(&Reader::new(), "# nothing\n\n", None, "empty");
    assert_refuses(&Reader::new(), b"1 2\n\x00\x01\x02", Some(2), "binary");
}

#[test]
fn lines_are_counted_across_blocks_with_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        // The padding moves a line end over each position of the block's edge.
        for padding in 0..7 {
            let text = format!(
                "#{}{end}{}1 2 x",
                " ".repeat(padding),
                format!("1 2 3{end}").repeat(60_000)
            );
            assert_eq!(Reader::new().read(text.as_bytes()).unwrap_err().line(), Some(60_002));
        }
    }
}

#[test]
fn dimacs_has_sizes_and_passes_over_geometry() {
    let text = "p edge 3 1\nd 2 L2\nv 0 0\nx MINLENGTH 1\nn 3 0.5\nn 1 7\ne 1 2\n";
    let (graph, report) = Reader::new().read(text.as_bytes()).unwrap();
    assert_eq!(format!("{:?}", Vec::from_iter(graph.sizes().unwrap())), "[7, 1, 0.5]");
    assert_eq!(spelled(&report.notes), "vertices with no size, 1 of 3, have size 1");
    assert_reads(&Reader::new(), "c PACE\np tw 3 2\n1 2\n3 2\n", "1-2:1 2-3:1");
}

#[test]
fn the_count_of_entries_tells_a_dimacs_multigraph_from_metis() {
    assert_reads(&Reader::new(), "3 7 100\n2 3 3\n1 2\n1 1\n", "1-2:1 1-3:2");
    assert_reads(&Reader::new(), "3 2 100\n2 2 3\n1 1\n1 1\n", "1-2:1 1-3:1");
}

#[test]
fn a_diagonal_may_be_negative() {
    assert_reads(
        &Reader::new(),
        "%%MatrixMarket matrix array real symmetric\n2 2\n-3\n3\n-3\n",
        "1-2:3",
    );
    assert_reads(&Reader::new(), ",x,y\nx,-3,3\ny,3,-3\n", "x-y:3");
    assert_reads(&Reader::new(), "*Vertices 2\n*Matrix\n-3 3\n3 -3\n", "1-2:3");
}

#[test]
fn labels_between_tabs_may_hold_spaces() {
    let lists = Reader::new().format(Format::AdjacencyList);
    assert_reads(&lists, "Las Vegas\tReno\nReno\n", "Las Vegas-Reno:1");
    assert_reads(&lists, "Reno\tLas Vegas\nLas Vegas\n", "Reno-Las Vegas:1");
    assert_reads(&lists, "a\tb c\nb\n", "a-b:1 a-c:1");
}

#[test]
fn an_error_of_a_spreadsheet_is_no_label() {
    assert_refuses(&Reader::new(), "from,to\na,#REF!\n", Some(2), "spreadsheet's error");
    assert_reads(&Reader::new(), "from,to,weight,remark\na,#1,2,#N/A\n", "a-#1:2");
}

#[test]
fn dimacs_takes_sizes_from_v_lines_too() {
    let (graph, _) = Reader::new().read(&b"p edge 2 1\nv 2 8\nv 1 5\ne 1 2\n"[..]).unwrap();
    assert_eq!(format!("{:?}", Vec::from_iter(graph.sizes().unwrap())), "[5, 8]");
}
