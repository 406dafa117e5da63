"""The progress bar of a long run."""

from __future__ import annotations

import html
import re
import sys
from typing import Protocol

_PERCENT = re.compile(r"(?:^|: )(\d+)%")
_WIDTH = 20


class _Display(Protocol):
    def update(self, content: object, *, raw: bool) -> None: ...


class ProgressBar:
    """Shows a command's progress in a notebook's cell, or on a terminal. Elsewhere it shows nothing."""

    def __init__(self) -> None:
        self._display: _Display | None = None
        self._columns = 0  # in use on the terminal

    def show(self, text: str) -> None:
        """Replace the bar with one for a command's line of progress."""
        match = _PERCENT.search(text)
        percent = int(match[1]) if match else None
        if _in_notebook():
            value = "" if percent is None else f' value="{percent}"'
            bar = f'<progress max="100"{value}></progress> {html.escape(text)}'
            self._update({"text/html": bar, "text/plain": text})
        elif sys.stderr is not None and sys.stderr.isatty():
            line = f"[{'#' * ((percent or 0) * _WIDTH // 100):<{_WIDTH}}] {text}"
            print(f"\r{line:<{self._columns}}", end="", file=sys.stderr, flush=True)
            self._columns = len(line)

    def clear(self) -> None:
        """Remove the bar, if it was shown."""
        if self._display is not None:
            self._update({"text/html": "", "text/plain": ""})
        elif self._columns:
            print(f"\r{'':<{self._columns}}\r", end="", file=sys.stderr, flush=True)

    def _update(self, content: dict[str, str]) -> None:
        if self._display is None:
            self._display = sys.modules["IPython.display"].display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)


def _in_notebook() -> bool:
    # A kernel has imported IPython, so this package never needs to.
    if "IPython.display" not in sys.modules:
        return False
    return hasattr(sys.modules["IPython"].get_ipython(), "kernel")
