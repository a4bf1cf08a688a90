//! A scratch folder to run the binary in.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The example in Gomory and Hu's paper, with letters for vertices.
const TEXTBOOK: &str =
    "a b 10\na f 8\nb c 4\nb e 2\nb f 3\nc d 5\nc e 4\nc f 2\nd e 7\nd f 2\ne f 3\n";

/// Starts with the textbook graph in `g.txt`.
pub struct Shell(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Shell {
    pub fn new() -> Self {
        let shell = Self(TempDir::new().unwrap());
        shell.write("g.txt", TEXTBOOK);
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kcut"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, input: &str, line: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { code: output.status.code(), out, err }
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Ran {
        let ran = self.pipe("", line);
        assert_eq!(ran.code, Some(0), "{line}: {ran:?}");
        ran
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --json")).out).unwrap()
    }

    /// What a command prints, if it gets Ctrl-C as soon as it listens for that. It must succeed.
    #[cfg(target_os = "linux")]
    pub fn interrupted(&self, line: &str) -> String {
        let mut child = self.command(line).spawn().unwrap();
        let status_file = format!("/proc/{}/status", child.id());
        // The second bit of this mask is set once the process catches SIGINT.
        let catches = || {
            let status = fs::read_to_string(&status_file).unwrap();
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
        };
        while !catches() {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        Command::new("sh").arg("-c").arg(format!("kill -INT {}", child.id())).status().unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    }

    /// Checks the exit code, that the message has `expected` in it, and that no result came.
    #[track_caller]
    pub fn fails(&self, line: &str, code: i32, expected: &str) {
        let ran = self.pipe("", line);
        assert!(
            ran.code == Some(code) && ran.err.contains(expected) && ran.out.is_empty(),
            "{line}: {ran:?}"
        );
    }
}
