"""KaMinPar as a command: `kaminpar_peer.py GRAPH K THREADS PRESET` prints its figures as JSON."""

import json
import sys
import time

import kaminpar


def main(path: str, k: int, threads: int, preset: str) -> None:
    start = time.perf_counter()
    graph = kaminpar.load_graph(path, kaminpar.GraphFileFormat.METIS, preset == "terapart")
    reading = time.perf_counter() - start
    partitioner = kaminpar.KaMinPar(threads, kaminpar.context_by_name(preset))
    parts = partitioner.compute_partition(graph, k, 0.03)
    seconds = time.perf_counter() - start
    cut = kaminpar.edge_cut(graph, parts)
    print(json.dumps({"reading": reading, "seconds": seconds, "cut": cut}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
