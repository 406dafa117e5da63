"""Keywords as the commands' flags, and the flags in the commands' messages as keywords."""

from __future__ import annotations

import datetime
import numbers
import os
import re
from collections.abc import Mapping

import numpy as np

from ._errors import UsageError

# These would change the form of the output, which the package reads.
_RESERVED = frozenset({"json", "quiet", "q", "help", "h", "version", "output"})
# A list under any other keyword repeats its flag.
_SEPARATORS = {"columns": ",", "shard": "/"}
_PATHS = frozenset({"html", "tmp", "vertex_labels", "vertices"})


def to_flags(keywords: Mapping[str, object]) -> list[str]:
    """Return a word for each keyword. Its value follows "=", so no value is ever taken for a flag."""
    flags = []
    for keyword, value in keywords.items():
        if keyword in _RESERVED or not keyword.isidentifier() or keyword.startswith("_"):
            raise UsageError(f"unknown keyword {keyword}")
        for each in _values(keyword, value):
            flags.append(f"--{keyword.replace('_', '-')}={_text(keyword, each)}")
    return flags


def _values(keyword: str, value: object) -> list[object]:
    if not isinstance(value, list | tuple):
        return [] if value is None else [value]
    if keyword in _SEPARATORS:
        return [_SEPARATORS[keyword].join(map(str, value))]
    return list(value)


def _text(keyword: str, value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if keyword == "timeout" and isinstance(value, numbers.Real):
        return f"{float(value):.9f}s"
    if keyword in _PATHS and isinstance(value, str | os.PathLike):
        return as_operand(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))  # so that n=1e6 is a whole number
    return str(value)


def as_operand(path: str | os.PathLike[str]) -> str:
    """Return a path in a form that is neither a flag, a command, nor "-" for standard input."""
    return os.path.abspath(os.path.expanduser(path))


_QUOTATION = r'"(?:[^"\\\n]|\\.)*"'
# A word after a flag is its value if it is quoted, or has a digit or an inner comma.
_VALUE = rf"""'[^'\n]*'|{_QUOTATION}|(?=\S*\d|\S+,\S)[^\s'"()]*[^\s'"(),.;:]"""
_FLAG = re.compile(rf"{_QUOTATION}|(?<![^\s('])(?:gconv )?(?:--([a-z][a-z-]+)|-([kn])\b)(?: ({_VALUE}))?")
# Flags that take no value, and those whose value is a plain word.
_SWITCHES = frozenset(
    [
        "bipartite",
        "by-label",
        "directed",
        "disconnected",
        "edges",
        "exact",
        "header",
        "ignore-case",
        "induced",
        "label-by-file",
        "no-header",
        "no-verify",
        "skip-bad-lines",
        "stream",
        "undirected",
        "unknown-edges",
    ]
)
_CHOICE = re.compile(r"(?<!\S)--(format|delimiter|null|algorithm) (?!is\b|needs\b|out\b|and\b|or\b)([a-z]+)")


def to_keywords(message: str) -> str:
    """Return a command's message with keywords for flags, so "--columns a,b" is "columns='a,b'"."""
    return _FLAG.sub(_keyword, _CHOICE.sub(r"--\1 '\2'", message))


def _keyword(match: re.Match[str]) -> str:
    flag, value = match[1] or match[2], match[3]
    if flag is None:
        return match[0]  # quoted text is the user's own
    keyword = flag.replace("-", "_")
    if flag in _SWITCHES:
        return f"{keyword}=True" + (f" {value}" if value else "")
    if value is None:
        return keyword
    if value[0] in "'\"" or re.fullmatch(r"-?[\d.]+", value):
        return f"{keyword}={value}"
    return f"{keyword}={value!r}"
