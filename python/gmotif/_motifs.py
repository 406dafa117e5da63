"""A motif, as text or as a small NetworkX graph, in the form that gsample takes."""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

from ._edges import is_missing
from ._errors import UsageError
from ._flags import as_operand
from ._sources import is_instance

if TYPE_CHECKING:
    import networkx as nx

MotifLike: TypeAlias = "str | os.PathLike[str] | nx.Graph[Hashable]"


@dataclass(frozen=True)
class Motif:
    text: str
    names: Mapping[Hashable, str] = field(default_factory=dict)  # in the text, of a NetworkX graph's nodes

    def name_of(self, node: Hashable) -> str:
        """Return the name by which gsample knows a vertex of the motif."""
        if not self.names and isinstance(node, str) and "=" not in node:
            return node
        if node not in self.names:
            raise UsageError(f"the motif has no vertex {node!r}")
        return self.names[node]

    def column_of(self, name: str) -> Hashable:
        """Return the node that names a column of orbits, or the two nodes of an edge."""
        nodes = {each: node for node, each in self.names.items()}
        found = tuple(nodes[word] for word in re.findall(r"\w+", name) if word in nodes)
        return found[0] if len(found) == 1 else found or name


def read(motif: MotifLike, edge_label: Hashable = None, vertex_label: Hashable = None) -> Motif:
    """Return the motif. A NetworkX graph has its labels in the attributes that are named, or in "label"."""
    if isinstance(motif, os.PathLike):
        return Motif("@" + as_operand(motif))
    if isinstance(motif, str):
        # The text may come from a stranger, and must not make the command read a file.
        if motif.lstrip().startswith("@"):
            raise UsageError("to read a motif from a file, give a pathlib.Path")
        return Motif(motif)
    if not is_instance(motif, "networkx", "Graph"):
        raise TypeError(
            f"a motif is a text such as 'C5', a Path or a NetworkX graph, not {type(motif).__name__}"
        )
    names = {node: _name(i) for i, node in enumerate(motif)}
    # The vertices come first, so that a copy has them in the graph's order.
    parts = [
        names[node] + _label(":{}", attributes, vertex_label) for node, attributes in motif.nodes(data=True)
    ]
    arrow = "->" if motif.is_directed() else "-"
    for u, v, attributes in motif.edges(data=True):
        parts.append(names[u] + _label("-[{}]", attributes, edge_label) + arrow + names[v])
    return Motif(",".join(parts), names)


def _name(i: int) -> str:
    return chr(ord("a") + i) if i < 26 else f"v{i}"


def _label(form: str, attributes: Mapping[str, object], key: Hashable) -> str:
    label = attributes.get(key, attributes.get("label"))  # type: ignore[call-overload]
    if is_missing(label):
        return ""
    plain = str(label).encode(errors="surrogateescape")
    quoted = "".join(chr(byte) if chr(byte).isalnum() and byte < 128 else f"\\x{byte:02x}" for byte in plain)
    return form.format(f'"{quoted}"')
