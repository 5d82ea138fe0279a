"""The Experiments page, without a browser."""

from rnbrw_app.server import experiment_queue
from rnbrw_app.server.jobs import Job
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from tests.app.pages import held, opened, press


def test_a_stopped_run_is_not_hidden_by_the_recorded_one_after_a_look_elsewhere(monkeypatch):
    monkeypatch.setattr(experiment_queue, "start", lambda *_: Job(lambda job: job.stopping.wait()))
    app, (first, other, *_) = opened("pages/experiments.py"), EXPERIMENTS

    def status():
        return next(x.value for x in app.markdown if " cells" in x.value)

    assert status().startswith("**Recorded**")
    press(press(app, "Run"), "Stop")
    assert held(app, "experiment").wait(60)
    app.radio(key="experiment").set_value(other).run()
    assert status().startswith("**Recorded**")
    app.radio(key="experiment").set_value(first).run()
    assert status().startswith("Stopped: 0 of")
