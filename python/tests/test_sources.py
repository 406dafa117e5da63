import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import gmotif

KARATE_TRIANGLES = 45


def edge_set(graph):
    return {frozenset(pair) for pair in graph.edges()[["source", "target"]].itertuples(index=False)}


@pytest.mark.parametrize(
    "convert",
    [
        lambda g: g,
        nx.MultiGraph,
        igraph.Graph.from_networkx,
        nx.to_pandas_edgelist,
        nx.to_scipy_sparse_array,
        lambda g: scipy.sparse.triu(scipy.sparse.coo_matrix(nx.to_numpy_array(g))),
        lambda g: np.array(g.edges),
        lambda g: np.asfortranarray(g.edges, dtype=np.uint8),
        lambda g: np.array(g.edges, dtype=float),
        lambda g: list(g.edges),
        lambda g: pd.DataFrame(g.edges, columns=["gene A", "gene B"]).assign(score=0.5),
    ],
)
def test_every_kind_of_source_gives_the_same_graph(karate, convert):
    graph = gmotif.Graph(convert(karate))
    assert graph.count("triangle", exact=True).count == KARATE_TRIANGLES
    assert edge_set(graph) == {frozenset(edge) for edge in karate.edges}


class Gene:
    pass


@pytest.mark.parametrize("convert", [nx.Graph, list, lambda edges: pd.DataFrame(edges, dtype=object)])
def test_vertices_come_back_as_they_were(convert):
    vertices = [1, "1", (1, 2), frozenset("ab"), 2**70, -3, 2.5, "--help", "a\tb\n", "", "NA", Gene()]
    edges = [(u, v) for i, u in enumerate(vertices) for v in vertices[:i]]
    graph = gmotif.Graph(convert(edges))
    assert graph.count("K3", exact=True).count == 220
    for found in ({v for copy in graph.list("K2") for v in copy}, set(graph.orbits(3).index)):
        assert {(type(v), v) for v in found} == {(type(v), v) for v in vertices}
    for vertex in vertices:
        assert graph.sample("K3", at={"a": vertex})[0][0] == vertex


def test_tuples_stay_one_label_of_the_index():
    orbits = gmotif.Graph(nx.grid_2d_graph(3, 3)).orbits(3)
    assert orbits.index.nlevels == 1
    assert orbits["o0"].to_dict()[1, 1] == 4


def test_large_whole_numbers_keep_their_digits_beside_floats():
    table = pd.DataFrame({"source": [2**60 + 1, 2**60 + 2], "target": [0.5, 0.5]})
    assert set(gmotif.Graph(table).sample("P3")[0]) == {2**60 + 1, 2**60 + 2, 0.5}


def test_direction_is_the_sources_unless_it_is_dropped():
    cycle = nx.DiGraph([(1, 2), (2, 3), (3, 1)])
    for source in (cycle, igraph.Graph.from_networkx(cycle)):
        assert gmotif.Graph(source).count("a->b->c->a").count == 1
        assert not gmotif.Graph(source, directed=False).info()["directed"]
    with pytest.raises(gmotif.UsageError, match="undirected"):
        gmotif.Graph(cycle.to_undirected(), directed=True)


def test_a_matrix_that_is_not_symmetric_asks_about_direction():
    matrix = scipy.sparse.csr_array(([1, 1, 1, 0], ([0, 1, 2, 0], [1, 2, 0, 3])), shape=(4, 4))
    with pytest.warns(gmotif.InputWarning, match="directed=True"):
        gmotif.Graph(matrix)
    graph = gmotif.Graph(matrix, directed=True)
    assert graph.edges().sort_values("source").to_numpy().tolist() == [[0, 1], [1, 2], [2, 0]]
    assert matrix.nnz == 4


def labelled():
    graph = nx.DiGraph()
    graph.add_edges_from([("x", "y"), ("y", "z")], sign='up, "really"\n')
    graph.add_edge("x", "z", sign=-1)
    graph.add_node("x", kind="T cell")
    graph.add_node("alone", kind="T cell")
    return graph


@pytest.mark.parametrize("library", ["networkx", "igraph", "pandas"])
def test_attributes_become_labels(library):
    source, labels = labelled(), "kind"
    if library == "igraph":
        source = igraph.Graph.from_networkx(source, vertex_attr_hashable="name")
    elif library == "pandas":
        source, labels = nx.to_pandas_edgelist(source), {"x": "T cell", "y": None}
    graph = gmotif.Graph(source, directed=True, edge_label="sign", vertex_labels=labels)
    assert list(graph.list('a:"T cell"-["-1"]->b')) == [("x", "z")]
    assert list(graph.list(nx.DiGraph([(5, 7, {"sign": 'up, "really"\n'}), (5, 6, {"label": -1})]))) == [
        ("x", "y", "z")
    ]


