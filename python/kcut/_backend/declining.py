"""The calls that networkx must take itself."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from networkx.algorithms import flow

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

SIGNATURES: dict[str, inspect.Signature] = {}
"""Those of the functions that are `offered`."""

FLOW_FUNCTIONS = (
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
)
"""These all give the same cut, so it does not matter which is asked for."""


def offered(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """A function that checks each call itself, since networkx 3.2 does not heed `can_run`."""
    SIGNATURES[function.__name__] = inspect.signature(function)

    @functools.wraps(function)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        if reason := reason_to_decline(function.__name__, args, kwargs):
            raise NotImplementedError(reason)
        return function(*args, **kwargs)

    return checked


def reason_to_decline(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str | None:
    try:
        arguments = SIGNATURES[name].bind(*args, **kwargs).arguments
    except TypeError:
        return "kcut takes no options for the flow function"
    graph, flow_function = next(iter(arguments.values())), arguments.get("flow_func")
    if graph.is_directed():
        return "kcut cuts undirected graphs only"
    if graph.is_multigraph() and name in ("edge_connectivity", "minimum_edge_cut"):
        return "networkx counts parallel edges in some of its steps, and not in others"
    if flow_function is not None and flow_function not in FLOW_FUNCTIONS:
        return "kcut cannot call another flow function"
    if flow_function is not None and arguments.get("cutoff") is not None:
        return "the flow functions differ in how they treat a cutoff"
    return None
