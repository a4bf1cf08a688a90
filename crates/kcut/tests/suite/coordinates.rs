//! Where vertices lie, by a graph's own file or by a side table.

use kcut::{Coordinates, Graph, Reader, SideTables};

use crate::streams::sample;

fn shown(coordinates: &Coordinates, count: usize) -> String {
    let point = |vertex| coordinates.get(vertex).map_or("?".into(), |[x, y]| format!("{x},{y}"));
    let space = if coordinates.is_geographic() { "globe" } else { "plane" };
    format!("{space} {}", Vec::from_iter((0..count).map(point)).join(" "))
}

fn own(text: &str) -> Option<String> {
    let (graph, _) = Reader::new().read(text.as_bytes()).unwrap();
    graph.coordinates().map(|it| shown(it, graph.vertex_count()))
}

/// The coordinates of a path's three vertices, or else the error.
fn from_table(labels: [&str; 3], text: &str) -> String {
    let graph = Graph::from_edges(labels.windows(2).map(|ends| (ends[0], ends[1], 1))).unwrap();
    let outcome = SideTables::from(&graph).coordinates(text.as_bytes(), "c");
    outcome.map_or_else(|error| error.to_string(), |(coordinates, _)| shown(&coordinates, 3))
}

#[test]
fn a_graphs_file_gives_them_in_its_own_way() {
    let graphml = r#"<graphml><key id="0" for="node" attr.name="x"/><key id="1" for="node" attr.name="y"/>
        <graph><node id="a"><data key="0">1</data><data key="1">2</data></node>
        <node id="b"><data key="0">3</data><data key="1">-4.5</data></node></graph></graphml>"#;
    let gexf = r#"<gexf xmlns:viz="v"><graph><nodes><node id="a"><viz:position x="1" y="2" z="0"/></node>
        <node id="b"><viz:position x="3" y="-4.5"/></node></nodes></graph></gexf>"#;
    let gml = "graph [ node [ id 0 graphics [ x 1 y 2 ] ] node [ id 1 graphics [ x 3 y -4.5 ] ] ]";
    let json =
        r#"{"nodes": [{"id": 0, "x": 1, "y": 2}, {"id": 1, "x": 3, "y": -4.5}], "links": []}"#;
    for text in [graphml, gexf, gml, json] {
        assert_eq!(own(text).as_deref(), Some("plane 1,2 3,-4.5"), "{text}");
    }
    assert!(own(&String::from_utf8(sample("ring.sndlib")).unwrap()).is_some());
}

#[test]
fn degrees_come_before_a_layout_and_a_bad_value_is_no_error() {
    let nodes =
        |a: &str, b: &str| format!("graph [ node [ id 0 {a} ] node [ id 1 {b} ] node [ id 2 ] ]");
    let both = nodes("x 7 y 7 Latitude 50 Longitude 8", "x 9 y 9 Latitude 48 Longitude 2");
    assert_eq!(own(&both).unwrap(), "globe 8,50 2,48 ?");
    assert_eq!(own(&nodes("lat 500 lon 8", "lat 480 lon 2")).unwrap(), "plane 8,500 2,480 ?");
    assert_eq!(own(&nodes("x 0 y 0", "x 0 y 0")), None);
    assert_eq!(own(&nodes("x \"left\" y 0", "x 1 y 0")), None);
}

#[test]
fn a_side_table_may_have_a_header_labels_or_neither() {
    for (text, expected) in [
        ("city,lat,lon\n3,6,5\n1,2,1.5\n2,4,3\n", "globe 1.5,2 3,4 5,6"),
        ("Node\tX\tY\t;\n1\t1.5\t2\t;\n2\t3\t4\t;\n3\t5\t6\t;\n", "plane 1.5,2 3,4 5,6"),
        ("x;y;node\n1,5;2;1\n;;2\n5;6;3\n7;8;99\n", "plane 1.5,2 ? 5,6"),
        ("id,x,y\n1,1.5,2\n2,NA,NA\n3,5,6\n", "plane 1.5,2 ? 5,6"),
        ("2 3 4\n1 1.5 2\n3 5 6\n", "plane 1.5,2 3,4 5,6"),
        ("1.5 2\n3 4\n5 6\n", "plane 1.5,2 3,4 5,6"),
        ("c roads\np aux sp co 3\nv 1 15 2\nv 2 3 4\nv 3 5 6\n", "plane 15,2 3,4 5,6"),
    ] {
        assert_eq!(from_table(["1", "2", "3"], text), expected, "{text:?}");
    }
}

#[test]
fn a_bad_side_table_is_refused() {
    for (text, cause) in [
        ("v,x,y\na,1,2\nb,3,north\n", "line 3: \"north\" is no coordinate"),
        ("v,x,y\na,1,2\na,3,4\n", "line 3: vertex \"a\" is listed twice"),
        ("1 2\n3 4\n", "2 points for 3 vertices"),
        ("v,x,y\np,1,2\nq,3,4\n", "no two vertices different places"),
    ] {
        let message = from_table(["a", "b", "c"], text);
        assert!(message.contains(cause), "{text:?} gave: {message}");
    }
}
