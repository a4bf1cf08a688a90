//! Graphs that do not fit.

use std::process::{Command, Output};

use crate::shell::Shell;

/// Room for the program, and for little else.
const LIMIT_IN_KIB: usize = 80_000;

#[test]
fn running_out_of_memory_is_an_ordinary_error() {
    let shell = Shell::new();
    shell.write("numbers.txt", "1 2 0.5\n".repeat(6_000_000));
    shell.write("names.txt", String::from_iter((0..1_500_000).map(|v| format!("a{v} b{v}\n"))));
    shell.write(
        "g.gml",
        format!("graph [ {}]", "edge [ source 1 target 2 w 3 ]\n".repeat(2_000_000)),
    );
    shell.write("fan.mesh", format!("9000\n{}", "1 2 3\n".repeat(9000)));
    for line in [
        "info numbers.txt",
        "info names.txt",
        "info g.gml",
        "info fan.mesh",
        "generate gnm -n 100000 -m 900000000",
        "generate gnp -n 40000 -p 0.5",
        "generate gnm -n 400000000 -m 1",
    ] {
        let ran = within_limit(&shell, line);
        let message = String::from_utf8_lossy(&ran.stderr);
        assert!(
            ran.status.code() == Some(1) && message.ends_with("memory ran out\n"),
            "{line}: {message}"
        );
    }
}

#[test]
fn one_net_on_many_parts_takes_no_memory_for_their_pairs() {
    const PARTS: usize = 4000;
    let shell = Shell::new();
    let cells = Vec::from_iter((1..=PARTS).map(|cell| cell.to_string()));
    shell.write("clock.hgr", format!("1 {PARTS}\n{}\n", cells.join(" ")));
    shell.write("parts.txt", cells.join("\n"));
    let ran = within_limit(&shell, "evaluate clock.hgr parts.txt");
    assert!(String::from_utf8_lossy(&ran.stdout).contains("(3999 in all)"), "{ran:?}");
}

fn within_limit(shell: &Shell, line: &str) -> Output {
    let script = format!("ulimit -v {LIMIT_IN_KIB}; exec \"$0\" {line} --threads 1");
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_kcut")]).current_dir(shell.path(""));
    command.output().unwrap()
}
