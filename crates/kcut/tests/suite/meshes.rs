//! Meshes as their dual graphs: Gmsh's files and METIS's.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::Path;

use kcut::{CellShape, Format, Reader};
use proptest::prelude::*;

use crate::graphs::seeded;
use crate::read::{assert_notes, assert_reads, assert_refuses, edges};
use crate::requests::spelled;
use crate::streams::sample;

/// Gmsh wrote each from one mesh: two hexahedra beside four prisms, on a floor of faces.
const BLOCKS: [&str; 4] = ["block.msh", "block-binary.msh", "block-2.msh", "block-2-binary.msh"];

const SQUARE: &str = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n\
    $Nodes\n4\n10 0 0 0\n30 1 0 0\n20 1 1 0\n40 0 1 0\n$EndNodes\n\
    $Elements\n3\n7 2 2 1 1 10 30 20\n1 1 0 10 30\n9 2 2 1 -1 10 20 40\n$EndElements\n";

fn sharing(nodes: usize) -> Reader {
    Reader::new().common(NonZeroUsize::new(nodes).unwrap())
}

fn row(numbers: &[u32]) -> String {
    Vec::from_iter(numbers.iter().map(u32::to_string)).join(" ")
}

/// Compares every pair of cells, which are numbered from 1. All but one node of either are enough too.
fn brute_force_dual(cells: &[Vec<u32>], common: usize) -> String {
    let sets = Vec::from_iter(cells.iter().map(BTreeSet::from_iter));
    let pairs = (0..sets.len()).flat_map(|u| (u + 1..sets.len()).map(move |v| (u, v)));
    let need = |u: usize, v: usize| common.min(sets[u].len() - 1).min(sets[v].len() - 1).max(1);
    let joined = pairs.filter(|&(u, v)| sets[u].intersection(&sets[v]).count() >= need(u, v));
    Vec::from_iter(joined.map(|(u, v)| format!("{}-{}:1", u + 1, v + 1))).join(" ")
}

