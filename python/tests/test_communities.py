"""Well-connected communities and subgraphs, against networkx."""

import math
import pickle
import random
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import pytest

import kcut


def as_sets(parts):
    return set(map(frozenset, parts))


def planted(seed, weights):
    G, rng = nx.planted_partition_graph(12, 25, 0.17, 0.004, seed=seed), random.Random(seed)
    nx.set_edge_attributes(G, {edge: rng.choice(weights) for edge in G.edges}, "weight")
    return G


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("test", ["log10", "half", 2.5])
def test_every_community_passes_by_igraph(seed, test):
    G = planted(seed, [0.25, 0.5, 1.0, 2.0])
    found = kcut.well_connected_communities(G, min_connectivity=test, seed=seed)
    assert nx.community.modularity(G, found.parts) == pytest.approx(found.modularity)
    assert any(len(part) > 2 for part in found.parts)
    for part, connectivity in zip(found.parts, found.connectivities, strict=True):
        if len(part) > 1:
            assert (
                igraph.Graph.from_networkx(G.subgraph(part)).mincut_value(capacity="weight")
                == connectivity
            )
            assert connectivity > {"log10": math.log10(len(part)), "half": len(part) / 2}.get(
                test, 2.4
            )
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("seed", range(30))
def test_subgraphs_are_networkx_s(seed):
    G = (
        nx.random_geometric_graph(60, 0.17, seed=seed)
        if seed % 2
        else nx.gnm_random_graph(40, 85, seed)
    )
    for k in range(1, 6):
        assert as_sets(kcut.components(G, k, subgraphs=True)) == as_sets(nx.k_edge_subgraphs(G, k))


def test_every_form_of_start_is_repaired():
    G = nx.compose(nx.empty_graph(13), nx.barbell_graph(6, 1))
    halves = [0] * 7 + [1] * 6
    starts = [halves, [it + 5 for it in halves], list(map(str, halves)), dict(enumerate(halves))]
    for start in [*starts, [range(7), range(7, 13)]]:
        found = kcut.well_connected_communities(G, min_connectivity=2, start=start)
        assert (found.failed, found.connectivities) == (1, [5, None, 5])
    assert len(kcut.well_connected_communities(G, start=[range(6)]).parts) == 8
    with pytest.raises(ValueError, match="min_connectivity"):
        kcut.well_connected_communities(G, min_connectivity="most")


def test_dask_gets_the_same_parts(monkeypatch):
    import dask.dataframe as dd
    from dask.distributed import Client, LocalCluster

    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "examples")
    from repair_with_dask import repair

    G = planted(1, [1, 1, 1, 2])
    cluster_of = {vertex: vertex // 40 for vertex in G}
    whole = kcut.well_connected_communities(G, start=cluster_of)
    edges = nx.to_pandas_edgelist(G).sample(frac=1, random_state=1)
    clusters = pd.DataFrame(cluster_of.items(), columns=["vertex", "cluster"])
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster):
        frames = (dd.from_pandas(frame, npartitions=4) for frame in (edges, clusters))
        parts = repair(*frames).compute()
    assert whole.failed > 1 and as_sets(parts.groupby("part").vertex.agg(set)) == as_sets(
        whole.parts
    )


def test_the_dask_example_takes_ids_as_text_and_weights_exactly(tmp_path, monkeypatch):
    import dask

    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "examples")
    from repair_with_dask import read_text, repair

    rows = ["01,NA,1"] * 40_000 + ["1,2,0.1", "1,2,0.2", "2,1,0.3"]
    (tmp_path / "e.csv").write_text("\n".join(["source,target,weight", *rows]))
    (tmp_path / "c.csv").write_text("vertex,cluster\n01,7\nNA,7\n1,7\n2,7\nnull,07\n")
    with dask.config.set(scheduler="synchronous"):
        parts = repair(*(read_text(tmp_path / name) for name in ["e.csv", "c.csv"])).compute()
    expected = [{"01", "NA"}, {"1", "2"}, {"null"}]
    assert as_sets(parts.groupby("part").vertex.agg(set)) == as_sets(expected)


def test_noise_stays_alone(caplog):
    found = kcut.well_connected_communities(nx.complete_graph(5), start=[0, -1, 0, -1, -1])
    assert found.parts == [{0, 2}, {1}, {3}, {4}] and "cluster -1" in caplog.text


def test_a_default_test_above_the_weights_stops_and_a_chosen_one_is_logged(caplog):
    light = [(u, v, 0.1) for u, v in nx.complete_graph(6).edges]
    with pytest.raises(ValueError, match="with min_connectivity"):
        kcut.communities(light)
    kcut.well_connected_communities(light, min_connectivity="log10")
    assert "units of weight" in caplog.text and "min_connectivity" in caplog.text


def test_communities_are_well_connected_unless_cut_clustering_is_asked_for():
    G = nx.karate_club_graph()
    usual = kcut.well_connected_communities(G)
    assert kcut.communities(G) == usual == kcut.communities(G, method="well-connected")
    assert usual.modularity > 0.4
    assert kcut.communities(G, 1).alpha == 1
    for wrong in [{"method": "leiden"}, {"method": "well-connected", "alpha": 1}]:
        with pytest.raises(ValueError, match="method"):
            kcut.communities(G, **wrong)
