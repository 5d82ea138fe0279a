"""How many cores this process may really use."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

CGROUPS, OWN_CGROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")


def usable_cores() -> int:
    """The fewest that the machine, a cluster job's share of it and a container's quota allow."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return min([cores, *(math.ceil(quota) for quota in _quotas())])


def _quotas() -> Iterator[float]:
    for group in _groups():
        with suppress(OSError, ValueError):  # "max" is no quota
            quota, period = map(int, (CGROUPS / group / "cpu.max").read_text().split())
            yield quota / period
        with suppress(OSError, ValueError):  # version 1 of control groups, where -1 is no quota
            folder = CGROUPS / "cpu" / group
            quota, period = (
                int((folder / f"cpu.cfs_{name}_us").read_text()) for name in ("quota", "period")
            )
            if quota > 0:
                yield quota / period


def _groups() -> set[PurePosixPath]:
    """This process's control groups and all above them. A container sees its own as the root."""
    groups = {PurePosixPath()}
    with suppress(OSError, ValueError):
        for line in OWN_CGROUPS.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = PurePosixPath(path.lstrip("/"))
                groups |= {own, *own.parents}
    return groups
