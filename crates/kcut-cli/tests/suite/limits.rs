//! Limits on the parts, and the files that go with them.

use serde_json::json;

use crate::shell::Shell;

#[test]
fn limits_change_the_cut_and_show_the_sizes() {
    let shell = Shell::new();
    assert_eq!(shell.json("cut g.txt -k 3").get("sizes"), None);
    for limit in ["--imbalance 3%", "--imbalance 0.03", "--max-size 2", "--min-size 2"] {
        let cut = shell.json(&format!("cut g.txt -k 3 {limit}"));
        assert_eq!((&cut["weight"], &cut["sizes"]), (&json!(31), &json!([2, 2, 2])), "{limit}");
    }
    let summary = shell.ok("cut g.txt -k 2 --max-size 4").out;
    assert!(summary.contains("the largest part has size 3, and the smallest 3"), "{summary}");
    assert_eq!(shell.json("cut g.txt -k 2..3 --imbalance 0")["cuts"][1]["weight"], 31);
    shell.fails("cut g.txt -k 2 --max-size 2", 1, "cannot hold the total size of 6");
    shell.fails("cut g.txt -k 2 --imbalance much", 2, "3% or 0.03");
}

#[test]
fn sizes_come_from_a_file() {
    let (shell, line) =
        (Shell::new(), "cut g.txt -k 2 --max-size 5.5 --sizes sizes.csv --default-size 1");
    for sizes in [
        "size,task\n5.5,a\n0.5,b\n",
        "Size,x,Node\n5.5,1,a\n0.5,1,b\n",
        "task,cores\na,5.5\nb,0.5\n",
        "a 5.5\nb 0.5\n",
        "5.5\n0.5\n1\n1\n1\n1\n",
    ] {
        shell.write("sizes.csv", sizes);
        assert_eq!(shell.json(line)["sizes"], json!([5.5, 4.5]), "{sizes}");
    }
    let wrong = [
        ("a,1\nz,2\n", "line 2: there is no vertex \"z\""),
        ("a,1\nb,-2\n", "line 2: size \"-2\" is negative"),
        ("a,1\na,2\n", "listed twice"),
        ("1\n2\n", "2 values for 6 vertices"),
        ("a,6\n", "vertex \"a\" has size 6"),
    ];
    for (sizes, cause) in wrong {
        shell.write("sizes.csv", sizes);
        shell.fails(line, 1, cause);
    }
}

#[test]
fn sizes_come_from_the_graph() {
    let shell = Shell::new();
    let graphml = r#"<graphml><key id="c" for="node" attr.name="cores"><default>1</default></key><graph>
        <node id="1"><data key="c">2</data></node><node id="2"/><node id="3"/>
        <edge source="1" target="2"/><edge source="2" target="3"/></graph></graphml>"#;
    let gexf = r#"<gexf><graph><attributes class="node"><attribute id="0" title="cores"><default>1</default>
        </attribute></attributes><nodes><node id="1"><attvalues><attvalue for="0" value="2"/></attvalues></node>
        <node id="2"/><node id="3"/></nodes><edges><edge source="1" target="2"/><edge source="2" target="3"/>
        </edges></graph></gexf>"#;
    let gml = "graph [ node [ id 1 cores 2 ] node [ id 2 cores 1 ] node [ id 3 cores 1 ]
        edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]";
    let node_link = r#"{"nodes": [{"id": 1, "cores": 2}, {"id": 2, "cores": 1}, {"id": 3, "cores": 1}],
        "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#;
    for (name, text) in
        [("s.graphml", graphml), ("s.gexf", gexf), ("s.gml", gml), ("s.json", node_link)]
    {
        shell.write(name, text);
        let cut = shell.json(&format!("cut {name} -k 2 --max-size 2 --size-attribute cores"));
        assert_eq!((&cut["parts"], &cut["sizes"]), (&json!([["1"], ["2", "3"]]), &json!([2, 2])));
        shell.fails(&format!("cut {name} -k 2 --size-attribute memory"), 1, "memory");
    }
    shell.write("s.graph", "3 2 10\n2 2\n1 1 3\n1 2\n");
    assert_eq!(shell.json("cut s.graph -k 2 --max-size 2")["sizes"], json!([2, 2]));
    shell.fails("cut g.txt -k 2 --size-attribute cores", 1, "--sizes");
}

#[test]
fn every_form_of_parts_is_a_start() {
    let shell = Shell::new();
    shell.ok("generate gnm -n 500 -m 2000 -o big.txt");
    for name in ["parts.csv", "parts.tsv", "parts.json", "big.part.5"] {
        let first = shell.json("cut big.txt -k 5 --imbalance 3%")["weight"].as_u64().unwrap();
        shell.ok(&format!("cut big.txt -k 5 --imbalance 3% -o {name}"));
        let second =
            shell.json(&format!("cut big.txt --imbalance 3% --method greedy --from {name}"));
        assert!(second["k"] == 5 && second["weight"].as_u64().unwrap() <= first, "{name}");
    }
    shell.write("few.csv", "a,0\nb,1\n");
    assert!(shell.ok("cut g.txt --from few.csv").err.contains("4 of 6, are new"));
    shell.fails("evaluate g.txt few.csv", 1, "vertex \"f\" has no part");
}

