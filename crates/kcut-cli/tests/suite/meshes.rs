//! Meshes, designs and maps: their pictures, their reports, and the file for ParaView.

use std::fs;

use crate::pictures::assert_readable;
use crate::shell::Shell;

fn with_examples(names: &[&str]) -> Shell {
    let shell = Shell::new();
    for name in names {
        shell.write(name, fs::read(format!("../../examples/{name}")).unwrap());
    }
    shell
}

/// The middle of the label's text.
fn place_of(svg: &str, label: &str) -> [f64; 2] {
    let tag = svg[..svg.find(&format!(">{label}</text>")).unwrap()].rsplit('<').next().unwrap();
    [" x=\"", " y=\""].map(|key| {
        tag.split(key).nth(1).and_then(|rest| rest.split('"').next()).unwrap().parse().unwrap()
    })
}

#[test]
fn a_mesh_is_drawn_in_balanced_parts_by_any_method() {
    let shell = with_examples(&["torus.msh"]);
    for (method, preset) in [("greedy", "fast"), ("refine", "default")] {
        let cut = shell.json(&format!("partition torus.msh -k 3 --preset {preset}"));
        let svg = shell.ok(&format!("draw torus.msh -k 3 --method {method}")).out;
        assert_readable(&svg);
        assert!(svg.contains(">Mesh<") && svg.contains(&format!("weight {}<", cut["weight"])));
        assert!(svg.contains(&format!(">part 2: {}<", cut["sizes"][2])));
    }
    shell.fails("draw torus.msh -k 3 --method exact", 1, "--parts");
}

#[test]
fn a_report_scores_the_parts_that_it_is_given() {
    let shell = Shell::new();
    shell.write("strip.mesh", "4\n1 2 3\n2 3 4\n3 4 5\n4 5 6\n");
    shell.write("strip.part", "0\n1\n0\n0\n");
    let page = shell.ok("report strip.mesh --parts strip.part").out;
    for expected in ["2 parts with a cut of weight 2<", "50.0% over", "2 pieces", "3 pairs"] {
        assert!(page.contains(expected), "{expected}");
    }
}

#[test]
fn only_a_mesh_with_points_is_written_for_paraview() {
    let shell = with_examples(&["torus.msh"]);
    shell.ok("partition torus.msh -k 2 --preset fast -o torus.vtu");
    assert!(shell.read("torus.vtu").contains(r#"NumberOfCells="1445""#));
    shell.fails("partition g.txt -k 2 -o g.vtu", 1, "Gmsh");
    assert!(!shell.path("g.vtu").exists());
}

#[test]
fn a_form_that_the_input_cannot_take_is_refused_before_the_search() {
    let shell = with_examples(&["echo.json"]);
    // The search would fail too, with another message.
    for command in ["partition", "cut"] {
        shell.fails(&format!("{command} g.txt -k 99999 -o g.vtu"), 1, "Gmsh");
        shell.fails(&format!("{command} echo.json -k 99999 -o e.graphml"), 1, "graph's edges");
    }
}

#[test]
fn the_report_of_a_design_names_what_is_cut() {
    let shell = with_examples(&["echo.json"]);
    let cut = shell.json("partition echo.json -k 2");
    let nets = cut["cut_nets"].as_array().unwrap();
    assert!(nets.iter().any(|net| net["name"] == "clk"));
    let page = shell.ok("report echo.json").out;
    let crossing = page.split("What crosses").nth(1).unwrap();
    assert!(crossing.contains(&format!("{} are cut", nets.len())));
    assert!(crossing.contains("<code>clk</code>"));
}

#[test]
fn the_names_in_a_netlist_stay_text() {
    let shell = Shell::new();
    let pins = (0..4).map(|cell| format!(r#"{{"edge": "<b>x[0]", "node": "<b>{cell}"}}"#));
    shell.write("odd.json", format!(r#"{{"incidences": [{}]}}"#, Vec::from_iter(pins).join(",")));
    assert_readable(&shell.ok("draw odd.json -k 2").out);
    let page = shell.ok("report odd.json").out;
    assert!(page.contains("&lt;b&gt;x[0]") && !page.contains("<b>"));
}

#[test]
fn a_netlist_too_large_to_draw_shows_its_parts() {
    let shell = Shell::new();
    let nets = String::from_iter((1..=998).map(|v| format!("{v} {} {}\n", v + 1, v + 2)));
    shell.write("chain.hgr", format!("998 1000\n{nets}"));
    let svg = shell.ok("draw chain.hgr -k 4 --method greedy").out;
    assert_readable(&svg);
    assert!(svg.matches(">part ").count() >= 4 && !svg.contains(">Netlist<"));
}

#[test]
fn a_network_with_coordinates_looks_like_its_map() {
    let shell = with_examples(&["network.csv", "cities.csv"]);
    let svg = shell.ok("draw network.csv --coordinates cities.csv").out;
    assert_readable(&svg);
    let places = ["Lisbon", "Paris", "Hamburg", "Helsinki"].map(|city| place_of(&svg, city));
    assert!(places.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1]), "{places:?}");

    shell
        .write("ring.txt", String::from_iter((0..300).map(|v| format!("{v} {}\n", (v + 1) % 300))));
    shell.write(
        "xy.txt",
        String::from_iter((0..300).map(|v| format!("{v} {} {}\n", v % 20, v / 20))),
    );
    assert!(shell.ok("draw ring.txt --coordinates xy.txt").out.contains(">Map<"));
    shell.fails("draw ring.txt --coordinates xy.txt -o xy.txt", 1, "input");
}

#[test]
fn the_parts_of_cells_and_nodes_are_written_as_mpmetis_writes_them() {
    let shell = Shell::new();
    shell.write("strip.mesh", "4\n1 2 3\n2 3 4\n3 4 5\n4 5 6\n");
    shell.ok("partition strip.mesh --max-size 2 -o strip.epart.2 --npart strip.npart.2");
    assert_eq!(shell.read("strip.epart.2"), "0\n0\n1\n1\n");
    assert_eq!(shell.read("strip.npart.2"), "0\n0\n0\n1\n1\n1\n");

    // The nodes go by their tags, and not as the file lists them.
    let nodes = "$Nodes\n3\n3 2 0 0\n1 0 0 0\n2 1 0 0\n$EndNodes\n";
    let lines = "$Elements\n2\n1 1 0 1 2\n2 1 0 2 3\n$EndElements\n";
    shell.write("rod.msh", format!("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{nodes}{lines}"));
    shell.ok("partition rod.msh -k 2 -o rod.npart.2");
    assert!(["0\n0\n1\n", "0\n1\n1\n"].contains(&&*shell.read("rod.npart.2")));
    shell.fails("partition g.txt -k 2 --npart g.npart.2", 1, ".npart needs a mesh");
}
