"""Container stacking: the rules, the policies and batch experiments.

>>> from yardcore import Scenario, Settings, simulate
>>> simulate(Scenario.of(Settings(bay="2x3"), [4, 3, 2])).counts.total
1
"""

from yardcore.errors import IllegalMoveError, YardError
from yardcore.experiments.grid import grid
from yardcore.experiments.row import Row
from yardcore.experiments.runner import run_batch
from yardcore.moves import Counts, Kind, Move
from yardcore.policies import Policy, Situation
from yardcore.position import Position
from yardcore.scenario import Scenario
from yardcore.settings import Settings
from yardcore.shape import Shape
from yardcore.solver import Plan, solve
from yardcore.stepper import simulate
from yardcore.timeline import Timeline
from yardcore.version import __version__
from yardcore.wording import explain

__all__ = [
    "Counts",
    "IllegalMoveError",
    "Kind",
    "Move",
    "Plan",
    "Policy",
    "Position",
    "Row",
    "Scenario",
    "Settings",
    "Shape",
    "Situation",
    "Timeline",
    "YardError",
    "__version__",
    "explain",
    "grid",
    "run_batch",
    "simulate",
    "solve",
]
