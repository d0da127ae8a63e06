"""One particular bay: settings, and the order in which its containers arrive."""

import random
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import Any

from yardcore.base.errors import YardError, check_list, check_number, check_type, quoted
from yardcore.model.position import Position
from yardcore.model.settings import Settings
from yardcore.rules.chance import ARRIVALS, shuffle, stream

MAX_SEED = 10**18
MAX_BAYS = 10**9
_ARRIVALS = "a list of whole numbers, such as [4, 3, 2]"
_SETTINGS = [field.name for field in fields(Settings)]


def check_seed(seed: int) -> int:
    return check_number("The seed", seed, 0, MAX_SEED)


def _check_settings(settings: Settings) -> None:
    check_type("settings", settings, Settings, 'a Settings, such as Settings(bay="8x6")')


def fresh_seed() -> int:
    """A seed short enough to read off the screen."""
    return random.randrange(1, 100_000)


@dataclass(frozen=True)
class Scenario:
    settings: Settings
    arrivals: tuple[int, ...]
    seed: int = 0
    number: int = 1  # the bay's place in a batch
    listed: bool = False  # the order was given, not drawn from the seed

    def __post_init__(self) -> None:
        _check_settings(self.settings)
        check_seed(self.seed)
        check_number("The bay's number", self.number, 1, MAX_BAYS)
        arrivals = check_list("arrivals", self.arrivals, _ARRIVALS, int | Real)
        if tuple(sorted(arrivals)) != self.settings.bookings:
            raise YardError("The arrivals are not the containers that the settings describe.")

    @classmethod
    def random(cls, settings: Settings, seed: int = 0, number: int = 1) -> "Scenario":
        """Bay `number` of any batch with this seed and these containers."""
        _check_settings(settings)
        seed, number = check_seed(seed), check_number("The bay's number", number, 1, MAX_BAYS)
        arrivals = list(settings.bookings)
        shuffle(arrivals, len(arrivals), stream(seed, number, ARRIVALS))
        return cls(settings, tuple(arrivals), seed, number)

    @classmethod
    def of(cls, settings: Settings, arrivals: Iterable[int], seed: int = 0, number: int = 1) -> "Scenario":
        """A bay whose containers arrive in the given order."""
        _check_settings(settings)
        order = check_list("arrivals", arrivals, _ARRIVALS)
        return cls(replace(settings, indices=order), tuple(map(int, order)), seed, number, listed=True)

    def with_settings(self, **changes: Any) -> "Scenario":
        """The same arrivals under another policy or other limits."""
        if unknown := changes.keys() - _SETTINGS:
            raise YardError(f"There is no setting {quoted(min(unknown))}. The settings are {', '.join(_SETTINGS)}.")
        return replace(self, settings=replace(self.settings, **changes))

    @property
    def start(self) -> Position:
        settings = self.settings
        return Position.empty(settings.shape, self.arrivals, (settings.allowance and settings.spare) or 0)

    def as_dict(self) -> dict[str, Any]:
        settings = self.settings.as_dict()
        return {"settings": settings, "seed": self.seed, "number": self.number, "arrivals": self.arrivals}

    def __str__(self) -> str:
        if self.listed:
            return f"{self.settings}, listed arrivals"
        return f"{self.settings}, seed {self.seed}" + (f" bay {self.number}" if self.number > 1 else "")
