"""Exact minimum k-cuts and Gomory-Hu trees of weighted undirected graphs.

>>> import kcut
>>> edges = [("a", "b", 5), ("b", "c", 1), ("c", "d", 2)]
>>> kcut.min_k_cut(edges, 3).weight
3
>>> kcut.CutTree(edges).connectivity("a", "d")
1

Every function takes a graph in any form that `Graph` does.
"""

from ._communities import communities, components, well_connected_communities
from ._cuts import min_cut, min_k_cut, multiway_cut
from ._graph import Graph
from ._hypergraph import Hypergraph
from ._native import VERSION
from ._networkx import gomory_hu_tree
from ._read import read
from ._results import Communities, KCut, Level, MinCut, WellConnected
from ._tree import CutTree

__version__ = VERSION
del VERSION

__all__ = [
    "Communities",
    "CutTree",
    "Graph",
    "Hypergraph",
    "KCut",
    "Level",
    "MinCut",
    "WellConnected",
    "communities",
    "components",
    "gomory_hu_tree",
    "min_cut",
    "min_k_cut",
    "multiway_cut",
    "read",
    "well_connected_communities",
]

# Pickles then name the public place of a class, which no release moves.
for _class in (Communities, CutTree, Graph, Hypergraph, KCut, Level, MinCut, WellConnected):
    _class.__module__ = __name__
