//! One graph in every format, compression and encoding.

use std::path::Path;

use kcut::{Format, Reader};

use crate::read::{assert_notes, assert_reads, assert_refuses};

pub const TRIANGLE: &str = "A & B-Zürich:1.5 A & B-c:3 Zürich-c:2";

pub fn sample(name: &str) -> Vec<u8> {
    std::fs::read(Path::new("tests/samples").join(name)).unwrap()
}

#[test]
fn each_sample_is_detected_by_its_content() {
    for ending in [
        "csv",
        "edges",
        "gexf",
        "gml",
        "graphml",
        "net",
        "json",
        "matrix.csv",
        "csv.gz",
        "graphml.bz2",
        "gml.xz",
    ] {
        assert_reads(&Reader::new(), sample(&format!("triangle.{ending}")), TRIANGLE);
    }
    for ending in ["gr", "graph", "mtx", "konect", "snap", "lgl", "counted", "graph.zst"] {
        assert_reads(&Reader::new(), sample(&format!("numbered.{ending}")), "1-2:1.5 1-3:3 2-3:2");
    }
    assert_notes(&Reader::new(), sample("numbered.konect"), "read as undirected");
    assert_eq!(Format::of_path(Path::new("web.graph.GZ")), Some(Format::Metis));
}

#[test]
fn every_encoding_reads_the_same() {
    for name in ["triangle.csv", "triangle.graphml", "triangle.net"] {
        let text = String::from_utf8(sample(name)).unwrap().replace('\n', "\r\n");
        for (mark, order) in ["", "\u{feff}"]
            .into_iter()
            .flat_map(|mark| [u16::to_le_bytes, u16::to_be_bytes].map(|order| (mark, order)))
        {
            let utf16: Vec<u8> = format!("{mark}{text}").encode_utf16().flat_map(order).collect();
            assert_reads(&Reader::new(), &utf16, TRIANGLE);
            assert!(Reader::new().read(&utf16[..utf16.len() - 1]).is_err());
        }
        let single_bytes: Vec<u8> = text.chars().map(|character| character as u8).collect();
        assert_reads(&Reader::new(), &single_bytes, TRIANGLE);
        assert_notes(&Reader::new(), &single_bytes, "windows-1252");
    }
    assert_reads(
        &Reader::new(),
        [&b"\x80 b\n"[..], &b"\x80 b\n".repeat(99_999)].concat(),
        "€-b:100000",
    );
    assert_refuses(&Reader::new(), b"\xc3\xa9 a\n\xe9 b\n", Some(1), "mixes UTF-8");
}

#[test]
fn compressed_data_must_be_whole() {
    for name in ["triangle.csv.gz", "triangle.graphml.bz2", "numbered.graph.zst"] {
        let data = sample(name);
        assert_refuses(&Reader::new(), &data[..data.len() - 2], None, "cut short");
    }
    assert_reads(
        &Reader::new(),
        sample("triangle.csv.gz").repeat(2),
        "A & B-Zürich:3 A & B-c:6 Zürich-c:4",
    );
}

#[test]
fn other_archives_and_old_workbooks_are_refused_with_advice() {
    for start in [&b"PK\x03\x04\x14\x00"[..], b"\xd0\xcf\x11\xe0\xa1\xb1"] {
        assert_refuses(&Reader::new(), start, None, "save the sheet as CSV");
    }
}

#[test]
fn a_workbook_of_repeated_cells_is_refused_before_it_is_expanded() {
    assert_refuses(&Reader::new(), sample("repeats.ods"), None, "limit of 5000000 cells");
}
