"""Reading the graphs of NetworkX, igraph, pandas, SciPy and NumPy. None of the optional ones is imported."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._edges import Edges, Numbers, as_objects, as_texts, is_missing
from ._errors import InputError, InputWarning, UsageError, warn
from ._options import PathLike, Vertex, VertexLabels
from ._tables import choose_columns, column_named, number_ends

if TYPE_CHECKING:
    import igraph
    import networkx as nx
    import scipy.sparse as sparse

    Matrix: TypeAlias = sparse.sparray[np.number | np.bool_] | sparse.spmatrix[np.number | np.bool_]

InMemory: TypeAlias = (
    "nx.Graph[Vertex] | igraph.Graph | pd.DataFrame | Matrix | npt.NDArray[np.generic]"
    " | Sequence[Sequence[Vertex]]"
)


@dataclass(frozen=True)
class Choices:
    """The keywords of Graph that say how to read an object."""

    directed: bool | None = None
    bipartite: bool = False
    columns: str | Sequence[Hashable] | None = None
    edge_label: Hashable = None
    vertex_labels: PathLike | VertexLabels | None = None
    vertex_name: str | None = None

    def refuse(self, source: str, *keywords: str) -> None:
        for keyword in keywords:
            if getattr(self, keyword) is not None:
                raise UsageError(f"{keyword} does not apply to {source}")

    def direction(self, of_source: bool) -> bool:
        """Return whether to keep the direction of a graph that has one, or has none."""
        if self.directed and not of_source:
            raise UsageError("directed=True needs a directed graph, and this one is undirected")
        return of_source and self.directed is not False


def is_instance(value: object, module: str, name: str) -> bool:
    """Report whether a value is of a library's class. One that was never imported has no instance."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name, ()))


def read(source: InMemory, choices: Choices) -> Edges:
    """Return the edges of an object."""
    if is_instance(source, "networkx", "Graph"):
        edges = _from_networkx(source, choices)  # type: ignore[arg-type]
    elif is_instance(source, "igraph", "Graph"):
        edges = _from_igraph(source, choices)
    elif is_instance(source, "scipy.sparse", "sparray") or is_instance(source, "scipy.sparse", "spmatrix"):
        edges = _from_matrix(source, choices)  # type: ignore[arg-type]
    elif isinstance(source, pd.DataFrame):
        edges = _from_table(source, choices)
    elif isinstance(source, np.ndarray):
        edges = _from_array(source, choices)
    elif isinstance(source, list | tuple):
        edges = _from_array(_array_of_rows(source), choices)
    else:
        raise TypeError(
            f"cannot read a graph from {type(source).__name__}; give a path, a NetworkX or igraph graph, "
            "a pandas table, a SciPy sparse matrix, or an array or a list of edges"
        )
    if isinstance(choices.vertex_labels, Mapping | pd.Series):
        edges.vertex_labels = present(choices.vertex_labels)
    elif choices.vertex_labels is not None and not edges.vertex_labels:
        raise UsageError(
            f"no vertex has the attribute {choices.vertex_labels!r}; "
            "vertex_labels takes the name of one, or a dict or Series from vertices to labels"
        )
    return edges


def present(labels: VertexLabels) -> dict[Vertex, Hashable]:
    """Return the labels of the vertices that have one."""
    if isinstance(labels, pd.Series) and not labels.index.is_unique:
        raise InputError(f"vertex_labels has two rows for {labels.index[labels.index.duplicated()][0]!r}")
    return {vertex: label for vertex, label in labels.items() if not is_missing(label)}


def _from_networkx(graph: nx.Graph[Vertex], choices: Choices) -> Edges:
    choices.refuse("a NetworkX graph", "columns", "vertex_name")
    listed = list(graph)
    number = {vertex: i for i, vertex in enumerate(listed)}
    ends = np.fromiter(map(number.__getitem__, itertools.chain.from_iterable(graph.edges())), np.int64)
    edges = Edges(ends.reshape(-1, 2), listed, choices.direction(graph.is_directed()))
    if choices.edge_label is not None:
        labels = [attributes.get(choices.edge_label) for _, _, attributes in graph.edges(data=True)]  # type: ignore[call-overload]
        _label_edges(edges, labels, choices.edge_label)
    if isinstance(choices.vertex_labels, str):
        edges.vertex_labels = present({v: graph.nodes[v].get(choices.vertex_labels) for v in listed})
    if choices.bipartite:
        _orient(edges, [graph.nodes[v].get("bipartite") for v in listed], "bipartite")
    return edges


def _from_igraph(graph: igraph.Graph, choices: Choices) -> Edges:
    choices.refuse("an igraph graph", "columns")

    def attribute(sequence: igraph.VertexSeq | igraph.EdgeSeq, name: Hashable) -> list[Hashable]:
        if name not in sequence.attributes():
            raise UsageError(f"the graph has no attribute {name!r} there, but {sequence.attributes()}")
        return list(sequence[name])

    listed: Sequence[Vertex] = range(graph.vcount())
    if choices.vertex_name is not None or "name" in graph.vs.attributes():
        listed = attribute(graph.vs, choices.vertex_name or "name")
        repeated = pd.Series(as_objects(listed)).duplicated()
        if repeated.any():
            name = listed[int(repeated.argmax())]
            raise InputError(f"two vertices are named {name!r}; let vertex_name choose another attribute")
    ends = np.fromiter(itertools.chain.from_iterable(graph.get_edgelist()), np.int64)
    edges = Edges(ends.reshape(-1, 2), listed, choices.direction(graph.is_directed()))
    if choices.edge_label is not None:
        _label_edges(edges, attribute(graph.es, choices.edge_label), choices.edge_label)
    if isinstance(choices.vertex_labels, str):
        edges.vertex_labels = present(
            dict(zip(listed, attribute(graph.vs, choices.vertex_labels), strict=True))
        )
    if choices.bipartite:
        _orient(edges, attribute(graph.vs, "type"), "type")
    return edges


