import base64
import re
from pathlib import Path

import nbformat
import networkx as nx
from nbclient import NotebookClient

import gmotif

PYTHON = Path(__file__).resolve().parents[1]


def pictures(html):
    return [base64.b64decode(data).decode() for data in re.findall(r'base64,([^"]+)"', html)]


def test_results_draw_their_motifs_and_escape_their_text():
    graph = gmotif.Graph(nx.complete_graph(["<script>", "b", "c", "d"]))
    for result, circles in [
        (graph.count("K3"), [3]),
        (graph.sample("C4", n=20), [4]),
        (graph.explain("paw"), [4]),
        (gmotif.picture("house"), [5]),
        (graph.census(4).head(2).assign(mine="<script>"), [4, 4]),
    ]:
        html = result._repr_html_()
        assert [svg.count("<circle") for svg in pictures(html)] == circles
        assert "<script>" not in html
    assert "<table" in graph.census(3)[["count"]]._repr_html_()


def test_the_notebook_finds_a_motif_and_its_vertices():
    notebook = nbformat.read(PYTHON / "examples" / "motifs.ipynb", as_version=4)
    long_run = (
        "gmotif.Graph(nx.complete_graph(99)).count('C9', algorithm='weighted', epsilon=1e-9, timeout=2)"
    )
    notebook.cells.append(nbformat.v4.new_code_cell(long_run))
    updates = []

    class Client(NotebookClient):
        def process_message(self, msg, cell, cell_index):
            if msg["msg_type"].endswith("display_data"):
                updates.append(msg["content"]["data"]["text/html"])
            return super().process_message(msg, cell, cell_index)

    Client(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = "".join(output.data.get("text/html", "") for output in outputs if "data" in output)
    assert len(pictures(shown)) > 6
    assert "Gavroche" in shown
    assert any("<progress" in update for update in updates)
    assert updates[-1] == ""


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/python.md"):
        blocks = re.findall(r"```python\n(.*?)```", (PYTHON.parent / page).read_text(encoding="utf-8"), re.S)
        assert blocks
        exec("\n".join(blocks), {})
