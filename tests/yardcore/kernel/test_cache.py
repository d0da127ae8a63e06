import importlib
import sys

import pytest

from yardcore.kernel.cache import CacheEntry
from yardcore.kernel.jit import COMPILE_SECONDS
from yardcore.kernel.status import listening

KERNEL = """
from helper import step
from yardcore.kernel.jit import Kernel

@Kernel
def run(value):
    return step(value)
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Imports a kernel whose parts lie in three files, as a fresh process would."""
    monkeypatch.setenv("YARDCRAFT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "toy.py").write_text(KERNEL)

    def load(operator="+", size=1):
        (tmp_path / "helper.py").write_text(f"from sizes import SIZE\ndef step(v): return v {operator} SIZE")
        (tmp_path / "sizes.py").write_text(f"SIZE = {size}")
        importlib.invalidate_caches()
        for name in ("toy", "helper", "sizes"):
            sys.modules.pop(name, None)
        return importlib.import_module("toy").run

    return load


@pytest.fixture
def run(load):
    """Gives the kernel's result and its cache hits."""

    def run(*edits):
        kernel = load(*edits)
        return kernel(10), kernel._compiled.stats.cache_hits.total()

    return run


def test_an_edit_to_a_called_function_or_a_constant_is_noticed(run):
    assert [run(), run(), run("-"), run("-", 3)] == [(11, 0), (11, 1), (9, 0), (7, 0)]


def test_a_damaged_cache_is_built_again(run, tmp_path):
    run()
    (code,) = (tmp_path / "cache").rglob("*.nbc")
    code.write_bytes(code.read_bytes()[::-1])
    assert [run(), run()] == [(11, 0), (11, 1)]


def test_a_cache_that_cannot_be_written_is_done_without(run, tmp_path):
    (tmp_path / "cache").write_text("in the way")
    assert run() == (11, 0)


def test_only_a_true_compile_is_announced_and_it_leaves_the_kernel_ready(load):
    heard = []
    with listening(heard.append):
        assert not load().ready
        load()(1)
        assert load().ready
        load()(1)
    assert heard == [True, False]
    assert not load("-").ready


def test_small_jobs_run_plainly_until_they_add_up_to_a_compile(load):
    assert [load().worth_calling(0.4 * COMPILE_SECONDS) for _ in range(3)] == [False, False, True]


def test_two_that_compile_at_once_leave_one_whole_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("YARDCRAFT_CACHE", str(tmp_path))
    entry = CacheEntry([b"source"])
    with entry.opened() as slower:
        (slower / "code.nbc").write_text("slower")
        with entry.opened() as quicker:
            (quicker / "code.nbc").write_text("quicker")
            assert not entry.is_intact()
    assert entry.is_intact()
    assert [path.read_text() for path in tmp_path.rglob("*.nbc")] == ["quicker"]


def test_a_read_only_cache_is_loaded_and_an_edit_is_still_noticed(run, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    run()
    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    monkeypatch.setattr("tempfile.mkdtemp", refuse)
    assert [run(), run("-")] == [(11, 1), (9, 0)]
