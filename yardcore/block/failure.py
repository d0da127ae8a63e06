"""Says where a strategy went wrong, and keeps the run up to there."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from yardcore.base.errors import IllegalMoveError, YardError
from yardcore.model.plugins import describe


class StrategyError(YardError):
    so_far: Any  # the BlockRun or the YardRun


@contextmanager
def blaming(name: str, where: Callable[[], str], so_far: Callable[[str], object]) -> Iterator[None]:
    """Turns whatever goes wrong within it into a StrategyError."""
    try:
        yield
    except (Exception, SystemExit) as error:
        verb = "moved illegally" if isinstance(error, IllegalMoveError) else "failed"
        failure = StrategyError(f"The strategy {name} {verb} {where()}: {describe(error)}")
        failure.so_far = so_far(name)
        raise failure from error


def moment(time: datetime, moves: int) -> str:
    return f"at {time:%Y-%m-%d %H:%M}, after {moves:,} moves" if time.year > 1 else "at the start"
