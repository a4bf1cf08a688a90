//! The command, on one, two and three ranks. `MPIRUN` names the launcher, and `.ci/mpi` sets it up.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use kcut_core::Graph;
use kcut_partition::{Request, evaluate};
use kcut_read::Reader;
use tempfile::TempDir;

/// A folder with a file `g.graph`, in which the command runs.
struct Folder(TempDir);

struct Run {
    succeeded: bool,
    out: String,
    /// The lines of standard error that are ours, and not the launcher's.
    errors: Vec<String>,
}

impl Folder {
    fn with_graph(text: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("g.graph"), text).unwrap();
        Self(folder)
    }

    fn run(&self, ranks: usize, arguments: &str) -> Run {
        let output = Command::new(env::var("MPIRUN").unwrap_or("mpirun".into()))
            .args(["-n", &ranks.to_string(), env!("CARGO_BIN_EXE_kcut-mpi"), "partition"])
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .output()
            .unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        let errors =
            err.lines().filter(|line| line.starts_with("error: ")).map(Into::into).collect();
        Run { succeeded: output.status.success(), out, errors }
    }

    /// The summary and the parts.
    fn partition(&self, ranks: usize, flags: &str) -> (String, Vec<usize>) {
        let run = self.run(ranks, &format!("g.graph -o parts {flags}"));
        assert!(run.succeeded, "{:?}", run.errors);
        (run.out, self.read("parts").lines().map(|line| line.parse().unwrap()).collect())
    }

    fn expect_error(&self, ranks: usize, arguments: &str, cause: &str) {
        let Run { succeeded, errors, .. } = self.run(ranks, arguments);
        assert!(
            !succeeded && matches!(&errors[..], [line] if line.contains(cause)),
            "{cause}: {errors:?}"
        );
    }

    fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn graph(&self) -> Graph {
        Reader::new().read_path(self.0.path().join("g.graph")).unwrap().0
    }
}

/// A grid with weights and sizes, a comment among its lines, and an isolated last vertex.
fn grid(width: usize, height: usize) -> String {
    let cells = width * height;
    let mut text = format!("% a grid\n{} {} 11\n", cells + 1, 2 * cells - width - height);
    for v in 0..cells {
        let sideways = [(v % width > 0).then(|| v - 1), (v % width + 1 < width).then_some(v + 1)];
        let upright = [v.checked_sub(width), Some(v + width).filter(|&it| it < cells)];
        write!(text, "{}{}", if v == cells / 2 { "% the middle\n" } else { "" }, 1 + v % 2)
            .unwrap();
        for u in sideways.into_iter().chain(upright).flatten() {
            write!(text, " {} {}", u + 1, 1 + (u + v) % 3).unwrap();
        }
        text.push('\n');
    }
    text + "1\n"
}

#[test]
fn the_summary_is_what_one_machine_counts_for_the_written_parts() {
    let folder = Folder::with_graph(grid(50, 30));
    for (ranks, gather) in [(1, 300), (2, 300), (3, 300), (3, 9999)] {
        let (summary, parts) =
            folder.partition(ranks, &format!("-k 5 --imbalance 1% --gather {gather}"));
        let scores = evaluate(&folder.graph(), &parts, Some(5), &Request::default()).unwrap();
        let sizes = Vec::from_iter(scores.parts.iter().map(|part| part.size.clone()));
        let (largest, smallest) = (sizes.iter().max().unwrap(), sizes.iter().min().unwrap());
        let (cut, sizes) = (scores.weight, format!("size {largest}, and the smallest {smallest}"));
        assert_eq!(
            summary,
            format!("5 parts with a cut of weight {cut}\nthe largest part has {sizes}\n")
        );
        assert!(largest.truncated() <= 455_u32.into());
    }
}

#[test]
fn a_file_gives_the_same_parts_however_it_was_saved() {
    let text = grid(40, 20);
    let parts = |bytes: &[u8]| Folder::with_graph(bytes).partition(3, "-k 4 --gather 200");
    let clean = parts(text.as_bytes());
    let utf_16 =
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(parts(&utf_16), clean);
    let windows = format!("\u{feff}{}\r\n\r\n", text.replace('\n', "\r\n"));
    for saved in
        [&windows, &text.replace('\n', "\r"), &text.replacen(' ', "\t  ", 999), text.trim_end()]
    {
        assert_eq!(parts(saved.as_bytes()), clean);
    }
}

#[test]
fn ranks_with_no_line_take_part() {
    assert_eq!(Folder::with_graph("2 1\n2\n1").partition(3, "-k 2").1.iter().sum::<usize>(), 1);
    // The empty last line is lost, and 100 means a multigraph where it counts the entries.
    for text in ["3 1\n2\n1\n", "3 4 100\n2 2\n1 1\n\n"] {
        let (summary, parts) = Folder::with_graph(text).partition(3, "-k 2");
        assert!(summary.contains("weight 0") && parts.len() == 3);
    }
}

#[test]
fn a_fault_in_any_slice_is_one_line_and_leaves_the_old_parts() {
    for (ranks, text, cause) in [
        (1, "4 3\n2\n1 3\n2 4\n9\n", "g.graph, line 5: vertex \"9\" is not from 1 to 4"),
        (3, "4 3\n2\n% c\n1 3\n2 4\n9\n", "g.graph, line 6: vertex \"9\" is not from 1 to 4"),
        (3, "4 3\n2\n1 3\n2 4\n2\n", "the edge 2-4 is not listed at both its ends"),
        (
            2,
            "2 1 1\n2 5\n1 6\n",
            "the edge 1-2 is not listed at both its ends with the same weight",
        ),
        (2, "3 1 1\n\n% c\n3 0.5\n2 0.5\n", "line 4: weight 0.5 is no whole number"),
        (2, "4 9\n2\n1 3\n2 4\n3\n", "line 1: the header promises 9 edges, but there are 3"),
        (2, "5 1\n2\n1\n", "line 1: the header promises 5 vertices, but there are 2"),
        (2, "2 1\n2\n1\n1\n", "line 4: there are more lines than the header's 2 vertices"),
        (2, "2 0 10\n1\n9\n", "has size 9, and may have 5; raise --imbalance"),
        (2, "1 0\n\n", "k is 2, but must be from 1 to 1"),
        (2, "", "line 1: the number of vertices is missing"),
    ] {
        let folder = Folder::with_graph(text);
        fs::write(folder.0.path().join("parts"), "old").unwrap();
        folder.expect_error(ranks, "g.graph -k 2 -o parts", cause);
        assert_eq!(folder.read("parts"), "old");
    }
}

#[test]
fn wrong_arguments_are_one_line() {
    let folder = Folder::with_graph("2 0 10\n1\n9\n");
    folder.expect_error(2, "missing.graph -k 2", "missing.graph: ");
    folder.expect_error(2, "g.graph -k 0", "invalid value '0'");
    folder.expect_error(2, "g.graph -k 2 -o g.graph", "is the graph");
    folder.expect_error(2, "g.graph -k 2 -o missing/parts", "cannot write missing/parts");
    assert!(folder.partition(2, "-k 2 --best-effort").0.contains("the balance is not met"));
}
