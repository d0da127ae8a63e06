"""A crane work order: every move of every bay that a list fills, by container number."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from yardcore.base.version import __version__
from yardcore.base.words import plural
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.lots import ContainerGroup
from yardcore.inputs.manifest import Manifest
from yardcore.model.moves import OUTSIDE, Counts, Move
from yardcore.model.scenario import Scenario
from yardcore.reports.moves import counts_line
from yardcore.simulation.counting import quick_moves
from yardcore.simulation.stepper import simulate

FORMAT = 1
COMPILE_FROM = 4000  # containers; for fewer, plain Python takes less time than compiling
HEADINGS = ("bay", "move", "kind", "container", "weight", "index", "from", "to")


def moved_containers(moves: Sequence[Move], arriving: Sequence[Container]) -> list[Container]:
    """Which container each move takes. Its index alone does not say, since several may share it."""
    stacks: dict[int, list[Container]] = defaultdict(list, {OUTSIDE: list(reversed(arriving))})
    moved = []
    for move in moves:
        moved.append(stacks[move.source].pop())
        stacks[move.target].append(moved[-1])
    return moved


@dataclass(frozen=True)
class BayOrder:
    scenario: Scenario
    moves: Sequence[Move]
    containers: Sequence[Container]  # one for each move
    counts: Counts
    kang_rehandles: int
    lot: ContainerGroup

    def as_dict(self) -> dict[str, Any]:
        taken = zip(self.moves, self.containers, strict=True)
        moves = [{**move.as_dict(), "container": box.name} for move, box in taken]
        figures = {**self.counts.as_dict(), **self.scenario.as_dict(), "kang_rehandles": self.kang_rehandles}
        return {"group": self.lot.traits, "moves": moves, **figures}


@dataclass(frozen=True)
class WorkOrder:
    manifest: Manifest
    bays: Sequence[BayOrder]

    @classmethod
    def of(cls, manifest: Manifest, seed: int, on_bay: Callable[[int], object] | None = None) -> "WorkOrder":
        def moves_of(scenario: Scenario) -> Sequence[Move]:
            if len(manifest.source.containers) >= COMPILE_FROM:
                return quick_moves(scenario)
            return simulate(scenario).moves

        bays = []
        for number in range(1, manifest.bays + 1):
            scenario = manifest.scenario(number, seed)
            moves = moves_of(scenario)
            kang = Counts.of(moves_of(scenario.with_settings(policy="kang", allowance=None))).rehandles
            moved = moved_containers(moves, manifest.containers(number))
            bays.append(BayOrder(scenario, moves, moved, Counts.of(moves), kang, manifest.filling(number).lot))
            if on_bay:
                on_bay(number)
        return cls(manifest, bays)

    @property
    def counts(self) -> Counts:
        return Counts(*map(sum, zip(*(bay.counts for bay in self.bays), strict=True)))

    @property
    def kang_rehandles(self) -> int:
        return sum(bay.kang_rehandles for bay in self.bays)

    @property
    def containers(self) -> int:
        return sum(len(bay.scenario.arrivals) for bay in self.bays)

    @property
    def headings(self) -> tuple[str, ...]:
        return (*HEADINGS, *self.manifest.lots.by)

    def lines(self) -> Iterator[tuple[Any, ...]]:
        """A line for each move, in the order of `headings`."""
        for number, bay in enumerate(self.bays, 1):
            traits = ["" if value is None else value for value in bay.lot.traits.values()]
            for step, (move, box) in enumerate(zip(bay.moves, bay.containers, strict=True), 1):
                weight = int(box.weight) if box.weight == int(box.weight) else box.weight
                source, target = move.source or "gate", move.target or "ship"
                yield number, step, move.kind.value, box.name, weight, move.index, source, target, *traits

    def summary(self) -> str:
        settings, kang = self.bays[0].scenario.settings, self.kang_rehandles
        saved = kang - self.counts.rehandles
        knows = " It knows each bay's booking list, and Kang's rule does not." if settings.info.informed else ""
        containers = plural(self.containers, "container")
        apart = f" {self.manifest.separation}." if self.manifest.lots.by else ""
        return (
            f"{containers} in {plural(len(self.bays), 'bay')} of {settings.bay}, "
            f"by {settings.policy_label()}. {counts_line(self.counts)}. Kang alone needs {plural(kang, 'rehandle')}, "
            f"so this {'saves' if saved >= 0 else 'adds'} {abs(saved):,}.{knows}{apart}"
        )

    def as_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "version": __version__,
            "containers": self.containers,
            "bays": [bay.as_dict() for bay in self.bays],
            **self.counts.as_dict(),
            "kang_rehandles": self.kang_rehandles,
            "rehandles_saved": self.kang_rehandles - self.counts.rehandles,
            "manifest": self.manifest.as_dict(),
        }
