"""Turns an exception in a policy into a message: which policy failed, where, and how to replay that bay."""

import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import starmap

from yardcore.base.errors import IllegalMoveError, YardError
from yardcore.base.spelling import called_from_python, option
from yardcore.model.moves import Move
from yardcore.model.plugins import describe
from yardcore.model.registry import policy_class
from yardcore.model.scenario import Scenario
from yardcore.model.timeline import Timeline


class PolicyError(YardError):
    so_far: Timeline  # the turns before the one that failed


@contextmanager
def reporting_failure(scenario: Scenario, moves: Sequence[Move]) -> Iterator[None]:
    """`moves` grows as the bay is filled."""
    policy_class(scenario.settings.policy)  # raises its own error for a policy that is not loaded
    try:
        yield
    except (Exception, SystemExit) as error:
        so_far, settings = Timeline.of(scenario.start, moves), scenario.settings
        verb = "moved illegally" if isinstance(error, IllegalMoveError) else "failed"
        bay = f"bay {scenario.number:,}" if scenario.listed else f"bay {scenario.number:,} of seed {scenario.seed}"
        failure = PolicyError(
            f"The policy {settings.policy} {verb} in {bay} ({settings.bay}), at arrival {so_far.end.arrived + 1} "
            f"(index {so_far.end.waiting[0]}): {describe(error)} To replay that bay: {_replay(scenario)}"
        )
        failure.so_far = so_far
        raise failure from error


def _replay(scenario: Scenario) -> str:
    """The call, or the command, that runs this bay again."""
    settings = scenario.settings
    names = ("containers", "nci", "lmf", "lml", "goal", "knows", "effort", "efs")
    changed = {name: value for name in names if (value := getattr(settings, name)) != getattr(type(settings), name)}
    if called_from_python():
        keywords = ", ".join(starmap(option, {"policy": settings.policy, "bay": settings.bay, **changed}.items()))
        draw = f"seed={scenario.seed}, number={scenario.number}"
        if settings.indices:
            return f"simulate(Scenario.of(Settings({keywords}), {list(map(int, scenario.arrivals))}, {draw}))"
        return f"simulate(Scenario.random(Settings({keywords}), {draw}))"
    flags = {"policy": shlex.quote(settings.policy), "bay": settings.bay, "seed": scenario.seed}
    flags["number"] = scenario.number
    if settings.indices:
        flags["arrivals"] = ",".join(map(str, scenario.arrivals))
    return " ".join(["yardcraft trace", *starmap(option, (flags | changed).items())])
