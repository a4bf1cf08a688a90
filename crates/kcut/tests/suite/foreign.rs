//! Formats that are not read, and files that only look like them.

use kcut::Reader;

use crate::read::{assert_reads, assert_refuses};

#[test]
fn each_is_refused_by_its_name() {
    for (text, name) in [
        ("3\n1 2 3\n2 3 4\n3 4 5\n", "METIS mesh"),
        ("2 1\n1 2 3 4\n3 4 5 6\n", "METIS mesh"),
        ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", "Gmsh"),
        ("7 pp 8\n8 pd 9\n", "SIF"),
        ("x\tbinds to\ty\tz\ny\tbinds to\tw\nv\n", "SIF"),
        ("<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 50 3 ;\n", "TNTP"),
        ("?SNDlib native format; type: network\nNODES (\n)\n", "SNDlib"),
        ("<?xml version=\"1.0\"?>\n<network xmlns=\"http://sndlib.zib.de/network\"/>", "SNDlib"),
        ("% a case\nfunction mpc = case2\n", "MATPOWER"),
        ("33d32945 STP File\nSECTION Graph\n", "SteinLib"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 9\n", "Git LFS"),
        ("x 1\ny {'weight': 2}\ny 0\n", "multiline adjacency list"),
    ] {
        assert_refuses(&Reader::new(), text, None, name);
    }
}

#[test]
fn a_name_is_enough() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (name, format) in [("one.mesh", "METIS mesh"), ("one.SIF", "SIF"), ("one.tntp", "TNTP")] {
        std::fs::write(folder.join(name), "1\n1 2 3\n").unwrap();
        let error = Reader::new().read_path(folder.join(name)).unwrap_err();
        assert!(error.to_string().contains(format), "{error}");
    }
}

#[test]
fn the_advice_leads_to_the_right_graph() {
    let zoo = r#"graph [ node [ id 0 ] node [ id 1 ]
        edge [ source 0 target 1 LinkSpeed "2" LinkSpeedUnits "G" LinkSpeedRaw 2000000000.0 ] ]"#;
    let string = "#node1\tnode2\thomology\tcombined_score\nx\ty\t0.1\t0.8\n";
    for (text, advice, reader, expected) in [
        (zoo, "--weight LinkSpeedRaw", Reader::new().weight("LinkSpeedRaw"), "0-1:2000000000"),
        (string, "--weight combined_score", Reader::new().weight("combined_score"), "x-y:0.8"),
        ("1|2|-1\n2|3|0\n", "CAIDA", Reader::new().unweighted(true), "1-2:1 2-3:1"),
        ("7 pp 8\n", "--source 1 --target 3", Reader::new().source("1").target("3"), "7-8:1"),
    ] {
        assert_refuses(&Reader::new(), text, None, advice);
        assert_reads(&reader, text, expected);
    }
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
