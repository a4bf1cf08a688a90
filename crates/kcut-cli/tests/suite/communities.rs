//! Well-connected communities, subgraphs, and their pictures.

use serde_json::json;

use crate::shell::Shell;

/// Two triangles that one edge joins, and a leaf.
fn with_triangles() -> Shell {
    let shell = Shell::new();
    shell.write("t.txt", "a b\nb c\nc a\nc x\nx y\ny z\nz x\nz leaf\n");
    shell
}

#[test]
fn each_test_gives_its_communities() {
    let shell = with_triangles();
    assert_eq!(
        shell.json("communities t.txt --method well-connected")["connectivities"],
        json!([2, 1])
    );
    for flags in ["--min-connectivity 2", "--min-connectivity half", "--max-size 3 -c 2 --seed 5"] {
        assert_eq!(
            shell.json(&format!("communities t.txt {flags}"))["connectivities"],
            json!([2, 2, null])
        );
    }
    assert_eq!(shell.json("communities t.txt --min-size 4")["connectivities"], json!([1]));
    assert_eq!(
        shell.json("communities t.txt -c 2 --min-size 4")["connectivities"],
        json!(vec![(); 7])
    );
    shell.fails(
        "communities t.txt --min-size 4 --max-size 3",
        1,
        "--max-size is 3, but must be at least 4",
    );
    let summary = shell.ok("communities t.txt -c 2").out;
    assert!(summary.starts_with("2 well-connected communities and 1 vertex alone"), "{summary}");
    shell.fails("communities t.txt -c most", 2, "half or log10");
    shell.fails("communities t.txt -c 2 --alpha 1", 2, "--alpha");
    assert_eq!(
        shell.json("communities t.txt"),
        shell.json("communities t.txt --method well-connected")
    );
}

#[test]
fn a_given_clustering_is_repaired() {
    let shell = with_triangles();
    shell.write("mine.csv", "node,cluster\na,red\nb,red\nc,red\nx,red\ny,blue\nz,blue\n");
    let ran = shell.ok("communities t.txt --from mine.csv -c half");
    assert!(
        ran.out.contains("2 of the given clusters failed")
            && ran.err.contains("1 of 7, stay alone")
    );
    assert_eq!(shell.json("communities t.txt --from mine.csv")["failed"], 0);
    shell.write("slip.csv", "a,red\nb,Red\n");
    shell.fails("communities t.txt --from slip.csv", 1, "--exact-labels");
    shell.fails("communities t.txt --from mine.csv -o mine.csv", 1, "mine.csv");
}

#[test]
fn subgraphs_use_only_their_own_edges() {
    let shell = Shell::new();
    shell.write("k.txt", "a x\nx b\na y\ny b\na z\nz b\n");
    assert_eq!(shell.json("components k.txt -c 3")["parts"][0], json!(["a", "b"]));
    assert!(shell.ok("components k.txt -c 3 --subgraphs").out.starts_with("5 subgraphs"));
    shell.fails("components k.txt --subgraphs", 2, "--min-connectivity");
}

#[test]
fn pictures_show_parts_from_a_file() {
    let shell = with_triangles();
    shell.ok("communities t.txt -c 2 -o parts.csv");
    for (command, name) in [("draw", "t.svg"), ("report", "t.html")] {
        shell.ok(&format!("{command} t.txt --parts parts.csv -o {name}"));
        assert!(shell.read(name).contains("3 parts, with a weight of 2 between them"), "{command}");
    }
}
