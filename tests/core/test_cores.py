import os
from pathlib import Path

import pytest

from rnbrw_core.walk.runner import thread_count

V1 = {"cpu/cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize(
    ("own", "files", "cores"),
    [
        ("0::/", {"cpu.max": "200000 100000"}, 2),
        ("0::/", {"cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "5000 100000"}, 1),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/", {"cpu.max": "9000000 100000"}, 64),
        ("0::/pod/app", {"pod/cpu.max": "400000 100000", "pod/app/cpu.max": "max 100000"}, 4),
        ("4:cpu,cpuacct:/docker/1f", {**V1, "cpu/cpu.cfs_quota_us": "300000"}, 3),
        ("4:cpu,cpuacct:/", {**V1, "cpu/cpu.cfs_quota_us": "-1"}, 64),
        ("", {}, 64),
    ],
)
def test_cores_are_counted_within_a_containers_quota(monkeypatch, own, files, cores):
    system = {f"/sys/fs/cgroup/{name}": text for name, text in files.items()}
    system["/proc/self/cgroup"] = own

    def read_text(path):
        if path.as_posix() not in system:
            raise FileNotFoundError(path)
        return system[path.as_posix()]

    with monkeypatch.context() as machine:
        machine.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
        machine.setattr(Path, "read_text", read_text)
        found = thread_count(None)
    assert found == cores
