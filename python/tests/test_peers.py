"""Agreement with the libraries that users have, on real graphs where those are at hand."""

import igraph
import networkx as nx
import pandas as pd
import pytest
from dotmotif import GrandIsoExecutor, Motif

import gmotif


def read(path, kind):
    table = pd.read_csv(path, sep=r"\s+", comment="#", header=None, usecols=[0, 1])
    graph = nx.from_pandas_edgelist(table, 0, 1, create_using=kind)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


@pytest.fixture(params=["random", "ca-GrQc.txt", "ca-HepTh.txt.gz"])
def undirected(request, shared):
    if request.param == "random":
        return nx.gnp_random_graph(200, 0.02, seed=1)
    return read(shared(request.param), nx.Graph)


@pytest.fixture(params=["random", "coliInterNoAutoRegVec.txt"])
def directed(request, shared):
    if request.param == "random":
        return nx.gnp_random_graph(60, 0.08, seed=1, directed=True)
    return read(shared(request.param), nx.DiGraph)


def test_triangles_of_networkx(undirected):
    assert gmotif.Graph(undirected).orbits(3)["o3"].to_dict() == nx.triangles(undirected)


def test_triadic_census_of_networkx(directed):
    directed.add_node("alone")
    table = gmotif.Graph(directed).census(3, induced=True, exact=True, disconnected=True)
    assert dict(zip(table["code"], table["count"], strict=True)) == nx.triadic_census(directed)


def igraph_class(edges, k, directed):
    """Return igraph's number for a motif that is written as a-b,b->c or a<->b."""
    arcs = []
    for edge in edges.split(","):
        if len(edge) > 1:
            u, v = ord(edge[0]) - ord("a"), ord(edge[-1]) - ord("a")
            arcs += [(u, v)] * ("<" not in edge or ">" in edge) + [(v, u)] * ("<" in edge)
    return igraph.Graph(k, arcs, directed=directed).isoclass()


def check_motifs_randesu(source):
    graph = igraph.Graph.from_networkx(source)
    table = gmotif.Graph(graph).census(4, induced=True, exact=True)
    ours = {igraph_class(row.edges, 4, graph.is_directed()): row.count for row in table.itertuples()}
    assert ours == {i: n for i, n in enumerate(graph.motifs_randesu(4)) if not pd.isna(n)}


def test_undirected_motifs_randesu_of_igraph(undirected):
    check_motifs_randesu(undirected)


def test_directed_motifs_randesu_of_igraph(directed):
    check_motifs_randesu(directed)


@pytest.mark.parametrize(
    "arcs", ["a->b b->c a->c", "a->c a->d b->c b->d", "a->b b->c c->d a->d", "a->b b->c a!->c"]
)
def test_placements_of_dotmotif(directed, arcs):
    ours, graph = arcs.replace(" ", ","), gmotif.Graph(directed)
    theirs = Motif(arcs.replace(" ", "\n").replace("!->", " !> ").replace("->", " -> "))
    placements = GrandIsoExecutor(graph=directed).find(theirs)
    assert graph.count(ours, exact=True).count * graph.explain(ours)["automorphisms"] == len(placements)
