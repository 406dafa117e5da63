"""The results, and how they draw themselves in a notebook."""

from __future__ import annotations

import base64
import dataclasses
import html
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
import pandas as pd

from . import _commands
from ._errors import Error
from ._options import Vertex

Json: TypeAlias = "bool | int | float | str | list[Json] | dict[str, Json] | None"

# A notebook shows so many copies, or rows of a table, as pandas does by default.
_SHOWN_COPIES, _SHOWN_ROWS = 10, 60
_SHOWN_COLUMNS = [
    "motif",
    "title",
    "count",
    "lower",
    "upper",
    "converged",
    "mean",
    "sd",
    "z",
    "p_over",
    "p_under",
    "q",
    "profile",
]


@dataclass(frozen=True)
class Picture:
    """A drawing of a motif."""

    svg: str

    def _repr_html_(self, height: int = 120) -> str:
        # As an image, its styles cannot reach the rest of the notebook.
        data = base64.b64encode(self.svg.encode()).decode()
        return f'<img alt="motif" style="max-height:{height}px" src="data:image/svg+xml;base64,{data}">'


def pictures(motifs: Sequence[str], *, join: bool = False) -> list[Picture]:
    """Return a picture of each motif."""
    printed, _ = _commands.lines("gsample", ["picture", *["--join"] * join, "--", *motifs])
    return [Picture(svg) for svg in printed]


def _images(motifs: Sequence[object], *, join: bool = False, height: int = 120) -> list[str]:
    """Return the HTML of each motif's picture, or none where gsample draws none, as for the triad 003."""
    try:
        return [picture._repr_html_(height) for picture in pictures([str(m) for m in motifs], join=join)]
    except Error:
        if len(motifs) <= 1:
            return [""] * len(motifs)
    half = len(motifs) // 2
    return _images(motifs[:half], join=join, height=height) + _images(motifs[half:], join=join, height=height)


def _beside(image: str, content: str) -> str:
    return f'<div style="display:flex;gap:1.5em;align-items:center">{image}<div>{content}</div></div>'


@dataclass(frozen=True, repr=False)
class Count:
    """A count. With a chance of at least 1 - delta, the truth lies from `lower` to `upper`.

    The fields are those of gsample's JSON.
    """

    count: int
    lower: int
    upper: int | None  # None only if a stream was cut in its first pass
    exact: bool
    converged: bool  # exact, or within epsilon
    motif: str
    graph6: str
    induced: bool
    algorithm: str
    epsilon: float
    delta: float
    seed: int
    attempts: int
    queries: Mapping[str, int] = field(hash=False)
    seconds: float = field(compare=False)
    json: str = field(compare=False)  # as it was printed, which for a shard is what `merge` needs
    edges: str | None = None
    code: str | None = None
    title: str | None = None
    join: bool = False
    symmetric: bool = False
    caveat: str | None = None
    value: float | None = None  # of a moment that is no whole number
    passes: int | None = None

    def __int__(self) -> int:
        return self.count

    def __repr__(self) -> str:
        return f"<Count of {self.motif}: {self._number()}>"

    def _number(self) -> str:
        if self.value is not None:
            return str(self.value)
        if self.exact:
            return f"{self.count:,} (exact)"
        upper = "no known bound" if self.upper is None else f"{self.upper:,}"
        return f"{self.count:,} ({self.lower:,} to {upper}, with {100 * (1 - self.delta):.12g}% confidence)"

    def _repr_html_(self) -> str:
        [image] = _images([self.edges], join=self.join) if self.edges else [""]
        name = ("induced " if self.induced else "") + (self.title or self.motif)
        return _beside(image, f"{html.escape(name)}<br><b>{self._number()}</b>")


def read_count(line: str) -> Count:
    record = json.loads(line)
    return Count(json=line, **{f.name: record[f.name] for f in dataclasses.fields(Count) if f.name in record})


