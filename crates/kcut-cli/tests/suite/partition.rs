//! `kcut partition`. The files of its limits are tested in `limits`.

use serde_json::{Value, json};

use crate::shell::Shell;

fn with_big_graph() -> Shell {
    let shell = Shell::new();
    shell.ok("generate gnm -n 500 -m 2000 -o big.txt");
    shell
}

fn weight(cut: &Value) -> u64 {
    cut["weight"].as_u64().unwrap()
}

#[test]
fn with_a_least_size_the_parts_are_those_of_a_cut_with_an_imbalance_of_three_percent() {
    let shell = with_big_graph();
    shell.write("n.hgr", "4 6 1\n9 1 4\n9 2 5\n9 3 6\n2 1 2 3\n");
    for input in ["big.txt -k 5 --seed 2", "g.txt -k 3", "n.hgr -k 3 --objective connectivity"] {
        let new = shell.json(&format!("partition {input} --min-size 1"));
        let old = shell.json(&format!("cut {input} --min-size 1 --imbalance 3%"));
        for key in ["k", "parts", "weight", "sizes", "optimal", "cut_edges", "cut_nets"] {
            assert_eq!(new.get(key), old.get(key), "{input}: {key}");
        }
    }
    let ran = shell.ok("partition g.txt -k 3");
    assert!(ran.out.starts_with("3 parts with a cut of weight 31, proven minimum\n"));
    assert_eq!(ran.err, "");
}

#[test]
fn each_preset_reaches_the_search() {
    let shell = with_big_graph();
    let [fast, usual, strong] = ["fast", "default", "strong"].map(|preset| {
        weight(&shell.json(&format!("partition big.txt -k 5 --min-size 1 --preset {preset}")))
    });
    let greedy =
        weight(&shell.json("cut big.txt -k 5 --min-size 1 --imbalance 3% --method greedy"));
    assert!(fast == greedy && fast != usual && strong < usual, "{fast} {usual} {strong}");
}

#[test]
fn it_takes_the_limits_and_infers_k_from_them() {
    let shell = Shell::new();
    shell.write("sizes.csv", "a,3\n");
    shell.write("g.fix", "a,1\nd,0\n");
    let cut = shell.json("partition g.txt --terminals a,b -k 3 --connected");
    assert_eq!(cut["parts"], json!([["a", "f"], ["b", "c"], ["e", "d"]]));
    shell.fails("partition g.txt -k 2 --sizes sizes.csv", 1, "--default-size");
    assert_eq!(
        shell.json("partition g.txt -k 2 --sizes sizes.csv --default-size 1")["sizes"],
        json!([4, 4])
    );
    assert_eq!(shell.json("partition g.txt -k 2 --max-size 5")["weight"], 13);
    assert_eq!(shell.json("partition g.txt --fix g.fix")["parts"][1][0], "a");
    shell.ok("partition g.txt --fix g.fix -o g.part.2");
    assert_eq!(shell.json("partition g.txt --from g.part.2")["parts"][1][0], "a");

    shell.fails("partition g.txt", 2, "-k");
    shell.fails("partition g.txt -k 7", 1, "k is 7");
    shell.fails("partition g.txt -k 2 --terminals a,b,c", 1, "leave out -k");
    shell.fails("partition g.txt -k 2 --max-size 2", 1, "cannot hold");
    shell.fails("partition g.txt -k 2 -o g.txt", 1, "replace the input");
    shell.fails("partition g.txt --from g.part.2 -o g.part.2", 1, "replace the input");
    for name in ["p.vtk", "p.xdmf", "p.exo"] {
        shell.fails(&format!("partition g.txt -k 2 -o {name}"), 1, "is not written in");
    }
}

