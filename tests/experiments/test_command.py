import csv
import io

import pytest

from rnbrw_app.cli import main
from rnbrw_app.views.experiment_tables import command
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.plan import make_plan

CHANGES = {"nodes": "200", "mu": "0.2,0.4", "contenders": "louvain,recipe+cnm", "graphs": "1"}
SMALL = [*command(make_plan("algorithms-mu", changes=CHANGES)).split()[1:], "--workers", "1"]


def statuses(text):
    return [row["status"] for row in csv.DictReader(io.StringIO(text))]


def test_ctrl_c_writes_what_is_done_and_the_same_command_resumes(tmp_path, monkeypatch, capsys):
    def interrupt(share):
        raise KeyboardInterrupt

    monkeypatch.chdir(tmp_path)
    table, run = tmp_path / "results" / "algorithms-mu.csv", runner.run
    with monkeypatch.context() as patch:
        patch.setattr(runner, "run", lambda *a, **k: run(*a, **k | {"progress": interrupt}))
        assert main(SMALL) == 130
    assert statuses(table.read_text()) == ["done", "not run", "not run", "not run"]
    assert "The run is unfinished" in table.with_suffix(".html").read_text(encoding="utf-8")

    assert main(SMALL) == 0
    out, err = capsys.readouterr()
    assert "4 cells, 1 already run" in err and "Paper's recipe + CNM" in out
    assert statuses(table.read_text()) == ["done"] * 4
    assert "The run is unfinished" not in table.with_suffix(".html").read_text(encoding="utf-8")


def test_graphs_that_cannot_be_made_give_a_csv_of_failures_and_status_2(capsys):
    line = "experiment degree --nodes 200 --sizes 5,9 --contenders cnm --graphs 1 --workers 1"
    assert main(line.split()) == 2
    out, err = capsys.readouterr()
    assert statuses(out) == ["failed"] * 3
    assert "lower the maximum degree" in err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--preset million", "Choose from: quick, paper"),
        ("--mu 2", "Mixing μ must be between 0 and 1"),
        ("--workers 0", "workers must be at least 1"),
        ("-o taken", "Cannot make the folder taken"),
    ],
)
def test_a_bad_flag_is_refused_before_any_folder_is_made(
    flags, message, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").touch()
    assert main(f"experiment walkers -o results {flags}".split()) == 2
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]
