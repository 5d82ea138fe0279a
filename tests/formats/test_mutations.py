"""A damaged file gives a graph or our own error, never anything else.

For a long run: RNBRW_MUTATIONS=5000 pytest tests/formats/test_mutations.py
"""

import contextlib
import faulthandler
import gzip
import io
import os
import random
import re
import sys
import zipfile

import numpy as np
import pytest
from scipy import sparse

from rnbrw_core import InputError
from rnbrw_core.formats import FORMATS, Results, preview, read_graph, read_truth, serialise
from tests.formats.binary_samples import saved, zipped
from tests.formats.samples import DOCUMENTS, EDGES, each, grid, read, upload, workbook
from tests.formats.test_documents import YED
from tests.formats.test_more_formats import TABLES, metis

ROUNDS = int(os.environ.get("RNBRW_MUTATIONS", "40"))
HANG_SECONDS = 120
SEEDS = {
    **{name: text.encode() for name, text in DOCUMENTS.items()},
    "yed": YED.encode(),
    "our gexf": serialise(Results(read(YED)), "gexf"),
    "titled": b'Title;;\r\n;"to";from;w\r\n0;"a;""b";c;1,5\r\n# note\r\n1;c;d;\r\nTotal;;;2\r\n',
    "konect": b"% bip posweighted\n% 3 2 2\n1 1 2 99\n#1 2 1 98 # x\n2 2 1 97\n",
    "dicts": each("%s %s {'weight': %s, 'x': ('a', 1)}", EDGES).encode(),
    "spaced matrix": grid(" ").encode(),
    "bare matrix": b"0 1 1 0\n1 0 0 0\n1 0 0 2\n0 0 2 0\n",
    "sif": b"a pp b\nb pp c d\nc pd a\ne\n",
    "mtx": b"%%MatrixMarket matrix coordinate real symmetric\n% x\n3 3 2\n2 1 1.5\n3 1 2\n",
    "dense mtx": b"%%MatrixMarket matrix array real general\n2 2\n0\n1\n2\n0\n",
    "paj": b'*Vertices 3 1\n1 "a" 0 1 box\n*Matrix\n1 2\n*Arcslist\n1 2 3\n*Partition\n1\n1\n2\n',
    "dl matrix": b"dl n=2 format=lowerhalf\nlabels embedded\ndata:\na b\na 0\nb 1 0\n",
    "subgraphs": b'digraph { node [label="\\N"] subgraph cluster1 {a b} -> {c} <<i>d</i>>:p -> a }',
    "d3": b'{"nodes":[{"name":"a","group":[1],"x":1,"y":2},{}],"links":[{"source":0,"target":1}]}',
    "gzip": gzip.compress(DOCUMENTS["edgelist"].encode(), mtime=0),
    "xlsx": workbook(edges=EDGES, nodes=[["id", "group"], ["7", 1], ["x", 2]]),
    **{f"binary {name}": content for name, content in TABLES.items()},
    "formulas": workbook(S=[["from", "to", "weight"], ["a", "b", "=1+1"], ["=A2", "c", 1]]),
    "metis": metis("11").encode(),
    "dense npy": saved(np.save, np.eye(5, k=1)),
    "npz": saved(sparse.save_npz, sparse.csr_array(np.eye(5, k=1)), compressed=False),
    "two files": zipped({"edges.csv": DOCUMENTS["edgelist"], "nodes.csv": "id,club\n7,a\nx,b\n"}),
    "contacts": b"#t i j a b\n20 1 2 x x\n20 2 3 x y\n40 3 1 y x\n60 3 4 y NA\n",
    "two modes": b"who,x,y,z\na,1,0,1\nb,0,2,NA\nc,1,1,0\nd,0,0,1\n",
    "neighbours": b"1 2 3 4 5\n2 3\n3 4 5\n4 5\n",
    "survey": b'id,age,f1,f2,f3\n1,9,2,3,99\n2,8,"1;4",,\n3,9,1,4,2\n4,7,5,99,99\n5,9,3,4,0\n',
    "xgmml": b'<graph directed="1"><node id="1" label="a"><graphics x="1" y="2"/></node>'
    b'<node id="2"/><edge source="1" target="2">'
    b'<att name="n" value="2" type="real"/></edge></graph>',
    "tree": b'# path flow name node_id\n1:1 0.5 "a" 1\n2:1 0.5 "b" 2\n',
    "joined ends": b"SUID,name\n1,a (pp) b\n2,b (pp) c\n",
    "every pair": b"a,b,value\n"
    + b"".join(b"%d,%d,%d\n" % (k // 4, k % 4, k % 3) for k in range(16)),
    "vosviewer": b'{"network":{"items":[{"id":1}],"links":[{"source_id":1,"target_id":2}]}}',
    "members": b'{"communities":[["a","b"],{"name":"x","members":[1,2]},{"id":"c","group":1}]}',
}
TOKEN = re.compile(rb"\w+|.", re.DOTALL)
INSERTS = [
    *(bytes([byte]) for byte in b"\"'\\,;|:\t\r\n #%*[]{}<>&-.0\x00\xff"),
    *(b"", b"-1", b"1e999", b"9" * 30, b"9" * 5000, b"nan", b"null", b"true", b"[]", b"{}", b'""'),
    *("²".encode(), "٣".encode(), "\u2028".encode(), b"source", b"weight", b"id", b"label", b"x"),
]


def mutated(data, rng):
    pieces = data.splitlines(keepends=True) if rng.random() < 0.2 else TOKEN.findall(data)
    for _ in range(rng.choice([1, 1, 2, 4, 8])):
        start = rng.randrange(len(pieces) + 1)
        end = start + rng.choice([0, 1, 1, 1, 1, 3, 20, len(pieces)])
        borrowed = rng.choices(pieces or [b""], k=rng.randint(1, 2))
        pieces[start:end] = rng.choice([[], [rng.choice(INSERTS)], borrowed, pieces[start:end] * 2])
    return b"".join(pieces)


def mutated_inside(data, rng):
    """A zip's checksums would stop nearly every change from reaching the parser."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        victim = rng.choice([name for name in old.namelist() if not name.startswith("doc")])
        for name in old.namelist():
            new.writestr(name, mutated(old.read(name), rng) if name == victim else old.read(name))
    return stream.getvalue()


def use(data, rng):
    options = {
        "directed": rng.random() < 0.2,
        "format": rng.choice(list(FORMATS)) if rng.random() < 0.15 else None,
        "header": rng.choice([None] * 8 + [True, False]),
        "separator": rng.choice([None] * 12 + [" ", ","]),
        "columns": rng.choice([None] * 12 + [(2, 1), (1, 3, 2)]),
    }
    with contextlib.suppress(InputError):
        graph = read_graph(upload(data), **options)
        assert all(isinstance(name, str) and name for name in graph.names)
        assert ((graph.edges >= 0) & (graph.edges < graph.n)).all()
        if graph.n < 1000:
            serialise(Results(graph), rng.choice(["csv", "graphml", "gexf", "json"]))
    with contextlib.suppress(InputError):
        preview(upload(data), **options) if rng.random() < 0.5 else read_truth(upload(data))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_damaged_file_gives_a_graph_or_our_own_error(seed):
    try:
        for k in range(ROUNDS):
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=sys.__stderr__)
            rng = random.Random(f"{seed} {k}")
            is_zip = SEEDS[seed].startswith(b"PK")
            use((mutated_inside if is_zip and k % 4 else mutated)(SEEDS[seed], rng), rng)
    finally:
        faulthandler.cancel_dump_traceback_later()