#[test]
fn a_time_limit_stops_a_partition_and_lets_a_cut_end_sooner() {
    let shell = with_big_graph();
    assert_eq!(shell.json("partition big.txt -k 5 --time-limit 0")["stop_reason"], "time");
    let kept = shell.json("cut big.txt -k 5 --imbalance 3% --time-limit 1e15");
    assert_eq!(kept["stop_reason"], "budget");
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_best_so_far() {
    let out = with_big_graph().interrupted("partition big.txt -k 5 --time-limit 1e15 --json");
    let cut: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(cut["stop_reason"], "interrupt");
    assert!(cut["sizes"].as_array().unwrap().iter().all(|size| size.as_u64() <= Some(103)));
}

#[test]
fn limits_are_hard_unless_a_best_effort_is_asked_for() {
    let shell = Shell::new();
    shell.write("star.txt", String::from_iter((1..200).map(|leaf| format!("0 {leaf} 1\n"))));
    shell.write("twins.txt", String::from_iter((2..200).map(|it| format!("0 {it} 1\n1 {it} 1\n"))));
    let breach = "1 of the 2 parts is over the largest size of 103, by up to 96";
    for command in ["partition", "cut"] {
        let line = format!("{command} star.txt -k 2 --imbalance 3% --connected");
        shell.fails(&line, 1, "need at least 98 connected parts of at most 103, not 2");
        let unproven = format!("{command} twins.txt -k 3 --imbalance 3% --connected");
        shell.fails(&unproven, 1, "over the largest size of 69, by up to");
        shell.fails(&unproven, 1, "--best-effort");
        let summary = shell.ok(&format!("{line} --best-effort")).out;
        assert!(summary.contains("break") && summary.contains(breach), "{summary}");
        assert_eq!(shell.json(&format!("{line} --best-effort"))["broken_limits"], json!([breach]));
    }
    assert_eq!(shell.json("partition star.txt -k 2 --best-effort").get("broken_limits"), None);
    shell.fails("cut star.txt -k 2..3 --imbalance 3% --best-effort", 2, "one k");
}

#[test]
fn statistics_have_the_phases_and_end_on_the_finest_level() {
    let ran = with_big_graph().ok("partition big.txt -k 5 --stats --json");
    let weight = serde_json::from_str::<Value>(&ran.out).unwrap()["weight"].to_string();
    let rows = Vec::from_iter(ran.err.lines().map(|row| Vec::from_iter(row.split_whitespace())));
    for phase in ["reading", "solving", "coarsening", "FM"] {
        assert!(rows.iter().any(|row| row[0] == phase && row[1].parse::<f64>().is_ok()), "{phase}");
    }
    let finest = rows.last().unwrap();
    assert_eq!([finest[0], finest[1], finest[3]], ["0", "500", &weight]);
}

#[test]
fn a_summary_says_when_a_part_is_in_pieces() {
    let shell = Shell::new();
    shell.write("path.txt", "a b 1\nb c 9\nc d 1\n");
    shell.write("ends.txt", "a,d\nb\n");
    let sentence = "\n1 part is not connected, and lies in 2 pieces\n";
    assert!(shell.ok("partition path.txt -k 2").out.contains(sentence));
    assert!(shell.ok("cut path.txt --terminals-file ends.txt").out.contains(sentence));
    assert!(!shell.ok("partition path.txt -k 2 --connected").out.contains("pieces"));
}

#[test]
fn few_neighbours_reach_the_search() {
    let shell = Shell::new();
    let steps =
        [1, 17, 17 * 17].into_iter().flat_map(|step| (0..17 * 17 * 17).map(move |v| (v, step)));
    let edges = steps
        .filter(|(v, step)| v / step % 17 > 0)
        .map(|(v, step)| format!("{} {v} 1\n", v - step));
    shell.write("box.txt", String::from_iter(edges));
    let [usual, few] = ["", " --few-neighbours"].map(|flag| {
        shell.ok(&format!("partition box.txt -k 50 -o parts.csv{flag}"));
        shell.json("evaluate box.txt parts.csv")["most_neighbours"].as_u64().unwrap()
    });
    assert!(few < usual, "{few} {usual}");
}
