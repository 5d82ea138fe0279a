"""A visitor's works, their uploads and their runs, without a page around them."""

import threading
from types import SimpleNamespace

import pytest

import rnbrw_core as rc
from rnbrw_app import samples, uploads
from rnbrw_app.server import jobs, live_run, warm_up
from rnbrw_app.server.job_queue import JobQueue
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.works import Works
from rnbrw_app.uploads import Upload, read_upload, work_on
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.commands import NewerData, SetReading, SetSettings, Show
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.history import UndoHistory

FIRST, SECOND = ({"sample": name} for name in list(samples.SAMPLES)[:2])
RING = {"generator": "ring-of-cliques", "cliques": 3, "size": 4}


def upload(name="a.csv", text="a,b\nb,c\nc,a\n", **more):
    return work_on(Upload(FileContent(name, text), **more))


def test_an_address_names_its_graph_and_the_code_that_makes_it():
    address = {"generator": "watts-strogatz", "n": 30, "graph_seed": 4}
    parameters = samples.parameters_in(address)
    source, about = samples.generated("watts-strogatz", parameters), samples.about(address)
    assert source.address.items() >= address.items() and "seed" not in source.address
    assert (
        eval(about.code).edges.tolist()
        == source.graph.edges.tolist()
        == rc.watts_strogatz(30, seed=4).edges.tolist()
    )
    assert (about.id, about.layout, about.sentence[-1], "`" in about.sentence) == (
        about.code,
        "force",
        ".",
        False,
    )
    assert rc.watts_strogatz.__doc__.replace("`", "").startswith(f"{about.sentence}\n")
    assert samples.about({"sample": "absent"}) is samples.about({}) is None
    for name, entry in samples.SAMPLES.items():
        found = samples.about({"sample": name})
        assert (found.id, found.sentence, found.layout) == (
            f"sample {name}",
            entry["shows"],
            entry.get("layout"),
        )
        assert samples.sample(name).title == entry["title"]


def test_each_tab_shows_what_it_showed_last():
    works, file = Works(), upload()
    assert (works.has_begun, works.tab, works.sample, works.refusal) == (
        False,
        "Sample",
        FIRST["sample"],
        "",
    )
    works.choose_tab("Upload")
    assert (works.chosen, works.tab) == (None, "Upload")
    works.choose(upload("older.csv", "x,y\n"))
    works.choose(file)
    works.choose_address(SECOND)
    works.choose_address(RING)
    for tab, address in {"Sample": SECOND, "Upload": {}, "Generate": RING}.items():
        works.choose_tab(tab)
        assert (works.tab, works.chosen.address, works.has_begun) == (tab, address, True)
        assert (works.chosen is file) == (tab == "Upload")
    with pytest.raises(rc.InputError, match=r"\. The page still shows the earlier graph\.$"):
        works.choose_address(RING | {"size": 0})
    assert (works.chosen.address, works.generator["size"]) == (RING, 0)


@pytest.mark.parametrize("command", [None, SetSettings({"seed": 1}), Show({"layout": "circle"})])
def test_a_sample_is_kept_only_once_something_was_chosen_for_it(command):
    works = Works()
    works.choose_address(FIRST, [command] if command else [])
    first = works.chosen
    works.choose_address(SECOND)
    works.choose_address(FIRST)
    assert (works.chosen is first, first.has_steps) == (bool(command), False)


def test_the_six_latest_works_are_kept_but_not_a_file_that_gave_no_graph():
    works, files = Works(), [upload(text=f"a,{k}\n") for k in range(8)]
    files[6].unreadable = files[6].record
    for work in files:
        works.choose(work)
    assert list(works.by_id.values()) == [*files[1:6], files[7]]
    works.ask_for(files[2].id)
    assert (works.chosen, works.wanted) == (files[2], "")
    works.bring(brought := Upload(FileContent("b", "")))
    assert (works.upload, works.tab) == (brought, "Upload")
    works.ask_for(files[0].id)
    assert (works.chosen, works.upload, works.wanted) == (files[2], None, files[0].id)


