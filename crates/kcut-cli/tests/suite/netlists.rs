//! What each command makes of a netlist.

use serde_json::json;

use crate::shell::Shell;

/// Three pairs, and one net across all.
fn with_netlist() -> Shell {
    let shell = Shell::new();
    shell.write("n.hgr", "4 6 1\n9 1 4\n9 2 5\n9 3 6\n2 1 2 3\n");
    shell
}

#[test]
fn both_objectives_are_counted() {
    let shell = with_netlist();
    let cut = shell.json("cut n.hgr -k 3 --imbalance 0");
    assert_eq!(
        (&cut["weight"], &cut["sizes"], cut.get("cut_edges")),
        (&json!(2), &json!([2, 2, 2]), None)
    );
    assert_eq!(cut["cut_nets"], json!([{"net": 4, "vertices": ["1", "2", "3"], "weight": 2}]));
    assert_eq!(shell.json("cut n.hgr -k 3 --imbalance 0 --objective connectivity")["weight"], 4);
    assert_eq!(
        shell.json("cut n.hgr -k 2..3 --imbalance 0 --time-limit 1e15")["cuts"][0]["weight"],
        11
    );
    let piped = shell.pipe(&shell.read("n.hgr"), "cut - --format hmetis -k 3 --max-size 2");
    assert!(
        piped.out.contains("1 cut net\n  net 4 of weight 2, 3 vertices: 1, 2, 3\n"),
        "{piped:?}"
    );
    shell.fails("cut n.hgr -k 3", 1, "--imbalance");
    shell.fails("cut n.hgr -k 3 --max-size 3 --connected", 1, "only a graph");
}

#[test]
fn fixed_parts_and_starts_give_the_parts_their_numbers() {
    let shell = with_netlist();
    shell.write("n.fix", "2\n-1\n0\n-1\n-1\n-1\n");
    for flags in ["--fix n.fix", "--terminals 3,2,1", "--from n.part.3"] {
        shell.ok(&format!("cut n.hgr --max-size 2 {flags} -o new.part.3"));
        assert_eq!(shell.read("new.part.3"), "2\n1\n0\n2\n1\n0\n", "{flags}");
        shell.write("n.part.3", shell.read("new.part.3"));
    }
    assert_eq!(shell.json("cut g.txt -k 3 --fix n.fix")["parts"][2][0], "a");
    shell.fails("cut n.hgr -k 2 --max-size 3 --fix n.fix", 1, "3 parts in --fix, but k is 2");
    shell.fails("cut n.hgr --max-size 3 --terminals 1,1", 1, "from itself");
    shell.write("n.fix", "0\n1\n");
    shell.fails("cut n.hgr --max-size 3 --fix n.fix", 1, "n.fix: there are 2 values for 6");
}

#[test]
fn other_commands_describe_convert_or_refuse_it() {
    let shell = with_netlist();
    let info = shell.json("info n.hgr");
    assert_eq!(
        [&info["vertices"], &info["nets"], &info["pins"], &info["total_weight"]],
        [6, 4, 9, 29]
    );
    assert!(shell.ok("convert n.hgr -o n.csv").err.contains("clique"));
    let graph = shell.json("info n.csv");
    assert_eq!([&graph["edges"], &graph["total_weight"]], [6, 30]);
    for line in
        ["tree n.hgr", "query n.hgr 1 2", "components n.hgr", "communities n.hgr", "links n.hgr"]
    {
        shell.fails(line, 1, "kcut convert");
    }
}
