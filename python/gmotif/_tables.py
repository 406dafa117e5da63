"""Which two columns of a table are the ends of its edges, and which vertices they hold."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from . import _commands
from ._edges import Numbers
from ._errors import InputError, UsageError
from ._options import Vertex

Column: TypeAlias = "pd.Series[int] | pd.Series[str]"

# gconv judges a table by its first rows, and is given more than it looks at.
_SAMPLE_ROWS = 2_001
_CHOSEN = re.compile(r"\bcolumns (\d+)(?: \(.*?\))? and (\d+)")


def column_named(table: pd.DataFrame, name: Hashable) -> Column:
    places = [i for i, each in enumerate(table.columns) if each == name]
    if len(places) != 1:
        raise UsageError(f"the table has {len(places)} columns named {name!r}; it has {list(table.columns)}")
    return table.iloc[:, places[0]]


def choose_columns(
    table: pd.DataFrame, names: str | Sequence[Hashable] | None, label: Hashable, bipartite: bool
) -> tuple[Column, Column, bool]:
    """Return the columns of the two ends, and whether they are separate sets of vertices."""
    if names is None and {"source", "target"} <= set(table.columns):
        names = ("source", "target")
    if names is None and table.columns.equals(pd.RangeIndex(2)):
        names = (0, 1)
    if names is None:
        return _ask_gconv(table, label, bipartite)
    pair = names.split(",") if isinstance(names, str) else list(names)
    if len(pair) != 2 or pair[0] == pair[1]:
        raise UsageError(f"columns is {names!r}; give two different columns, as columns=('source', 'target')")
    return column_named(table, pair[0]), column_named(table, pair[1]), bipartite


def _ask_gconv(table: pd.DataFrame, label: Hashable, bipartite: bool) -> tuple[Column, Column, bool]:
    """Let gconv decide, as it would for a file with the same first rows. In doubt it raises an error."""
    sample = table.head(_SAMPLE_ROWS)
    words = ["--format=edgelist", "--delimiter=comma", "--header", *["--bipartite"] * bipartite]
    if label is not None:
        words.append(f"--edge-label={column_named(table, label).name}")
    with tempfile.TemporaryDirectory(prefix="gmotif-") as folder:
        text = Path(folder, "table")
        sample.to_csv(text, index=False, errors="backslashreplace")
        with _commands.run("gconv", [*words, "--", str(text), f"{text}.bin"], quiet=True) as (_, ending):
            summary = "\n".join(line for line in ending.messages if not line.startswith("note: "))
    chosen = _CHOSEN.search(summary)
    if ending.code != 0 or chosen is None or chosen[1] == chosen[2]:
        reason = (
            ending.reason if ending.code else f"{text} has no two columns that look like the ends of edges"
        )
        raise InputError(
            f"{reason.replace(str(text), 'the table')}\nName the two ends among {list(table.columns)} with "
            "columns=(..., ...), or pass a matrix through scipy.sparse.csr_array."
        )
    source, target = (table.iloc[:, int(number) - 1] for number in chosen.groups())
    return source, target, bipartite or ", bipartite" in summary


def number_ends(source: Column, target: Column, bipartite: bool) -> tuple[Numbers, Sequence[Vertex] | None]:
    """Return the edges between numbered vertices, and the vertex of each number unless it is that number."""
    for column in (source, target):
        if column.hasnans:
            row = column.index[int(column.isna().argmax())]
            raise InputError(
                f"row {row!r} has no value in the column {column.name!r}; drop it, or fill it in"
            )
    if bipartite:
        return _number_sides(source, target)
    if _are_ids(source) and _are_ids(target):
        return np.column_stack([source.to_numpy(np.int64), target.to_numpy(np.int64)]), None
    if source.dtype != target.dtype:
        # Otherwise pandas would round large whole numbers to the floats of the other column.
        source, target = source.astype(object), target.astype(object)
    numbers, listed = pd.concat([source, target], ignore_index=True).factorize()
    return numbers.astype(np.int64).reshape(2, -1).T, listed.tolist()


def _are_ids(column: Column) -> bool:
    if not pd.api.types.is_integer_dtype(column.dtype):
        return False
    return column.empty or (int(column.min()) >= 0 and int(column.max()) <= np.iinfo(np.int64).max)


def _number_sides(source: Column, target: Column) -> tuple[Numbers, Sequence[Vertex]]:
    (firsts, first_values), (seconds, second_values) = source.factorize(), target.factorize()
    listed: list[Vertex] = [*first_values.tolist(), *second_values.tolist()]
    if len(set(listed)) < len(listed):
        # User 1 and film 1 are two vertices, so each must be named with its column.
        sides = [source.name] * len(first_values) + [target.name] * len(second_values)
        listed = list(zip(sides, listed, strict=True))
    return np.column_stack([firsts, seconds + len(first_values)]).astype(np.int64), listed
