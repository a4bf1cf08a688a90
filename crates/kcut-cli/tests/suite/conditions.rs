//! A result says what its input was: a scenario, a mesh of some kind, or a graph in pieces.

use serde_json::json;

use crate::shell::Shell;

fn with_scenario() -> (Shell, &'static str) {
    let shell = Shell::new();
    shell.write("net.csv", "id,from,to,speed\n<b>,a,b,10G\ny,a,b,10G\nz,b,c,40G\n");
    shell.write("down.txt", "<b>\n");
    shell.write("new.csv", "from,to\nc,a\n");
    (shell, "net.csv --without down.txt --with new.csv --default-weight 1G")
}

#[test]
fn every_summary_and_json_result_states_its_scenario() {
    let (shell, scenario) = with_scenario();
    let failed = json!([{"source": "a", "target": "b", "weight": 10_000_000_000_u64, "id": "<b>"}]);
    let added = json!([{"source": "a", "target": "c", "weight": 1_000_000_000, "id": null}]);
    for command in [
        "info",
        "cut -k 2",
        "cut -k 2..3",
        "partition -k 2",
        "links",
        "enumerate",
        "components",
        "communities",
    ] {
        let line = format!("{command} {scenario}");
        let (result, summary) = (shell.json(&line), shell.ok(&line).out);
        assert_eq!((&result["failed_links"], &result["added_links"]), (&failed, &added), "{line}");
        assert!(
            summary.contains("1 link failed: a -- b (<b>)")
                && summary.contains("1 link added: a -- c"),
            "{summary}"
        );
    }
    assert_eq!(shell.json(&format!("tree {scenario}"))["failed_links"], failed);
    assert_eq!(shell.json(&format!("query {scenario} a c"))["added_links"], added);
    assert!(shell.json("info net.csv").get("failed_links").is_none());
}

#[test]
fn a_report_states_its_scenario_and_how_the_file_was_read() {
    let (shell, scenario) = with_scenario();
    let page = shell.ok(&format!("report {scenario} --repeats sum")).out;
    for expected in
        ["1 link failed: a -- b (&lt;b&gt;)", "1 link added", "taken from column", "--repeats sum"]
    {
        assert!(page.contains(expected), "{expected}");
    }
}

#[test]
fn a_graph_in_pieces_says_so_beside_its_cut_of_no_weight() {
    let shell = Shell::new();
    shell.write("pieces.txt", "1 2 5\n3 4 5\n5 6 5\n7 8 5\n");
    for line in ["report pieces.txt", "cut pieces.txt -k 2"] {
        assert!(shell.ok(line).out.contains("4 components"), "{line}");
    }
}

#[test]
fn a_mesh_names_its_kinds_of_cell() {
    let shell = Shell::new();
    shell.write("block.msh", std::fs::read("../kcut/tests/samples/block.msh").unwrap());
    assert_eq!(shell.json("info block.msh")["cells"], json!({"hexahedra": 2, "prisms": 4}));
    assert!(
        shell
            .ok("partition block.msh -k 2")
            .out
            .contains("the cells are hexahedra (2), prisms (4)")
    );
}
