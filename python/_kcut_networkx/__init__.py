"""What networkx's help says of the kcut backend.

networkx loads this whenever it is imported. So it lies outside `kcut`, and imports nothing.
"""

TIES = "Where cuts tie, another may be returned."
ORDER = "The sets may come in another order."

REMARKS = {
    "edge_connectivity": "A self-loop never counts.",
    "gomory_hu_tree": f"{TIES} The priority for this function is that of generators.",
    "is_k_edge_connected": "",
    "k_edge_components": ORDER,
    "k_edge_subgraphs": ORDER,
    "minimum_cut": "",
    "minimum_cut_value": "",
    "minimum_edge_cut": TIES,
    "minimum_node_cut": TIES,
    "node_connectivity": "",
    "stoer_wagner": TIES,
}


def get_info() -> dict[str, object]:
    functions = {
        name: {"additional_docs": f"For undirected graphs only. {remark}".strip()}
        for name, remark in REMARKS.items()
    }
    return {
        "backend_name": "kcut",
        "project": "kcut",
        "package": "kcut",
        "short_summary": "Exact minimum cuts and Gomory-Hu trees, compiled from Rust.",
        "functions": functions,
    }
