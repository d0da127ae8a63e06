"""Every combination of some lists of settings."""

from collections.abc import Iterable, Iterator, Sequence, Sized
from dataclasses import dataclass, replace
from itertools import islice, product
from math import prod
from typing import Any

from yardcore.base.errors import YardError, check_list
from yardcore.base.words import plural
from yardcore.inputs.fields import FACTORS, FIELDS
from yardcore.model.registry import OWN_POLICIES
from yardcore.model.settings import Settings

MAX_ROWS = 20_000


@dataclass(frozen=True)
class Grid:
    points: tuple[Settings, ...]
    notes: tuple[str, ...] = ()  # on the combinations that were left out

    def __iter__(self) -> Iterator[Settings]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)


def grid(*, indices: Sequence[int] | None = None, bound: bool = False, **factors: Any) -> Grid:
    """Combine values or lists of them: `grid(bay="8x6", lmf=range(11), efs=[False, True])`.

    A combination with more groups than containers, more containers than room, or too large a
    bay for `exact`, is left out.
    """
    if unknown := set(factors) - set(FACTORS):
        raise YardError(f"A grid varies {', '.join(FACTORS)}, not {', '.join(sorted(unknown))}.")
    levels = {name: _levels(factors[name]) for name in FACTORS if name in factors}
    _check_size(levels)
    if indices is not None:
        indices = check_list("indices", indices, "a list of whole numbers")

    points: list[Settings] = []
    left_out: list[YardError] = []
    for values in product(*levels.values()):
        chosen = dict(zip(levels, values, strict=True))
        # Only these can be wrong for one bay of a grid and right for another.
        sizes_chosen: dict[str, Any] = {name: chosen.pop(name, None) for name in ("containers", "nci")}
        sizes_chosen["policy"] = OWN_POLICIES.check_name(chosen.pop("policy", Settings.policy))
        point = Settings(**chosen, bound=bound)
        try:
            points.append(replace(point, indices=indices, **sizes_chosen))
        except YardError as error:
            left_out.append(error)
    if not points:
        raise left_out[0] if left_out else YardError("The grid is empty.")
    notes = [f"Left out {plural(len(left_out), 'combination')}: {left_out[0]}"] if left_out else []
    return Grid(tuple(dict.fromkeys(points)), tuple(notes))


def _check_size(levels: dict[str, Any]) -> None:
    if (rows := prod(map(len, levels.values()))) > MAX_ROWS:
        sizes = " x ".join(f"{len(v):,} {FIELDS[name].label}" for name, v in levels.items() if len(v) > 1)
        raise YardError(f"The grid has {rows:,} rows ({sizes}), and the limit is {MAX_ROWS:,}.")


def _levels(values: Any) -> Any:
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [values]
    return values if isinstance(values, Sized) else list(islice(values, MAX_ROWS + 1))


def listed_grid(lists: Sequence[tuple[str, Sequence[int]]], *, bound: bool = False, **factors: Any) -> Grid:
    """A grid over several lists of arrivals, each given with its bay."""
    _check_size({**{name: _levels(values) for name, values in factors.items()}, "bay": [""], "arrivals": lists})
    points: list[Settings] = []
    notes: list[str] = []
    for bay, indices in lists:
        sizes = {"bay": bay, "containers": len(indices), "nci": len(set(indices))}
        part = grid(indices=indices, bound=bound, **{**factors, **sizes})
        points += part.points
        notes += part.notes
    return Grid(tuple(dict.fromkeys(points)), tuple(dict.fromkeys(notes)))


def varying_factors(points: Iterable[Settings]) -> list[str]:
    """The factors that were given more than one value."""
    points = list(points)
    return [name for name in FACTORS if len({getattr(point, name) for point in points}) > 1]
