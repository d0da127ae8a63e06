"""What the advisor minimises: total moves, rehandles, or a cost that prices a rehandle."""

from dataclasses import dataclass

from yardcore.runs.row import Row
from yardcore.runs.stats import Estimate, Moments

MAX_PRICE = 1000


@dataclass(frozen=True)
class Goal:
    name: str  # "total" or "rehandles"
    price: float | None = None  # of a rehandle, in earlier moves; it overrides the name

    def cost(self, moments: Moments) -> Estimate:
        if self.price:
            return moments.estimate(1, self.price)
        return moments.estimate(1 if self.name == "total" else 0, 1)

    def _tie_break(self, moments: Moments) -> Estimate:
        return moments.estimate(1 if self.name == "rehandles" and not self.price else 0, 1)

    def rank(self, row: Row) -> tuple[float, float]:
        """Lower is better. A tie on rehandles goes to the lower total, and the other way round."""
        return self.cost(row.moments).mean, self._tie_break(row.moments).mean

    def verdict(self, difference: Moments) -> int:
        """-1 if a paired difference is clearly a gain, 1 if clearly a loss, and 0 if within the noise."""
        cost = self.cost(difference)
        if not cost.mean and not cost.ci95:
            cost = self._tie_break(difference)
        if not cost.differs_from_zero:
            return 0
        return 1 if cost.mean > 0 else -1

    def __str__(self) -> str:
        if self.price:
            return f"the lowest cost at {self.price:g} moves a rehandle"
        return "the lowest total" if self.name == "total" else "the fewest rehandles"
