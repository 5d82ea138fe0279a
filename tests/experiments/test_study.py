"""`rnbrw study`: many graphs of the user's, one tidy table, and their paired differences."""

import csv
import statistics

import pytest
from scipy import stats

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_core.experiments.study import StudyPlan
from tests.app.pages import opened, until

GRAPHS = {"ring": rc.ring_of_cliques(30, 4), "=lfr": rc.lfr(150, 0.4, max_degree=20)}
GRAPHS["planted"] = rc.planted_partition(4, 12, 0.5, 0.1)


def edges_of(graph):
    rows = (f"{u},{v},{1 + (graph.truth[u] == graph.truth[v])}\n" for u, v in graph.edges)
    return "source,target,hunch\n" + "".join(rows)


def truth_of(graph):
    return "node,group\n" + "".join(f"{node},g{x}\n" for node, x in enumerate(graph.truth))


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.fixture
def command(tmp_path):
    for name, graph in GRAPHS.items():
        (tmp_path / name).mkdir()
        (tmp_path / name / "edges.csv").write_text(edges_of(graph))
        (tmp_path / name / "truth.csv").write_text(truth_of(graph))
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken" / "edges.csv").write_text("")
    folders = [str(tmp_path / name) for name in (*GRAPHS, "broken")]
    return ["study", *folders, "--truth=truth.csv", "--runs=2", f"--output={tmp_path / 'out'}"]


def test_it_gives_the_librarys_numbers_skips_a_bad_file_and_resumes(command, tmp_path, capsys):
    command += ["--workers=1", "--weighting=rnbrw", "--weighting=column:hunch"]
    assert main(command) == 0
    assert "broken" in (said := capsys.readouterr().err) and "Skipped" in said
    rows = {
        (x["graph"].lstrip("'"), x["weighting"]): x for x in rows_of(tmp_path / "out/study.csv")
    }
    assert len(rows) == 9 and rows["=lfr", "none"]["graph"] == "'=lfr"
    gains = []
    for name in GRAPHS:
        graph = rc.read_graph(tmp_path / name / "edges.csv", truth=tmp_path / name / "truth.csv")
        walks = [rc.estimate(graph, seed=seed) for seed in (0, 1)]
        runs = [
            rc.compare(graph, x, methods=["louvain"], runs=1, seed=x.seed, controls=True)
            for x in walks
        ]
        expected = {
            "ami": [x.first.weighted.ami.mean for x in runs],
            "communities": [x.first.weighted.communities.mean for x in runs],
            "separation": [rc.diagnose(graph, x).separation for x in walks],
            "same_count_ami": [x.controls["same_count"].ami.mean for x in runs],
            "shuffled_ami": [x.controls["shuffled"].ami.mean for x in runs],
        }
        for column, values in expected.items():
            assert float(rows[name, "rnbrw"][column]) == pytest.approx(statistics.fmean(values))
        gains.append(
            statistics.fmean(x.first.weighted.ami.mean - x.first.plain.ami.mean for x in runs)
        )
        assert float(rows[name, "column:hunch"]["separation"]) == 1

    ours = rows_of(tmp_path / "out/differences.csv")[0]
    interval = stats.ttest_1samp(gains, 0).confidence_interval()
    assert [float(ours[x]) for x in ("From", "To")] == pytest.approx(interval, abs=0.001)
    assert int(ours["Wins"]) == sum(x > 0.01 for x in gains) > 0
    assert int(ours["Losses"]) == sum(x < -0.01 for x in gains)

    (tmp_path / "ring" / "truth.csv").write_text(truth_of(GRAPHS["ring"]).replace("g1\n", "g0\n"))
    assert main(command) == 0
    assert "9 cells, 6 already run" in capsys.readouterr().err


def test_a_cluster_gives_the_same_table(command, tmp_path):
    from distributed import LocalCluster

    assert main([*command, "--workers=1"]) == 0
    options = {"processes": False, "dashboard_address": None, "protocol": "tcp://"}
    with LocalCluster(n_workers=1, host="127.0.0.1", **options) as cluster:
        more = [f"--scheduler={cluster.scheduler_address}", f"--output={tmp_path / 'there'}"]
        assert main([*command, *more]) == 0
        assert cluster.workers[0].state.executed_count >= 6
    assert rows_of(tmp_path / "there/study.csv") == rows_of(tmp_path / "out/study.csv")


def test_with_no_graph_it_says_so(tmp_path, capsys):
    assert main(["study", str(tmp_path / "none.csv"), "-o", str(tmp_path)]) == 2
    assert "There is no such file" in capsys.readouterr().err


def test_the_page_runs_a_study_of_uploads():
    app = opened("pages/experiments.py")
    app.radio(key="experiment").set_value("Your graphs").run()
    ring = GRAPHS["ring"]
    texts = {"<b>ring.csv": edges_of(ring), "truth.csv": truth_of(ring), "empty.csv": ""}
    app.text_input(key="study truth").set_value("truth.csv")
    app.file_uploader[0].set_value([(k, x.encode(), "text/csv") for k, x in texts.items()]).run()
    until(app, lambda: app.button)
    assert "empty.csv" in app.warning[0].value
    app.button[0].click().run()
    until(app, lambda: any("Finished: 2 of 2" in x.value for x in app.markdown))
    tables = "".join(x.proto.body for x in app.get("html"))
    assert "<td>&lt;b&gt;ring</td><td>RNBRW + Louvain</td><td>1.000</td>" in tables


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        ({"weightings": ["rnbw"]}, "There is no weighting 'rnbw'"),
        ({"methods": ["luvain"]}, "There is no method 'luvain'"),
        ({"seed": -1}, "The seed must be at least 0"),
        ({"runs": 101}, "The number of runs must be at most 100"),
    ],
)
def test_a_bad_choice_is_refused_before_any_cell_runs(choice, words):
    with pytest.raises(rc.InputError, match=words):
        StudyPlan(GRAPHS, **choice)
