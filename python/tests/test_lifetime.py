import gc
import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import networkx as nx
import pytest

import gmotif

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")


def children(pid):
    return [
        c for task in Path(f"/proc/{pid}/task").iterdir() for c in (task / "children").read_text().split()
    ]


def test_the_temporary_file_goes_with_the_graph(karate, scratch):
    graph = gmotif.Graph(karate)
    assert [path.name for path in scratch.glob("*/*")] == ["graph.bin"]
    del graph
    gc.collect()
    assert list(scratch.iterdir()) == []
    with gmotif.Graph(karate) as graph:
        pass
    assert list(scratch.iterdir()) == []
    with pytest.raises(gmotif.UsageError, match="closed"):
        graph.count("K3")


def test_an_iterator_keeps_its_graph(karate):
    copies = gmotif.Graph(karate).list("K3")
    gc.collect()
    assert len(list(copies)) == 45


def test_a_saved_graph_has_its_vertices_text_and_labels(tmp_path):
    source = nx.DiGraph([("a\tb", (1, 2), {"sign": "+"}), ((1, 2), 3, {"sign": "-"})])
    source.add_node("alone", kind="x")
    graph, path = gmotif.Graph(source, edge_label="sign", vertex_labels="kind"), tmp_path / "saved.bin"
    graph.save(path)
    with gmotif.Graph(path) as reopened:
        assert reopened.sample('a-["+"]->b-["-"]->c') == [("a\tb", "(1, 2)", "3")]
        assert reopened.info()["vertices"] == 4
        assert reopened.info()["vertex_label_names"] == ["x"]
    assert os.listdir(tmp_path) == ["saved.bin"]


def test_a_saved_graph_keeps_apart_what_has_the_same_text(tmp_path):
    gmotif.Graph([(1, "1")]).save(tmp_path / "saved.bin")
    assert set(gmotif.Graph(tmp_path / "saved.bin").sample("K2")[0]) == {"1", "'1'"}


def test_save_overwrites_only_a_graph_file(karate, tmp_path):
    path = tmp_path / "edges.csv"
    path.write_text("precious")
    with pytest.raises(FileExistsError):
        gmotif.Graph(karate).save(path)
    assert path.read_text() == "precious"


@linux_only
def test_a_dropped_iterator_stops_its_command():
    before = children(os.getpid())
    copies = gmotif.Graph(nx.complete_graph(100)).list("K8")
    next(copies)
    assert children(os.getpid()) != before
    del copies
    assert children(os.getpid()) == before


@linux_only
def test_an_interrupt_stops_the_command_and_leaves_nothing(scratch):
    script = """
        import signal, sys, gmotif, gmotif._progress, networkx
        signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts by ignoring it
        gmotif._progress.ProgressBar.show = lambda self, text: print("running", flush=True)
        graph = gmotif.Graph(networkx.gnp_random_graph(300, 0.3, seed=1))
        try:
            graph.count("C9", algorithm="weighted", epsilon=1e-7, timeout=60)
        except KeyboardInterrupt:
            print("interrupted", flush=True)
            sys.stdin.read()
    """
    command = [sys.executable, "-c", textwrap.dedent(script)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as python:
        assert python.stdout.readline() == "running\n"
        assert len(children(python.pid)) == 1
        python.send_signal(signal.SIGINT)  # to Python alone, so it is Python that must stop the command
        assert "interrupted\n" in iter(python.stdout.readline, "")
        assert children(python.pid) == []
    assert list(scratch.iterdir()) == []


def test_the_optional_libraries_are_not_imported():
    script = "import sys, gmotif; gmotif.Graph([(1, 2)]).count('K2'); print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert not {"networkx", "igraph", "scipy", "IPython"} & set(imported.stdout.split())
