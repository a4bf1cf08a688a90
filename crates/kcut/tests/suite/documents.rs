//! GraphML, GEXF, GML and Pajek.

use kcut::Reader;

use crate::read::{assert_notes, assert_reads, assert_refuses};
use crate::streams::sample;

fn graphml(keys: &str, edges: &str) -> String {
    format!(
        "<graphml>{keys}\n<graph edgedefault='directed'><node id='a'/><node id='b'/>\n{edges}</graph></graphml>"
    )
}

#[test]
fn weights_come_from_the_chosen_or_the_likely_attribute() {
    let keys = "<key id='0' attr.name='km'/><key id='1' attr.name='gbps'/>";
    let edge = |data: &str| graphml(keys, &format!("<edge source='a' target='b'>{data}</edge>"));
    let (one, both) =
        (edge("<data key='0'>7</data>"), edge("<data key='0'>7</data><data key='1'>-2</data>"));
    assert_refuses(&Reader::new(), &one, None, "\"km\" holds a length");
    assert_reads(&Reader::new().weight("km"), &one, "a-b:7");
    assert_notes(&Reader::new().weight("km"), &one, "read as undirected");
    assert_notes(&Reader::new().abs_weights(true), &both, "taken from attribute \"gbps\"");
    assert_refuses(&Reader::new().weight("gbps"), &both, Some(3), "negative");
    assert_refuses(&Reader::new().weight("cost"), &both, None, "they have \"km\", \"gbps\"");
    assert_reads(&Reader::new().weight("GBPS").abs_weights(true), &both, "a-b:2");
    assert_reads(&Reader::new().unweighted(true), &both, "a-b:1");
    assert_reads(
        &Reader::new().weight("km"),
        sample("triangle.gexf"),
        "A & B-Zürich:7 A & B-c:9 Zürich-c:9",
    );
}

#[test]
fn a_missing_weight_stops_and_repeated_labels_give_way_to_ids() {
    let gml = r#"graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] node [ id 3 ]
        edge [ source 1 target 2 weight 4 ] edge [ source 2 target 3 ] ]"#;
    assert_refuses(&Reader::new(), gml, Some(2), "missing for 1 of the 2 links");
    assert_reads(&Reader::new().default_weight(1_u8.into()), gml, "1-2:4 2-3:1");
    assert_reads(&Reader::new(), "*Vertices 3\n1 \"3\"\n*Arcs\n1 3\n", "1-3:1");
    assert_reads(
        &Reader::new(),
        "*Vertices 3 1\n*Matrix\n4 5\n*Partition p\n*Vertices 3\n1\n",
        "1-2:4 1-3:5",
    );
}

#[test]
fn bad_documents_are_refused_by_line() {
    let weighed = |text: &str| {
        graphml(
            "<key id='w' attr.name='weight'/>",
            &format!("<edge source='a' target='b'><data key='w'>{text}</data></edge>"),
        )
    };
    for (text, line, expected) in [
        (graphml("", "<edge source='a' target='z'/>"), 3, "\"z\", which is not a node"),
        (graphml("", "<edge source='a'/>"), 3, "has no target"),
        (graphml("", "<node id='a'/>"), 3, "declared twice"),
        (graphml("", "<hyperedge/>"), 3, "hyperedges"),
        (graphml("", "</graph><graph>"), 3, "second graph"),
        (graphml("", &"<x>".repeat(300)), 3, "256 deep"),
        (weighed(""), 3, "missing"),
        (weighed("-INF"), 3, "negative"),
        (weighed("NaN"), 3, "not a number"),
        ("<?xml version='1.0'?>\n<Workbook/>".into(), 2, "as CSV"),
        (format!("graph [\n{}", "x [ ".repeat(300)), 2, "256 deep"),
        ("graph [\nnode [ label \"a\" ] ]".into(), 2, "has no id"),
        ("graph [\nnode [ label \"a ] ]\n".into(), 2, "never closed"),
        ("*Vertices 2\n*Edges\n1 3\n".into(), 3, "not from 1 to 2"),
        ("*Vertices 2\n*Edges\n1 2 1,5\n".into(), 3, "not a number"),
        ("*Vertices 2\n*Matrix\n0 1\n".into(), 3, "1 rows, not 2"),
        ("*Vertices 1000000000000\n".into(), 1, "limit"),
    ] {
        assert_refuses(&Reader::new(), text, Some(line), expected);
    }
    assert_refuses(&Reader::new(), "*Vertices 400000000\n*Edges\n1 2\n", None, "with no edge");
}

#[test]
fn declared_entities_are_never_expanded() {
    for body in ["<node id='&e;'/>", "<desc>&e;</desc>"] {
        let text = format!("<!DOCTYPE graphml [<!ENTITY e 'x'>]>{}", graphml("", body));
        assert_refuses(&Reader::new(), text, Some(3), "never expanded");
    }
}

#[test]
fn a_document_cut_short_anywhere_is_refused() {
    for (name, start) in
        [("triangle.graphml", 5), ("triangle.gexf", 5), ("triangle.gml", 24), ("triangle.json", 5)]
    {
        let text = sample(name);
        for length in start..text.trim_ascii_end().len() {
            assert!(Reader::new().read(&text[..length]).is_err(), "{name} at {length}");
        }
    }
}