def _edge_text(edges: Edges, i: int) -> str:
    return repr(tuple(edges.ids().vertices(edges.ends[i].astype(str))))


def _label_edges(edges: Edges, labels: Sequence[Hashable], attribute: Hashable) -> None:
    for i, label in enumerate(labels):
        if is_missing(label):
            raise InputError(f"the edge {_edge_text(edges, i)} has no value for the attribute {attribute!r}")
    edges.labels = as_texts(labels, "edge label")


def _orient(edges: Edges, sides: Sequence[Hashable], attribute: str) -> None:
    """Make the edges bipartite, with the end of side 0 first."""
    if not set(sides) <= {0, 1}:
        raise InputError(f"bipartite=True needs the attribute {attribute!r} to be 0 or 1 at every vertex")
    first, second = np.array(sides, bool)[edges.ends].T
    wrong = first | ~second if edges.directed else first == second
    if wrong.any():
        edge = _edge_text(edges, int(wrong.argmax()))
        raise InputError(f"the edge {edge} does not lead from side 0 to side 1; leave out bipartite")
    edges.ends[first] = edges.ends[first, ::-1]
    edges.bipartite = True


def _from_matrix(matrix: Matrix, choices: Choices) -> Edges:
    choices.refuse("a sparse matrix", "columns", "vertex_name")
    if choices.edge_label not in (None, "value"):
        raise UsageError("edge_label can only be 'value' for a matrix, which labels each edge by its entry")
    entries = sys.modules["scipy.sparse"].csr_matrix(matrix, copy=True)
    rows, columns = entries.shape
    if rows != columns and not choices.bipartite:
        raise UsageError(
            f"the matrix is {rows} by {columns}; give bipartite=True if its two axes are two sets"
        )
    entries.sum_duplicates()
    entries.eliminate_zeros()
    entries = entries.tocoo()
    ends: Numbers = np.column_stack([entries.row, entries.col]).astype(np.int64)
    if np.isnan(entries.data).any():
        place = tuple(ends[np.isnan(entries.data).argmax()].tolist())
        raise InputError(f"the entry {place} is NaN; make it 0 for no edge, or any other number for one")
    edges = Edges(ends, range(rows), bool(choices.directed), choices.bipartite)
    if choices.bipartite:
        ends[:, 1] += rows
        edges.listed = [*(("row", i) for i in range(rows)), *(("column", j) for j in range(columns))]
    elif choices.directed is None and (entries.row < entries.col).any() and (entries.row > entries.col).any():
        linked = entries.astype(bool)
        if (linked != linked.T).nnz:
            warn(
                "the matrix is not symmetric, and is read as undirected; give directed=True or False",
                InputWarning,
            )
    if choices.edge_label is not None:
        edges.labels = as_texts(entries.data, "edge label")
    return edges


def _from_table(table: pd.DataFrame, choices: Choices) -> Edges:
    choices.refuse("a table", "vertex_name")
    source, target, bipartite = choose_columns(table, choices.columns, choices.edge_label, choices.bipartite)
    ends, listed = number_ends(source, target, bipartite)
    edges = Edges(ends, listed, bool(choices.directed), bipartite)
    if choices.edge_label is not None:
        edges.labels = as_texts(column_named(table, choices.edge_label), "edge label")
    return edges


def _from_array(array: npt.NDArray[np.generic], choices: Choices) -> Edges:
    choices.refuse("an array", "vertex_name")
    if array.dtype.names:
        return _from_table(pd.DataFrame(array), choices)
    if array.ndim != 2 or (array.shape[1] != 2 and choices.columns is None):
        raise UsageError(
            f"the array has the shape {array.shape}, and must have a row for each edge and two columns; "
            "transpose it, choose two of its columns with columns=(0, 1), "
            "or pass an adjacency matrix through scipy.sparse.csr_array"
        )
    is_plain = choices.columns is None and choices.edge_label is None and not choices.bipartite
    if is_plain and array.dtype.kind == "i" and type(array) is np.ndarray and array.min(initial=0) >= 0:
        return Edges(array.astype(np.int64, copy=False), None, bool(choices.directed))  # without any copy
    # The type keeps pandas from looking for dates and text among objects.
    return _from_table(
        pd.DataFrame(array, dtype=object if array.dtype == object else None, copy=False), choices
    )


def _array_of_rows(rows: Sequence[Sequence[Vertex]]) -> npt.NDArray[np.object_]:
    width = len(rows[0]) if rows and isinstance(rows[0], list | tuple) else 2
    for i, row in enumerate(rows):
        if not isinstance(row, list | tuple) or len(row) != width:
            raise InputError(f"edge {i}, counting from 0, is {row!r}; expected a tuple of {width} values")
    return as_objects([value for row in rows for value in row]).reshape(-1, width)
