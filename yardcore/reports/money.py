"""Turns the time of cranes and ships into money."""

from dataclasses import dataclass

from yardcore.base.errors import YardError
from yardcore.base.spelling import option

MOST_PER_HOUR = 10**12
LONGEST_CURRENCY = 12


@dataclass(frozen=True)
class Costs:
    """What an hour costs. It is false if neither cost is given, and then a report shows no money."""

    crane_hour: float | None = None
    ship_hour: float | None = None
    currency: str = ""  # only a label

    def __post_init__(self) -> None:
        for name, cost in (("crane_hour_cost", self.crane_hour), ("ship_hour_cost", self.ship_hour)):
            if cost is not None and not 0 <= cost <= MOST_PER_HOUR:
                raise YardError(f"{option(name)} must be from 0 to {MOST_PER_HOUR:,}, not {cost:g}.")
        if len(self.currency) > LONGEST_CURRENCY or not self.currency.isprintable():
            raise YardError(f"{option('currency')} is a label of up to {LONGEST_CURRENCY} characters, such as EUR.")
        if self.currency and not self:
            raise YardError(f"{option('currency')} needs {option('crane_hour_cost')} or {option('ship_hour_cost')}.")

    def __bool__(self) -> bool:
        return self.crane_hour is not None or self.ship_hour is not None

    def of(self, *, crane_seconds: float = 0, ship_seconds: float = 0) -> float:
        """Time with no cost given counts as nothing, which `notes` says."""
        return (crane_seconds * (self.crane_hour or 0) + ship_seconds * (self.ship_hour or 0)) / 3600

    def text(self, amount: float) -> str:
        """Such as 1,250 EUR. Only an amount below 100 keeps its decimals."""
        digits = f"{amount:z,.2f}".removesuffix(".00") if abs(amount) < 100 else f"{amount:,.0f}"
        return f"{digits} {self.currency}".rstrip()

    def notes(self) -> list[str]:
        """For a report's assumptions: the rates, and the time that the money leaves out."""
        given = (("crane", self.crane_hour), ("ship", self.ship_hour))
        rates = [f"A {whose} hour costs {cost:,.15g} {self.currency}" for whose, cost in given if cost is not None]
        return [*(f"{rate.rstrip()}." for rate in rates), *self.gaps()]

    def gaps(self) -> list[str]:
        """With one cost alone, the time that the money leaves out."""
        if not self or None not in (self.crane_hour, self.ship_hour):
            return []
        whose = "crane" if self.crane_hour is None else "ship"
        return [f"The money leaves out the {whose}s' time, since {option(f'{whose}_hour_cost')} was not given."]

    def as_dict(self) -> dict[str, float | str | None]:
        return {"crane_hour_cost": self.crane_hour, "ship_hour_cost": self.ship_hour, "currency": self.currency}


NO_COSTS = Costs()
