"""Keeping a converted graph as a file."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from . import _commands, _rows
from ._edges import Edges, Texts, as_texts, encode
from ._errors import UsageError
from ._options import Vertex
from ._storage import Stored, describe, is_graph_file
from ._vertices import ListedIds, unescape


def save(stored: Stored, path: str) -> None:
    """Write the graph to `path`, whole or not at all, with the vertices' text for ids."""
    if stored.flags:
        raise UsageError("a stream is never converted; leave out stream=True to save the graph")
    if os.path.lexists(path) and not is_graph_file(path):
        raise FileExistsError(f"{path} exists and is no graph file; remove it, or choose another path")
    with tempfile.TemporaryDirectory(prefix="gmotif-", dir=os.path.dirname(path)) as folder:
        whole = os.path.join(folder, "graph.bin")
        if isinstance(stored.ids, ListedIds) and not isinstance(stored.ids.listed, range):
            # The temporary file knows the vertices only by their places in a list.
            listed = stored.ids.listed
            words = _exported(stored.path, listed).write(Path(folder), _names(listed))
            _commands.lines("gconv", ["--quiet", *words, whole])
        else:
            shutil.copyfile(stored.path, whole)
        os.replace(whole, path)


def _names(vertices: Sequence[Vertex]) -> Texts:
    """Return a distinct id for each vertex: its str, or if two share that, as 1 and "1" do, its repr."""
    for text in (str, repr):
        names = [text(vertex) for vertex in vertices]
        if len(set(names)) == len(names) and all(names):
            return encode(names)
    raise UsageError("two vertices have the same repr, so a file could not tell them apart")


def _exported(path: str, listed: Sequence[Vertex]) -> Edges:
    """Return the edges of a file whose ids are places in a list."""
    info, rows = describe(path), _rows.export(path)
    edges = Edges(rows[[0, 1]].to_numpy(np.int64), listed, bool(info["directed"]), bool(info["bipartite"]))
    if 2 in rows:
        edges.labels = as_texts([unescape(label) for label in rows[2]], "edge label")
    if info["vertex_labels"]:
        labels = _rows.export(path, "--vertex-labels")
        edges.vertex_labels = {
            listed[int(id)]: unescape(label) for id, label in labels.itertuples(index=False)
        }
    return edges