def test_a_link_is_a_step_of_the_work_that_the_browser_kept_and_its_fault_is_said_once():
    works, link = Works(), [SetSettings({"seed": 5}), SetSettings({"core": 9})]
    works.choose_address(RING, link)
    begun = works.chosen
    assert works.refusal.endswith(". The page shows the graph unprepared.")
    begun.send(SetSettings({"seed": 6, "floor": 0.5}))
    assert works.refusal == ""
    works.take_kept(begun.id, UndoHistory.of(begun.record))
    kept = works.chosen
    assert (kept.history.titles, kept.record.settings) == (["Seed: 5"], {"seed": 5, "floor": 0.5})
    assert (kept.may_be_kept, begun.may_be_kept, works.by_id) == (False, True, {begun.id: kept})


@pytest.mark.parametrize("forget", [False, True])
def test_closing_a_work_shows_the_last_one_or_a_sample_and_leaves_the_tab(forget):
    works, shown, other = Works(), upload(), upload(text="x,y\n")
    works.choose(shown)
    works.shown = shown
    works.choose(other)
    works.close([other.id], forget=forget)
    assert (works.chosen, works.shown, other.id in works.by_id) == (shown, shown, not forget)
    works.close([shown.id], forget=forget)
    assert (works.chosen.address, works.shown, works.tab) == (FIRST, None, "Upload")


def test_newer_data_is_a_work_of_its_own_that_undoes_to_the_earlier():
    works, earlier = Works(), upload()
    newer = works.carry_on(earlier, NewerData(FileContent("b.csv", "a,b\n"), "B"))
    assert (works.chosen, newer.may_be_kept, newer.has_edits, earlier.has_steps) == (
        newer,
        False,
        True,
        False,
    )
    newer.undo()
    assert (
        newer.record.title == "a.csv"
        and newer.id != works.carry_on(earlier, NewerData(rc.house(), "")).id
    )
    newer.redo()
    assert newer.record.title == "B"


@pytest.mark.parametrize(
    ("command", "of_sample", "of_file"),
    [
        (Show({"layout": "circle"}), False, False),
        (SetSettings({"seed": 1}), False, True),
        (SetSettings(known={0: "a"}), True, True),
        (Show({"figure": FigureOptions("T")}), True, True),
    ],
)
def test_a_work_has_edits_if_no_address_could_bring_it_back(command, of_sample, of_file):
    (works := Works()).choose_address(RING)
    for work, has_edits in ((works.chosen, of_sample), (upload(), of_file)):
        work.send(command)
        assert work.has_edits == has_edits


def test_the_same_data_finds_its_work_and_the_code_names_its_latest_file():
    works, first = Works(), upload(is_on_disk=False, truth=FileContent("t.csv", "a,1\n"))
    works.choose(first)
    first.send(SetReading({"options": {"header": False}}))
    first.send(SetSettings({"core": 2}))
    assert ChosenGraph(first, first.record, None).code is None
    works.choose(upload("my mail.csv", b"a,b\nb,c\nc,a\n"))
    chosen = ChosenGraph(works.chosen, first.record, first.record.source.graph)
    assert (chosen.work, chosen.title, chosen.layout) == (first, "my mail.csv", "force")
    assert chosen.project_name.endswith("mail.rnbrw") and chosen.code == (
        "rc.read_graph('my mail.csv', header=False, truth='t.csv')\ngraph = rc.prepare(graph, "
        "core=2)"
    )


