"""Runs on a real Dask cluster of two worker processes, all on the loopback address."""

import logging
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import psutil
import pytest
from distributed import Client, Nanny, Scheduler, SpecCluster

import rnbrw_core as rc
from rnbrw_app.cli import main, weight_options
from rnbrw_core.walk import cluster

LOOPBACK = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}


class PatientNanny(Nanny):
    """On a busy machine, the oldest Dask raises TimeoutError if a worker takes 5 s to exit."""

    async def close(self, timeout=60, reason="nanny-close"):
        return await super().close(timeout, reason)


@contextmanager
def local_cluster(workers):
    worker = {"cls": PatientNanny, "options": {"nthreads": 1, **LOOPBACK}}
    scheduler = {"cls": Scheduler, "options": {"port": 0, **LOOPBACK}}
    specs = dict.fromkeys(range(workers), worker)
    with (
        SpecCluster(specs, scheduler, silence_logs=logging.CRITICAL) as machines,
        Client(machines, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client():
    with local_cluster(workers=2) as client:
        yield client


@pytest.fixture(scope="module")
def lfr():
    graph = rc.lfr(1000)
    return replace(graph, input_weights=np.random.default_rng(0).random(graph.m))


@pytest.fixture(autouse=True)
def many_small_tasks(monkeypatch):
    monkeypatch.setattr(cluster, "TASK_STEPS", 300_000)


def assert_same(found, expected):
    for field in ("counts", "probabilities", "stderr"):
        assert np.array_equal(getattr(found, field), getattr(expected, field))
    for field in ("walkers", "steps", "notices"):
        assert getattr(found, field) == getattr(expected, field)


def graphs_held(client):
    def names(dask_worker):
        return [name for name in dask_worker.plugins if name.startswith("rnbrw")]

    return list(client.run(names).values())


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"walkers": 54_321, "seed": 7},
        {"walkers": 999, "input_weights": "bias"},
        {"credit": "cycle"},
    ],
)
def test_a_cluster_counts_what_one_thread_counts(client, lfr, options):
    assert_same(rc.estimate(lfr, client=client, **options), rc.estimate(lfr, threads=1, **options))


def test_a_cluster_resumes_a_directed_run_that_began_here(client, lfr):
    arcs = rc.Graph.from_edges(np.vstack([lfr.edges, lfr.edges[::2, ::-1]]), directed=True)
    *_, last = rc.iter_estimates(arcs, 5000, resume=rc.estimate(arcs, 4000), client=client)
    assert_same(last, rc.estimate(arcs, 5000))


def test_each_worker_gets_the_graph_once_and_drops_it_afterwards(client, lfr):
    def copies(dask_worker):
        graphs = (p for name, p in dask_worker.plugins.items() if name.startswith("rnbrw"))
        return [(id(graph), id(graph.table())) for graph in graphs]

    seen = []
    rc.estimate(lfr, 100_000, client=client, progress=lambda _: seen.append(client.run(copies)))
    assert len(seen) > 5 and all(each == seen[0] for each in seen)
    assert [len(held) for held in seen[0].values()] == [1, 1]
    assert graphs_held(client) == [[], []]


def test_stopping_a_run_frees_the_cluster(client, lfr):
    def stop(share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rc.estimate(lfr, 10**12, client=client, progress=stop)
    assert graphs_held(client) == [[], []]
    deadline = time.monotonic() + 30
    while any(client.processing().values()):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_client_that_is_killed_leaves_nothing_on_the_cluster(client, tmp_path):
    def held(dask_scheduler):
        names = (*dask_scheduler.plugins, *dask_scheduler.worker_plugins)
        return [name for name in names if name.startswith("rnbrw")]

    def until(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    (path := tmp_path / "triangle.txt").write_text("a b\nb c\nc a\n")
    line = ["weights", path, "--walkers=1e13", "--scheduler", client.scheduler.address]
    with subprocess.Popen([sys.executable, "-m", "rnbrw_app.cli", *line]) as command:
        try:
            until(lambda: all(graphs_held(client)))
        finally:
            command.kill()
    until(lambda: graphs_held(client) == [[], []])
    assert client.run_on_scheduler(held) == []


def test_a_worker_with_another_release_is_refused(client, lfr, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "0.0.0")
    with pytest.raises(rc.InputError, match="same release"):
        rc.estimate(lfr, client=client)
    assert graphs_held(client) == [[], []]


def test_the_command_writes_the_same_with_a_scheduler(client, tmp_path, capsys):
    (path := tmp_path / "house.txt").write_text("0 1\n0 2\n1 3\n2 3\n2 4\n3 4\n")
    line = ["weights", str(path), "--walkers", "5000"]
    assert main(line) == 0
    here = capsys.readouterr().out
    assert main([*line, "--scheduler", client.scheduler.address]) == 0
    assert capsys.readouterr().out == here


@pytest.mark.parametrize("deaths", [1, 2])
def test_counts_are_the_same_when_workers_die_during_the_run(client, lfr, deaths):
    client.wait_for_workers(2, timeout=120)
    doomed = [psutil.Process(nanny.pid) for nanny in client.cluster.workers.values()][:deaths]

    def kill_midway(share):
        while doomed and share > 0.3:
            assert share < 0.6
            doomed.pop().kill()

    found = rc.estimate(lfr, 300_000, client=client, progress=kill_midway)
    assert not doomed
    assert_same(found, rc.estimate(lfr, 300_000))


def test_a_scheduler_that_goes_away_ends_the_run_with_a_message(lfr):
    with local_cluster(workers=0) as client, pytest.raises(rc.InputError, match="Dask cluster"):
        rc.estimate(lfr, client=client, progress=lambda _: client.cluster.close())


def test_an_address_where_no_scheduler_listens_is_explained(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(weight_options, "CONNECT_SECONDS", 0.3)
    (path := tmp_path / "triangle.txt").write_text("a b\nb c\nc a\n")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert main(["weights", str(path), "--scheduler", address]) == 2
    assert f'No Dask scheduler answers at "{address}"' in capsys.readouterr().err


def test_a_client_must_be_a_client():
    with pytest.raises(rc.InputError, match=r"distributed\.Client"):
        rc.estimate(rc.house(), client="a scheduler's address")


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, cluster.__name__)
    with pytest.raises(rc.InputError, match=r"rnbrw-explorer\[cluster\]"):
        rc.estimate(rc.house(), client=object())
