"""Each fact about an edge has its value, and shows wherever edges do."""

import csv
import io
from fractions import Fraction

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.exports import weight_results
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.views.network import weights_view
from rnbrw_core.formats import serialise
from rnbrw_core.walk.history import record_history
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.weightings.edge_facts import EDGE_FACTS, EdgeFact, edge_facts
from tests.app.pages import opened, until_compared
from tests.walk.twins import closing_chances

WALKERS = 200_000
PI = np.array(closing_chances(rc.house()), Fraction).astype(float)  # every walk on it closes
ON_THE_HOUSE = {
    "count": WALKERS * PI,
    "probability": PI,
    "weight": 12 * PI,
    "stderr": np.sqrt(PI * (1 - PI) / WALKERS),
    "exact": PI,
}


@pytest.fixture(scope="module")
def weights():
    history = record_history(rc.house(), rc.WalkSettings(WALKERS))
    return EdgeWeights.of(history.latest, history)


@pytest.mark.parametrize("name", EDGE_FACTS)
def test_its_values_on_the_house(weights, name):
    # Four standard errors of the rarest edge's count are 3% of it.
    assert edge_facts(weights, with_details=True)[name] == pytest.approx(ON_THE_HOUSE[name], 0.03)


def test_a_new_fact_reaches_the_tooltip_the_exports_and_the_table(weights, monkeypatch):
    rows = EdgeFact(lambda it: np.arange(it.graph.m), "Row", "From 0.")
    monkeypatch.setitem(EDGE_FACTS, "row", rows)
    tooltip = weights_view(weights, lay_out(weights.graph, "circle"))["data"]["edgeFacts"]
    assert tooltip[-1] == {"title": "Row", "isShare": False, "values": [0, 1, 2, 3, 4, 5]}

    text = serialise(weight_results(weights, "csv"), "csv").decode("utf-8-sig")
    assert [row["row"] for row in csv.DictReader(io.StringIO(text))] == list("012345")

    app = until_compared(opened("pages/explore.py", sample="house"))
    app.session_state["fold edge table"] = True
    table = app.run().dataframe[0].value
    assert table["Row"].tolist()[0] == PI.argmax() and "Exact π" in table
