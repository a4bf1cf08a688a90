"""A pytest plugin for running networkx's own tests on the backend."""

import functools
import os

import pytest

from kcut import _backend

TIED = "networkx's harness wants the very tree that networkx builds, but this graph has several"

PINNED = {
    "test_davis_southern_women_graph": TIED,
    "test_default_flow_function_karate_club_graph": TIED,
    "test_florentine_families_graph": TIED,
    "test_karate_club_graph": TIED,
    "test_karate_club_graph_cutset": TIED,
    "test_wikipedia_example": TIED,
}
"""The tests of `gomory_hu_tree` that pin one of several right answers."""

unused = set(os.environ.get("KCUT_MUST_ANSWER", " ".join(_backend.SIGNATURES)).split())
"""The functions that have yet to answer a call."""


def pytest_collection_modifyitems(items):
    for item in items if "NETWORKX_TEST_BACKEND" in os.environ else ():
        if item.path.name == "test_gomory_hu.py" and item.name in PINNED:
            item.add_marker(pytest.mark.xfail(reason=PINNED[item.name], raises=AssertionError))


def pytest_sessionstart():
    def counted(function):
        @functools.wraps(function)
        def call(*args, **kwargs):
            result = function(*args, **kwargs)
            unused.discard(function.__name__)
            return result

        return call

    for name in _backend.SIGNATURES:
        setattr(_backend, name, counted(getattr(_backend, name)))


def pytest_sessionfinish(session):
    """Falling back to networkx for everything would pass every test too."""
    if unused:
        print(f"\nno test reached the backend's {sorted(unused)}")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
