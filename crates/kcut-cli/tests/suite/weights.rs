//! Weights that are infinite, or too far apart for one tree.

use serde_json::json;

use crate::shell::Shell;

#[test]
fn cuts_are_exact_and_a_tree_says_that_it_is_not() {
    let shell = Shell::new();
    shell.write("w.txt", "a b 1e60\nb c 2e-50\nc d 5\nd a 3e-99\n");
    shell.write("pairs.txt", "a d\n");
    let exact = format!("0.{:0>50}{:0>49}", 2, 3);
    for line in ["cut w.txt -k 2", "query w.txt a d", "query w.txt --pairs pairs.txt"] {
        let ran = shell.ok(&format!("{line} --json"));
        assert!(
            ran.out.contains(&exact) && !ran.out.contains("rounded") && ran.err.is_empty(),
            "{ran:?}"
        );
    }
    let headline = format!("2-cut of weight 2.{:0>49}e-50, proven minimum\n", 3);
    assert!(shell.ok("cut w.txt -k 2").out.starts_with(&headline));
    assert_eq!(shell.json("components w.txt -c 1")["parts"], json!([["a", "b"], ["c", "d"]]));

    assert!(shell.ok("tree w.txt -o w.tree").err.contains("rounded to multiples of 1e23"));
    for line in [
        "tree w.txt",
        "components w.txt",
        "communities w.txt",
        "verify w.txt w.tree",
        "query --tree w.tree a d",
        "query --tree w.tree --pairs pairs.txt",
        "components --tree w.tree -c 1",
    ] {
        assert!(shell.json(line)["rounded_to"].is_number(), "{line}");
    }
}

#[test]
fn an_infinite_edge_is_never_cut() {
    let shell = Shell::new();
    shell.write("i.txt", "s a Inf\na t 2\n");
    assert_eq!(
        [&shell.json("query i.txt s t")["weight"], &shell.json("cut i.txt -k 2")["weight"]],
        [2, 2]
    );
    assert_eq!(shell.json("components i.txt -c 1e9")["parts"], json!([["s", "a"], ["t"]]));
    assert_eq!(shell.json("components i.txt")["levels"][0]["largest"], 3);
    assert!(shell.json("info i.txt")["total_weight"].is_null());
    for line in ["query i.txt s a", "tree i.txt", "cut i.txt --terminals s,a", "draw i.txt"] {
        shell.fails(line, 1, r#"no finite cut separates "s" from "a""#);
    }
    shell.fails("cut i.txt -k 3", 1, r#"tie together {"s", "a"}"#);
}

#[test]
fn verify_says_what_rounding_leaves_unchecked() {
    let shell = Shell::new();
    shell.write("wide.txt", "a b 1e40\nb c 1\nc d 2\n");
    shell.write("wrong.txt", "a b 1e40\nb c 3\nc d 7\n");
    shell.fails("verify wide.txt wrong.txt", 1, "weighs 3, but the cut that it makes weighs 1");
    assert_eq!(shell.json("verify wide.txt wide.txt").get("not_checked"), None);
    shell.ok("tree wide.txt -o rounded.tree");
    assert!(shell.ok("verify wide.txt rounded.tree").out.contains("not checked"));
    assert!(shell.json("verify wide.txt rounded.tree")["not_checked"].is_string());
}

#[test]
fn a_chart_shows_weights_beyond_the_range_of_floats() {
    let shell = Shell::new();
    let chart = |power: i32| {
        shell.write("far.txt", format!("a b 1e{power}\nb c 3e{power}\n"));
        let page = shell.ok("report far.txt -k 2").out;
        assert!(!page.contains("NaN") && !page.contains("≈inf"));
        page.lines()
            .find(|line| line.contains("#0072b2\" stroke-width=\"3\""))
            .unwrap()
            .rsplit("<path")
            .nth(1)
            .unwrap()
            .to_owned()
    };
    assert_eq!([chart(400), chart(-400)], [chart(0), chart(0)]);
}

#[test]
fn tied_vertices_have_an_infinite_level() {
    let shell = Shell::new();
    shell.write("tied.txt", "a b inf\n");
    assert!(shell.ok("components tied.txt").out.contains("inf           1        2"));
    assert_eq!(
        shell.json("components tied.txt")["levels"],
        json!([{"connectivity": null, "components": 1, "largest": 2}])
    );
}
