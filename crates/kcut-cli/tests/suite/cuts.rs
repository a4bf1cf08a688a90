//! The methods and forms of `kcut cut`.

use serde_json::json;

use crate::shell::Shell;

#[test]
fn the_default_method_finds_and_proves_the_textbook_optimum() {
    let shell = Shell::new();
    assert!(shell.ok("cut g.txt -k 3").out.starts_with("3-cut of weight 22, proven minimum\n"));
    assert!(shell.ok("cut g.txt -k 3 --method greedy").out.contains("at least 21 (gap 16%)"));
}

#[test]
fn a_range_gives_a_row_for_each_k() {
    let shell = Shell::new();
    let cuts = shell.json("cut g.txt -k 2..4 --method exact");
    assert_eq!(
        cuts["cuts"][1],
        json!({"k": 3, "weight": 22, "lower_bound": 22, "optimal": true, "gap": 0.0})
    );
    shell.ok("cut g.txt -k 2..3 -o k.csv");
    assert_eq!(shell.read("k.csv"), "k,weight,lower bound,gap\n2,13,13,0%\n3,22,22,0%\n");
    shell.fails("cut g.txt -k 2..7", 1, "k is 7");
    shell.fails("cut g.txt -k 3..2", 2, "range");
}

const HARD: &str = "generate gnm -n 300 -m 3000 -w 1 -o hard.txt";

#[test]
fn the_time_limit_gives_the_best_so_far() {
    let shell = Shell::new();
    shell.ok(HARD);
    let line = "cut hard.txt -k 60 --method exact --time-limit 0";
    let cut = shell.json(line);
    assert_eq!((&cut["optimal"], &cut["stop_reason"]), (&json!(false), &json!("time")));
    assert!(shell.ok(line).out.contains("\nthe search ran out of time\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_best_so_far() {
    let shell = Shell::new();
    shell.ok(HARD);
    let out = shell.interrupted("cut hard.txt -k 60 --method exact");
    // Which bound it has depends on when the signal comes. The library's tests choose that moment.
    assert!(
        out.starts_with("60-cut of weight") && out.contains("\nthe search was interrupted\n"),
        "{out}"
    );
}

#[test]
fn terminals_get_parts_in_their_order() {
    let shell = Shell::new();
    let cut = shell.json("cut g.txt --terminals d,a -k 2");
    assert_eq!(
        (&cut["weight"], &cut["parts"]),
        (&json!(13), &json!([["c", "e", "d"], ["a", "b", "f"]]))
    );
    assert_eq!(
        shell.json("cut g.txt --terminals a,c,e --method exact --time-limit 1e15")["optimal"],
        true
    );
    shell.write("groups.txt", "# one group to a line\r\na, d\r\n\r\nc\r\n");
    assert_eq!(shell.json("cut g.txt --terminals-file groups.txt")["parts"][1], json!(["c"]));
    shell.write("groups.txt", "a b\nc z\n");
    shell.fails(
        "cut g.txt --terminals-file groups.txt",
        1,
        "groups.txt, line 2: there is no vertex \"z\"",
    );
    shell.fails("cut g.txt --terminals a,b -k 1", 1, "leave out -k");
    shell.fails("cut g.txt --terminals a,a", 1, "from itself");
}
