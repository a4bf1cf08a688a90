//! The manual's examples print what it says they do.

use std::fs;
use std::path::Path;

use crate::shell::Shell;

/// A shell with the project's examples in this folder of its own.
fn with_examples(folder: &str) -> Shell {
    let shell = Shell::new();
    fs::create_dir_all(shell.path(folder)).unwrap();
    for example in fs::read_dir("../../examples").unwrap().map(Result::unwrap) {
        if example.path().is_file() {
            fs::copy(example.path(), shell.path(folder).join(example.file_name())).unwrap();
        }
    }
    shell
}

fn commands(shell: &Shell) -> Vec<String> {
    let help = shell.ok("--help").out;
    let listing = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listing.lines().filter_map(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").map(String::from).collect()
}

#[test]
fn every_console_block_is_true() {
    let (shell, root) = (with_examples("examples"), Path::new("../.."));
    for page in ["README.md", "docs/guide.md"] {
        let text = fs::read_to_string(root.join(page)).unwrap();
        let blocks = text.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
        let runs: Vec<_> = blocks.flat_map(|block| block.split("$ kcut ").skip(1)).collect();
        assert!(!runs.is_empty());
        for (line, expected) in runs.iter().map(|run| run.split_once('\n').unwrap()) {
            assert_eq!(shell.ok(line).out, expected, "{page}: kcut {line}");
        }
    }
}

#[test]
fn each_help_opens_with_an_example_that_runs_and_each_summary_fits_one_screen() {
    let shell = with_examples("");
    let others = ["", "generate gnm", "generate gnp"].map(String::from);
    for command in commands(&shell).into_iter().chain(others) {
        let help = shell.ok(format!("{command} --help").trim()).out;
        let example = help.strip_prefix("Example:\n").unwrap().split("\n\n").next().unwrap();
        assert!(example.contains(&format!("kcut {command}")), "{help}");
        example.lines().for_each(|line| _ = shell.ok(line.strip_prefix("  kcut ").unwrap()));

        let summary = shell.ok(format!("{command} -h").trim()).out;
        assert!(summary.lines().count() <= 24, "{summary}");
        assert!(summary.lines().all(|line| line.chars().count() <= 80), "{summary}");
    }
}

#[test]
fn the_man_page_has_every_command_with_its_flags() {
    let shell = Shell::new();
    let page = shell.ok("man").out;
    for command in commands(&shell) {
        assert!(page.contains(&format!(".SH \"KCUT {}\"", command.to_uppercase())), "{command}");
    }
    assert!(page.contains(".TH kcut 1") && page.contains(r"\-\-max\-weight"));
}
