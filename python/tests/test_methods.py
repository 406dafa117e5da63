import itertools
import math

import networkx as nx
import numpy as np
import pytest

import gmotif
from gmotif._flags import to_keywords


@pytest.fixture(scope="module")
def dense():
    return gmotif.Graph(nx.gnp_random_graph(300, 0.3, seed=1))


def test_an_estimate_holds_the_exact_count_and_follows_its_seed(dense):
    truth = dense.count("house", exact=True)
    estimate = dense.count("house", algorithm="weighted", epsilon=0.05, delta=1e-4, seed=1)
    assert (truth.exact, estimate.exact, estimate.converged) == (True, False, True)
    assert estimate.lower <= int(truth) <= estimate.upper
    assert estimate == dense.count("house", algorithm="weighted", epsilon=0.05, delta=1e-4, seed=1, threads=1)


def test_counts_keep_every_digit():
    leaves = 200_000
    star = gmotif.Graph(np.column_stack([np.zeros(leaves, int), np.arange(1, leaves + 1)]))
    assert star.count("S9").count == math.comb(leaves, 9)
    assert max(star.census(5, exact=True)["count"]) == math.comb(leaves, 4) > 2**64
    assert star.orbits(5).loc[0, "o23"] == math.comb(leaves, 4)
    assert star.moment(10).count == leaves**10 + leaves


def test_copies_are_in_the_order_of_a_networkx_motif(karate):
    paw = nx.Graph()
    paw.add_nodes_from(["tail", (0, 0), "hub", 7])
    paw.add_edges_from([("hub", (0, 0)), ("hub", 7), (7, (0, 0)), ("hub", "tail")])
    graph = gmotif.Graph(karate)
    assert graph.count(paw, induced=True, exact=True).count == graph.count("G6", exact=True).count
    for copy in graph.sample(paw, n=20, at={"hub": 33}):
        placed = dict(zip(paw, copy, strict=True))
        assert placed["hub"] == 33
        assert all(karate.has_edge(placed[u], placed[v]) for u, v in paw.edges)
    assert list(graph.orbits(motif=paw).columns) == ["tail", (0, 0), "hub"]


def test_list_gives_each_copy_once(karate):
    graph = gmotif.Graph(karate)
    cliques = [sorted(c) for c in nx.enumerate_all_cliques(karate) if len(c) == 4]
    assert sorted(map(sorted, graph.list("K4"))) == sorted(cliques)
    assert len(list(graph.list("K4", limit=3))) == 3
    assert list(graph.list("K9")) == []


def test_list_is_lazy():
    # There are some 10^13 cliques of ten vertices.
    assert len(list(itertools.islice(gmotif.Graph(nx.complete_graph(100)).list("K10"), 5))) == 5


def test_vertices_without_edges_have_rows_of_zeros(karate):
    karate.add_node("alone")
    graph = gmotif.Graph(karate)
    orbits = graph.orbits(4)
    assert list(orbits.columns) == [f"o{i}" for i in range(15)]
    assert orbits["o0"].to_dict() == dict(karate.degree)
    assert orbits.loc["alone"].eq(0).all()
    assert graph.count("K3", at={"a": "alone"}).count == 0


def test_edge_orbits_are_indexed_by_both_ends(karate):
    orbits = gmotif.Graph(karate).orbits(4, edges=True)
    assert len(orbits) == karate.number_of_edges()
    assert all(n == len(list(nx.common_neighbors(karate, u, v))) for (u, v), n in orbits["e1"].items())


def test_significance_finds_planted_triangles():
    table = gmotif.Graph(nx.ring_of_cliques(20, 4)).significance(3, random=200, seed=1)
    triangle = table.set_index("code").loc["G2"]
    assert (triangle["count"], triangle["random"], triangle["p_over"]) == (80, 200, pytest.approx(1 / 201))
    assert triangle["z"] > 5


def test_z_is_nan_where_nothing_varies(karate):
    table = gmotif.Graph(karate).significance(motif="wedge", random=20, seed=1)
    assert table["sd"].tolist() == [0]
    assert table["z"].isna().all()


