//! A planner's questions: `links`, minimal cuts, what if, and links with no weight.

use serde_json::json;

use crate::shell::Shell;

fn with_network() -> Shell {
    let shell = Shell::new();
    shell.write("n.csv", "id,from,to,weight\nx,a,b,10\ny,a,b,2.5\n,b,\"c, d\",inf\n");
    shell.write("gaps.csv", "from,to,weight\na,b,10\nb,c,\nc,a,\n");
    shell
}

#[test]
fn links_come_as_json_as_a_table_and_as_a_summary() {
    let shell = with_network();
    let links = &shell.json("links n.csv")["links"];
    let bridge = json!({"source": "b", "target": "c, d", "weight": null, "connectivity": null, "left": 0, "stranded": 1, "id": null});
    assert_eq!(links[0], bridge);
    let heavier = json!({"source": "a", "target": "b", "weight": 10, "connectivity": 12.5, "left": 2.5, "stranded": 0, "id": "x"});
    assert_eq!(links[1], heavier);
    assert!(shell.ok("links n.csv -o out.csv").out.starts_with("3 links, with 1 bridge\n"));
    let rows = "b,\"c, d\",inf,inf,0,1,\na,b,10,12.5,2.5,0,x\na,b,2.5,12.5,10,0,y\n";
    assert_eq!(
        shell.read("out.csv"),
        format!("source,target,weight,connectivity,left,stranded,id\n{rows}")
    );
    assert_eq!(shell.json("info n.csv --without out.csv")["edges"], 0);
    shell.fails("links n.csv -o out.svg", 1, ".csv");
}

#[test]
fn a_minimal_cut_has_its_links_in_every_form() {
    let shell = with_network();
    let link = |weight: f64, id| json!({"source": "a", "target": "b", "weight": weight, "id": id});
    let cut = &shell.json("enumerate n.csv --minimal")["cuts"][0];
    assert_eq!((&cut["side"], &cut["links"][1]), (&json!(["a"]), &link(2.5, "y")));
    let text = "weight 12.5, 1 vertex: a\n  a -- b (x)  10\n  a -- b (y)  2.5\n1 cut in all\n";
    assert_eq!(shell.ok("enumerate n.csv --minimal").out, text);
    shell.ok("enumerate n.csv --minimal -o cuts.csv");
    assert!(shell.read("cuts.csv").ends_with("id\n0,12.5,1,a,b,10,x\n0,12.5,1,a,b,2.5,y\n"));
}

#[test]
fn any_command_takes_a_changed_graph_and_spares_the_files_of_changes() {
    let shell = Shell::new();
    shell.write("down.txt", "a b\n");
    shell.write("new.txt", "a d 100\n");
    let changes = "--without down.txt --with new.txt";
    assert_eq!(shell.json(&format!("info g.txt {changes}"))["total_weight"], 140);
    assert_eq!(shell.json("query g.txt a b --without down.txt")["weight"], 8);
    shell.ok("partition g.txt -k 2 -o parts.csv");
    for command in [
        "info g.txt",
        "links g.txt",
        "tree g.txt",
        "cut g.txt -k 2",
        "partition g.txt -k 2",
        "query g.txt a b",
        "enumerate g.txt",
        "components g.txt",
        "communities g.txt",
        "convert g.txt",
        "draw g.txt",
        "report g.txt",
        "evaluate g.txt parts.csv",
    ] {
        assert_ne!(
            shell.ok(&format!("{command} {changes}")).out,
            shell.ok(command).out,
            "{command}"
        );
        for file in ["down.txt", "new.txt"] {
            shell.fails(&format!("{command} {changes} -o {file}"), 1, "would replace the input");
        }
    }
    shell.fails("query --tree g.txt a b --with new.txt", 2, "not a saved tree");
    shell.write("n.hgr", "1 2\n1 2\n");
    shell.fails("info n.hgr --without down.txt", 2, "not a netlist");
    shell.fails("links - --with -", 2, "only one file");
}

#[test]
fn every_result_counts_the_links_that_had_no_weight() {
    let shell = with_network();
    shell.fails("links gaps.csv", 1, "--default-weight");
    shell.write("parts.csv", "a,0\nb,0\nc,1\n");
    let sentence = "2 links have no weight in the file, and got 4";
    for command in [
        "info gaps.csv",
        "links gaps.csv",
        "cut gaps.csv -k 2",
        "cut gaps.csv -k 2..3",
        "partition gaps.csv -k 2",
        "query gaps.csv a b",
        "enumerate gaps.csv",
        "components gaps.csv",
        "components gaps.csv -c 9",
        "communities gaps.csv",
        "evaluate gaps.csv parts.csv",
    ] {
        let line = format!("{command} --default-weight 4");
        assert_eq!(shell.ok(&line).out.lines().last(), Some(sentence), "{line}");
        let json = shell.json(&line);
        assert_eq!([&json["missing_weights"], &json["default_weight"]], [2, 4], "{line}");
    }
    assert_eq!(shell.json("tree gaps.csv --default-weight 4")["missing_weights"], 2);
    assert_eq!(shell.json("info gaps.csv --default-weight inf")["default_weight"], json!(null));
    assert!(shell.ok("report gaps.csv --default-weight 4").out.contains(sentence));
    assert_eq!(shell.json("links g.txt").get("missing_weights"), None);
}

#[test]
fn the_report_lists_the_weakest_links_and_marks_them() {
    let shell = Shell::new();
    for vertices in [20, 500] {
        let ring = (0..vertices).map(|v| format!("{v},{},5,\n", (v + 1) % vertices));
        shell.write(
            "ring.csv",
            format!("from,to,weight,id\n{}3,leaf,9,<b>\n", String::from_iter(ring)),
        );
        let page = shell.ok("report ring.csv").out;
        let section = page.split("<h2>").nth(2).unwrap();
        assert!(section.starts_with("The weakest links"));
        assert!(
            section.contains("<td>#1</td><td><code>3</code> – <code>leaf</code> (&lt;b&gt;)</td>")
        );
        assert!(section.contains(">#1</text>") && section.contains(">leaf</text>"));
    }
}
