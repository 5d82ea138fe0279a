"""A fault in Numba's cache costs a compilation, and nothing else."""

import importlib.util
import os
import sys

import pytest

SOURCE = "from rnbrw_core.runtime.jit import kernel\n\n@kernel\ndef triple(x):\n    return 3 * x\n"


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Import a kernel anew, as the next start of the program would."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    (path := tmp_path / "tripling.py").write_text(SOURCE)

    def load():
        spec = importlib.util.spec_from_file_location("tripling", path)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "tripling", module)
        spec.loader.exec_module(module)
        return module.triple

    return load


def is_cached(kernel):
    assert kernel(7) == 21
    return bool(kernel.stats.cache_hits)


def zeroed_machine_code(data):
    start = data.find(b"\x7fELF") if b"\x7fELF" in data else len(data) // 2
    return data[:start] + bytes(200) + data[start + 200 :]


DAMAGE = {
    "empty": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "garbage": lambda data: b"not a pickle",
    "zeroed inside": zeroed_machine_code,
}


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_cache_is_compiled_again_and_mended(fresh, tmp_path, files, damage):
    assert [is_cached(fresh()), is_cached(fresh())] == [False, True]
    [path] = tmp_path.rglob(files)
    path.write_bytes(damage(path.read_bytes()))
    assert [is_cached(fresh()), is_cached(fresh())] == [False, True]


def test_a_kernel_runs_when_the_disk_refuses_its_cache(fresh, monkeypatch):
    def refuse(*_):
        raise OSError(28, "No space left on device")

    kernel = fresh()
    monkeypatch.setattr(os, "replace", refuse)
    assert not is_cached(kernel)


def test_a_kernel_runs_when_its_cache_can_be_neither_read_nor_replaced(fresh, tmp_path):
    is_cached(fresh())
    [index] = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert not is_cached(fresh())
