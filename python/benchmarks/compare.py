"""Time the package beside its peers, from an object in memory to the answer.

    python compare.py UNDIRECTED_EDGES DIRECTED_EDGES [PEER_SECONDS]

Each file has two whole numbers a line. A peer is stopped once it has had PEER_SECONDS of processor
time, so that its figure is then a lower bound. It runs on Linux and macOS.
"""

from __future__ import annotations

import multiprocessing
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Hashable

import igraph
import networkx as nx
import numpy as np
from dotmotif import GrandIsoExecutor, Motif

import gmotif
from gmotif._commands import locate

BIFAN = ["a->c", "a->d", "b->c", "b->d"]


def median_seconds(work: Callable[[], object], runs: int) -> float:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def compare(title: str, ours: Callable[[], object], theirs: Callable[[], object], limit: int) -> None:
    def limited() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))
        theirs()

    seconds, before = median_seconds(ours, 5), os.times()
    peer = multiprocessing.get_context("fork").Process(target=limited)
    peer.start()
    peer.join()
    spent = os.times().children_user - before.children_user
    if peer.exitcode is not None and peer.exitcode > 0:
        sys.exit(f"{title}: the peer failed")
    bound = "" if peer.exitcode == 0 else "over "
    print(
        f"{title}: {seconds:.3f} s against {bound}{spent:.1f} s, {bound}{spent / seconds:.0f} times",
        flush=True,
    )


def compare_with_text(edges: int) -> None:
    array = np.random.default_rng(1).integers(0, edges // 10, (edges, 2))
    with tempfile.TemporaryDirectory() as folder:
        text = os.path.join(folder, "edges.tsv")
        with open(text, "w") as file:
            for rows in np.array_split(array, 100):
                file.writelines(f"{u}\t{v}\n" for u, v in rows.tolist())
        command = [locate("gconv"), "--quiet", text, text + ".bin"]
        ratios = []
        for _ in range(3):
            ours = median_seconds(lambda: gmotif.Graph(array).close(), 1)
            theirs = median_seconds(lambda: subprocess.run(command, check=True), 1)
            ratios.append(ours / theirs)
    print(f"an array of {edges:,} edges: {statistics.median(ratios):.2f} times its text's {theirs:.2f} s")


def main(undirected_path: str, directed_path: str, peer_seconds: str = "60") -> None:
    small = gmotif.Graph(nx.karate_club_graph())
    calls: dict[str, Callable[[], object]] = {
        "count": lambda: small.count("C5"),
        "sample": lambda: small.sample("C5", n=10),
        "census": lambda: small.census(4, induced=True),
        "orbits": lambda: small.orbits(4),
    }
    for name, call in calls.items():
        print(f"{name} on a small open graph: {1000 * median_seconds(call, 51):.1f} ms")
    compare_with_text(10_000_000)

    undirected = igraph.Graph(np.loadtxt(undirected_path, int).tolist()).simplify()
    compare(
        "the census on 4 vertices, beside igraph",
        lambda: gmotif.Graph(undirected).census(4, induced=True, exact=True),
        lambda: undirected.motifs_randesu(4),
        int(peer_seconds),
    )
    directed: nx.DiGraph[Hashable] = nx.DiGraph(
        (u, v) for u, v in np.loadtxt(directed_path, int).tolist() if u != v
    )
    compare(
        "the bi-fan, beside DotMotif",
        lambda: gmotif.Graph(directed).count(",".join(BIFAN), exact=True),
        lambda: GrandIsoExecutor(graph=directed).find(Motif("\n".join(BIFAN).replace("->", " -> "))),
        int(peer_seconds),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
