"""A real upload, steered in each way on the page, by the command and in a notebook."""

import subprocess
from itertools import combinations

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import expect

from tests.browser.driving import COMMAND, enter, exported, give, press, settle, upload, view
from tests.browser.test_communities import listed, rows_of

KNOWN = {"Jon": "Wall", "Daenerys": "Essos", "Tyrion": "Court", "Arya": "North", "Sansa": "North"}
REQUESTS = [
    {},
    {"communities": 9},
    {"min_size": 16},
    {"known": KNOWN},
    {"known": KNOWN, "communities": 4},
]
CELL = """
import pandas as pd, rnbrw_core as rc
found = rc.recommend(pd.read_csv({path!r}), **{request!r})
print(found.summary)
print(found.to_pandas().to_csv(index=False), end="")
"""


def table(rows):
    return {x["node"]: (int(x["community"]), float(x["confidence"])) for x in rows}


def in_a_notebook(path):
    cells = [nbformat.v4.new_code_cell(CELL.format(path=str(path), request=x)) for x in REQUESTS]
    for cell in NotebookClient(nbformat.v4.new_notebook(cells=cells)).execute().cells:
        text = "".join(x.text for x in cell.outputs if x.get("name") == "stdout")
        summary, _, rows = text.partition("\n")
        yield summary, table(rows_of(rows.encode()))


def by_command(path, request):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in request.items()]
    ran = subprocess.run([*COMMAND, "recommend", path, *flags], capture_output=True, check=True)
    return ran.stderr.decode().splitlines()[-2], table(rows_of(ran.stdout))


def on_the_page(page, request):
    if page.get_by_role("button", name="Stop steering").count():
        press(page, "Stop steering")
        settle(page)
    press(page, "Steer the answer")
    for name, label in (
        ("communities", "Number of communities"),
        ("min_size", "Smallest community"),
    ):
        if name in request:
            enter(page, label, request[name])
    if "known" in request:
        give(page, "known_file", request["known"])
    settle(page)
    page.keyboard.press("Escape")
    summary = view(page, "answer").locator(".rn-verdict").inner_text()
    return summary, table(rows_of(exported(page, "Members (CSV)")))


def test_the_page_the_command_and_a_notebook_agree(visit, test_data, tmp_path):
    path, known = test_data / "formats/gephi_csv/got-edges.csv", tmp_path / "known.csv"
    known.write_text("".join(f"{node},{group}\n" for node, group in KNOWN.items()))
    page, seen = visit("/communities"), []
    upload(page, path)
    for request, expected in zip(REQUESTS, in_a_notebook(path), strict=True):
        request = request | {"known": known} if "known" in request else request
        assert on_the_page(page, request) == by_command(path, request) == expected
        seen.append(expected[1])
    assert all(one != other for one, other in combinations(seen[:4], 2))
    expect(listed(view(page, "answer"))).to_have_count(4)
    assert set(listed(view(page, "answer")).all_text_contents()) == set(KNOWN.values())
