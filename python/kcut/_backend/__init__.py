"""kcut as a networkx backend. networkx finds it by its entry point, and loads it on first use.

Each function takes and returns what networkx's does, and raises the same exceptions. One that meets
weights that it cannot treat alike raises NotImplementedError, which hands the call back.
"""

from typing import Any

from .capacities import gomory_hu_tree, minimum_cut, minimum_cut_value, stoer_wagner
from .connectivity import (
    edge_connectivity,
    is_k_edge_connected,
    k_edge_components,
    k_edge_subgraphs,
    minimum_edge_cut,
)
from .declining import SIGNATURES, reason_to_decline
from .nodes import minimum_node_cut, node_connectivity

__all__ = [
    "edge_connectivity",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "node_connectivity",
    "stoer_wagner",
]


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or the reason why networkx must take the call."""
    if name not in SIGNATURES:
        return False
    if reason := reason_to_decline(name, args, kwargs):
        return reason
    # networkx would warn that a cached conversion may be stale, but ours is the graph itself.
    graph = args[0] if args else kwargs.get("G", kwargs.get("flowG"))
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("kcut", None)
    return True


def convert_from_nx(graph: Any, *args: Any, **kwargs: Any) -> Any:
    """The graph itself. Each call reads it afresh, which is quick, and so sees every change."""
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result
