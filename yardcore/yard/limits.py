"""A yard's defaults and limits, apart from the code that uses them, so that forms and flags load quickly."""

from numbers import Real

from yardcore.base.errors import YardError, quoted

DEFAULT_YARD_BLOCK, DEFAULT_BLOCKS = "40x6x5", 2
DEFAULT_YARD_WEEKS = 4  # of made-up traffic
DEFAULT_LATE_HOURS = 48

MAX_YARD_CONTAINERS = 150_000
VOLUMES = (0.05, 50)
LATE_HOURS = (0.1, 720)


def check_decimal(name: str, value: float, low: float, high: float) -> None:
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= value <= high:
        raise YardError(f"{name} must be a number from {low:,g} to {high:,g}, not {quoted(value)}.")
