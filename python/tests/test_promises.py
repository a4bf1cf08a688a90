"""What each release offered still works, and what it stored still opens."""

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


BECAME_SENTINELS = {
    "min_k_cut(method) = 'refine'",
    "well_connected_communities(min_connectivity) = 'log10'",
}
"""Defaults that are spelled otherwise now. A test below shows that each means what it did."""

CHANGED_ON_PURPOSE = {"communities g.txt: .alpha number", "communities wide.txt: .alpha number"}
"""The changelog has the upgrade step for each."""


@pytest.mark.parametrize("release", releases_with("interface.txt"), ids=lambda it: it.name)
def test_flags_keys_and_python_names_are_only_added_to(release):
    promised = set((release / "interface.txt").read_text(encoding="utf-8").splitlines())
    offered = set(record.interface())
    # A parameter that was needed may get a default, but no function may need a new one.
    missing = {
        entry
        for entry in promised - offered - BECAME_SENTINELS - CHANGED_ON_PURPOSE
        if not any(
            it.startswith(entry.replace(" needed", " = ")) for it in offered if "needed" in entry
        )
    }
    needed = (it for it in offered - promised if it.endswith(" needed"))
    newly_needed = {it for it in needed if {it.split("(")[0], it.split("(")[0] + "()"} & promised}
    assert (missing, newly_needed) == (set(), set())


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


def test_the_default_test_of_a_community_is_still_log10():
    chosen = kcut.well_connected_communities(record.RING, min_connectivity="log10")
    assert kcut.well_connected_communities(record.RING) == chosen


def test_the_default_method_is_still_refine_or_for_a_netlist_with_time_exact():
    assert kcut.min_k_cut(record.RING, 9) == kcut.min_k_cut(record.RING, 9, method="refine")
    assert kcut.min_k_cut(record.RING, 9) != kcut.min_k_cut(record.RING, 9, method="greedy")
    for time_limit, reason in [(None, "budget"), (0.05, "time")]:
        options = {"imbalance": 0.03, "objective": "cut", "time_limit": time_limit}
        assert kcut.min_k_cut(record.RING, 4, **options).stop_reason == reason
