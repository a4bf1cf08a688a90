"""released_manual.py: runs the examples of the released manual on today's code.

The manual is the README, docs/ and the crate's front page. Its examples must still succeed, though
they may print other parts. Each flag that it mentions must still be in the command's help.
Run ./run-tests first, which builds the command, the library and the Python package.
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

RELEASE = "bf6b8f0"
ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "target" / "venv" / "bin"

OTHER_PROGRAMS_FLAGS = {"--features", "--locked", "--open", "--path", "--release"}
"""The manual mentions these flags of cargo's."""


def output(*command: str | Path, folder: Path = ROOT) -> str:
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if ran.returncode:
        sys.exit(f"{shlex.join(map(str, command))} failed:\n{ran.stdout}{ran.stderr}")
    return ran.stdout


def unpack_release(folder: Path) -> None:
    if output("git", "rev-parse", "--is-shallow-repository").strip() == "true":
        output("git", "fetch", "--quiet", "--unshallow")
    paths = ["README.md", "docs", "examples", "crates/kcut/src/lib.rs"]
    output("git", "archive", "--output", folder / "release.tar", RELEASE, *paths)
    output("tar", "-xf", "release.tar", folder=folder)


def blocks(language: str, text: str) -> list[str]:
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def run_commands(text: str, folder: Path) -> int:
    lines = re.findall(r"(?m)^\$ kcut (.*)", "".join(blocks("console", text)))
    for line in lines:
        output(PROGRAMS / "kcut", *shlex.split(line), folder=folder)
    return len(lines)


def run_python(text: str, folder: Path) -> int:
    """The blocks of one page share their variables."""
    program = blocks("python", text)
    if program:
        output(PROGRAMS / "python", "-c", "\n".join(program), folder=folder)
    return len(program)


def run_rust(folder: Path) -> int:
    source = (folder / "crates/kcut/src/lib.rs").read_text(encoding="utf-8")
    front_page = "\n".join(re.findall(r"(?m)^//! ?(.*)", source))
    readme = blocks("rust", (folder / "README.md").read_text(encoding="utf-8"))
    page = front_page + "".join(f"\n```\n{block}```\n" for block in readme)
    (folder / "rust.md").write_text(page, encoding="utf-8")
    library = built_library()
    links = ["--extern", f"kcut={library}", "-L", str(library.parent)]
    report = output("rustdoc", "--test", "--edition", "2024", *links, folder / "rust.md")
    return sum(map(int, re.findall(r"(\d+) passed", report)))


def built_library() -> Path:
    build = ["cargo", "test", "--locked", "--workspace", "--no-run", "--message-format", "json"]
    artifacts = (json.loads(line) for line in output(*build).splitlines())
    files = (Path(file) for artifact in artifacts for file in artifact.get("filenames", ()))
    return next(file for file in files if re.fullmatch(r"libkcut-\w+\.rlib", file.name))


def helps(*command: str) -> Iterator[str]:
    """The help of a command, and of each command below it."""
    text = output(PROGRAMS / "kcut", *command, "--help")
    yield text
    for listing in re.findall(r"Commands:\n((?:  .*\n)+)", text):
        for name in re.findall(r"(?m)^  (?!help)(\w+)", listing):
            yield from helps(*command, name)


def flags(text: str) -> set[str]:
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        unpack_release(folder)
        pages = {it.name: it.read_text(encoding="utf-8") for it in sorted(folder.rglob("*.md"))}
        counts = {
            "commands": sum(run_commands(text, folder) for text in pages.values()),
            "Python blocks": sum(run_python(text, folder) for text in pages.values()),
            "Rust examples": run_rust(folder),
        }
    # The flags on the page of figures are the benchmark's.
    mentioned = flags(" ".join(text for name, text in pages.items() if name != "performance.md"))
    if lost := mentioned - flags(" ".join(helps())) - OTHER_PROGRAMS_FLAGS:
        sys.exit(f"the command no longer has {', '.join(sorted(lost))}")
    if not all(counts.values()):
        sys.exit(f"some kind of example was not found: {counts}")
    print(f"the manual of {RELEASE}:", ", ".join(f"{n} {kind}" for kind, n in counts.items()))


if __name__ == "__main__":
    main()
