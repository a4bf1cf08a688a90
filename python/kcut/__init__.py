"""Minimum k-cuts, Gomory-Hu trees and balanced partitions of weighted undirected graphs.

>>> import kcut
>>> edges = [("a", "b", 5), ("b", "c", 1), ("c", "d", 2)]
>>> kcut.min_k_cut(edges, 3).weight
3
>>> kcut.CutTree(edges).connectivity("a", "d")
1
>>> kcut.partition(edges, 2).part
array('i', [0, 0, 1, 1])

Every function takes a graph in any form that `Graph` does.
"""

from ._augment import Augmentation, augment
from ._augment.candidates import Candidate
from ._communities import communities, components, well_connected_communities
from ._cuts import min_k_cut, multiway_cut
from ._evaluation import Evaluation, evaluate
from ._failures import failures, min_vertex_cut
from ._graph import Csr, Graph, Mesh
from ._hypergraph import Hypergraph
from ._links import links
from ._native import VERSION
from ._networkx import gomory_hu_tree
from ._partition import partition
from ._partition_result import Partition
from ._progress import Progress
from ._read import read
from ._results import (
    Communities,
    Cut,
    Failure,
    KCut,
    Level,
    Link,
    LinkFailure,
    MinCut,
    MinimalCut,
    VertexCut,
    WellConnected,
)
from ._tree import CutTree
from ._two_sides import enumerate_cuts, min_cut, min_odd_cut

__version__ = VERSION
del VERSION

__all__ = [
    "Augmentation",
    "Candidate",
    "Communities",
    "Csr",
    "Cut",
    "CutTree",
    "Evaluation",
    "Failure",
    "Graph",
    "Hypergraph",
    "KCut",
    "Level",
    "Link",
    "LinkFailure",
    "Mesh",
    "MinCut",
    "MinimalCut",
    "Partition",
    "Progress",
    "VertexCut",
    "WellConnected",
    "augment",
    "communities",
    "components",
    "enumerate_cuts",
    "evaluate",
    "failures",
    "gomory_hu_tree",
    "links",
    "min_cut",
    "min_k_cut",
    "min_odd_cut",
    "min_vertex_cut",
    "multiway_cut",
    "partition",
    "read",
    "well_connected_communities",
]

# Pickles then name the public place of a class, which no release moves.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
