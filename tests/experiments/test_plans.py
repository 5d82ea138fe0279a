import math

import pytest

from rnbrw_core import InputError
from rnbrw_core.experiments.catalogue import EXPERIMENTS, published
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.experiments.settings import editable
from rnbrw_core.generators.lfr_benchmark import lfr

PRESETS = [(name, preset) for name, entry in EXPERIMENTS.items() for preset in entry.presets]


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_typed_back_in_is_the_same_preset(name, preset):
    plan = make_plan(name, preset)
    texts = {key: plan.settings.text(key) for key in editable(plan.settings)}
    assert make_plan(name, preset, texts) == plan


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_every_graph_of_a_quick_preset_can_be_made(name):
    for benchmark in {cell.benchmark for cell in make_plan(name).cells}:
        assert lfr(**benchmark._asdict()).n == benchmark.n


def test_table_1_uses_the_customary_benchmark_settings():
    graphs = {cell.benchmark for cell in make_plan("table", "paper").cells}
    seen = {(b.n, round(b.average_degree / math.log(b.n), 3), *b[3:6]) for b in graphs}
    assert seen == {
        (n, degree, 50, *sizes)
        for n in (10_000, 100_000)
        for degree, sizes in [(1, (10, 50)), (2, (20, 100)), (3, (20, 100))]
    }
    assert {(b.mu, b.seed) for b in graphs} == {(0.3, 0), (0.3, 1), (0.3, 2)}


def test_the_million_node_row_stands_alone():
    [point] = make_plan("table", "million").points
    assert published(point, "recipe+louvain") == 0.969
    assert published(point | {"mu": 0.4}, "recipe+louvain") is None


def test_the_papers_recipe_is_m_walkers_and_no_floor():
    plan = make_plan("degree", changes={"contenders": "recipe+cnm rnbrw+cnm"})
    assert {cell[1:4] for cell in plan.cells} == {("rnbrw", 1, 0), ("rnbrw", None, 0.01)}


def test_a_plain_method_runs_once_however_many_walker_counts_there_are():
    changes = {"contenders": "louvain,rnbrw+louvain", "degree": "9", "graphs": "1"}
    plan = make_plan("walkers", changes=changes | {"walkers": "1,2,4"})
    assert [cell.walkers_per_edge for cell in plan.cells] == [None, 1, 2, 4]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"nodes": "many"}, 'Nodes must be a number, not "many"'),
        ({"nodes": "10,000"}, "write 10000, not 10,000"),
        ({"nodes": "1e9"}, "Nodes must be at most 1,000,000"),
        ({"nodes": "500.5"}, "Nodes must be a whole number"),
        ({"nodes": ""}, "Nodes takes 1 to 12 values, not 0"),
        ({"mu": "nan"}, "Mixing μ must be a finite number"),
        ({"graphs": "1,2"}, "Graphs takes 1 value, not 2"),
        ({"walkers": "3"}, "does not use walkers"),
        ({"colour": "red"}, "no parameter 'colour'"),
        ({"contenders": "rnbrw"}, r"Write \[WEIGHTING\+\]METHOD"),
        ({"graphs": "50", "nodes": "200,300"}, "an experiment stops at 5,000"),
        ({"graphs": "1", "nodes": "200,300,400,500,600"}, "10 panels"),
        ({"nodes": "1e6", "degree": "40"}, "20,000,000 edges"),
    ],
)
def test_a_bad_parameter_is_refused_by_name(changes, message):
    with pytest.raises(InputError, match=message):
        make_plan("weightings-mu", changes=changes)