def test_shuffle_keeps_the_vertices_and_their_degrees():
    original = nx.les_miserables_graph()
    shuffled = nx.from_pandas_edgelist(gmotif.Graph(original).shuffle(seed=1).edges())
    assert dict(shuffled.degree) == dict(original.degree)
    assert not nx.utils.edges_equal(shuffled.edges, original.edges)


def test_joins_degrees_and_explanations():
    rows = [("ann", "bob", "knows"), ("bob", "tea", "likes"), ("ann", "tea", "likes")]
    graph = gmotif.Graph(rows, columns=(0, 1), edge_label=2, directed=True)
    query = "knows(a,b), likes(b,c)"
    assert graph.join(query, exact=True).count == 1
    assert graph.join(query, n=2) == [("ann", "bob", "tea")] * 2
    assert set(graph.vertices(1, n=100, seed=1)) == {"ann", "bob", "tea"}
    assert graph.moment(0.5).value == pytest.approx(3 * math.sqrt(2))
    assert graph.explain("ffl")["automorphisms"] == 1
    assert gmotif.explain("C5")["rho"] == 2.5


def test_shards_merge_into_the_whole_run(dense, tmp_path):
    run = {"attempts": 200_000, "seed": 5, "epsilon": 0.1}
    first, second = (dense.count("C5", shard=(i, 2), **run) for i in range(2))
    (tmp_path / "second.json").write_text(second.json)
    assert gmotif.merge([first, tmp_path / "second.json"]) == dense.count("C5", **run)
    merged = gmotif.merge(dense.census(4, shard=(i, 2), **run) for i in range(2))
    assert merged["count"].tolist() == dense.census(4, **run)["count"].tolist()


def test_a_stream_is_never_converted(karate, tmp_path, scratch):
    nx.write_edgelist(karate, tmp_path / "karate.txt", data=False)
    graph = gmotif.Graph(tmp_path / "karate.txt", stream=True)
    count = graph.count("K3", epsilon=0.05, seed=1)
    assert count.lower <= 45 <= count.upper
    assert count.passes >= 1
    assert list(scratch.iterdir()) == []


def test_a_run_that_did_not_converge_is_a_warning(dense):
    with pytest.warns(gmotif.NotConvergedWarning, match="raise timeout"):
        assert not dense.count("C9", epsilon=1e-6, timeout=0.05).converged
    with pytest.warns(gmotif.NotConvergedWarning, match="attempts"):
        assert not dense.count("C5", attempts=10).converged


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda g: g.count("C55"), gmotif.UsageError, "C55"),
        (lambda g: g.count("--help"), gmotif.UsageError, "motif"),
        (lambda g: g.count("@/etc/passwd"), gmotif.UsageError, "Path"),
        (lambda g: g.count("K3", epsilom=0.1), gmotif.UsageError, "keyword epsilom; did you mean epsilon"),
        (lambda g: g.count("K3", help=True), gmotif.UsageError, "unknown keyword help"),
        (lambda g: g.count("K3", exact=True, attempts=5), gmotif.UsageError, "exact=True does not go with"),
        (lambda g: g.count("ffl"), gmotif.InputError, "directed=True"),
        (lambda g: g.count("K3", at={"a": "1"}), gmotif.InputError, "no vertex '1'"),
        (lambda g: g.count("K3", at="a=1"), gmotif.UsageError, "dict"),
        (lambda g: g.census(9), gmotif.UsageError, "k is 9"),
        (lambda g: g.sample("K9"), gmotif.NoCopiesError, "no copy"),
    ],
)
def test_errors_have_their_class_and_name_keywords(karate, call, error, message):
    with pytest.raises(error, match=message) as caught:
        call(gmotif.Graph(karate))
    assert "--" not in str(caught.value).replace('"--help"', "")


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("give --columns 2,3 --no-header.", "give columns='2,3' no_header=True."),
        ("give --columns 'a b,c' or --format npy", "give columns='a b,c' or format='npy'"),
        ("raise --timeout, or give 0", "raise timeout, or give 0"),
        ("--algorithm needs a name; -n 5", "algorithm needs a name; n=5"),
        ('the id "a --header" in a--b.csv', 'the id "a --header" in a--b.csv'),
    ],
)
def test_flags_become_keywords(flags, keywords):
    assert to_keywords(flags) == keywords
