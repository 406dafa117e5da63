"""The keywords of the methods, for editors and type checkers. Each is a flag, with _ for -."""

from __future__ import annotations

import datetime
import os
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

if TYPE_CHECKING:
    import pandas as pd

PathLike: TypeAlias = str | os.PathLike[str]
Vertex: TypeAlias = Hashable
VertexLabels: TypeAlias = "Mapping[Vertex, Hashable] | pd.Series[str] | pd.Series[int]"
NullModel: TypeAlias = Literal["degrees", "triads"]


class Resources(TypedDict, total=False):
    """The keywords of all work."""

    threads: int
    memory: int | str  # bytes, or a size such as "2GiB"
    tmp: PathLike
    quiet: bool  # show no progress bar


class Reading(Resources, total=False):
    """The keywords of Graph. Those from `vertices` on are for files alone."""

    directed: bool
    bipartite: bool
    columns: str | Sequence[Hashable]
    edge_label: Hashable
    vertex_labels: PathLike | VertexLabels
    vertex_name: str

    vertices: PathLike
    label_by_file: bool
    where: str | Sequence[str]
    ignore_case: bool
    sheet: str
    format: str
    delimiter: str
    encoding: str
    header: bool
    no_header: bool
    skip_bad_lines: bool
    stream: bool


class Running(Resources, total=False):
    """The keywords of all of gsample's commands."""

    seed: int
    timeout: float | str | datetime.timedelta  # seconds, or a time such as "10m"; 0 for none
    no_verify: bool
    html: PathLike


class Counting(Running, total=False):
    """The keywords of the commands that may make attempts."""

    epsilon: float
    delta: float
    exact: bool
    algorithm: str
    attempts: int
    advice: float
    unknown_edges: bool
    structure_size: int
    shard: str | tuple[int, int]
    slurm: int
    sbatch: str | Sequence[str]


class Matching(Counting, total=False):
    """The keywords of the commands that take a motif."""

    induced: bool
    at: Mapping[Hashable, Vertex]  # from the motif's vertices to the graph's


class Census(Counting, total=False):
    """The keywords of a census."""

    induced: bool
    undirected: bool
    min_share: float
    by_label: bool
    disconnected: bool
    shared: bool


class Orbits(Running, total=False):
    """The keywords of orbits."""

    induced: bool
    edges: bool


class Significance(Counting, total=False):
    """The keywords of significance."""

    induced: bool
    undirected: bool
    random: int
    null: NullModel
    switches: int
