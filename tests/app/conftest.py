import pytest

from rnbrw_app.explore import partitions


@pytest.fixture(autouse=True)
def no_browser_to_wait_for(monkeypatch):
    monkeypatch.setattr(partitions, "LONGEST_DRAWING_SECONDS", 0)
