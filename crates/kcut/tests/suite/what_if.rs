//! Failing and adding links.

use kcut::{Graph, Reader};

use crate::read::links;
use crate::requests::spelled;

const NETWORK: &str =
    "id,from,to,gbps\nx,a,b,10\ny,a,b,40\nz,a,b,40\n10,b,c,2.5\nw,b,c,10\nv,c,d,1\n";

fn network() -> Graph {
    Reader::new().read(NETWORK.as_bytes()).unwrap().0
}

/// The ids of the links that are left, or else the error.
fn without(table: &str) -> String {
    match Reader::new().remove_links(&network(), table.as_bytes(), "down") {
        Ok((rest, _)) => {
            assert_eq!(rest.vertex_count(), 4);
            Vec::from_iter(rest.links().filter_map(|link| link.id)).join(" ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_link_fails_by_its_id_its_ends_or_its_weight() {
    for (table, left) in [
        ("", "down: the file names no link, so nothing would fail"),
        ("id\n", "down: the file names no link, so nothing would fail"),
        ("y\nv\n", "x z 10 w"),
        ("id\ny\n", "x z 10 w v"),
        ("link;reason\ny;works\n", "x z 10 w v"),
        ("b a\n", "10 w v"),
        ("d,c,roadworks\nx\n", "y z 10 w"),
        ("a,b,z\n", "x y 10 w v"),
        ("a,b,40\n", "x z 10 w v"),
        ("a,b,40\na,b,40.0\n", "x 10 w v"),
        ("from;to;gbps\nb;c;2,5\n", "x y z w v"),
        ("source,target,weight,connectivity,left,stranded,id\na,b,40,90,50,0,z\n", "x y 10 w v"),
        (NETWORK, ""),
    ] {
        assert_eq!(without(table), left, "{table}");
    }
    let notes = Reader::new().remove_links(&network(), &b"a b"[..], "down").unwrap().1;
    assert!(spelled(&notes).contains("all 3 links"), "{notes:?}");
}

#[test]
fn a_row_that_names_no_one_link_is_an_error() {
    for (table, cause) in [
        ("a b\na d\n", "down, line 2: no link joins \"a\" and \"d\""),
        ("a q\n", "down, line 1: there is no vertex \"q\""),
        ("p q\na b\n", "down, line 1: \"p\" is no vertex and no link's id"),
        ("x\nq\n", "down, line 2: no link has the id \"q\""),
        ("a b 11\n", "down, line 1: none of the 3 links"),
        ("b c 10\n", "down, line 1: \"10\" is the id of one link, and the weight of another"),
    ] {
        assert!(without(table).starts_with(cause), "{}", without(table));
    }
}

#[test]
fn added_links_run_beside_the_others_and_may_bring_vertices() {
    let base = Graph::from_edges([("1", "2", 5)]).unwrap().with_sizes(&[3_u8.into(); 2]).unwrap();
    let sized = Reader::new().default_size(1_u8.into());
    let add = |reader: Reader, text: &str| reader.add_links(&base, text.as_bytes(), "new").unwrap();
    let (graph, report) =
        add(sized.clone().weight("gbps"), "from,to,km,gbps,id\n2,1,80,4,p\n2,9,5,6,q\n");
    assert_eq!(links(&graph), "1-2:5 1-2:4=p 2-9:6=q");
    assert_eq!(format!("{:?}", Vec::from_iter(graph.sizes().unwrap())), "[3, 3, 1]");
    assert_eq!(spelled(&report.notes), "\"9\" is a new vertex");

    let (graph, _) = add(Reader::new().weight("gbps"), "source,target,cost,capacity\n1,2,80,4\n");
    assert_eq!(links(&graph), "1-2:5 1-2:4");
    // By itself, this would be a line of counts above one edge.
    let (graph, _) = add(sized.default_weight(2_u8.into()), "3 1\n1 2\n");
    assert_eq!(links(&graph), "1-2:5 1-2:2 1-3:2");
}

#[test]
fn an_added_link_needs_a_capacity_like_the_others() {
    let add =
        |reader: Reader, text: &str| match reader.add_links(&network(), text.as_bytes(), "new") {
            Ok((graph, _)) => graph.total_weight().to_string(),
            Err(error) => spelled(error.help()),
        };
    for text in ["a,d\n", "from,to,cost\na,d,900\n", "from,to,km,price\na,d,12,900\n"] {
        assert!(add(Reader::new(), text).contains("--default-weight"), "{text}");
    }
    assert_eq!(add(Reader::new(), "from,to,price,gbps\na,d,900,10\n"), "113.5");
    let twice = "a,d,10\nd,a,10\n";
    assert_eq!(add(Reader::new().repeats(kcut::Repeats::Sum), twice), "123.5");
    assert_eq!(add(Reader::new().repeats(kcut::Repeats::Max), twice), "113.5");
}