#[test]
fn terminals_take_the_first_parts() {
    let shell = Shell::new();
    let cut = shell.json("cut g.txt --terminals a,b -k 3 --max-size 2 --connected");
    assert_eq!(cut["parts"], json!([["a", "f"], ["b", "c"], ["e", "d"]]));
    shell.fails("cut g.txt --terminals a,b,c -k 2", 1, "leave out -k");
}

#[test]
fn a_lopsided_cut_points_to_partition_and_a_weak_bound_is_not_quoted() {
    let shell = Shell::new();
    shell.ok("generate gnm -n 1200 -m 9000 -o big.txt");
    assert_eq!(shell.ok("cut big.txt -k 4").err.matches("kcut partition").count(), 1);
    let balanced = shell.ok("cut big.txt -k 4 --imbalance 3%");
    assert!(balanced.err.is_empty() && balanced.out.lines().next().unwrap().contains("not proven"));
    assert!(shell.ok("cut g.txt -k 2").err.is_empty());
}

#[test]
fn pictures_take_the_limits() {
    let shell = Shell::new();
    for (command, name) in [("draw", "g.svg"), ("report", "g.html")] {
        shell.ok(&format!("{command} g.txt -k 3 --max-size 2 -o {name}"));
        assert!(shell.read(name).contains("3-cut of weight 31"), "{command}");
    }
}

#[test]
fn sizes_that_are_shares_still_balance_the_parts() {
    let shell = Shell::new();
    shell.ok("generate gnm -n 400 -m 1200 -o big.txt");
    shell.write("shares.txt", "0.0025\n".repeat(400));
    let cut = shell.json("cut big.txt -k 4 --imbalance 3% --sizes shares.txt");
    assert!(
        cut["parts"].as_array().unwrap().iter().all(|part| part.as_array().unwrap().len() <= 103)
    );
}

#[test]
fn an_imbalance_without_its_percent_sign_stops() {
    let shell = Shell::new();
    shell.write("nets.hgr", "2 4\n1 2 3\n3 4\n");
    for line in ["cut g.txt -k 2", "cut g.txt -k 2..3", "draw g.txt -k 2", "cut nets.hgr -k 2"] {
        shell.fails(&format!("{line} --imbalance 1.03"), 2, "such as 3%");
        shell.ok(&format!("{line} --imbalance 300%"));
    }
}

#[test]
fn a_file_without_labels_goes_by_number_whatever_its_name() {
    let shell = Shell::new();
    shell.write("ring.txt", "4 3 9\n2 1 9\n2 3 1\n4 1 1\n");
    shell.write("ring.fix", "0\n-1\n1\n-1\n");
    let line = "cut ring.txt --imbalance 0 --fix ring.fix";
    assert_eq!(shell.json(line)["parts"], json!([["2", "1"], ["4", "3"]]));
    assert_eq!(
        shell.json(&format!("{line} --vertex-order input"))["parts"],
        json!([["4", "3"], ["2", "1"]])
    );

    let notes = shell.ok(&format!("{line} -o ring.part")).err;
    assert!(
        notes.contains("ring.fix: the vertices go by number")
            && notes.contains("--vertex-order input")
    );
    assert_eq!(shell.read("ring.part"), "0\n0\n1\n1\n");
    assert_eq!(
        shell.json("cut ring.txt --from ring.part --imbalance 0 --vertex-order number")["parts"],
        shell.json(line)["parts"]
    );
    shell.ok("cut ring.txt --terminals 1,3 --imbalance 0 -o ring.part --vertex-order input");
    assert_eq!(shell.read("ring.part"), "1\n1\n0\n0\n");
    assert!(shell.ok("convert ring.txt --to dimacs").out.contains("a 4 3 9\n"));
}

#[test]
fn a_quoted_label_keeps_its_spaces() {
    let shell = Shell::new();
    shell.write("g.csv", "\"a \",b,1\nb,a,5\n");
    shell.write("pairs.csv", "\"a \",b\n");
    shell.write("groups.csv", "\"a \"\nb\n");
    shell.write("parts.csv", "vertex,part\n\"a \",0\nb,1\na,1\n");
    assert_eq!(
        shell.json("query g.csv --pairs pairs.csv --exact-labels")["pairs"],
        json!([["a ", "b", 1]])
    );
    assert_eq!(shell.json("cut g.csv --terminals-file groups.csv --exact-labels")["weight"], 1);
    let drawn = shell.ok("draw g.csv --parts parts.csv --exact-labels");
    assert!(!drawn.err.contains("parts.csv"), "{}", drawn.err);
}

#[test]
fn a_part_file_of_the_converted_graph_suits_the_original() {
    let shell = Shell::new();
    shell.write("path.txt", "2 3 1\n3 4 8\n1 2 8\n");
    shell.ok("convert path.txt -o path.graph");
    for name in ["p.part.2", "p.epart.2"] {
        shell.ok(&format!("partition path.graph -k 2 -o {name}"));
        assert_eq!(shell.read(name), "0\n0\n1\n1\n");
        assert_eq!(shell.json(&format!("evaluate path.txt {name}"))["weight"], 1);
    }
    shell.ok("partition path.txt -k 2 -o stored.part --vertex-order input");
    shell.fails("evaluate path.txt stored.part", 1, "--vertex-order input");
}
