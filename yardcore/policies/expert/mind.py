"""The expert's weights, settings and work space: an object for plain Python, and a record with the same fields."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from yardcore.model.settings import Limits
from yardcore.policies.expert.features import FEATURES
from yardcore.policies.expert.network import DEAR, LAYERS, trained_weights
from yardcore.policies.expert.search import MOST_WAYS, Mind
from yardcore.policies.planner.outlook import ScoreFactors
from yardcore.policies.planner.weights import regime, weights_for
from yardcore.rules.bay import MAX_STACKS
from yardcore.rules.dense import UNITS

DOUBT = 0.04  # by how many moves a way must beat the planner's choice
_NUMBERS = {
    **LAYERS,
    "rows": (MAX_STACKS, FEATURES),
    "hidden": (MAX_STACKS, UNITS),
    "seen": (MAX_STACKS, UNITS),
    "pooled": (1, UNITS),
    "summary": (1, UNITS),
}
MIND = np.dtype(
    [
        *((name, np.float32, size) for name, size in sorted(_NUMBERS.items(), key=lambda entry: entry[0] == "offset")),
        ("order", np.int64, MAX_STACKS),
        *((name, np.int64, MOST_WAYS) for name in ("ways", "openings")),  # those scored, and those to follow up
        *((name, np.float64, MOST_WAYS) for name in ("scores", "floors")),
        *((name, np.int64) for name in ("count", "queued", "best", "usual", "price", "lmf")),
        *((name, np.float64) for name in ("least", "margin", "doubt")),  # ways within the margin are scored too
        ("planner", [(name, np.float64) for name in ScoreFactors._fields]),
        ("efs", np.bool_),
    ],
    align=True,
)


def contents(stacks: int, bookings: Sequence[int], price: int, limits: Limits) -> dict[str, Any]:
    network = trained_weights("total" if price < DEAR else "rehandles")
    planner = weights_for(regime(stacks, bookings), price)
    return {**network, "planner": planner, "doubt": DOUBT, "price": price, "lmf": limits.lmf, "efs": limits.efs}


def plain_mind(contents: Mapping[str, Any], margin: float = 0.0) -> Mind:
    work_space: dict[str, Any] = {name: np.zeros(size, np.float32) for name, size in _NUMBERS.items()}
    work_space |= {name: [0] * MOST_WAYS for name in ("order", "ways", "openings", "scores", "floors")}
    return SimpleNamespace(**{**work_space, **contents}, margin=margin)