class Copies(list[tuple[Vertex, ...]]):
    """A list of copies, each a tuple of vertices in the order of the motif's."""

    def __init__(self, copies: Iterable[tuple[Vertex, ...]], motif: str, *, join: bool = False) -> None:
        super().__init__(copies)
        self._motif, self._join = motif, join

    def _repr_html_(self) -> str:
        shown = [html.escape(repr(copy)) for copy in self[:_SHOWN_COPIES]]
        if len(self) > _SHOWN_COPIES:
            shown.append(f"and {len(self) - _SHOWN_COPIES:,} more")
        return _beside(_images([self._motif], join=self._join)[0], f"<code>{'<br>'.join(shown)}</code>")


class Explanation(dict[str, Json]):
    """A motif, its plans and what they would cost, under the keys of gsample's JSON."""

    def _repr_html_(self) -> str:
        text = "\n".join(f"{key}: {value}" for key, value in self.items() if not isinstance(value, list))
        return _beside(_images([self["edges"]])[0], f"<pre>{html.escape(text)}</pre>")


class Table(pd.DataFrame):
    """A DataFrame with a row for each motif. A notebook shows its main columns beside the motifs."""

    @property
    def _constructor(self) -> type[Table]:
        return Table

    def _repr_html_(self) -> str | None:
        if self.empty or not self.columns.is_unique or not {"motif", "edges"} <= set(self.columns):
            return pd.DataFrame(self)._repr_html_()  # type: ignore[operator, no-any-return]
        rows = pd.DataFrame(self).head(_SHOWN_ROWS)
        hidden = self.attrs.get("fields", ())
        shown = rows[[name for name in self.columns if name in _SHOWN_COLUMNS or name not in hidden]]
        cells = shown.astype(object).apply(lambda column: column.map(_cell))
        cells.insert(0, "", _images(rows["edges"].tolist(), height=64), allow_duplicates=True)
        cells = cells.rename(index=_cell, columns=_cell).rename_axis(index=None, columns=None)
        with pd.option_context("display.max_colwidth", None):
            return f"{cells.to_html(escape=False)}<p>{len(self):,} rows, {len(self.columns)} columns</p>"


def _cell(value: object) -> str:
    if isinstance(value, float):
        if np.isnan(value):
            return ""
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    return html.escape(str(value))


def whole_numbers(values: Sequence[int]) -> np.typing.NDArray[np.int64 | np.object_]:
    """Return the numbers as int64 if they all fit, and otherwise as Python's own, so no digit is lost."""
    try:
        return np.array(values, np.int64)
    except OverflowError:
        return np.array(values, object)


def read_table(printed: Sequence[str]) -> Table:
    """Return the records as rows. Those of a shard also keep their text, for `merge`."""
    records = [json.loads(line) for line in printed]
    names = [name for name in dict.fromkeys(name for record in records for name in record) if name != "part"]
    table = Table({name: _column(name, [record.get(name) for record in records]) for name in names})
    if not records:
        table = Table(columns=["motif", "graph6", "edges", "count", "lower", "upper", "exact", "converged"])
    table.attrs["fields"] = names
    if any("part" in record for record in records):
        table.attrs["json"] = "\n".join(printed)
    return table


# JSON writes 2.0 as 2, and null for a z that has no value.
_FRACTIONAL = frozenset(
    [
        "epsilon",
        "delta",
        "seconds",
        "mean",
        "sd",
        "z",
        "z_lower",
        "sd_lower",
        "sd_upper",
        "kept",
        "z_upper",
        "p_over",
        "p_under",
        "q",
        "profile",
    ]
)


def _column(name: str, values: list[Json]) -> object:
    if name in _FRACTIONAL:
        return np.array(values, float)
    whole = [value for value in values if type(value) is int]
    if len(whole) == len(values):
        return whole_numbers(whole)
    # Beside a missing value, pandas would turn whole numbers into floats.
    return np.array(values, object) if whole else values
