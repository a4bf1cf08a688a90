//! Shares, machines, several sizes and the objectives, in `partition` and `evaluate`.

use serde_json::json;

use crate::shell::Shell;

const ON_MACHINES: &str = "calls.txt --sizes needs.csv --machines hosts.csv";

fn with_services() -> Shell {
    let shell = Shell::new();
    shell.write("calls.txt", "web cache 9\ncache db 2\ndb backup 5\n");
    shell.write("needs.csv", "service,cpu,memory\nweb,2,1\ncache,1,4\ndb,2,30\nbackup,1,1\n");
    shell.write("hosts.csv", "name,memory,cpu\n\"big, old\",32,3\nsmall,8,4\n");
    shell
}

#[test]
fn results_use_the_names_of_the_machines_and_read_back() {
    let shell = with_services();
    let cut = shell.json(&format!("partition {ON_MACHINES}"));
    assert_eq!(cut["names"], json!(["big, old", "small"]));
    assert_eq!(cut["parts"], json!([["db", "backup"], ["web", "cache"]]));
    assert_eq!(cut["loads"], json!({"cpu": [3, 3], "memory": [31, 5]}));
    for file in ["out.csv", "out.json", "out.part"] {
        shell.ok(&format!("partition {ON_MACHINES} -o {file}"));
        let scores = shell.json(&format!("evaluate {ON_MACHINES} {file} --from out.csv"));
        for key in ["names", "loads", "weight", "cost"] {
            assert_eq!(scores[key], cut[key], "{file}: {key}");
        }
        assert_eq!((&scores["moved"], &scores["overloaded"]), (&json!(0), &json!([])));
    }
    assert!(shell.read("out.csv").contains("db,\"big, old\"\n"));
    shell.ok(&format!("partition {ON_MACHINES} -o out.graphml"));
    assert!(shell.read("out.graphml").contains(r#"<data key="part">small</data>"#));

    shell.write("crowded.csv", "web,small\ncache,small\ndb,small\nbackup,small\n");
    let scores = shell.json(&format!("evaluate {ON_MACHINES} crowded.csv"));
    assert_eq!(scores["overloaded"], json!(["small"]));
}

#[test]
fn the_vertices_of_a_machine_that_is_gone_move() {
    let shell = with_services();
    shell.write("old.csv", "web,small\ncache,small\ndb,retired\nbackup,small\n");
    let from = "--from old.csv --move-cost 6";
    let ran = shell.ok(&format!("partition {ON_MACHINES} {from} -o new.csv"));
    assert!(ran.out.contains("at a cost of 13, proven minimum\n1 vertex moved\n"), "{ran:?}");
    assert!(ran.err.contains("not listed, \"retired\", were taken to be gone"), "{ran:?}");
    assert_eq!(shell.json(&format!("evaluate {ON_MACHINES} new.csv {from}"))["cost"], 13);
}

#[test]
fn shares_and_a_hierarchy_say_what_k_is() {
    let shell = with_services();
    assert_eq!(shell.json("partition calls.txt --shares 1,3")["sizes"], json!([1, 3]));
    let hierarchy = "--hierarchy 2:2 --distances 1:10";
    let cut = shell.json(&format!("partition calls.txt {hierarchy}"));
    assert_eq!((&cut["weight"], &cut["cost"]), (&json!(16), &json!(34)));
    shell.write("crossed.part", "0\n2\n1\n3\n");
    assert_eq!(shell.json(&format!("evaluate calls.txt crossed.part {hierarchy}"))["cost"], 160);
}

#[test]
fn the_cost_and_the_moves_are_reported_beside_the_weight() {
    let shell = with_services();
    let cut = shell.json("partition calls.txt -k 2 --objective volume");
    assert_eq!((&cut["weight"], &cut["cost"], cut.get("moved")), (&json!(2), &json!(2), None));
    shell.write("old.csv", "web,0\ncache,1\ndb,1\nbackup,0\n");
    let rebalance = |cost: &str| {
        shell.ok(&format!("partition calls.txt --from old.csv --move-cost {cost}")).out
    };
    let moved =
        "2 parts with a cut of weight 2, at a cost of 2.5, proven minimum\n2 vertices moved\n";
    let shrunk = shell.ok("partition calls.txt -k 1 --from old.csv --move-cost 1");
    assert!(shrunk.out.contains("2 vertices moved") && shrunk.err.contains("2 of them, must move"));
    assert!(rebalance("0.25").starts_with(moved), "{}", rebalance("0.25"));
    assert!(
        rebalance("7")
            .starts_with("2 parts with a cut of weight 14, proven minimum\n0 vertices moved\n")
    );
}

#[test]
fn several_attributes_are_several_sizes_and_survive_as_a_metis_file() {
    let shell = Shell::new();
    let node = |(id, cpu, memory)| json!({"id": id, "cpu": cpu, "memory": memory});
    let nodes = [("a", 1, 5), ("b", 1, 5), ("c", 1, 1), ("d", 1, 1)].map(node);
    let edges = [["a", "b"], ["c", "d"]].map(|[u, v]| json!({"source": u, "target": v}));
    shell.write("g.json", json!({"nodes": nodes, "edges": edges}).to_string());
    let cut = shell.json("partition g.json -k 2 --size-attribute cpu,memory");
    assert_eq!(cut["loads"], json!({"cpu": [2, 2], "memory": [6, 6]}));
    shell.ok("convert g.json --size-attribute cpu,memory -o g.graph");
    assert_eq!(
        shell.json("partition g.graph -k 2")["loads"],
        json!({"size 1": [2, 2], "size 2": [6, 6]})
    );
    assert!(shell.ok("convert g.graph -o g.graphml").err.contains("only the first"));
}

#[test]
fn groups_and_sets_are_kept_and_evaluate_checks_them() {
    let shell = with_services();
    shell.write("hosts.csv", "name,cpu,memory\na,9,99\nb,9,99\nc,0,0\nd,9,99\ne,9,99\n");
    shell.write("apart.txt", "db backup\n");
    shell.write("together.txt", "web,backup\n");
    shell.write("fix.csv", "db,c,d\nweb,b\n");
    let rules = "--apart apart.txt --together together.txt --fix fix.csv";
    let summary = shell.ok(&format!("partition {ON_MACHINES} {rules} -o out.csv")).out;
    assert!(summary.contains("3 machines are idle: a, c, e\n"), "{summary}");
    assert!(shell.read("out.csv").ends_with("web,b\ncache,b\ndb,d\nbackup,b\n"));
    let broken = |file: &str| {
        shell.json(&format!("evaluate {ON_MACHINES} {file} {rules}"))["broken_limits"].clone()
    };
    assert_eq!(broken("out.csv"), json!([]));

    shell.write("wrong.csv", "web,e\ncache,a\ndb,a\nbackup,a\n");
    let sentences = [
        r#"1 group is not together: "web" and "backup" lie in different parts"#,
        r#"1 group is not apart: "db" and "backup" share a part"#,
        r#"2 vertices are not where they are fixed: for one, "web" lies elsewhere"#,
    ];
    assert_eq!(broken("wrong.csv"), json!(sentences));

    shell.write("column.txt", "db\nbackup\n");
    shell.fails(&format!("partition {ON_MACHINES} --apart column.txt"), 1, "could be one group");
    shell.write("empty.txt", "");
    shell.fails(&format!("partition {ON_MACHINES} --apart empty.txt"), 1, "names no group");
}

#[test]
fn a_service_with_no_traffic_is_placed_and_moves_no_other() {
    let shell = with_services();
    shell.ok(&format!("partition {ON_MACHINES} -o before.csv"));
    let needs = shell.read("needs.csv") + "cron,1,2\n";
    let job = "partition calls.txt --sizes - --machines hosts.csv --from before.csv --move-cost 5";
    let ran = shell.pipe(&needs, &format!("{job} -o after.csv"));
    assert!(
        ran.out.contains("0 vertices moved") && ran.err.contains("\"cron\" is a new vertex"),
        "{ran:?}"
    );
    assert_eq!(shell.read("after.csv"), shell.read("before.csv") + "cron,small\n");

    shell.write("needs.csv", needs);
    for machines in ["--machines hosts.csv", ""] {
        let line =
            format!("evaluate calls.txt after.csv --sizes needs.csv --from before.csv {machines}");
        assert_eq!(shell.json(&line)["moved"], 0);
    }
}
