"""The build backend for pip (PEP 517). It has the release command build this machine's wheel."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GO_ARCHITECTURES = {"x86_64": "amd64", "amd64": "amd64", "aarch64": "arm64", "arm64": "arm64"}


class UnsupportedOperation(Exception):
    """Tells a build tool to make the wheel straight from the source tree."""


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, str] | None = None,
    metadata_directory: str | None = None,
) -> str:
    """Build the wheel for the running Python, and return its file name."""
    if not (ROOT / "go.mod").exists():
        raise RuntimeError(f"the Go sources are not in {ROOT}; install from a whole clone, or from a wheel")
    machine = platform.machine().lower()
    target = f"{platform.system().lower()}/{GO_ARCHITECTURES.get(machine, machine)}"
    with tempfile.TemporaryDirectory() as folder:
        release = ["go", "run", "./internal/tools/release", "-wheels-only"]
        release += ["-version", _version(), "-targets", target, "-out", folder]
        subprocess.run(release, cwd=ROOT, env={**os.environ, "CGO_ENABLED": "0"}, check=True)
        [wheel] = Path(folder).glob("*.whl")
        shutil.copy(wheel, wheel_directory)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    """Refuse, since the Go sources lie outside this folder."""
    raise UnsupportedOperation("gmotif has no source distribution; build a wheel from a clone")


def _version() -> str:
    describe = ["git", "describe", "--tags", "--always", "--dirty"]
    if not (ROOT / ".git").exists() or shutil.which("git") is None:
        return "devel"
    return subprocess.run(describe, cwd=ROOT, capture_output=True, text=True).stdout.strip() or "devel"