#[test]
fn a_file_that_declares_itself_undirected_has_no_mirrors() {
    let links = r#""links": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]"#;
    let edges = r#"<edge source="1" target="2"/><edge source="2" target="1"/>"#;
    let nodes = r#"<node id="1"/><node id="2"/>"#;
    let gml = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ]";
    for (text, weight) in [
        (format!(r#"{{"directed": false, {links}}}"#), 2),
        (format!(r#"{{"directed": true, {links}}}"#), 1),
        (format!("{{{links}}}"), 1),
        (format!("graph [ directed 0 {gml} ]"), 2),
        (format!("graph [ multigraph 1 {gml} ]"), 2),
        (format!("graph [ multigraph 1 directed 1 {gml} ]"), 1),
        (
            format!(r#"<graphml><graph edgedefault="undirected">{nodes}{edges}</graph></graphml>"#),
            2,
        ),
        (format!(r#"<graphml><graph edgedefault="directed">{nodes}{edges}</graph></graphml>"#), 1),
        (
            format!(
                r#"<gexf><graph defaultedgetype="undirected"><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"#
            ),
            2,
        ),
        ("*Vertices 2\n*Edges\n1 2\n2 1\n".into(), 2),
        ("*Vertices 2\n*Arcs\n1 2\n2 1\n".into(), 1),
        ("% sym unweighted\n1 2\n2 1\n".into(), 2),
    ] {
        assert_reads(&Reader::new(), text, &format!("1-2:{weight}"));
    }
}

#[test]
fn json_may_list_neighbours_or_mix_nodes_with_edges() {
    let adjacency = r#"{"directed": false, "nodes": [{"id": "x", "pop": 7}, {"id": "y", "pop": 3}],
        "adjacency": [[{"id": "y", "key": 0, "weight": 2}, {"id": "y", "key": 1, "weight": 3}],
                      [{"id": "x", "key": 0, "weight": 2}, {"id": "x", "key": 1, "weight": 3}]]}"#;
    let elements = r#"[{"data": {"id": "e", "source": "x", "target": "y", "weight": 5}},
        {"data": {"id": "x", "pop": 7}}, {"group": "nodes", "data": {"id": "y", "pop": 3}}]"#;
    for text in [adjacency, elements, &format!(r#"{{"elements": {elements}}}"#)] {
        assert_reads(&Reader::new(), text, "x-y:5");
        let (graph, _) = Reader::new().size_attribute("pop").read(text.as_bytes()).unwrap();
        assert!(graph.sizes().unwrap().eq([7_u8.into(), 3_u8.into()]));
    }
}

#[test]
fn graphml_may_declare_its_keys_last() {
    let text = r#"<graphml><graph><node id="x"><data key="s">2</data></node><node id="y"><data key="s">3</data></node>
        <edge source="x" target="y"><data key="d">6</data></edge></graph>
        <key id="d" for="edge" attr.name="weight"/><key id="s" for="node" attr.name="pop"/></graphml>"#;
    assert_reads(&Reader::new().size_attribute("pop"), text, "x-y:6");
}

#[test]
fn xml_is_in_the_encoding_that_it_declares() {
    let text = |encoding: &str, label: &[u8]| {
        let start =
            format!("<?xml version='1.0' encoding='{encoding}'?><graphml><graph><node id='");
        [start.as_bytes(), label, b"'/></graph></graphml>"].concat()
    };
    for (encoding, bytes, label) in [
        ("iso-8859-2", &b"\xa9ibenik"[..], "Šibenik"),
        ("windows-1251", b"\xd3\xf4\xe0", "Уфа"),
        ("Shift_JIS", b"\x93\x8c", "東"),
        ("utf-16", "é".as_bytes(), "é"),
    ] {
        let (graph, _) = Reader::new().read(&text(encoding, bytes)[..]).unwrap();
        assert_eq!(graph.vertex(0).unwrap().label(), label);
    }
    assert_refuses(&Reader::new(), text("cp437", b"\x82"), Some(1), "\"cp437\" is unknown");
}

#[test]
fn numeric_ids_are_compared_as_numbers() {
    let gml = "graph [ edge [ source 7 target +2 ] node [ id 007 ] node [ id 2 ] ]";
    assert_reads(&Reader::new(), gml, "007-2:1");
    let json = r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1.0, "target": 2.0}]}"#;
    assert_reads(&Reader::new(), json, "1-2:1");
}

#[test]
fn pajek_may_have_a_title() {
    assert_reads(&Reader::new(), "Ferries\n\nin 1990\n*vertices 2\n*edges\n1 2 6\n", "1-2:6");
}

#[test]
fn a_graphml_key_may_stand_in_the_graph_and_serve_nodes_and_edges_apart() {
    let text = "<graphml><graph><key id='k' for='node' attr.name='role'/>\
        <key id='k' for='edge' attr.name='weight'><default>4</default></key>\
        <node id='a'><data key='k'>hub</data></node><node id='b'/><node id='c'/>\
        <edge source='a' target='b'><data key='k'>9</data></edge><edge source='b' target='c'/>\
        </graph></graphml>";
    assert_reads(&Reader::new(), text, "a-b:9 b-c:4");
}
