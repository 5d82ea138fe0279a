"""However one graph is saved, the same graph is read."""

import bz2
import csv
import gzip
import io
import lzma
import tarfile
import zipfile

import networkx
import pandas as pd
import pytest

from rnbrw_core.formats import FORMATS, preview, read_graph
from tests.formats.samples import (
    DOCUMENTS,
    EDGES,
    EXPECTED,
    MATRIX,
    NAMES,
    each,
    grid,
    read,
    said,
    upload,
    weighted,
    workbook,
)

HEADER = ("source", "target", "weight")
CLEAN = DOCUMENTS["edgelist"]
ROWS = each("%s,%s,%s", EDGES)
FRAME = pd.DataFrame(EDGES, columns=HEADER)
NUMBERED = [(k, *edge) for k, edge in enumerate(EDGES, 1)]
COMMAS = CLEAN.replace(",", ";").replace(".", ",")

TABLES = {
    "no header": ROWS,
    "tabs": CLEAN.replace(",", "\t"),
    "runs of spaces": CLEAN.replace(",", "   "),
    "tabs and spaces": each("%s \t %s  %s", EDGES[:2]) + "\n" + each("%s %s %s", EDGES[2:]),
    "pipes": CLEAN.replace(",", "|"),
    "semicolons and decimal commas": COMMAS,
    "the same with no header": COMMAS.partition("\n")[2],
    "spaces and decimal commas": each("%s %s %s", EDGES).replace(".", ","),
    "Excel's hint": "sep=;\n" + COMMAS,
    "quotes": FRAME.to_csv(index=False, quoting=csv.QUOTE_ALL),
    "padded quotes": each('  "%s" ,  "%s"  , %s', EDGES),
    "padding": CLEAN.replace(",", " ,\u00a0"),
    "capitals": "SOURCE,Target,wEIGHT\n" + ROWS,
    "other headings": "Person,Friend,Strength\n" + ROWS,
    "empty rows": "\n" + CLEAN.replace("\n", "\n\n,,\n"),
    "comments": '# a "note, unclosed\n' + CLEAN.replace("\n", '\n% 5" more, or so\n'),
    "remarks": each("%s %s %s # seen", EDGES),
    "header in a comment": "# weight to from\n" + each("%s %s %s", [e[::-1] for e in EDGES]),
    "title": "Who knows whom\n\n" + CLEAN,
    "title from Excel": "Links, 2024;;\n;;\n" + COMMAS,
    "title with a comma": "Links, 2024\nPerson,Friend,Strength\n" + ROWS,
    "title and no header": "Who knows whom here\n" + each("%s %s %s", EDGES),
    "footer": CLEAN + "\nTotal,,7.75\nExported on Monday",
    "joined files": "\n".join([*CLEAN.split("\n")[:3], ",".join(HEADER), *CLEAN.split("\n")[3:]]),
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "blank first column": "," + CLEAN.replace("\n", "\n,"),
    "pandas index": FRAME.to_csv(),
    "pandas index and numbers for headings": pd.DataFrame(EDGES).to_csv(),
    "pandas index and no header": FRAME.to_csv(header=False),
    "R write.csv": '"","a","b","weight"\n' + each('"%s","%s","%s",%s', NUMBERED),
    "R write.table": '"from" "to" "weight"\n' + each('"%s" "%s" "%s" %s', NUMBERED),
    "columns in reverse": FRAME[list(HEADER[::-1])].to_csv(index=False),
    "networkx dicts": each("%s %s {'note': 'a, b', 'weight': np.float64(%s)}", EDGES),
    "code fence": f"```csv\n{CLEAN}\n```\n",
    "matrix with tabs": grid("\t"),
    "matrix with a title and blanks": "Ties,,,,,\n" + grid(",").replace(",0,", ",,"),
    "matrix with names on top only": pd.DataFrame(MATRIX, columns=NAMES).to_csv(index=False),
    "matrix from R": grid(" ").lstrip().replace("#1", '"#1"'),
    "workbook": workbook(Sheet=[HEADER, *EDGES]),
    "workbook with margins": workbook(S=[["Title"], [], *((None, *x) for x in [HEADER, *EDGES])]),
    "workbook with notes first": workbook(Notes=[["Read", "me"]], Data=[HEADER, *EDGES]),
}