def test_the_sides_of_a_bipartite_table_stay_apart():
    ratings = pd.DataFrame({"userId": [1, 1, 2, 2, 3], "movieId": [1, 2, 1, 2, 2]})
    graph = gmotif.Graph(ratings, columns=("userId", "movieId"), bipartite=True)
    assert set(graph.sample("C4")[0]) == {("userId", 1), ("userId", 2), ("movieId", 1), ("movieId", 2)}
    assert graph.count("C4", at={"a": ("userId", 3)}).count == 0


def test_two_sets_of_ids_are_never_merged_in_silence():
    random = np.random.default_rng(1)
    ratings = pd.DataFrame({"userId": random.integers(1, 50, 900), "movieId": random.integers(1, 90, 900)})
    try:
        graph = gmotif.Graph(ratings)
    except gmotif.InputError as error:
        assert "bipartite=True" in str(error)  # noqa: PT017
    else:
        assert graph.count("triangle").count == 0


def test_a_bipartite_networkx_graph_keeps_its_sides():
    women = nx.davis_southern_women_graph()
    shuffled = gmotif.Graph(women, bipartite=True).shuffle(seed=1)
    assert all(women.nodes[u]["bipartite"] != women.nodes[v]["bipartite"] for u, v in shuffled.list("K2"))


@pytest.mark.parametrize(
    ("source", "options", "error", "message"),
    [
        (np.ones((2, 5), int), {}, gmotif.UsageError, "transpose"),
        (np.ones((3, 3), int), {}, gmotif.UsageError, "csr_array"),
        (np.array([[1, np.nan]]), {}, gmotif.InputError, "row 0 has no value"),
        ([(1, 2), (3,)], {}, gmotif.InputError, "edge 1"),
        (pd.DataFrame({"a": [1], "b": [2]}), {"columns": "a,c"}, gmotif.UsageError, "named 'c'"),
        (scipy.sparse.eye(2, 3), {}, gmotif.UsageError, "bipartite=True"),
        (nx.path_graph(3), {"edge_label": "sign"}, gmotif.InputError, r"edge \(0, 1\)"),
        (nx.path_graph(3), {"vertex_labels": "kind"}, gmotif.UsageError, "attribute 'kind'"),
        (nx.path_graph(3), {"vertex_labels": {0: 1, 1: "1"}}, gmotif.InputError, "same text"),
        (nx.path_graph(3), {"vertex_labels": {"0": "x"}}, gmotif.InputError, "no vertex '0'"),
        (nx.path_graph(3), {"where": "weight>1"}, gmotif.UsageError, "where does not apply"),
        (igraph.Graph(2, vertex_attrs={"name": ["a", "a"]}), {}, gmotif.InputError, "named 'a'"),
        ("no such file.csv", {}, gmotif.InputError, "no such file.csv"),
        ({1: [2]}, {}, TypeError, "from dict"),
    ],
)
def test_bad_sources_are_refused_and_leave_nothing(scratch, source, options, error, message):
    with pytest.raises(error, match=message):
        gmotif.Graph(source, **options)
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize("source", [nx.Graph(), nx.empty_graph(3), [], np.empty((0, 2), int)])
@pytest.mark.filterwarnings("ignore::gmotif.InputWarning")
def test_a_graph_without_edges_has_no_copies(source):
    graph = gmotif.Graph(source)
    assert graph.count("K3").count == 0
    assert len(graph.orbits(3)) == len(source)
    assert graph.edges().empty


def test_a_file_takes_gconvs_flags_and_has_text_for_vertices(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "--help; $(edges).csv"
    (tmp_path / name).write_text('from,to,score\n007,"a\tb",900\n"a\tb",-x,800\n-x,007,700\n007,7,1\n')
    graph = gmotif.Graph(name, where=["score>=700", "score<1000"], vertex_labels={"-x": "hub"})
    assert set(graph.sample("a:hub-b-c-a", at={"b": "a\tb"})[0]) == {"007", "a\tb", "-x"}
    assert set(graph.orbits(3).index) == {"007", "a\tb", "-x"}


def test_the_converters_notes_are_warnings_that_name_keywords(tmp_path):
    path = tmp_path / "genes.csv"
    path.write_text("source,target\nAraC,araB\naraC,araA\n")
    with pytest.warns(gmotif.InputWarning, match="ignore_case=True") as caught:
        gmotif.Graph(path)
    assert caught[0].filename == __file__
    assert gmotif.Graph(path, ignore_case=True).info()["vertices"] == 3
