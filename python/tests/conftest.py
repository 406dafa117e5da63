import tempfile
from pathlib import Path

import networkx as nx
import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture
def karate():
    return nx.karate_club_graph()


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder in which the package and its commands keep their temporary files."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def shared():
    """Return the path of a real graph, or skip the test without it."""

    def path(name):
        found = CHECKOUT.parent / "shared" / "data" / "graphs" / name
        if not found.exists():
            pytest.skip(f"the reference file ../shared/data/graphs/{name} is absent")
        return found

    return path