def zipped(data):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", "About the data")
        archive.writestr("__MACOSX/._graph", b"\0")
        archive.writestr("folder/graph", data)
    return stream.getvalue()


def tarred(data):
    stream, member = io.BytesIO(), tarfile.TarInfo("folder/out.graph")
    member.size = len(data)
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


WRAPPINGS = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "blank lines around": lambda text: f"\n\n{text}\n\n",
    **{
        pack.__module__ + pack.__name__: lambda text, pack=pack: pack(text.encode())
        for pack in (gzip.compress, bz2.compress, lzma.compress, zipped, tarred)
    },
}


@pytest.mark.parametrize("way", TABLES)
def test_a_table_reads_the_same_however_it_was_saved(way):
    graph = read(TABLES[way])
    assert (weighted(graph), graph.n) == (EXPECTED, 5)


@pytest.mark.parametrize("way", TABLES)
def test_the_choices_of_a_preview_give_the_same_graph(way):
    file = upload(TABLES[way])
    shown = preview(file)
    choices = {x: getattr(shown, x) for x in ("format", "sheet", "separator", "header", "columns")}
    guessed, chosen = read_graph(file), read_graph(file, **choices)
    assert (chosen.names, chosen.fingerprint) == (guessed.names, guessed.fingerprint)
    assert (list(chosen.edge_attributes), chosen.format) == (
        list(guessed.edge_attributes),
        guessed.format,
    )
    assert preview(file, **choices) == shown
    assert {len(row) for row in shown.rows} == {len(shown.column_names)}


@pytest.mark.parametrize("wrapping", WRAPPINGS)
@pytest.mark.parametrize("format", DOCUMENTS)
def test_every_format_is_known_by_its_content_in_any_encoding_or_archive(format, wrapping):
    graph = read(WRAPPINGS[wrapping](DOCUMENTS[format]))
    assert (graph.format, weighted(graph), graph.n) == (format, EXPECTED, 5)


@pytest.mark.parametrize(
    "extension", sorted({x for f in FORMATS.values() for x in f.extensions} - {".sif", ".adjlist"})
)
def test_content_outweighs_the_extension(extension):
    assert weighted(read(CLEAN, f"graph{extension}")) == EXPECTED
    assert weighted(read(DOCUMENTS["pajek"], f"graph{extension}")) == EXPECTED


@pytest.mark.parametrize(
    "write",
    [
        networkx.write_edgelist,
        networkx.write_weighted_edgelist,
        networkx.write_gml,
        networkx.write_graphml,
        networkx.write_gexf,
        networkx.write_pajek,
    ],
)
def test_what_networkx_writes_is_read(write):
    original, stream = networkx.Graph(), io.BytesIO()
    original.add_weighted_edges_from(EDGES)
    write(original, stream)
    assert weighted(read_graph(stream)) == EXPECTED


def test_a_path_a_text_stream_and_a_binary_stream_are_alike(tmp_path):
    path = tmp_path / "my graph (é).CSV"
    path.write_text(CLEAN, encoding="utf-8")
    with path.open(encoding="utf-8") as text, path.open("rb") as binary:
        for source in (path, str(path), text, binary, binary, io.StringIO(CLEAN)):
            assert weighted(read_graph(source)) == EXPECTED


def test_a_guessed_code_page_is_noticed_and_can_be_named():
    content = "Łódź,Kraków\n".encode("cp1250")
    assert "encoding=" in said(read(content))
    assert read(content, encoding="cp1250").names == ("Łódź", "Kraków")


def test_one_stray_byte_does_not_spoil_the_rest_of_a_utf8_file():
    assert read("Zoë,Åsa\n".encode() + "Zoë,Åsa".encode("cp1252")).names == ("Zoë", "Åsa")


def test_xml_may_declare_its_encoding():
    text = (
        '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Юг"/></graph></graphml>'
    )
    assert read(text.encode("koi8-r")).names == ("Юг",)
