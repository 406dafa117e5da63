"""Running gconv and gsample: their output, their messages, and stopping them."""

from __future__ import annotations

import contextlib
import functools
import importlib.metadata
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

from ._errors import (
    CaveatWarning,
    Error,
    InputError,
    InputWarning,
    NoCopiesError,
    NotConvergedWarning,
    TimeLimitError,
    UsageError,
    warn,
)
from ._flags import to_keywords
from ._progress import ProgressBar

Program = Literal["gconv", "gsample"]

_EXIT_LIMIT, _EXIT_INTERRUPTED = 3, 130
_EXCEPTIONS: dict[int, type[Error]] = {1: InputError, 2: UsageError, 3: TimeLimitError, 4: NoCopiesError}
# A command that is told to stop has so long to remove its scratch files and cancel its Slurm jobs.
_STOP_SECONDS = 30


@functools.cache
def locate(program: Program) -> str:
    """Return the command that was installed with this package, which need not be on the path."""
    name = program + (".exe" if sys.platform == "win32" else "")
    candidates = [Path(__file__).parent.parent / "bin" / name]  # where pip install --target puts it
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        installed = importlib.metadata.files("gmotif") or []
        candidates[:0] = [Path(str(file.locate())) for file in installed if file.name == name]
    for path in candidates:
        if path.is_file():
            return str(path.resolve())
    raise Error(f"the command {program} is not installed with the package; install gmotif with pip")


@dataclass(frozen=True)
class Ending:
    """How a command ended."""

    program: Program
    code: int
    messages: list[str]  # the lines of standard error, without progress

    @property
    def reason(self) -> str:
        """The command's error, which is the last thing that it prints."""
        prefix = f"{self.program}: "
        starts = [i for i, line in enumerate(self.messages) if line.startswith(prefix)]
        if not starts:
            return "\n".join([f"{self.program} ended with the code {self.code}", *self.messages])
        lines = [line for line in self.messages[starts[0] :] if not line.endswith("--help' for usage.")]
        return to_keywords("\n".join(lines).removeprefix(prefix)).replace("unknown flag", "unknown keyword")

    def check(self, *, partial: bool) -> None:
        """Raise the command's error and issue its warnings. If `partial`, a run that was cut has a result."""
        if self.code in (_EXIT_INTERRUPTED, -signal.SIGINT):
            raise KeyboardInterrupt
        if self.code != 0 and not (partial and self.code == _EXIT_LIMIT):
            crashed = not any(line.startswith(f"{self.program}: ") for line in self.messages)
            raise (Error if crashed else _EXCEPTIONS.get(self.code, Error))(self.reason)
        for prefix, category in (("note: ", InputWarning), ("caveat ", CaveatWarning)):
            for line in dict.fromkeys(self.messages):
                if line.startswith(prefix):
                    warn(to_keywords(line.removeprefix(prefix).strip()), category)
        if self.code == _EXIT_LIMIT:
            warn(self.reason, NotConvergedWarning)


@contextlib.contextmanager
def _child(
    program: Program, words: Sequence[str], *, stdout: IO[bytes] | int, stderr: IO[bytes] | int
) -> Iterator[subprocess.Popen[bytes]]:
    """Start a command, with no shell. It has ended when the block does, however that is left."""
    if any("\0" in word for word in words):
        raise UsageError("a motif, id or path has a NUL character, which no command can be given")
    environment = {**os.environ, "GMOTIF_PROGRESS": "lines" if stderr == subprocess.PIPE else ""}
    command = [locate(program), *words]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, env=environment
    ) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                _stop(process)


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    # A command that is blocked on a full pipe would never see the signal.
    for pipe in (process.stdout, process.stderr):
        if pipe is not None:
            pipe.close()
    try:
        process.wait(_STOP_SECONDS)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        process.kill()
        process.wait()


def _decode(line: bytes) -> str:
    return line.decode(errors="replace").rstrip("\n")


@contextlib.contextmanager
def run(program: Program, words: Sequence[str], *, quiet: bool = False) -> Iterator[tuple[IO[bytes], Ending]]:
    """Run a command to its end under a progress bar, and give its output as a file, and its ending."""
    # The output goes to a file so that this thread is free to follow the progress.
    with tempfile.TemporaryFile() as output:
        messages, bar = [], ProgressBar()
        with _child(program, words, stdout=output, stderr=subprocess.PIPE) as process:
            try:
                for line in map(_decode, process.stderr or ()):
                    if not line.startswith("progress: "):
                        messages.append(line)
                    elif not quiet:
                        bar.show(line.removeprefix("progress: "))
                ending = Ending(program, process.wait(), messages)
            finally:
                bar.clear()
        output.seek(0)
        yield output, ending


def lines(
    program: Program, words: Sequence[str], *, quiet: bool = False, partial: bool = False
) -> tuple[list[str], Ending]:
    """Run a command, check its ending, and return the lines of its output."""
    with run(program, words, quiet=quiet) as (output, ending):
        printed = [_decode(line) for line in output]
    ending.check(partial=partial)
    return printed, ending


def lazy_lines(program: Program, words: Sequence[str]) -> Generator[bytes, None, None]:
    """Yield a command's lines as it prints them. To close the generator stops the command."""
    with tempfile.TemporaryFile() as messages:
        with _child(program, words, stdout=subprocess.PIPE, stderr=messages) as process:
            yield from process.stdout or ()
            code = process.wait()
        messages.seek(0)
        Ending(program, code, [_decode(line) for line in messages]).check(partial=True)
