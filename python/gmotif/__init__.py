"""Count and uniformly sample the small subgraphs (motifs) of a graph.

    graph = gmotif.Graph(source)    # a path, or a NetworkX, igraph, pandas, SciPy or NumPy object
    graph.count("C5")               # exact, or with an interval that holds on any graph
    graph.significance(4)           # which motifs are more common than chance

All counting is done by the commands gconv and gsample, which this package installs and drives.
"""

from ._errors import (
    CaveatWarning,
    Error,
    GmotifWarning,
    InputError,
    InputWarning,
    NoCopiesError,
    NotConvergedWarning,
    TimeLimitError,
    UsageError,
)
from ._graph import Graph, explain, merge, picture
from ._results import Copies, Count, Explanation, Picture, Table

__all__ = [
    "CaveatWarning",
    "Copies",
    "Count",
    "Error",
    "Explanation",
    "GmotifWarning",
    "Graph",
    "InputError",
    "InputWarning",
    "NoCopiesError",
    "NotConvergedWarning",
    "Picture",
    "Table",
    "TimeLimitError",
    "UsageError",
    "explain",
    "merge",
    "picture",
]
