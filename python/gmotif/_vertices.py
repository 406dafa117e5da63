"""The caller's vertices, and the ids that stand for them in a graph file."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np
import pandas as pd

from ._errors import InputError
from ._options import Vertex


class Ids(Protocol):
    """Translates between vertices and ids."""

    def vertices(self, ids: Iterable[str]) -> Iterable[Vertex]:
        """Return the vertices of some ids, as a command printed them."""

    def id_of(self, vertex: Vertex) -> str:
        """Return the id of a vertex, as a command takes it."""


def _no_vertex(vertex: Vertex) -> InputError:
    return InputError(f"the graph has no vertex {vertex!r}")


_ESCAPE = re.compile(rb"\\(x[0-9a-f]{2}|.)")
_LETTERS = {b"t": b"\t", b"n": b"\n", b"r": b"\r"}


def unescape(printed: str) -> str:
    r"""Undo the notation $'a\tb', in which the commands print an id or a label that is not safe to print."""
    if len(printed) < 3 or not (printed.startswith("$'") and printed.endswith("'")):
        return printed

    def byte(match: re.Match[bytes]) -> bytes:
        return bytes([int(match[1][1:], 16)]) if len(match[1]) == 3 else _LETTERS.get(match[1], match[1])

    return _ESCAPE.sub(byte, printed[2:-1].encode()).decode(errors="surrogateescape")


class TextIds:
    """The vertices of a file are its ids, which are text."""

    def vertices(self, ids: Iterable[str]) -> Iterable[Vertex]:
        return map(unescape, ids)

    def id_of(self, vertex: Vertex) -> str:
        if not isinstance(vertex, str | numbers.Integral):
            raise _no_vertex(vertex)
        return str(vertex)


class NumberIds:
    """Whole numbers from 0 are their own ids, so a large array of them needs no table."""

    def vertices(self, ids: Iterable[str]) -> Iterable[Vertex]:
        return map(int, ids)

    def id_of(self, vertex: Vertex) -> str:
        if not isinstance(vertex, numbers.Integral):
            raise _no_vertex(vertex)
        return str(int(vertex))


class ListedIds:
    """Any other vertex has its place in a list for an id, so 1 and "1" stay apart."""

    def __init__(self, listed: Sequence[Vertex]) -> None:
        self.listed = listed
        self._places: dict[Vertex, int] | None = None

    def vertices(self, ids: Iterable[str]) -> Iterable[Vertex]:
        return map(self.listed.__getitem__, map(int, ids))

    def id_of(self, vertex: Vertex) -> str:
        if self._places is None:
            self._places = {each: place for place, each in enumerate(self.listed)}
        if vertex not in self._places:
            raise _no_vertex(vertex)
        return str(self._places[vertex])


def as_index(vertices: Iterable[Vertex], name: str) -> pd.Index[int] | pd.Index[str]:
    """Return an index in which a tuple stays one label, and no whole number becomes a float."""
    listed = list(vertices)
    if len({type(vertex) for vertex in listed}) == 1 and isinstance(listed[0], int | str):
        return pd.Index(listed, name=name)
    return pd.Index(np.fromiter(listed, object, len(listed)), dtype=object, name=name, tupleize_cols=False)
