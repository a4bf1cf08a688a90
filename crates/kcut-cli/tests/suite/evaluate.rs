//! `kcut evaluate`. The Python tests compare it with gpmetis.

use serde_json::json;

use crate::shell::Shell;

#[test]
fn every_form_that_partition_writes_gets_its_weight_back() {
    let shell = Shell::new();
    shell.ok("generate gnm -n 300 -m 900 -o big.txt");
    shell.write("n.hgr", "4 6 1\n9 1 4\n9 2 5\n9 3 6\n2 1 2 3\n");
    for input in ["big.txt", "n.hgr", "n.hgr --objective connectivity"] {
        let cut = shell.json(&format!("partition {input} -k 3"));
        for name in ["p.csv", "p.tsv", "p.json", "p.part.3"] {
            shell.ok(&format!("partition {input} -k 3 -o {name}"));
            let found = shell.json(&format!("evaluate {input} {name}"));
            assert_eq!([&found["weight"], &found["sizes"]], [&cut["weight"], &cut["sizes"]]);
        }
    }
}

#[test]
fn parts_keep_their_names_in_every_form_of_the_result() {
    let shell = Shell::new();
    shell.write("p.csv", "vertex,part\na,west\nb,=mid\nf,=mid\nc,=mid\ne,far east\nd,west\n");
    let expected = json!({
        "k": 3, "weight": 41, "volume": 11, "cost": 41, "balance": 1.5,
        "worst_border": 34, "most_neighbours": 2,
        "names": ["=mid", "far east", "west"], "sizes": [3, 1, 2], "borders": [34, 16, 32],
        "neighbours": [["far east", "west"], ["=mid", "west"], ["=mid", "far east"]],
        "pieces": [1, 1, 2], "disconnected": ["west"],
    });
    assert_eq!(shell.json("evaluate g.txt p.csv"), expected);
    let totals = shell.ok("evaluate g.txt p.csv -o scores.csv").out;
    assert!(totals.ends_with("1 part is not connected: west\n"), "{totals}");
    let table = shell.read("scores.csv");
    assert!(table.contains("neighbours\n\"'=mid\",3,34,1,\"far east, west\"\n"), "{table}");
    assert!(shell.ok("evaluate g.txt p.csv").out.starts_with(&totals));
}

#[test]
fn empty_parts_sizes_and_infinite_edges_are_shown() {
    let shell = Shell::new();
    shell.write("p.txt", "1\n1\n1\n2\n2\n2\n");
    shell.write("sizes.csv", "a,2.5\n");
    assert!(shell.ok("evaluate g.txt p.txt").err.contains("-k 3 counts from 0"));
    assert_eq!(shell.json("evaluate g.txt p.txt")["names"], json!([1, 2]));
    let found = shell.json("evaluate g.txt p.txt -k 3 --sizes sizes.csv --default-size 1");
    assert_eq!([&found["sizes"], &found["pieces"]], [&json!([0, 4.5, 3]), &json!([0, 1, 1])]);

    shell.write("tied.txt", "a b inf\n");
    let piped = shell.pipe("0\n1\n", "evaluate tied.txt - --json");
    assert!(piped.out.contains(r#""weight":null,"volume":2"#), "{piped:?}");
}

#[test]
fn a_file_that_does_not_fit_is_refused() {
    let shell = Shell::new();
    for (text, cause) in [("0\n1\n", "2 values for 6"), ("a,0\nb,1\n", "vertex \"f\" has no part")]
    {
        shell.write("p.txt", text);
        shell.fails("evaluate g.txt p.txt", 1, cause);
    }
    shell.write("p.txt", "0\n1\n2\n0\n1\n2\n");
    shell.fails(
        "evaluate g.txt p.txt -k 2",
        1,
        "p.txt: -k is 2, but must be a number that suits the 3 parts in use",
    );
    shell.fails("evaluate g.txt p.txt -o p.txt", 1, "replace the input");
}
