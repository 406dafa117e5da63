"""The graph, with a method for each command."""

from __future__ import annotations

import builtins
import contextlib
import json
import os
import tempfile
from collections.abc import Generator, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from . import _commands, _motifs, _options, _rows
from ._errors import NoCopiesError, NotConvergedWarning, UsageError, warn
from ._flags import as_operand, to_flags
from ._motifs import Motif, MotifLike
from ._options import NullModel, PathLike, Vertex
from ._results import Copies, Count, Explanation, Json, Picture, Table, pictures, read_count, read_table
from ._saving import save
from ._storage import Folder, Source, Stored, describe, store

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Graph:
    """A graph that is converted once, and then answers any number of questions.

    `source` is a path to a graph file or to anything that gconv reads, a list of such paths, a NetworkX
    or igraph graph, a pandas table of edges, a SciPy sparse matrix, or an array or a list of edges.
    Vertices come back as the source's own objects, or as text from a file.

    Keywords, here and in the methods, are the commands' flags with _ for -. The `threads`, `memory` and
    `quiet` that are given here are the methods' defaults.

    The converted file is temporary, unless it is kept with `save`. It goes away with the graph, or at
    `close`, or at the end of a with block.
    """

    def __init__(self, source: Source, **options: Unpack[_options.Reading]) -> None:
        self._stored: Stored | None = store(source, options)
        self._defaults = {name: options.get(name) for name in ("threads", "memory", "quiet")}
        self._label_attributes = (options.get("edge_label"), options.get("vertex_labels"))

    def count(self, motif: MotifLike, **options: Unpack[_options.Matching]) -> Count:
        """Count the copies of a motif, such as "C5", "a->b,b->c" or a small NetworkX graph."""
        return self._count(["count", *self._matching(motif, options)], options)

    def sample(self, motif: MotifLike, n: int = 1, **options: Unpack[_options.Matching]) -> Copies:
        """Draw n independent uniform copies of a motif, so one may come twice."""
        copies = self._draw(self._matching(motif, options), n, options)
        return Copies(copies, self._motif(motif).text)

    def list(
        self, motif: MotifLike, limit: int | None = None, **options: Unpack[_options.Matching]
    ) -> Generator[tuple[Vertex, ...], None, None]:
        """Yield every copy of a motif once, in a fixed order, as it is found.

        Nothing runs before the first copy is asked for, and the search stops when the iterator is dropped.
        There is no time limit but `timeout`.
        """
        keywords = {"timeout": 0, "limit": limit, **options}
        words = self._words(["list", *self._matching(motif, options)], keywords)
        with (
            contextlib.suppress(NoCopiesError),
            contextlib.closing(_commands.lazy_lines("gsample", words)) as lines,
        ):
            yield from map(self._copy, lines)

    def census(self, k: int, **options: Unpack[_options.Census]) -> Table:
        """Count every connected motif on k vertices. The columns are the fields of gsample's JSON."""
        # For the sake of older scripts, gsample keeps direction on 5 vertices only if it is told to.
        directed = k == 5 and not options.get("undirected") and self.info()["directed"]
        return self._table(["census", *["--directed"] * bool(directed)], {"k": k, **options})

    def orbits(
        self, k: int | None = None, *, motif: MotifLike | None = None, **options: Unpack[_options.Orbits]
    ) -> pd.DataFrame:
        """Count, for each vertex, the copies that hold it in each position. `edges=True` counts for edges.

        With k, the columns are ORCA's orbits of the induced motifs on up to k vertices. With a motif,
        they are its orbits, each under its first vertex.
        """
        read = Motif("") if motif is None else self._motif(motif)
        words = self._words(["orbits"], {"k": k, "motif": read.text or None, **options}, as_json=False)
        with _commands.run("gsample", words, quiet=self._quiet(options)) as (output, ending):
            ending.check(partial=False)
            table = _rows.read_orbits(output, self._open().ids, of_edges=bool(options.get("edges")))
        return table.rename(columns=read.column_of) if read.names else table

    def significance(
        self,
        k: int | None = None,
        *,
        motif: MotifLike | None = None,
        **options: Unpack[_options.Significance],
    ) -> Table:
        """Compare the induced motifs on k vertices, or one motif, with random graphs of the same degrees."""
        text = None if motif is None else self._motif(motif).text
        return self._table(["significance"], {"k": k, "motif": text, **options})

    def join(self, query: str, n: int | None = None, **options: Unpack[_options.Matching]) -> Count | Copies:
        """Count the rows in a join of edge labels, such as "R(a,b), S(b,c)", or draw n uniform ones."""
        read = self._motif(query)
        words = ["join", *self._pins(read, options)]
        if n is None:
            return self._count(words, options, [read.text])
        return Copies(self._draw(words, n, options, [read.text]), read.text, join=True)

    def vertices(
        self, power: float, n: int = 1, **options: Unpack[_options.Counting]
    ) -> builtins.list[Vertex]:
        """Draw n independent vertices, each in proportion to degree ** power."""
        return [vertex for (vertex,) in self._draw(["vertices"], n, {"power": power, **options})]

    def moment(self, power: float, **options: Unpack[_options.Counting]) -> Count:
        """Sum degree ** power over the vertices."""
        return self._count(["moment"], {"power": power, **options})

    def explain(self, motif: MotifLike, **options: Unpack[_options.Matching]) -> Explanation:
        """Say how a motif is understood, how it would be counted, and what that would cost."""
        [line] = self._ask(["explain", *self._matching(motif, options)], options, partial=False)
        return Explanation(json.loads(line))

    @staticmethod
    def merge(parts: Iterable[Count | Table | PathLike]) -> Count | Table:
        """Return the result of a whole run, from the results of all its shards, or files of their JSON."""
        with tempfile.TemporaryDirectory(prefix="gmotif-") as folder:
            paths = [_as_file(part, Path(folder, f"part-{i}")) for i, part in enumerate(parts)]
            printed, _ = _commands.lines("gsample", ["merge", "--json", "--", *paths])
        is_count = len(printed) == 1 and "mean" not in json.loads(printed[0])
        return read_count(printed[0]) if is_count else read_table(printed)

    def shuffle(self, *, seed: int | None = None, null: NullModel | None = None) -> Self:
        """Return one random graph with the same vertices and degrees, as `significance` makes them."""
        stored, folder = self._open(), Folder()
        output = str(folder.path / "graph.bin")
        words = ["shuffle", *to_flags({"seed": seed, "null": null}), "--", stored.path, output]
        _commands.lines("gconv", words, quiet=self._quiet({}))
        shuffled = object.__new__(type(self))
        vars(shuffled).update(vars(self), _stored=Stored(output, stored.ids, folder))
        return shuffled

    def info(self) -> dict[str, Json]:
        """Describe the graph as it was read: its vertices, edges, direction and labels."""
        return describe(self._open().path)

    def edges(self) -> pd.DataFrame:
        """Return the distinct edges as they were read, in the columns source, target and any label."""
        stored = self._open()
        return _rows.read_edges(stored.path, stored.ids)

    def save(self, path: PathLike) -> None:
        """Keep the graph as a file for `Graph` and gsample. Its ids are the vertices' text."""
        save(self._open(), as_operand(path))

    def close(self) -> None:
        """Remove the temporary file, if there is one. The graph then answers no more."""
        if self._stored is not None and self._stored.folder is not None:
            self._stored.folder.close()
        self._stored = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        if self._stored is None or self._stored.flags:
            return f"<Graph, {'closed' if self._stored is None else 'streamed'}>"
        info = self.info()
        edges = "directed edges" if info["directed"] else "edges"
        return f"<Graph of {info['vertices']:,} vertices and {info['edges']:,} {edges}>"

    def _open(self) -> Stored:
        if self._stored is None:
            raise UsageError("the graph is closed")
        return self._stored

    def _quiet(self, options: Mapping[str, object]) -> bool:
        return bool(options.get("quiet", self._defaults["quiet"]))

    def _motif(self, motif: MotifLike) -> Motif:
        edge_label, vertex_labels = self._label_attributes
        return _motifs.read(motif, edge_label, vertex_labels if isinstance(vertex_labels, str) else None)

    def _matching(self, motif: MotifLike, options: _options.Matching) -> builtins.list[str]:
        read = self._motif(motif)
        return [f"--motif={read.text}", *self._pins(read, options)]

    def _pins(self, motif: Motif, options: _options.Matching) -> builtins.list[str]:
        pins: Mapping[Hashable, Vertex] = options.get("at") or {}
        if not isinstance(pins, Mapping):
            raise UsageError("at is a dict from the motif's vertices to the graph's, such as {'a': 'TP53'}")
        return [
            f"--at={motif.name_of(node)}={self._open().ids.id_of(vertex)}" for node, vertex in pins.items()
        ]

    def _words(
        self,
        command: Sequence[str],
        options: Mapping[str, object],
        operands: Sequence[str] = (),
        as_json: bool = True,
    ) -> builtins.list[str]:
        """Return all of gsample's words. The command has the flags for any motif and its pins."""
        keywords = {**self._defaults, **options}
        del keywords["quiet"]
        if any(word.startswith("--at=") for word in command) or not keywords.get("at"):
            keywords.pop("at", None)
        stored = self._open()
        return [
            *command,
            *["--json"] * as_json,
            *stored.flags,
            *to_flags(keywords),
            "--",
            *operands,
            stored.path,
        ]

    def _ask(
        self,
        command: Sequence[str],
        options: Mapping[str, object],
        operands: Sequence[str] = (),
        partial: bool = True,
    ) -> builtins.list[str]:
        words = self._words(command, options, operands)
        return _commands.lines("gsample", words, quiet=self._quiet(options), partial=partial)[0]

    def _count(
        self, command: Sequence[str], options: Mapping[str, object], operands: Sequence[str] = ()
    ) -> Count:
        [line] = self._ask(command, options, operands)
        count = read_count(line)
        _check_attempts(options, count.converged)
        return count

    def _table(self, command: Sequence[str], options: Mapping[str, object]) -> Table:
        words = self._words(command, options)
        printed, ending = _commands.lines("gsample", words, quiet=self._quiet(options), partial=True)
        table = read_table(printed)
        table.attrs["summary"] = "\n".join(ending.messages)
        _check_attempts(options, bool(table["converged"].all()))
        return table

    def _draw(
        self, command: Sequence[str], n: int, options: Mapping[str, object], operands: Sequence[str] = ()
    ) -> builtins.list[tuple[Vertex, ...]]:
        copies = [self._copy(line) for line in self._ask(command, {"n": n, **options}, operands)]
        _check_attempts(options, len(copies) == n)
        return copies

    def _copy(self, line: str | bytes) -> tuple[Vertex, ...]:
        return tuple(self._open().ids.vertices(json.loads(line)))


def _check_attempts(options: Mapping[str, object], reached: bool) -> None:
    """Warn of a fixed number of attempts that was too few, which to gsample is no failure."""
    if not reached and options.get("attempts") and not options.get("shard"):
        warn(
            "the attempts were spent before the goal was reached; give more attempts, or none",
            NotConvergedWarning,
        )


def _as_file(part: Count | Table | PathLike, path: Path) -> str:
    if isinstance(part, str | os.PathLike):
        return as_operand(part)
    path.write_text(part.json if isinstance(part, Count) else part.attrs.get("json", "{}"), encoding="utf-8")
    return str(path)


merge = Graph.merge


def explain(motif: MotifLike, *, induced: bool = False) -> Explanation:
    """Say how a motif is understood, without any graph."""
    flags = to_flags({"motif": _motifs.read(motif).text, "induced": induced})
    [line], _ = _commands.lines("gsample", ["explain", "--json", *flags])
    return Explanation(json.loads(line))


def picture(motif: MotifLike) -> Picture:
    """Return a picture of a motif, which a notebook shows."""
    [drawn] = pictures([_motifs.read(motif).text])
    return drawn
