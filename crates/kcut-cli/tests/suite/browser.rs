//! `kcut report`, in a headless browser.

use std::io::Write;
use std::process::Command;

use crate::shell::Shell;

/// Types each pair into the box, and leaves the answers in the page.
const DRIVER: &str = r#"<script>
const answers = [["a", "d"], ["b", "a"], ["<\/script><b>x", "c"], ["a", "nobody"]].map((pair) => {
  ["s", "t"].forEach((id, end) => {
    const box = document.getElementById(id);
    box.value = pair[end];
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
  return document.getElementById("answer").textContent;
});
document.body.textContent = `${answers.join(" ")} Bold: ${document.querySelectorAll("b").length}`;
</script></body>"#;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --dump-dom";

#[test]
fn the_query_box_answers_in_a_browser() {
    let shell = Shell::new();
    shell.write("odd.txt", shell.read("g.txt") + "</script><b>x a 0.25\n");
    shell.ok("report odd.txt -k 3 -o report.html");
    let page = shell.read("report.html");
    assert!(page.contains("<h2>3-cut of weight 13.25, proven minimum</h2>"));

    let is_installed = |name: &&str| {
        Command::new(name).arg("--version").output().is_ok_and(|ran| ran.status.success())
    };
    let Some(browser) =
        ["chromium", "chromium-browser", "google-chrome"].into_iter().find(is_installed)
    else {
        assert!(std::env::var_os("KCUT_REQUIRE_TOOLS").is_none(), "there is no Chromium");
        // The test harness would hide an `eprintln!`.
        return writeln!(
            std::io::stderr(),
            "skipped the report's query box: there is no Chromium on the PATH"
        )
        .unwrap();
    };
    shell.write("driven.html", page.replace("</body>", DRIVER));
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|ran| ran.stdout == b"0\n");
    let ran = Command::new(browser)
        .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
        .arg(format!("--user-data-dir={}", shell.path("profile").display()))
        .arg(format!("file://{}", shell.path("driven.html").display()))
        .output()
        .unwrap();
    let expected = "The minimum cut between a and d weighs 13. The minimum cut between b and a weighs 18. \
        The minimum cut between &lt;/script&gt;&lt;b&gt;x and c weighs 0.25. There is no vertex nobody. Bold: 0";
    assert!(String::from_utf8_lossy(&ran.stdout).contains(expected), "{ran:?}");
}
