"""Runs a user's solver in a process of its own, so that it can be timed, stopped, and survived."""

import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import IO, Any

from yardcore.base.errors import YardError
from yardcore.inputs.solving.bay_set import BayInSet
from yardcore.inputs.solving.cases import SolverResult, seconds_allowed, too_late
from yardcore.solver import OWN_SOLVERS

MAX_START_SECONDS = 300
_SECONDS_TO_ANSWER = 0.5  # for sending the task and the plan, which are not timed


class OwnSolver:
    def __init__(self, name: str) -> None:
        self._target = OWN_SOLVERS.require(name).target
        self._process: subprocess.Popen[bytes] | None = None
        self._answers: SimpleQueue[bytes] = SimpleQueue()
        self._why_it_cannot_start = ""

    def solve(self, entry: BayInSet) -> SolverResult:
        case = entry.case
        if not self._process and not self._why_it_cannot_start:
            self._start()
        if self._why_it_cannot_start:
            return SolverResult("error", self._why_it_cannot_start)
        assert self._process and self._process.stdin
        began, limit = monotonic(), case.terms.seconds
        with suppress(OSError):  # the process has ended, which the answer will say
            self._process.stdin.write(pickle.dumps(case.as_plain_data()))
            self._process.stdin.flush()
        if (answer := self._answer(seconds_allowed(limit) + _SECONDS_TO_ANSWER)) is None:
            return SolverResult("late", f"It was stopped, past the limit of {limit:g} s.", monotonic() - began)
        seconds = answer.get("seconds", monotonic() - began)
        if "error" in answer:
            return SolverResult("error", answer["error"], seconds)
        if late := too_late(seconds, limit):
            return late
        try:
            return case.replay(answer["moves"]).timed(seconds)
        except YardError as error:
            return SolverResult("unreadable", str(error), seconds)

    def close(self) -> None:
        """Ends the process, and any that it started."""
        if not (process := self._process):
            return
        self._process = None
        with suppress(OSError):
            if sys.platform == "win32":
                process.kill()
            else:
                os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        with suppress(OSError):
            assert process.stdin
            process.stdin.close()

    def _start(self) -> None:
        command = [sys.executable, "-P", "-u", "-m", "yardcore.inputs.solving.solver_process", self._target]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
        )
        self._answers = SimpleQueue()
        threading.Thread(target=_pass_on, args=(self._process.stdout, self._answers), daemon=True).start()
        if (answer := self._answer(MAX_START_SECONDS)) is None:
            self._why_it_cannot_start = f"It did not start within {MAX_START_SECONDS} s."
        elif "error" in answer:
            self._why_it_cannot_start = f"It cannot start. {answer['error']}"
            self.close()

    def _answer(self, seconds: float) -> dict[str, Any] | None:
        """None if there is none in time. Then the process is ended, and the next bay gets a new one."""
        process = self._process
        assert process
        deadline, line = monotonic() + seconds, None
        while line is None and monotonic() < deadline:
            with suppress(Empty):
                line = self._answers.get(timeout=0.1)  # Windows cannot interrupt a long wait
        if line and line.endswith(b"\n"):
            return dict(json.loads(line))
        self.close()
        return None if line is None else {"error": f"Its process ended, with status {process.returncode}."}


def _pass_on(stream: IO[bytes], answers: SimpleQueue[bytes]) -> None:
    with stream:
        for line in stream:
            answers.put(line)
    answers.put(b"")
