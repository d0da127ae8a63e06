"""The strategies of a working yard, by name. None is imported until it runs."""

from pkgutil import resolve_name
from typing import Any

DEFAULT_STRATEGIES = "segregate,planner"

# The name, its class under `yardcore.yard.strategies`, and what it is.
STRATEGIES = {
    "segregate": ("segregate:CommonPractice", "a bay for each carrier, port and length"),
}


def strategy_class(name: str) -> Any:
    return resolve_name(f"yardcore.yard.strategies.{STRATEGIES[name][0]}")