def test_a_command_after_an_unreadable_record_mends_that_step():
    work = upload()
    work.send(SetReading({"options": {"columns": (1, 9)}}))
    work.unreadable = work.record
    found = read_upload(work.record.source)
    assert found.preview is not None and "9" in found.error
    work.send(SetReading({"options": {"columns": (2, 1)}}))
    assert (len(work.history.records), read_upload(work.record.source).error) == (2, "")


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("a,b\nb,c\nc,a\n", ""),
        (
            "a,b\nc,d\n",
            "a.csv has 4 nodes and 2 edges, and the app takes up to 3 of each. Use the rnbrw "
            "command for it.",
        ),
        ("a,a\n", "a.csv has no edge between two different nodes. Check the columns."),
    ],
)
def test_an_upload_needs_an_edge_and_must_be_within_the_limit(text, error, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_EDGES", 3)
    assert read_upload(upload(text=text).record.source).error == error


def test_a_queue_tells_each_ticket_its_place():
    queue, stop = JobQueue(2), threading.Event()
    stop.set()
    for ticket in "ab":
        queue.take(ticket, stop)
    assert (queue.waiting, queue.is_crowded) == (0, False)
    for ticket in "cda":
        with pytest.raises(jobs.StoppedError):
            queue.take(ticket, stop)
    assert (list(map(queue.place_in_queue, "abcdz")), queue.waiting) == ([2, 0, 0, 1, 0], 2)


@pytest.mark.parametrize(
    ("error", "said"),
    [
        (rc.InputError("Bad."), "Bad."),
        (TimeoutError("Late."), "Late."),
        (ValueError("odd"), "This step failed unexpectedly (ValueError: odd)."),
    ],
)
def test_a_job_that_fails_says_why_and_only_a_bug_is_logged(error, said, caplog):
    def work(job):
        job.progress(0.25)
        raise error

    job = Job(work)
    assert job.wait(20) and 0 < job.age < 20
    assert (job.error, job.result, job.was_stopped, job.share, job.is_done) == (
        said,
        None,
        False,
        0.25,
        True,
    )
    assert [x.exc_info[1] for x in caplog.records] == ([error] if "unexpectedly" in said else [])


@pytest.mark.parametrize(("limit", "where"), [(6, "here"), (5, "apart")])
def test_only_a_light_graph_is_detected_in_the_servers_process(limit, where, monkeypatch):
    monkeypatch.setattr(jobs, "LIGHT_SIZE", limit)
    monkeypatch.setattr(Job, "run_in_subprocess", lambda self, task: task() and "apart")
    job = Job(lambda job: job.run_detection(rc.house(), lambda: "here"))
    assert job.wait(20) and job.result == where


def test_a_paced_run_is_revealed_evenly_in_the_logarithm_of_its_walkers(monkeypatch):
    clock = SimpleNamespace(now=100.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(live_run, "time", clock)

    def shown_after(seconds, run):
        assert run.job.wait(60)
        clock.now += seconds
        return run.shown.points[-1].walkers

    def last_until(walkers, run):
        return run.job.result.until(walkers).points[-1].walkers

    run = LiveRun(rc.house(), rc.WalkSettings(100_000), paced=True)  # four decades take 4.8 s
    assert shown_after(2.5, run) == last_until(10 * 10 ** (2.5 / 1.2), run)
    assert (run.goal, run.is_live, run.result, len(run.representative_edges)) == (
        100_000,
        True,
        None,
        6,
    )
    assert (shown_after(2.4, run), run.result.estimate.walkers, run.is_live) == (
        100_000,
        100_000,
        False,
    )
    run.halt()
    assert not run.was_stopped
    more = LiveRun(rc.house(), rc.WalkSettings(1_000_000), paced=True, earlier=run.result.history)
    assert shown_after(1, more) == last_until(100_000 * 10 ** (1 / 1.5), more)
    short = LiveRun(
        rc.house(), rc.WalkSettings(1000), paced=True
    )  # two decades take the least, 4 s
    assert shown_after(3, short) == last_until(10 * 10**1.5, short)
    at_once = LiveRun(rc.house(), rc.WalkSettings(), paced=False)
    assert shown_after(0, at_once) == at_once.goal == rc.estimate(rc.house()).walkers


def test_warming_up_readies_explore_before_it_waits_to_ready_the_search(monkeypatch):
    events, seen = [threading.Event(), threading.Event()], []
    gate = SimpleNamespace(wait=lambda seconds: seen.append([x.is_set() for x in events]))
    for name, value in zip(
        ("is_warm", "is_search_warm", "may_warm_search"), (*events, gate), strict=True
    ):
        monkeypatch.setattr(warm_up, name, value)
    warm_up._warm_up()
    assert seen == [[True, False]] and events[1].is_set()
