import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

NO_DATA = "RNBRW_TEST_DATA is not set"
SLOW = (
    "tests/app/test_any_journey.py",
    "tests/cli/test_interrupt.py",
    "tests/cli/test_launcher.py",
    "tests/cli/test_platforms.py::test_the_verdict_is_readable",
    "tests/cli/test_recommend_command.py::test_the_command_says_that_it_compiles",
    "tests/cli/test_shards.py::test_merged_shards_are",
    "tests/core/test_interrupts.py",
    "tests/formats/test_mutations.py",
    "tests/formats/test_readings.py::test_a_random_table",
    "tests/limits/",
    "tests/projects/test_nothing_is_lost.py",
    "tests/recommendation/test_ordinary_graphs.py",
    "tests/recommendation/test_recommend.py::test_it_is_ahead_of_leiden",
    "tests/recommendation/test_steering.py::test_any_request",
    "tests/recommendation/test_steering.py::test_three_known_members",
    "tests/test_docs.py::test_commands_run",
    "tests/test_docs.py::test_python_examples_run",
    "tests/test_set_up.py",
    "tests/walk/test_cluster.py",
)
"""Long runs, the docs' examples, and tests that wait for other processes, by how names begin."""

# Hypothesis draws on the numbers in whichever of our modules are loaded, so that the same seed
# would give other examples after any edit, and in each order of the tests.
providers._get_local_constants = providers.Constants
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def test_data():
    """The folder of other people's networks and files, which the project does not ship."""
    folder = os.environ.get("RNBRW_TEST_DATA")
    if not folder:
        pytest.skip(NO_DATA)
    return Path(folder)


@pytest.fixture(autouse=True)
def own_main_module(monkeypatch):
    """Streamlit's AppTest leaves its page as __main__, which a spawned process would then run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI") and NO_DATA not in str(report.longrepr):
        report.outcome = "failed"
        report.longrepr = f"A skip is a failure in CI: {report.longrepr}"
    return report
