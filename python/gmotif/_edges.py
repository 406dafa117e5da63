"""A graph in memory as arrays of edges, and those as files for gconv."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import InputError
from ._options import Vertex
from ._vertices import Ids, ListedIds, NumberIds

Numbers = npt.NDArray[np.int64]
Texts = npt.NDArray[np.bytes_]


@dataclass
class Edges:
    """Edges between numbered vertices."""

    ends: Numbers  # a row for each edge
    listed: Sequence[Vertex] | None  # the vertex of each number, or None if the numbers are the vertices
    directed: bool
    bipartite: bool = False
    labels: Texts | None = None  # of the edges
    vertex_labels: Mapping[Vertex, Hashable] = field(default_factory=dict)

    def ids(self) -> Ids:
        """Return the translation of the ids that `write` gives the vertices."""
        return NumberIds() if self.listed is None else ListedIds(self.listed)

    def write(self, folder: Path, names: Texts | None = None) -> list[str]:
        """Write the graph in binary, and return gconv's words for it, which lack only the output.

        A vertex's id is its number, or else its entry in `names`.
        """

        def ids(numbers: Numbers) -> Numbers | Texts:
            return numbers if names is None else names[numbers]

        words = ["--format=npy", "--columns=1,2"]
        words += ["--directed"] * self.directed + ["--bipartite"] * self.bipartite
        if self.listed is not None:
            lone = np.flatnonzero(np.bincount(self.ends.ravel(), minlength=len(self.listed)) == 0)
            if len(lone):
                words.append(f"--vertices={save(folder / 'vertices.npy', ids(lone))}")
        if self.vertex_labels:
            numbers = np.array([int(id) for id in map(self.ids().id_of, self.vertex_labels)], np.int64)
            words.append(write_vertex_labels(folder, ids(numbers), self.vertex_labels.values()))
        table: npt.NDArray[np.generic] = self.ends
        if self.labels is not None or names is not None:
            columns = {"source": ids(self.ends[:, 0]), "target": ids(self.ends[:, 1])}
            if self.labels is not None:
                columns["label"] = self.labels
                words.append("--edge-label=3")
            table = _records(columns)
        elif self.ends.max(initial=0) <= np.iinfo(np.uint32).max:
            table = self.ends.astype(np.uint32)  # half the bytes to write and to read
        return [*words, "--", str(save(folder / "edges.npy", table))]


def write_vertex_labels(folder: Path, ids: Numbers | Texts, labels: Collection[Hashable]) -> str:
    """Write a table of vertex labels, and return gconv's flag for it."""
    table = _records({"id": ids, "label": as_texts(labels, "vertex label")})
    return f"--vertex-labels={save(folder / 'labels.npy', table)}"


def save(path: Path, array: npt.NDArray[np.generic]) -> Path:
    np.save(path, np.ascontiguousarray(array), allow_pickle=False)
    return path


def _records(columns: Mapping[str, Numbers | Texts]) -> npt.NDArray[np.void]:
    rows = len(next(iter(columns.values())))
    table = np.empty(rows, [(name, column.dtype) for name, column in columns.items()])
    for name, column in columns.items():
        table[name] = column
    return table


def as_objects(values: Collection[Hashable]) -> npt.NDArray[np.object_]:
    """Return a flat array of the values, in which a tuple stays one value."""
    return np.fromiter(values, object, len(values))


def encode(texts: Collection[str]) -> Texts:
    """Return the texts in UTF-8."""
    for text in texts:
        # NumPy pads bytes with NUL, so it could not be told from the padding.
        if not text or "\0" in text:
            raise InputError(f"{text!r} cannot be an id or a label, since it is empty or has a NUL character")
    return np.array([text.encode(errors="surrogateescape") for text in texts], np.bytes_)


def as_texts(labels: Collection[Hashable], noun: str) -> Texts:
    """Return the text by which a motif names each label."""
    codes, distinct = pd.factorize(
        labels if isinstance(labels, pd.Series | np.ndarray) else as_objects(labels)
    )
    if (codes < 0).any():
        raise InputError(f"{noun} {np.argmin(codes)}, counting from 0, is missing; give it a value")
    by_text: dict[str, Hashable] = {}
    for label in distinct.tolist():
        if by_text.setdefault(str(label), label) is not label:
            raise InputError(
                f"the {noun}s {by_text[str(label)]!r} and {label!r} have the same text; rename one"
            )
    return encode(by_text)[codes]


def is_missing(value: object) -> bool:
    """Report whether a value is None or one of the marks that pandas and NumPy use for none."""
    return value is None or value is pd.NA or value is pd.NaT or (isinstance(value, float) and value != value)
