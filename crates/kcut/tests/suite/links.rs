//! Parallel links and their ids, and single failures against trying each.

use kcut::{Graph, GraphBuilder, Reader, Repeats, Weight};
use proptest::prelude::*;

use crate::brute_force::connectivity;
use crate::graphs::{self, Plain, seeded, whole};
use crate::read::{assert_links, assert_notes};

/// Stands for an infinite weight in the brute-force search.
const HUGE: u128 = 1 << 115;

/// Each link's id is its place in the list.
fn with_ids(plain: &Plain) -> Graph {
    let mut builder = GraphBuilder::new();
    (0..plain.n).for_each(|v| _ = builder.add_vertex(&v.to_string()).unwrap());
    for (place, &(u, v, count)) in plain.edges.iter().enumerate() {
        builder.add_link(u, v, weight(count), Some(&place.to_string())).unwrap();
    }
    builder.build()
}

fn weight(count: u128) -> Weight {
    if count < HUGE { count.into() } else { Weight::INFINITY }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn each_failure_is_what_removing_the_link_shows(mut plain in graphs::small_or_sparse(7), infinite: [u16; 3]) {
        if infinite[0] % 3 == 0 {
            let is_infinite = |place: usize| place < 16 && (infinite[1] & infinite[2]) >> place & 1 == 1;
            plain.edges.iter_mut().enumerate().filter(|it| is_infinite(it.0)).for_each(|it| it.1.2 = HUGE);
        }
        let (graph, before) = (with_ids(&plain), connectivity(&plain));
        let failures = kcut::links(&graph).unwrap();
        let mut unlisted = Vec::from_iter(plain.edges.iter().map(|&(u, v, _)| u != v));
        for failure in failures.iter() {
            let place: usize = failure.link.id.unwrap().parse().unwrap();
            prop_assert!(std::mem::take(&mut unlisted[place]));
            let mut rest = plain.clone();
            let (u, v, count) = rest.edges.remove(place);
            prop_assert_eq!([failure.link.u.index(), failure.link.v.index()], [u.min(v), u.max(v)]);
            let found = [failure.link.weight, failure.connectivity, failure.left];
            prop_assert_eq!(found, [count, before[u][v], connectivity(&rest)[u][v]].map(weight));
            let [with_u, with_v] = [u, v].map(|end| rest.reach(end, u32::MAX));
            let stranded = if with_u == with_v { 0 } else { with_u.count_ones().min(with_v.count_ones()) };
            prop_assert_eq!(failure.stranded, stranded as usize);
        }
        prop_assert!(!unlisted.contains(&true) && failures.rounded_to().is_none());
        prop_assert!(failures.iter().is_sorted_by_key(|it| (it.left, std::cmp::Reverse((it.stranded, it.link.weight)))));
    }
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let path = Plain::new(200_000, (1..200_000).map(|v| (v - 1, v, 1))).graph();
    assert_eq!(kcut::links(&path).unwrap().iter().next().unwrap().stranded, 100_000);
}

#[test]
fn rounding_is_reported_and_spares_the_links_themselves() {
    let graph = Graph::from_edges([("a", "b", "1e60"), ("b", "c", "3e-60")]).unwrap();
    let failures = kcut::links(&graph).unwrap();
    assert!(failures.rounded_to().is_some());
    assert!(failures.iter().map(|it| it.link).eq(graph.links()));
    assert!(failures.iter().all(|it| whole(it.left) == 0 && it.stranded == 1));
}

#[test]
fn parallel_links_stay_apart_but_two_directions_are_one() {
    let reader = Reader::new();
    assert_links(&reader, "a b 2\nb c 1\nb a 0.5\n", "a-b:2 a-b:0.5 b-c:1");
    assert_links(&reader, "a b 1e60\na b 1e-9\n", &format!("a-b:1{:060} a-b:0.000000001", 0));
    assert_links(&reader, "a b 2\na b 3\nb a 3\nb a 2\n", "a-b:2 a-b:3");
    assert_links(&reader.clone().repeats(Repeats::Max), "a b 2\nb a 3\n", "a-b:3");
    let directed = "p sp 3 4\na 1 2 5\na 2 1 4\na 1 2 7\na 3 2 1\n";
    assert_links(&reader, directed, "1-2:9 1-2:7 2-3:1");
    assert_notes(&reader, directed, "the two directions of a link were added, so a capacity is");
    assert_notes(&reader, "p sp 2 2\na 1 2 5\na 2 1 5\n", "what a link carries each way");
}

#[test]
fn every_format_with_ids_keeps_them() {
    let nodes = r#"<node id="a"/><node id="b"/>"#;
    let edges = r#"<edge id="x" source="a" target="b"/><edge source="a" target="a" id="loop"/>
        <edge source="a" target="b"/><edge id="z" source="a" target="b"/>"#;
    for text in [
        "link_id,from,to\nx,a,b\nloop,a,a\n,a,b\nz,a,b\n".into(),
        "source,target,weight,id\na,b,1,x\na,b,1,\na,b,1,z\n".into(),
        format!("<graphml><graph>{nodes}{edges}</graph></graphml>"),
        format!("<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"),
        r#"graph [ node [ id "a" ] node [ id "b" ] edge [ source "a" target "b" id "x" ]
            edge [ source "a" target "b" ] edge [ source "a" target "b" id "z" ] ]"#
            .into(),
        r#"[{"source": "a", "target": "b", "id": "x"}, {"source": "a", "target": "b"},
            {"source": "a", "target": "b", "id": "z"}]"#
            .into(),
    ] {
        assert_links(&Reader::new(), text, "a-b:1=x a-b:1 a-b:1=z");
    }
    assert_links(&Reader::new(), "id,u,v,weight\nq,b,c,inf\np,a,b,2\n", "b-c:inf=q b-a:2=p");
}