/// With few nodes, over a hundred cells meet at one. With a wide spacing, their numbers have gaps.
fn cells() -> impl Strategy<Value = Vec<Vec<u32>>> {
    (2..30_u32, prop::sample::select(vec![1, 100_000_000])).prop_flat_map(|(nodes, spacing)| {
        let node = (1..=nodes).prop_map(move |node| node * spacing);
        prop::collection::vec(prop::collection::vec(node, 1..9), 1..200)
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cells_are_joined_just_where_they_share_enough_nodes(cells in cells(), common in 1..6_usize) {
        let rows = Vec::from_iter(cells.iter().map(|cell| row(cell)));
        let text = format!("{}\n{}\n", cells.len(), rows.join("\n"));
        let (graph, _) = sharing(common).format(Format::MetisMesh).read(text.as_bytes()).unwrap();
        prop_assert_eq!(graph.vertex_count(), cells.len());
        prop_assert_eq!(edges(&graph), brute_force_dual(&cells, common));
    }
}

#[test]
fn each_form_of_a_gmsh_file_gives_the_same_cells() {
    let mut first = None;
    for name in BLOCKS {
        let (graph, report) = Reader::new().read(&sample(name)[..]).unwrap();
        assert_eq!(report.format, Format::Gmsh);
        assert_eq!(edges(&graph), "4-5:1 4-6:1 5-7:1 6-7:1 6-8:1 7-9:1 8-9:1", "{name}");

        let mesh = graph.mesh().unwrap();
        let shapes = Vec::from_iter(mesh.cells().map(|(shape, _)| shape));
        assert_eq!(shapes, [&[CellShape::Hexahedron; 2][..], &[CellShape::Prism; 4]].concat());
        let nodes = mesh.cells().flat_map(|(_, nodes)| nodes);
        let corners = Vec::from_iter(nodes.map(|&node| mesh.points()[node as usize]));
        assert_eq!(first.get_or_insert(corners.clone()), &corners, "{name}");

        let cells = Vec::from_iter(mesh.cells().map(|(_, nodes)| nodes.to_vec()));
        for common in 1..=5 {
            let (graph, _) = sharing(common).read(&sample(name)[..]).unwrap();
            assert_eq!(graph.edge_count(), brute_force_dual(&cells, common).matches(':').count());
        }
    }
}

#[test]
fn a_gmsh_file_that_is_cut_short_is_refused() {
    for name in BLOCKS {
        let data = sample(name);
        let reader = Reader::new().format(Format::Gmsh);
        for length in 0..data.trim_ascii_end().len() {
            assert!(reader.read(&data[..length]).is_err(), "{name}, at {length} bytes");
        }
    }
}

#[test]
fn only_the_highest_dimension_counts_and_tags_may_have_gaps() {
    assert_reads(&Reader::new(), SQUARE, "7-9:1");
    assert_reads(&Reader::new(), SQUARE.replace('\n', "\r\n"), "7-9:1");
    assert_reads(&Reader::new(), format!("$Comments\n1 2\n$EndComments\n{SQUARE}"), "7-9:1");
    assert_reads(&sharing(3), SQUARE, "7-9:1");
}

#[test]
fn curved_cells_are_joined_by_their_corners() {
    let nodes = String::from_iter((1..=10).map(|tag| format!("{tag} {tag} 0 0\n")));
    let text = format!(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n10\n{nodes}$EndNodes\n\
         $Elements\n2\n1 9 0 1 2 3 4 5 6\n2 9 0 3 7 8 4 9 10\n$EndElements\n"
    );
    assert_reads(&Reader::new(), &text, "");
    assert_reads(&sharing(2), &text, "1-2:1");
}

#[test]
fn what_changes_the_graph_of_a_mesh_gets_a_note() {
    let in_two_groups = SQUARE.replace("1 1 0 10 30\n", "8 2 2 5 1 20 30 10\n");
    assert_reads(&Reader::new(), &in_two_groups, "7-9:1");
    assert_notes(&Reader::new(), &in_two_groups, "count once");

    let one_tag = SQUARE.replace("\n9 2", "\n7 2");
    assert_reads(&Reader::new(), &one_tag, "1-2:1");
    assert_notes(&Reader::new(), &one_tag, "numbered from 1");
}

#[test]
fn bad_gmsh_is_refused() {
    for (good, bad, line, cause) in [
        ("2.2 0", "4.0 0", 2, "-format msh41"),
        ("30 1 0 0", "10 1 0 0", 7, "node 10 is listed twice"),
        ("30 1 0 0", "30 1 nan 0", 7, "expected a coordinate"),
        ("30 1 0 0", "30 1 0", 8, "the one above too few"),
        ("$Nodes\n4", "$Nodes\n3", 9, "correct the section's count"),
        ("$Nodes\n4", "$Nodes\n999999999999", 10, "expected a whole number"),
        ("7 2 2", "7 34 2", 13, "type 34"),
        ("10 20 40", "10 20 41", 15, "element 9 has node 41"),
    ] {
        assert_refuses(&Reader::new(), SQUARE.replace(good, bad), Some(line), cause);
    }
    assert_refuses(&Reader::new(), "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n", None, "gmsh -3");
    assert_refuses(&sharing(2), "a b\n", None, "--common");
}

#[test]
fn a_metis_mesh_is_joined_by_its_likely_faces() {
    let (quadrangles, tetrahedra) =
        ("3\n1 2 3 4\n3 4 5 6\n5 6 7 8\n", "3\n1 2 3 4\n2 3 4 5\n3 4 5 6\n");
    for (text, face) in [(quadrangles, "2 nodes"), (tetrahedra, "3 nodes")] {
        assert_reads(&Reader::new(), text, "1-2:1 2-3:1");
        assert_notes(&Reader::new(), text, face);
    }
    assert_reads(&sharing(2), tetrahedra, "1-2:1 1-3:1 2-3:1");
}

#[test]
fn a_metis_mesh_has_sizes_unless_it_is_from_metis_4() {
    let reader = Reader::new().format(Format::MetisMesh);
    let (graph, _) = reader.read(&sample("strip.mesh")[..]).unwrap();
    assert_eq!(edges(&graph), "1-2:1 2-3:1 3-4:1");
    assert_eq!(format!("{:?}", Vec::from_iter(graph.sizes().unwrap())), "[2, 1, 1, 3]");

    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("old.MESH");
    std::fs::write(&path, "2 1\n1 2 3\n2 3 4\n").unwrap();
    let (graph, report) = Reader::new().read_path(&path).unwrap();
    assert!(
        graph.sizes().is_none() && spelled(&report.notes).contains("METIS 4's code for triangles")
    );
    assert!(reader.read_path(&path).unwrap().0.sizes().is_some());
}

#[test]
fn a_bad_metis_mesh_is_refused() {
    let reader = Reader::new().format(Format::MetisMesh);
    assert_refuses(&reader, "3\n1 2 3\n", Some(1), "cut short");
    assert_refuses(&reader, "1\n1 2 3\n2 3 4\n", Some(3), "more than the header's 1");
    assert_refuses(&reader, "1\n1 -2 3\n", Some(2), "not the number of a node");
    assert_refuses(&reader, "1 2\n1 2\n", Some(2), "no node after its 2 sizes");
    assert_refuses(&reader, format!("1\n{}\n", "1 ".repeat(1001)), Some(2), "over 1000 nodes");
    let fan = String::from_iter((2..10_003).map(|rim| format!("1 {rim} {}\n", rim + 1)));
    assert_refuses(&reader, format!("10001\n{fan}"), None, "over 10000 cells");
}

/// Squares in version 2.2, row by row, whose opposite sides are partners.
fn torus([width, height]: [u32; 2]) -> String {
    let node = |x: u32, y: u32| 1 + x + y * (width + 1);
    let places =
        |width: u32, height: u32| (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)));
    let nodes = places(width + 1, height + 1).map(|(x, y)| format!("{} {x} {y} 0\n", node(x, y)));
    let cells = places(width, height).map(|(x, y)| {
        let corners = [node(x, y), node(x + 1, y), node(x + 1, y + 1), node(x, y + 1)];
        format!("{} 3 0 {}\n", 1 + x + y * width, row(&corners))
    });
    let counted = |rows: Vec<String>| format!("{}\n{}", rows.len(), rows.concat());
    let across = (0..=height).map(|y| format!("{} {}\n", node(width, y), node(0, y)));
    let down = (0..=width).map(|x| format!("{} {}\n", node(x, height), node(x, 0)));
    let [nodes, cells, across, down] =
        [nodes.collect(), cells.collect(), across.collect(), down.collect()].map(counted);
    format!(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{nodes}$EndNodes\n$Elements\n{cells}$EndElements\n\
         $Periodic\n2\n1 2 4\n{across}1 3 1\nAffine 1 0 0 0 0 1 0 1 0 0 1 0 0 0 0 1\n{down}$EndPeriodic\n"
    )
}

