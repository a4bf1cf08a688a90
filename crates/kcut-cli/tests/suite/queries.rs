//! The commands that ask the tree.

use serde_json::json;

use crate::shell::Shell;

fn with_tree() -> Shell {
    let shell = Shell::new();
    shell.ok("tree g.txt -o t.tsv");
    shell
}

#[test]
fn a_graph_and_its_saved_tree_give_the_same_answers() {
    let shell = with_tree();
    let (from_graph, from_tree) =
        (shell.json("query g.txt a d"), shell.json("query --tree t.tsv a d"));
    assert_eq!((&from_graph["weight"], &from_graph["sides"]), (&json!(13), &from_tree["sides"]));
    assert_eq!(
        (from_graph["cut_edges"].as_array().unwrap().len(), &from_tree["cut_edges"]),
        (5, &json!(null))
    );
    for options in ["", "--min-connectivity 15"] {
        assert_eq!(
            shell.json(&format!("components g.txt {options}")),
            shell.json(&format!("components --tree t.tsv {options}"))
        );
    }
    assert_eq!(
        shell.json("components g.txt -c 15")["parts"],
        json!([["a", "b", "f"], ["c", "e"], ["d"]])
    );
    assert_eq!(
        shell.json("components g.txt")["levels"][1],
        json!({"connectivity": 14, "components": 2, "largest": 3})
    );
}

#[test]
fn pairs_stream_from_any_table() {
    let shell = with_tree();
    for pairs in [
        "a d\nb  a\n",
        "s,t\na,d\nb,a\n",
        "\u{feff}Source;Target\r\na;d\r\n\"b\";a;\r\n",
        "# two pairs\na\td\nb\ta",
    ] {
        assert_eq!(shell.pipe(pairs, "query --tree t.tsv --pairs -").out, "a\td\t13\nb\ta\t18\n");
    }
    shell.write("pairs.csv", "a,d\nb,a\n");
    assert_eq!(
        shell.json("query g.txt --pairs pairs.csv"),
        json!({"pairs": [["a", "d", 13], ["b", "a", 18]]})
    );
    shell.write("pairs.csv", "a,d\nb,A\n");
    shell.fails(
        "query g.txt --pairs pairs.csv -o out.tsv",
        1,
        "pairs.csv, line 2: there is no vertex \"A\"; did you mean \"a\"?",
    );
    assert!(!shell.path("out.tsv").exists());
}

#[test]
fn a_bad_tree_file_is_refused_by_name() {
    let shell = with_tree();
    shell.write("short.tsv", shell.read("t.tsv").trim_end());
    shell.fails("query --tree short.tsv a b", 1, "short.tsv: the last line has no end");
    shell.fails("components --tree g.txt", 1, "g.txt, line 1: this is not a tree");
    shell.fails("query g.txt a", 2, "two vertices");
}

#[test]
fn verify_takes_plain_lines_and_names_an_offending_edge() {
    let shell = with_tree();
    assert_eq!(shell.json("verify g.txt t.tsv")["valid"], true);
    shell.ok("generate gnp -n 4 -p 1 -w 1 -o k4.txt");
    shell.write("star.txt", "1 2 3\n1 3 3\n4 1 3\n");
    shell.ok("verify k4.txt star.txt");
    for middle in [3, 4] {
        shell.write("path.txt", format!("1 2 3\n2 3 {middle}\n3 4 3\n"));
        shell.fails("verify k4.txt path.txt", 1, "the edge \"3\" -- \"2\"");
    }
}

#[test]
fn the_chosen_alpha_gives_the_same_communities_again() {
    let shell = Shell::new();
    let found = shell.json("communities g.txt --method cut-clustering");
    assert_eq!(found, shell.json(&format!("communities g.txt --alpha {}", found["alpha"])));
    assert_eq!(shell.json("communities g.txt --alpha 11")["parts"].as_array().unwrap().len(), 6);
}

#[test]
fn completions_know_the_flags() {
    assert!(Shell::new().ok("completions bash").out.contains("--min-connectivity"));
}

#[test]
fn the_other_columns_of_pairs_are_carried_along() {
    let shell = Shell::new();
    shell.write("pairs.csv", "weight,from,to,why\n5,a,d,\"far, far\"\n7,b,a,=near\n");
    shell.ok("query g.txt --pairs pairs.csv -o out.csv");
    let expected = "from,to,connectivity,weight,why\na,d,13,5,\"far, far\"\nb,a,18,7,\"'=near\"\n";
    assert_eq!(shell.read("out.csv"), expected);
    let found = shell.json("query g.txt --pairs pairs.csv");
    assert_eq!(found["pairs"], json!([["a", "d", 13], ["b", "a", 18]]));
    assert_eq!(found["other_columns"], json!(["weight", "why"]));
    assert_eq!(found["other_cells"], json!([["5", "far, far"], ["7", "=near"]]));
    assert_eq!(shell.pipe("a d x\n", "query g.txt --pairs -").out, "a\td\t13\tx\n");
}
