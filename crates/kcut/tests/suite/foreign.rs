//! Formats that are not read, and files that only look like them.

use kcut::Reader;

use crate::read::{assert_reads, assert_refuses};

#[test]
fn each_is_refused_by_its_name() {
    for (text, name) in [
        ("MeshVersionFormatted 2\nDimension 3\n", "Medit"),
        ("MFEM mesh v1.0\n\ndimension\n2\n", "MFEM"),
        ("33d32945 STP File\nSECTION Graph\n", "SteinLib"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 9\n", "Git LFS"),
        ("# a roof\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "OBJ"),
        ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "OFF"),
        ("ply\nformat ascii 1.0\nelement vertex 3\n", "PLY"),
        ("solid roof\nfacet normal 0 0 1\nouter loop\n", "STL"),
        ("NDIME= 2\nNELEM= 1\n5 0 1 2 0\n", "SU2"),
        ("*Heading\n roof\n*Node\n1, 0., 0.\n", "Abaqus"),
        ("<?xml version='1.0'?>\n<VTKFile type='UnstructuredGrid'>\n", "VTK"),
        (".model half\n.inputs a b\n.names a b c\n11 1\n", "BLIF"),
        ("INPUT(a)\nOUTPUT(c)\nb = NOT(a)\nc = DFF(b)\n", "ISCAS"),
        ("0\n3 4\n0 000\n1 1\n2 0 2\n1 1\n", "Scotch"),
        ("x 1\ny {'weight': 2}\ny 0\n", "multiline adjacency list"),
    ] {
        assert_refuses(&Reader::new(), text, None, name);
    }
}

#[test]
fn the_advice_leads_to_the_right_graph() {
    let relationships = "1|2|-1\n2|3|0\n";
    assert_refuses(&Reader::new(), relationships, None, "--unweighted");
    assert_reads(&Reader::new().unweighted(true), relationships, "1-2:1 2-3:1");
}

#[test]
fn weights_in_several_units_are_refused() {
    assert_refuses(
        &Reader::new(),
        "u,v,capacity,unit\na,b,10,G\nb,c,155,M\n",
        Some(1),
        "different units",
    );
    assert_reads(&Reader::new(), "u,v,capacity,unit\na,b,10,G\nb,c,1,G\n", "a-b:10 b-c:1");
}

#[test]
fn edge_lists_that_look_like_them_are_still_read() {
    assert_reads(&Reader::new(), "3\n1 2 9\n2 3 7\n3 1 8\n", "1-2:9 1-3:8 2-3:7");
    assert_reads(&Reader::new(), "1 tea 2\n2 tea 1\n", "1-tea:2 tea-2:1");
}

#[test]
fn a_long_table_with_a_preamble_is_no_adjacency_list() {
    let rows = (0..30_000).map(|row| format!("{row} {} 10 2.5 0\n", row + 1));
    let text =
        format!("one two\nthree four five\nsix seven eight nine\n{}", String::from_iter(rows));
    assert!(Reader::new().read(text.as_bytes()).is_err());
}