#[test]
fn a_periodic_mesh_is_joined_across_its_boundaries() {
    for (width, height) in (1..6).flat_map(|width| (1..6).map(move |height| (width, height))) {
        let cell = |x: u32, y: u32| 1 + x % width + y % height * width;
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let pairs =
            places.flat_map(|(x, y)| [cell(x + 1, y), cell(x, y + 1)].map(|it| (cell(x, y), it)));
        let pairs =
            BTreeSet::from_iter(pairs.filter(|(u, v)| u != v).map(|(u, v)| (u.min(v), u.max(v))));
        let expected = Vec::from_iter(pairs.iter().map(|(u, v)| format!("{u}-{v}:1"))).join(" ");
        assert_reads(&Reader::new(), torus([width, height]), &expected);
    }
}

/// Gmsh wrote each from a row of four hexahedra whose two ends are partners. It lists no nodes for those.
#[test]
fn each_form_of_a_gmsh_file_has_its_periodic_links() {
    for name in ["loop.msh", "loop-binary.msh", "loop-2-binary.msh"] {
        let (graph, _) = Reader::new().read(&sample(name)[..]).unwrap();
        assert_eq!((graph.vertex_count(), graph.edge_count()), (4, 4), "{name}");
    }
}

#[test]
fn nodes_may_have_parameters_and_comments_may_precede_a_binary_file() {
    let nodes = "$ParametricNodes\n4\n10 0 0 0 0 1\n30 1 0 0 1 1 0.5\n20 1 1 0 2 1 0.5 0.25\n\
        40 0 1 0 3 1\n$EndParametricNodes\n";
    let (start, end) = (SQUARE.find("$Nodes").unwrap(), SQUARE.find("$Elements").unwrap());
    assert_reads(&Reader::new(), [&SQUARE[..start], nodes, &SQUARE[end..]].concat(), "7-9:1");

    let plain = sample("block-binary.msh");
    let expected = edges(&Reader::new().read(&plain[..]).unwrap().0);
    assert_reads(
        &Reader::new(),
        [b"$Comments\nby hand\n$EndComments\n", &plain[..]].concat(),
        &expected,
    );
}
