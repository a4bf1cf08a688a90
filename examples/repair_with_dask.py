"""Repairs a clustering that is too large for one machine.

    python examples/repair_with_dask.py EDGES.csv CLUSTERS.csv OUTPUT_FOLDER [SCHEDULER]

The edges have the columns source, target and weight, and the clusters have vertex and cluster. What
becomes of a cluster depends on its own edges alone, so each is one task. This needs
`pip install "dask[dataframe,distributed]"`, and kcut on every worker.
"""

import sys
from decimal import Decimal
from typing import Any

import dask.dataframe as dd
import pandas as pd
from dask.distributed import Client

import kcut


def repair_cluster(edges: Any) -> Any:
    """Each vertex of one cluster with its part, which goes by its least vertex."""
    weights = (Decimal(weight) for weight in edges.weight)
    # One cluster cannot tell whether the whole table lists each edge both ways, so rows add up.
    graph = kcut.Graph(zip(edges.source, edges.target, weights, strict=True), repeats="sum")
    found = kcut.well_connected_communities(graph, start=[graph.nodes])
    names = map(min, found.parts)
    rows = [(it, name) for part, name in zip(found.parts, names, strict=True) for it in part]
    return pd.DataFrame(rows, columns=["vertex", "part"])


def repair(edges: Any, clusters: Any) -> Any:
    """Both are Dask frames, and so is the result."""
    edges = edges.astype({"weight": str})
    for end in ["source", "target"]:
        edges = edges.merge(
            clusters.rename(columns={"vertex": end, "cluster": f"of_{end}"}), on=end
        )
    inside = edges[edges.of_source == edges.of_target].rename(columns={"of_source": "cluster"})
    # A loop keeps a vertex that has no edge inside its cluster.
    loops = clusters.assign(source=clusters.vertex, target=clusters.vertex, weight="0")
    columns = ["source", "target", "weight"]
    rows = dd.concat([frame[["cluster", *columns]] for frame in (inside, loops)])
    types = dict.fromkeys(["vertex", "part"], clusters.vertex.dtype)
    return rows.groupby("cluster")[columns].apply(repair_cluster, meta=types).reset_index(drop=True)


def read_text(path: str) -> Any:
    """Every cell as text. Otherwise `01` would be `1`, `NA` would be no vertex, and the first rows
    would decide whether weights may have decimals."""
    return dd.read_csv(path, dtype=str, na_filter=False)


if __name__ == "__main__":
    edges_path, clusters_path, folder, *scheduler = sys.argv[1:]
    with Client(*scheduler):
        repair(read_text(edges_path), read_text(clusters_path)).to_csv(folder, index=False)
