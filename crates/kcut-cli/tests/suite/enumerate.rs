//! `kcut enumerate`, and the choice among tied cuts in `kcut query`.

use serde_json::json;

use crate::shell::Shell;

fn with_path() -> Shell {
    let shell = Shell::new();
    shell.write("path.txt", "a b 1\nb c 1.5\nc d 1\n");
    shell
}

#[test]
fn it_lists_the_minimum_cuts_or_all_up_to_a_weight() {
    let shell = with_path();
    let sides = |flags: &str| {
        let listed = shell.json(&format!("enumerate path.txt {flags}"));
        assert_eq!(listed["complete"], true);
        let mut cuts: Vec<_> = listed["cuts"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!("{} {}", it["weight"], it["side"]))
            .collect();
        cuts.sort();
        cuts.join(" ").replace('"', "")
    };
    assert_eq!(sides(""), "1 [a] 1 [d]");
    assert_eq!(sides("--max-weight 2"), "1 [a] 1 [d] 1.5 [c,d] 2 [b,c]");
    assert_eq!(sides("--max-weight 0.5"), "");
    assert_eq!(sides("--between b c"), "1.5 [c,d]");
    assert_eq!(sides("--between a c --max-weight 1.5"), "1 [a] 1.5 [c,d]");
    shell.fails("enumerate path.txt --between a z", 1, "there is no vertex \"z\"");
    shell.fails("enumerate path.txt --max-weight x", 2, "--max-weight");
}

#[test]
fn it_says_when_the_limit_has_cut_the_list_short() {
    let shell = with_path();
    assert_eq!(shell.json("enumerate path.txt --limit 2")["complete"], true);
    assert_eq!(shell.json("enumerate path.txt --limit 0"), json!({"cuts": [], "complete": false}));
    assert!(
        shell
            .ok("enumerate path.txt --limit 1")
            .out
            .ends_with("stopped after 1 cut; raise --limit for more\n")
    );
    assert!(
        shell.ok("enumerate path.txt --limit 1 -o one.csv").out.contains("stopped after 1 cut")
    );
    shell.ok("enumerate path.txt --between b c -o cuts.csv");
    assert_eq!(shell.read("cuts.csv"), "cut,weight,vertex\n0,1.5,c\n0,1.5,d\n");
}

#[test]
fn a_query_gives_the_smallest_side_of_either_end() {
    let shell = with_path();
    assert_eq!(shell.json("query path.txt a d")["sides"], json!([["a", "b", "c"], ["d"]]));
    assert_eq!(
        shell.json("query path.txt a d --smallest s")["sides"],
        json!([["a"], ["b", "c", "d"]])
    );
    shell.fails("query --tree path.txt a d --smallest s", 2, "cannot be used with");
}

#[test]
fn a_file_gets_every_cut_and_a_limit_keeps_the_lightest() {
    let shell = Shell::new();
    shell.write("star.txt", String::from_iter((1..=11).map(|leaf| format!("hub {leaf} {leaf}\n"))));
    assert_eq!(shell.ok("enumerate star.txt --max-weight 1k -o all.csv").out, "2047 cuts in all\n");
    assert!(shell.read("all.csv").lines().last().unwrap().starts_with("2046,"));
    assert_eq!(shell.json("enumerate star.txt --max-weight 99")["complete"], false);
    let few = shell.json("enumerate star.txt --max-weight 99 --limit 6");
    let weights = Vec::from_iter(few["cuts"].as_array().unwrap().iter().map(|cut| &cut["weight"]));
    assert_eq!(weights, [1, 2, 3, 3, 4, 4]);
}
