import io
import sys

import pytest

from tui import warmup
from tui.cli.output import progress_line, show_compiling
from tui.warmup import jobs
from yardcore.kernel.status import COMPILING


@pytest.mark.parametrize("job", jobs.JOBS, ids=lambda job: job.kernels[-1])
def test_a_job_calls_the_kernels_that_it_names(job, monkeypatch):
    kernels = [jobs.resolve_name(f"yardcore.{name}") for name in job.kernels]
    called, call = set(), type(kernels[0]).__call__
    monkeypatch.setattr(type(kernels[0]), "__call__", lambda kernel, *args: called.add(kernel) or call(kernel, *args))
    job.run()
    assert called >= set(kernels) and job.is_done


@pytest.mark.parametrize(("writable", "done", "runs"), [(True, False, 1), (True, True, 0), (False, False, 0)])
def test_only_what_is_missing_and_can_be_kept_is_compiled(writable, done, runs, tmp_path, monkeypatch):
    ran = []
    if not writable:
        (tmp_path / "cache").write_text("in the way")
    monkeypatch.setenv("YARDCRAFT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(jobs.WarmupJob, "is_done", done)
    monkeypatch.setattr(jobs, "JOBS", [jobs.WarmupJob(lambda: ran.append(1), [])])
    jobs.compile_what_is_missing()
    assert len(ran) == runs


def test_the_process_ends_with_the_app(tmp_path, monkeypatch):
    monkeypatch.setenv("YARDCRAFT_CACHE", str(tmp_path))
    with warmup.start() as process:
        process.stdin.close()
        assert process.wait() == 0
    assert not list(tmp_path.rglob("seal"))


def test_the_progress_line_speaks_of_compiling_only_while_it_lasts(monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), "utf-8", newline="")
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    with progress_line("Working."):
        show_compiling(True)
        show_compiling(False)
    assert terminal.buffer.getvalue().decode().split("\r\x1b[K") == ["Working.", COMPILING, "Working.", ""]
