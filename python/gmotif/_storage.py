"""From a source to the graph file that the commands read, and that file's lifetime."""

from __future__ import annotations

import dataclasses
import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from . import _commands, _sources
from ._edges import encode, write_vertex_labels
from ._errors import UsageError
from ._flags import as_operand, to_flags
from ._options import PathLike, Resources
from ._results import Json
from ._vertices import Ids, TextIds

Source: TypeAlias = "PathLike | Sequence[PathLike] | _sources.InMemory"

_MAGIC = b"\x89GMOTIF\n"
_RESOURCES = Resources.__annotations__.keys()
_CHOICES = [field.name for field in dataclasses.fields(_sources.Choices)]


class Folder:
    """A temporary folder. It goes away when it is closed or collected, or when Python ends."""

    def __init__(self, parent: object = None) -> None:
        within = as_operand(parent) if isinstance(parent, str | os.PathLike) else None
        self.path = Path(tempfile.mkdtemp(prefix="gmotif-", dir=within))
        self.close = weakref.finalize(self, _remove, self.path, os.getpid())


def _remove(folder: Path, owner: int) -> None:
    # A forked worker has a copy of the object, and must leave the folder to its parent.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


@dataclasses.dataclass(frozen=True)
class Stored:
    """A graph as gsample is given it."""

    path: str
    ids: Ids
    folder: Folder | None = None  # None if the file is the caller's
    flags: Sequence[str] = ()  # only a stream has any, since it is read anew by each run


def store(source: Source, keywords: Mapping[str, object]) -> Stored:
    """Convert a source, unless it is a graph file or is to be streamed."""
    keywords = {keyword: value for keyword, value in keywords.items() if value is not None}
    quiet = bool(keywords.pop("quiet", False))
    paths = _paths(source)
    if len(paths) == 1 and is_graph_file(paths[0]):
        _refuse(keywords, ["directed"], f"{paths[0]} is already a graph file")
        if "directed" in keywords and keywords["directed"] != describe(paths[0])["directed"]:
            raise UsageError(
                f"{paths[0]} was not converted with directed={keywords['directed']}; convert it again"
            )
        return Stored(paths[0], TextIds())
    if keywords.pop("stream", False):
        if len(paths) != 1:
            raise UsageError("stream=True needs the path of one text file")
        return Stored(paths[0], TextIds(), flags=["--stream", *to_flags(keywords)])
    folder = Folder(keywords.get("tmp"))
    try:
        with tempfile.TemporaryDirectory(dir=folder.path) as inputs:
            if paths:
                ids: Ids = TextIds()
                words = _words_for_files(paths, keywords, Path(inputs))
            else:
                ids, words = _words_for_object(source, keywords, Path(inputs))
            output = str(folder.path / "graph.bin")
            _commands.lines("gconv", [*words, output], quiet=quiet)
    except BaseException:
        folder.close()
        raise
    return Stored(output, ids, folder)


def _paths(source: Source) -> list[str]:
    """Return the files that a source names, or none if it is an object."""
    if isinstance(source, str | os.PathLike):
        return [as_operand(source)]
    if isinstance(source, list | tuple) and all(isinstance(path, str | os.PathLike) for path in source):
        return [as_operand(path) for path in source]
    return []


def is_graph_file(path: str) -> bool:
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(len(_MAGIC)) == _MAGIC


def describe(path: str) -> dict[str, Json]:
    """Return what gconv info says of a graph file."""
    [line], _ = _commands.lines("gconv", ["info", "--json", "--", path])
    return dict(json.loads(line))


def _refuse(keywords: Mapping[str, object], allowed: Sequence[str], why: str) -> None:
    for keyword, value in keywords.items():
        if keyword not in allowed and keyword not in _RESOURCES and value is not False:
            raise UsageError(f"the keyword {keyword} does not apply: {why}")


def _words_for_files(paths: Sequence[str], keywords: dict[str, object], folder: Path) -> list[str]:
    words = []
    given = keywords.get("vertex_labels")
    if isinstance(given, Mapping | pd.Series):
        del keywords["vertex_labels"]
        labels: Mapping[Hashable, Hashable] = _sources.present(given)
        ids = encode([TextIds().id_of(vertex) for vertex in labels])
        words.append(write_vertex_labels(folder, ids, labels.values()))
    return [*words, *to_flags(keywords), "--", *paths]


def _words_for_object(
    source: _sources.InMemory, keywords: Mapping[str, object], folder: Path
) -> tuple[Ids, list[str]]:
    _refuse(
        keywords, _CHOICES, f"an object in memory takes {', '.join(_CHOICES)}; filter or mend it beforehand"
    )
    choices = _sources.Choices(**{name: keywords[name] for name in _CHOICES if name in keywords})  # type: ignore[arg-type]
    edges = _sources.read(source, choices)
    resources = to_flags({name: value for name, value in keywords.items() if name in _RESOURCES})
    return edges.ids(), [*resources, *edges.write(folder)]
