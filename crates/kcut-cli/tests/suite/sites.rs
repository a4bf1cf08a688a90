//! Failures of sites and groups: `failures`, `--vertices`, scenarios, and the report.

use serde_json::json;

use crate::shell::Shell;

/// A triangle in two ducts, with a tail of two links at C.
const DUCTS: &str = "source,target,speed,id,duct\nA,B,10G,L1,North duct\nA,C,10G,L2,North duct\n\
    B,C,2500M,L3,D2\nC,New Town,1G,L4,\nNew Town,E,1G,,\n";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("net.csv", DUCTS);
    shell.write("people.csv", "site,people\nA,5000\nB,6000\nC,7000\nNew Town,1\nE,1200.5\n");
    shell
}

#[test]
fn failures_are_ranked_with_their_ties_and_chains() {
    let shell = shell();
    let summary = "failures that strand something: 2 sites, 2 links, 1 group\n\
        rank kind failed stranded\n\
        1= site C 2\n\
        1= link C -- New Town (L4), first of a chain of 2 2\n\
        3 group North duct 1";
    let out = shell.ok("failures net.csv --group duct").out;
    assert!(out.split_whitespace().eq(summary.split_whitespace()), "{out}");

    let json = shell.json("failures net.csv --group duct --sizes people.csv --up-to 2");
    let rows = Vec::from_iter(
        json["failures"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!([it["kind"], it["failed"], it["stranded"]])),
    );
    for row in [
        json!(["group", ["North duct"], 5000]),
        json!(["site", ["C"], 1201.5]),
        json!(["link", ["New Town -- E"], 1200.5]),
        json!(["pair", ["North duct", "D2"], 11000]),
    ] {
        assert!(rows.contains(&row), "{row} is not in {rows:?}");
    }
    assert_eq!(shell.json("failures net.csv --up-to 2 --limit 1")["complete"], false);

    shell.ok("failures net.csv -o failures.csv");
    assert!(
        shell
            .read("failures.csv")
            .starts_with("rank,stranded,chain,kind,failed,other_kind,other\n1,2,0,site,C,,\n")
    );
    assert_eq!(shell.ok("failures g.txt").out, "no failure strands anything\n");
    shell.fails("failures net.csv --sizes people.csv -o people.csv", 1, "replace the input");
}

#[test]
fn no_doubt_about_weights_stops_a_job_that_has_no_use_for_them() {
    let shell = Shell::new();
    shell.write("roads.csv", "from,to,length_km\na,b,3\nb,c,\n");
    shell.fails("links roads.csv", 1, "length_km");
    assert_eq!(shell.json("failures roads.csv")["failures"][0]["failed"], json!(["b"]));
    assert_eq!(shell.json("cut roads.csv --vertices")["separator"], json!(["b"]));
}

#[test]
fn vertex_cuts_count_sites_or_add_their_sizes() {
    let shell = shell();
    assert_eq!(shell.json("cut g.txt --vertices")["separator"], json!(["b", "f"]));
    let cut = shell.json("query net.csv A E --vertices --sizes people.csv");
    assert_eq!([&cut["weight"], &cut["separator"]], [&json!(1), &json!(["New Town"])]);
    assert!(shell.ok("query net.csv A E --vertices").out.contains("it removes 1 vertex: C"));

    shell.ok("cut g.txt --vertices -o lost.csv");
    assert_eq!(shell.json("info g.txt --without lost.csv")["components"], 2);
    shell.fails("query net.csv A B --vertices", 1, "an edge joins");
    shell.fails("query net.csv A E --sizes people.csv", 2, "--vertices");
    shell.fails("cut net.csv --vertices -k 3", 2, "two sides");
    shell.fails("cut net.csv --vertices --imbalance 3%", 2, "cannot be used");
}

#[test]
fn a_scenario_fails_sites_and_groups() {
    let shell = shell();
    for (rows, vertices, links) in [
        ("New Town\n", 4, 2),
        ("North duct\n", 5, 2),
        ("E\nD2\nL1\n", 4, 3),
        ("site\nC\n", 4, 3),
        ("duct\nD2\n", 5, 1),
        ("source,target,site\nA,B,\n,,E\n", 4, 2),
    ] {
        shell.write("down.csv", rows);
        let json = shell.json("info net.csv --group duct --without down.csv");
        assert_eq!(json["vertices"], vertices, "{rows}");
        assert_eq!(json["failed_links"].as_array().unwrap().len(), links, "{rows}");
    }
    shell.write("down.csv", "A\n");
    let line = "failures net.csv --sizes people.csv --without down.csv";
    assert_eq!(shell.json(line)["failed_sites"], json!(["A"]));
    assert!(shell.ok(line).out.contains("this is a scenario with 1 site failed: A\n"));

    shell.write("numbers.csv", "from,to,id\n1,2,2\n2,3,3\n");
    shell.write("down.csv", "2\n");
    shell.fails("info numbers.csv --without down.csv", 1, "both a link's id and a site");
    shell.write("down.csv", "id\n2\n");
    assert_eq!(shell.json("info numbers.csv --without down.csv")["edges"], 1);
    shell.write("down.csv", "D2\n");
    shell.fails("info net.csv --without down.csv", 1, "--group");
}

#[test]
fn the_report_opens_with_findings_and_ends_with_the_tree() {
    let shell = shell();
    let page = shell.ok("report net.csv --group duct --sizes people.csv").out;
    let (findings, sections) = page.split_once("<h2>").unwrap();
    for sentence in [
        "The worst is <code>C</code>, which cuts off <strong>1,201.5 (people)</strong> at 2 sites",
        "<code>North duct</code> cuts off <strong>5,000 (people)</strong>",
        "a capacity of <strong>1 Gbit/s</strong>",
    ] {
        assert!(findings.contains(sentence), "{findings}");
    }
    assert!(
        sections.starts_with("The worst failures") && sections.contains("(L3) with 2.5 Gbit/s")
    );
    assert!(sections.rsplit("<h2>").next().unwrap().starts_with("The cut tree"));
    assert!(!page.contains("000000"));

    shell.write("open.txt", "a b inf\nb <i> 1\n");
    let page = shell.ok("report open.txt").out;
    assert!(
        page.contains("<code>&lt;i&gt;</code>")
            && !page.contains("<i>")
            && !page.contains("The cut tree")
    );
}

#[test]
fn people_see_names_and_programs_see_ids() {
    let shell = Shell::new();
    let nodes = ["DK", "NO", "SE"]
        .iter()
        .zip(20..)
        .map(|(name, id)| format!(r#"<node id="{id}"><data key="n">{name}</data></node>"#));
    let edges = r#"<edge source="20" target="21"/><edge source="20" target="22"/>"#;
    let key = r#"<key id="n" for="node" attr.name="label"/>"#;
    shell.write(
        "zoo.graphml",
        format!("<graphml>{key}<graph>{}{edges}</graph></graphml>", String::from_iter(nodes)),
    );
    assert!(shell.ok("links zoo.graphml").out.contains("DK -- NO"));
    assert!(shell.ok("report zoo.graphml").out.contains("<code>DK</code> – <code>NO</code>"));
    assert_eq!(shell.json("query zoo.graphml NO 22 --vertices")["separator"], json!(["20"]));
}
