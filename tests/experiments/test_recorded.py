import random

import pytest

from rnbrw_app.experiments.recorded import recorded_results
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.cells import DONE, measure
from rnbrw_core.experiments.plan import make_plan


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_a_sample_of_the_recorded_cells_repeats(name):
    plan = make_plan(name, "quick", {})
    recorded = recorded_results(plan)
    assert list(recorded) == list(plan.cells)
    done = [cell for cell in plan.cells if recorded[cell].status == DONE]
    for cell in random.Random(0).sample(done, 3):
        again = measure(cell, threads=1).measures
        for what in ("nmi", "ami", "communities"):
            assert again[what] == pytest.approx(recorded[cell].measures[what], abs=1e-9), cell


def test_other_parameters_have_no_recorded_results():
    assert not recorded_results(make_plan("algorithms-mu", "quick", {"mu": "0.3,0.123"}))
