use std::fs::File;
use std::io::{BufRead, BufReader};

use crate::shell::Shell;

#[test]
fn parts_are_written_as_csv() {
    let shell = Shell::new();
    shell.write("named.csv", "\"a, b\",c,5\nc,d,1\n");
    shell.ok("cut named.csv -k 2 -o parts.csv");
    assert_eq!(shell.read("parts.csv"), "vertex,part\n\"a, b\",0\nc,0\nd,1\n");
}

#[test]
fn a_failed_run_leaves_the_old_output_and_nothing_else() {
    let shell = Shell::new();
    shell.write("parts.csv", "old");
    shell.fails("cut g.txt -k 9 -o parts.csv", 1, "k is 9");
    assert_eq!(shell.read("parts.csv"), "old");
    assert_eq!(shell.path("").read_dir().unwrap().count(), 2);
}

#[test]
fn unusable_outputs_are_refused() {
    let shell = Shell::new();
    shell.fails("tree g.txt -o ./g.txt", 1, "would replace the input");
    shell.fails("tree g.txt -o nowhere/t.tsv", 1, "folder does not exist");
    shell.fails("tree g.txt -o .", 1, "is a folder");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let shell = Shell::new();
    shell.write("real.tsv", "old");
    std::fs::set_permissions(shell.path("real.tsv"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.tsv", shell.path("link.tsv")).unwrap();
    shell.ok("tree g.txt -o link.tsv");
    assert_eq!(shell.read("real.tsv"), shell.ok("tree g.txt").out);
    assert_eq!(shell.path("real.tsv").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    let mut child = shell.command("generate gnm -n 1000 -m 100000").spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_standard_output_is_appended_to() {
    let shell = Shell::new();
    shell.write("log", "earlier\n");
    std::os::unix::fs::symlink("/proc/self/fd/1", shell.path("link")).unwrap();
    let log = File::options().append(true).open(shell.path("log")).unwrap();
    assert!(shell.command("tree g.txt -o link").stdout(log).status().unwrap().success());
    assert_eq!(shell.read("log"), format!("earlier\n{}", shell.ok("tree g.txt").out));
}

#[test]
fn the_file_on_standard_input_is_not_replaced() {
    let shell = Shell::new();
    let (before, input) = (shell.read("g.txt"), File::open(shell.path("g.txt")).unwrap());
    let ran = shell.command("enumerate - -o g.txt").stdin(input).output().unwrap();
    assert!(String::from_utf8(ran.stderr).unwrap().contains("would replace the input"));
    assert_eq!(shell.read("g.txt"), before);
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_no_half_written_file() {
    use std::os::unix::process::ExitStatusExt;

    let hang_up = cfg!(target_os = "linux").then_some(("HUP", 1));
    for (signal, number) in [("INT", 2), ("TERM", 15)].into_iter().chain(hang_up) {
        let shell = Shell::new();
        shell.write("g.txt", String::from_iter((0..60).map(|v| format!("s {v}\n{v} t\n"))));
        let endless = "enumerate g.txt --between s t -o cuts.csv";
        // The tests themselves may run under `nohup`.
        let mut command = std::process::Command::new("env");
        command.args(cfg!(target_os = "linux").then_some("--default-signal"));
        command.arg(env!("CARGO_BIN_EXE_kcut")).args(endless.split(' '));
        let mut child = command.current_dir(shell.path("")).spawn().unwrap();
        let files = || shell.path("").read_dir().unwrap().count();
        while files() == 1 {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        let kill = format!("kill -{signal} {}", child.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!((child.wait().unwrap().signal(), files()), (Some(number), 1));
    }
}

#[test]
fn a_file_that_cannot_be_written_is_noticed_before_the_input_is_read() {
    let shell = Shell::new();
    shell.write("kept.csv", "");
    let mut permissions = shell.path("kept.csv").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(shell.path("kept.csv"), permissions).unwrap();
    shell.fails("partition absent.txt -k 2 -o kept.csv", 1, "cannot write kept.csv");
    // Not even the superuser can make a file in this folder.
    #[cfg(target_os = "linux")]
    shell.fails("partition absent.txt -k 2 -o /proc/parts.csv", 1, "cannot write /proc/parts.csv");
}
