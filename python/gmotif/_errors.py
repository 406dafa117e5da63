"""The exceptions and warnings of the package."""

from __future__ import annotations

import inspect
import os
import warnings


class Error(Exception):
    """The base of this package's exceptions. By itself, a command that is missing or was killed."""


class UsageError(Error, ValueError):
    """A keyword or a motif is wrong."""


class InputError(Error, ValueError):
    """The input is unreadable, ambiguous or damaged, or lacks a direction, label or vertex."""


class NoCopiesError(Error, LookupError):
    """Copies were to be drawn, and the graph has none."""


class TimeLimitError(Error, TimeoutError):
    """The time limit came before there was any result."""


class GmotifWarning(UserWarning):
    """The base of this package's warnings."""


class InputWarning(GmotifWarning):
    """The graph was read, but something in it looks like an accident."""


class NotConvergedWarning(GmotifWarning):
    """A run ended before its goal. Its intervals are valid, but wider than was asked for."""


class CaveatWarning(GmotifWarning):
    """Something limits the guarantee of a result."""


def warn(message: str, category: type[GmotifWarning]) -> None:
    """Issue a warning from the first line outside this package."""
    package, level, frame = os.path.dirname(__file__), 1, inspect.currentframe()
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == package:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)
