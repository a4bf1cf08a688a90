"""What each release stored still opens whole."""

import json
import pickle
import subprocess
from pathlib import Path

import pytest
from released import record

import kcut


def releases_with(name):
    folders = sorted(it.parent for it in Path(record.__file__).parent.glob(f"*/{name}"))
    assert folders
    return folders


@pytest.mark.parametrize(
    "release, kind",
    [
        pytest.param(release, path.stem, id=f"{release.name}-{path.stem}")
        for release in releases_with("contents.json")
        for path in sorted(release.glob("*.pickle"))
    ],
)
def test_saved_trees_and_pickles_open_whole(release, kind):
    expected = json.loads((release / "contents.json").read_text())[kind]
    samples = pickle.loads((release / f"{kind}.pickle").read_bytes())
    assert {name: record.content(item) for name, item in samples.items()} == expected
    assert record.content(kcut.CutTree.load(release / f"{kind}.tree")) == expected["loaded tree"]
    assert samples["tree"].min_k_cut(3).weight == samples["k-cut"].weight
    assert all(repr(item) and pickle.loads(pickle.dumps(item)) for item in samples.values())
    for item in (
        it for it in samples.values() if getattr(it, "_graph", None) and hasattr(it, "parts")
    ):
        assert sorted(map(item.part.count, set(item.part))) == sorted(map(len, item.parts))
    if (release / "details.json").exists():
        for name, details in json.loads((release / "details.json").read_text())[kind].items():
            assert details.items() <= record.details(samples[name]).items(), name


@pytest.mark.parametrize("name", record.PART_FILES.values())
@pytest.mark.parametrize("release", releases_with("shuffled.txt"), ids=lambda it: it.name)
def test_stored_part_files_are_never_misread(release, name):
    expected = record.run(f"evaluate shuffled.txt {name}.csv --json", release)
    assert (
        record.run(f"evaluate shuffled.txt {name} --json --vertex-order input", release) == expected
    )
    command = [record.COMMAND, "evaluate", "shuffled.txt", name, "--json"]
    unaided = subprocess.run(command, cwd=release, capture_output=True, text=True, check=False)
    is_refused = unaided.returncode == 1 and "--vertex-order input" in unaided.stderr
    assert is_refused or unaided.stdout == expected
