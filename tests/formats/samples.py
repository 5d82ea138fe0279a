"""One small graph in every format, and ways to compare what is read from them."""

import io

import openpyxl

from rnbrw_core.formats import read_graph

EDGES = [("Zoë", "007", 1.5), ("007", "7", 2), ("7", "NA", 0.25), ("NA", "Zoë", 3), ("NA", "#1", 1)]
NAMES = ["Zoë", "007", "7", "NA", "#1"]
EXPECTED = {frozenset((u, v)): weight for u, v, weight in EDGES}
NUMBERED = [(NAMES.index(u) + 1, NAMES.index(v) + 1, weight) for u, v, weight in EDGES]
MATRIX = [[EXPECTED.get(frozenset((u, v)), 0) for v in NAMES] for u in NAMES]


def each(template, rows, between="\n"):
    return between.join(template % row for row in rows)


def grid(separator):
    rows = [["", *NAMES], *([name, *row] for name, row in zip(NAMES, MATRIX, strict=True))]
    return "\n".join(separator.join(map(str, row)) for row in rows)


LABELLED = list(enumerate(NAMES, 1))
DOCUMENTS = {
    "edgelist": "source,target,weight\n" + each("%s,%s,%s", EDGES),
    "matrix": grid(","),
    "graphml": '<?xml version="1.0"?>\n<graphml>\n<key id="w" for="edge" attr.name="weight" '
    'attr.type="double"/>\n<graph edgedefault="undirected">\n'
    + each('<node id="%s"/>', NAMES)
    + each('<edge source="%s" target="%s"><data key="w">%s</data></edge>', EDGES)
    + "</graph></graphml>",
    "gexf": '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>\n'
    + each('<node id="%s" label="%s"/>', LABELLED)
    + "</nodes><edges>"
    + each('<edge source="%s" target="%s" weight="%s"/>', NUMBERED)
    + "</edges></graph></gexf>",
    "gml": 'Creator "me"\ngraph [\n'
    + each('node [ id %s label "%s" ]\n', LABELLED, "")
    + each("edge [ source %s target %s value %s ]", NUMBERED)
    + "\n]",
    "pajek": "*Vertices 5\n"
    + each('%s "%s"', LABELLED)
    + "\n*Edges\n"
    + each("%s %s %s", NUMBERED),
    "cyjs": '{"elements": {"nodes": ['
    + each('{"data": {"id": "%s", "name": "%s"}}', LABELLED, ",\n")
    + '], "edges": ['
    + each('{"data": {"source": "%s", "target": "%s", "weight": %s}}', NUMBERED, ",\n")
    + "]}}",
    "json": '{"nodes": ['
    + each('{"id": "%s"}', NAMES, ",\n")
    + '], "links": ['
    + each('{"source": "%s", "target": "%s", "weight": %s}', EDGES, ",\n")
    + "]}",
    "dot": "graph G {\n" + each('"%s" -- "%s" [weight=%s];', EDGES) + "\n}",
    "dl": f"DL n=5 format=edgelist1\nlabels:\n{','.join(NAMES)}\ndata:\n"
    + each("%s %s %s", NUMBERED),
}


def upload(content, name=None):
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    if name:
        stream.name = name
    return stream


def read(content, name=None, **options):
    return read_graph(upload(content, name), **options)


def weighted(graph):
    weights = [1] * graph.m if graph.input_weights is None else graph.input_weights.tolist()
    return dict(zip(map(frozenset, pairs(graph)), weights, strict=True))


def pairs(graph):
    return [(graph.names[u], graph.names[v]) for u, v in graph.edges]


def spelled(graph):
    """The edges as in "a-b b-c"."""
    return " ".join(f"{u}-{v}" for u, v in pairs(graph))


def said(graph):
    return " ".join(graph.notices)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
