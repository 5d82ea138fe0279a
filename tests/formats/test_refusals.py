import gzip
import pickle
import random
import subprocess
import sys

import numpy as np
import pytest

from rnbrw_core import InputError
from rnbrw_core.formats import archives, faults, read_graph
from tests.formats.binary_samples import ods, parquet_of, saved, xls, zipped
from tests.formats.samples import read, workbook

SIDE = " ".join(f"n{k}" for k in range(2000))
PROSE = "Dear Ann,\nI write to you, as promised, about the graph.\nIt has nodes, and it is nice.\n"


REFUSALS = {
    ": it is empty": " \n",
    ": it holds only comments": "# nothing\n",
    ": it holds no edges": "source,target\n",
    ": it holds no nodes": "graph {}",
    ": it is a binary file": random.Random(0).randbytes(500),
    ", line 2: the text holds 1 NUL byte": b"a,b\nb,\x00c\nc,a\n",
    ", line 3: column 3 has formulas with no stored value": workbook(
        S=[["from", "to", "strength"], ["a", "b", 2], ["b", "c", "=C2*2"]]
    ),
    ", line 2: column 3 has formulas": workbook(S=[["from", "to", "weight"], ["a", "b", "=1+1"]]),
    ": it holds pickled Python objects": saved(np.save, np.array([{}, {}])),
    ": the array is damaged": saved(np.save, np.eye(9))[:-8],
    r": the array has the shape \(2, 2, 2\)": saved(np.save, np.ones((2, 2, 2))),
    ': it holds the arrays "a", "b"': saved(np.savez, a=np.eye(3), b=np.eye(3)),
    ": it asks for 9,000,000,000 rows or": saved(
        np.savez, format="coo", shape=[9 * 10**9] * 2, data=[1], row=[0], col=[1]
    ),
    ": the array is damaged or": saved(
        np.savez, format="csr", shape=[2, 2], data=[1], indices=[7], indptr=[0, 1, 1]
    ),
    ": the Parquet file is damaged": b"PAR1" + bytes(30) + b"PAR1",
    ": it holds more than the limit": parquet_of({"a": ["x" * 10**6], "b": ["y"]}, repeats=2000),
    ": it asks for 2,000,000 cells": ods([["a", "b"], *[[]] * 1998, [*[""] * 999, "c"]]),
    ": the workbook is damaged or encrypted": xls([["a", "b"]])[:700],
    ": it is a PDF": "%PDF-1.7\n1 0 obj\n",
    ": it is a Python pickle": pickle.dumps([(1, 2)], protocol=4),
    ": it reads like prose": PROSE,
    ": it reads like prose,": "the quick brown fox\njumps over the lazy dog\n",
    ", line 1: the rows have more than two words": "Ann Lee E1\nBo Kim E1\n",
    ": it lists nodes, not edges": "Id,Label\n1,Ann\n2,Bo\n",
    ": its rows are in brackets": "(0, 1)\n(1, 2)\n",
    ', line 3: the weight "n/a" is not a number. Fix': "from,to,weight\na,b,1\nb,c,n/a\n",
    ', line 2: the weight "heavy" is not': "who,whom,weight\na,b,heavy\nb,c,2\nc,d,1\nd,b,1\n",
    ": it holds no edges.": "when,caller,callee,weight\n",
    ', line 2: the weight "inf" is not a finite number': "a b 1\nb c inf\nc d 1\n",
    ', line 2: the weight "1,5" is not written with a decimal point': "a;b;1.5\nb;c;1,5\n",
    ", line 2: a quote opens a cell": 'a,b\n"b,c\nc,"d"\n',
    ", line 3: this row has 3 cells where others have 2": "a,b\nb,c\nDoe, J,c\n",
    ", line 1: this row has 4 cells.*format='adjlist'": "1 2 3 4\n2 3\n3 4\n",
    ", line 1: .* is not a dict": "a b {'weight': __import__('os'}\n",
    ", line 1: this row has 5 entries, not 2": "0 1 1 0 1\n1 0 0 1 1\n",
    ", line 2: the XML is broken": "<graphml>\n<graph></graphml>",
    ', line 1: it begins with "<html>"': "<html><body>Not found</body></html>",
    ", line 1: it uses the XML entity": '<!DOCTYPE gexf [<!ENTITY a "aa">]><gexf>&a;</gexf>',
    ', line 1: it uses the XML entity "f"': '<!DOCTYPE gexf [<!ENTITY f SYSTEM "f.txt">]><gexf/>',
    ", line 2: the JSON is broken": '{"links":\n[,]}',
    ': the JSON has no "links"': '{"name": "package"}',
    ": a link points outside": '{"nodes": [{}], "links": [{"source": 0, "target": -1}]}',
    r", line 1: \\ud800 is half a character": '[["\\ud800", "a"]]',
    r", line 2: a \[ is never closed": "graph [\nnode [ id 1",
    ", line 2: expected a name": "graph {\na -- }",
    ', line 3: there is no vertex "9"': "*Vertices 2\n*Edges\n1 9\n",
    ', line 3: "4" is not a number from 1 to 3': "%%MatrixMarket matrix coordinate\n3 3 1\n4 1\n",
    ", line 3: the matrix needs 4 entries but has 3": "DL n=2\ndata:\n0 1 1",
    ", line 1: it asks for 9,000,000,000 vertices": "*Vertices 9000000000\n",
    ", line 1: it asks for 9,000,000,000 nodes": "DL n=9000000000\ndata:\n",
    ": it asks for 9,000,000,000 rows": "%%MatrixMarket matrix coordinate\n9000000000 2 1\n1 1\n",
    ", line 1: it asks for 4,000,000 edges": f"graph {{ {{{SIDE}}} -- {{{SIDE}}} }}",
    ": it is nested more than 100": "[" * 5000,
    ", line 1: it is nested more than 100": "graph " + "{" * 5000,
    ", line 1: it is nested more than 100 levels": "graph [ " * 5000,
    ", line 1: it is nested more than 100 levels deep": "<gexf>" * 5000,
    ": the archive is damaged": gzip.compress(b"a b\n" * 99)[:-9],
    ': the archive holds "a.csv", "b.csv"': zipped({"a.csv": "a,b", "b.csv": "b,c"}),
    ": it is packed more than 3 times": gzip.compress(
        gzip.compress(gzip.compress(gzip.compress(b"a b")))
    ),
    ": the workbook is empty": workbook(S=[]),
    ": the workbook is damaged": zipped({"xl/workbook.xml": "<"}),
    ": it declares XML entities": zipped({"xl/workbook.xml": '<!DOCTYPE a [<!ENTITY a "a">]>'}),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_an_error_names_the_file_the_line_and_the_cause(message):
    with pytest.raises(InputError, match=f"^my.file{message}"):
        read(REFUSALS[message], "my.file")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "png"}, "Choose from: edgelist"),
        ({"format": "gml"}, "not GML"),
        ({"format": "xlsx"}, "not an Excel workbook"),
        ({"columns": (1, 9)}, 'no column "9"'),
        ({"columns": (1, "from")}, "chosen twice"),
        ({"columns": "1,2"}, "two or three columns"),
        ({"separator": "ab"}, "one punctuation mark"),
        ({"encoding": "klingon"}, 'no encoding "klingon"'),
    ],
)
def test_a_wrong_option_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        read("from,to\na,b\n", **options)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_graph(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_graph(tmp_path)


def test_unpacking_stops_at_the_limit(monkeypatch):
    sizes = []

    def check_size(size):
        sizes.append(size)
        faults.check_size(size, 2**20)

    monkeypatch.setattr(archives, "check_size", check_size)
    with pytest.raises(InputError, match="more than the limit"):
        read(gzip.compress(b"a b\n" * 2**22, 1))
    assert max(sizes) < 2**24


def test_listing_the_formats_loads_no_reader():
    code = "import sys, rnbrw_core.formats; print({'pyarrow', 'openpyxl'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
