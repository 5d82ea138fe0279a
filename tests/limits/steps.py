"""A script that steps just past each stated limit, with little memory and time for each step.

It prints, as JSON, what came of each: the refusal, or what happened instead.
"""

import gzip
import io
import json
import signal
import sys
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import rnbrw_core as rc
from rnbrw_app.uploads import Upload, read_upload, work_on
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.formats import Results, serialise
from rnbrw_core.formats.source import FileContent
from rnbrw_core.walk.arcs import arc_table
from rnbrw_core.weightings import WEIGHTINGS

MEMORY_BYTES, CPU_SECONDS = 4 * 2**30, 20
MEBIBYTE = 2**20


def read(content):
    return rc.read_graph(io.BytesIO(content.encode() if isinstance(content, str) else content))


def sized(n, m):
    """Has the size of a graph without its memory. A refusal must not look any closer."""
    return rc.Graph(tuple(range(n)), np.broadcast_to(np.array([0, 1]), (m, 2)))


def packed(start, size):
    """Unpacks to `size` bytes that begin with `start`."""
    whole, rest = divmod(size - len(start), MEBIBYTE)
    return gzip.compress(start + b" " * rest) + gzip.compress(b" " * MEBIBYTE) * whole


def huge_file():
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "huge.csv")).open("wb") as stream:
            stream.truncate(2**30 + 1)
        rc.read_graph(path)


def path_of(m):
    return rc.Graph(tuple(range(m + 1)), np.column_stack([np.arange(m), np.arange(m) + 1]))


def app_upload():
    content = b"".join(b"%d %d\n" % (i // 1000, 5000 + i % 1000) for i in range(2_000_001))
    work = work_on(Upload(FileContent("large.txt", content)))
    if error := read_upload(work.record.source).error:
        raise rc.InputError(error)


def experiment(**changes):
    return partial(make_plan, "weightings-mu", changes=changes)


def numbers(count):
    return ",".join(str(200 + i) for i in range(count))


# name: (the step, words of its refusal)
STEPS = {
    "file size": (huge_file, "1,024 MiB"),
    "unpacked size": (lambda: read(packed(b"a b\n", 2**30 + 1)), "1,024 MiB"),
    "document size": (lambda: read(packed(b'{"nodes": []}', 2**28 + 1)), "256 MiB"),
    "archives": (
        lambda: read(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b"))))),
        "packed|archive",
    ),
    "XML depth": (
        lambda: read("<graphml>" + "<a>" * 100 + "</a>" * 100 + "</graphml>"),
        "100 levels",
    ),
    "JSON depth": (lambda: read('{"nodes": ' + "[" * 100 + "]" * 100 + "}"), "100 levels"),
    "GML depth": (lambda: read("graph [ " + "node [ " * 100 + "] " * 101), "100 levels"),
    "DOT depth": (lambda: read("graph " + "{" * 101 + "a -- b" + "}" * 101), "100 levels"),
    "columns": (lambda: read("source,target" + ",x" * 999 + "\na,b" + ",1" * 999), "1,000 columns"),
    "declared nodes": (lambda: read("*Vertices 1000029\n*Edges\n1 2"), "1,000,029 vertices"),
    "rows of a sheet": (lambda: serialise(Results(path_of(1_048_576)), "xlsx"), "1,048,57"),
    "generated nodes": (lambda: rc.erdos_renyi(20_000_001, 1), "20,000,000 nodes"),
    "generated edges": (lambda: rc.erdos_renyi(10_000_000, 40.000001), "200,000,000 edges"),
    "edges to walk on": (lambda: arc_table(sized(2, 2**31)), "2,147,483,647"),
    "exact values": (
        lambda: rc.exact_probabilities(rc.Graph.from_networkx(nx.karate_club_graph())),
        "300,000,000 steps",
    ),
    "walkers": (lambda: rc.estimate(rc.house(), 10**15 + 1), "at most"),
    "threads": (lambda: rc.estimate(rc.house(), threads=1025), "at most 1,024"),
    "seed": (lambda: rc.estimate(rc.house(), seed=2**63), "at most"),
    "upload to the app": (app_upload, "2,000,001 edges"),
    "nodes of an experiment": (experiment(nodes="1000001"), "1,000,000"),
    "edges of an experiment": (experiment(nodes="1000000", degree="30.1"), "15,000,000"),
    "panels of an experiment": (experiment(nodes=numbers(10), contenders="louvain"), "9"),
    "cells of an experiment": (
        experiment(
            nodes=numbers(9),
            mu="0.1,0.2,0.3,0.4,0.5,0.6,0.7",
            graphs="20",
            contenders="louvain,leiden,infomap,ecg",
        ),
        "5,000",
    ),
}
for table, run in ((WEIGHTINGS, rc.weigh), (METHODS, rc.detect)):
    for name, entry in table.items():
        for noun, most in (("nodes", entry.most_nodes), ("edges", entry.most_edges)):
            if most:
                n, m = (most + 1, 1) if noun == "nodes" else (2, most + 1)
                step = partial(lambda run, n, m, name: run(sized(n, m), name), run, n, m, name)
                STEPS[f"{noun} for {name}"] = step, f"has {most + 1:,} {noun}"


def outcome(step):
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)  # its signal ends the process
    try:
        step()
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return "accepted"


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    json.dump({name: outcome(step) for name, (step, _) in STEPS.items()}, sys.stdout)
