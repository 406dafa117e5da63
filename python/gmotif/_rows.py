"""Reading the tab-separated tables that the commands print."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from typing import IO

import numpy as np
import pandas as pd

from . import _commands
from ._results import whole_numbers
from ._vertices import Ids, TextIds, as_index, unescape


def _read(text: IO[bytes], types: Sequence[type]) -> pd.DataFrame:
    """Read the rest of a table, with columns from 0. No cell is taken for a quotation or a missing value."""
    columns = range(len(types))
    start = text.tell()
    if not text.read(1):
        return pd.DataFrame({i: np.array([], types[i]) for i in columns})
    text.seek(start)
    return pd.read_csv(
        text,
        sep="\t",
        names=list(columns),
        dtype=dict(enumerate(types)),
        quoting=csv.QUOTE_NONE,
        na_filter=False,
        skip_blank_lines=False,
    )


def read_orbits(text: IO[bytes], ids: Ids, *, of_edges: bool) -> pd.DataFrame:
    """Return the counts, indexed by vertex, or by the two ends of an edge."""
    header = text.readline().decode().rstrip("\n").split("\t")
    keys, start = 2 if of_edges else 1, text.tell()
    counts = range(keys, len(header))
    try:
        table = _read(text, [object] * keys + [np.int64] * len(counts))
        fits = all(table[i].dtype == np.int64 for i in counts)
    except (OverflowError, ValueError):
        fits = False
    if not fits:
        text.seek(start)
        table = _read(text, [object] * len(header))
        for i in counts:
            table[i] = whole_numbers([int(cell) for cell in table[i]])
    levels = [as_index(ids.vertices(table[i]), header[i]) for i in range(keys)]
    table = table.iloc[:, keys:]
    table.index = pd.MultiIndex.from_arrays(levels) if of_edges else levels[0]
    table.columns = pd.Index(header[keys:])
    # Only in a file can the two sides of a bipartite graph share an id.
    has_needless_side = not isinstance(ids, TextIds) and header[-1] == "side"
    return table.iloc[:, :-1] if has_needless_side else table


def export(path: str, *flags: str) -> pd.DataFrame:
    """Return the rows of gconv export, as it printed them."""
    with _commands.run("gconv", ["export", *flags, "--", path]) as (output, ending):
        ending.check(partial=False)
        width = max(output.readline().count(b"\t") + 1, 2)
        output.seek(0)
        return _read(output, [object] * width)


def read_edges(path: str, ids: Ids) -> pd.DataFrame:
    """Return the edges of a graph file."""
    rows = export(path)
    table = pd.DataFrame(
        {name: as_index(ids.vertices(rows[i]), name) for i, name in enumerate(("source", "target"))}
    )
    if 2 in rows:
        table["label"] = [unescape(label) for label in rows[2]]
    return table
