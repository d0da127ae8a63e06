"""A flow, a block and the strategies to try on it, from typed fields."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from yardcore.base.disk import typed_path
from yardcore.base.errors import YardError, quoted
from yardcore.base.spelling import option
from yardcore.base.words import plural, printable
from yardcore.block.engine import run_block
from yardcore.block.flow import Flow
from yardcore.block.ground import DEFAULT_BLOCK, DEFAULT_WEEKS, Ground, parse_ground
from yardcore.block.moves import Crane
from yardcore.block.registry import DEFAULT_STRATEGIES
from yardcore.block.run import BlockRun
from yardcore.block.traffic import made_up_flow
from yardcore.inputs import fields
from yardcore.inputs.fields import BLOCK_LIST_FIELDS, CRANE_FIELDS, FIELDS, Typed, changed_fields, given, read
from yardcore.inputs.lists.cuts import Grouping
from yardcore.inputs.lists.omissions import Omission, by_reason
from yardcore.inputs.lists.options import ListOptions
from yardcore.inputs.lists.warning_order import warning_lines

if TYPE_CHECKING:
    from yardcore.inputs.lists.containers import ContainerList


@dataclass(frozen=True)
class BlockRequest:
    flow: Flow
    ground: Ground
    crane: Crane
    strategies: tuple[str, ...]
    seed: int
    title: str  # of the flow
    typed: Typed = field(default_factory=dict)  # what it was read from, for the app's settings
    understood: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    left_out: tuple[Omission, ...] = ()  # the list's visits that are not to be loaded, and so not in the flow

    @classmethod
    def read(cls, typed: Typed) -> "BlockRequest":
        """Without a manifest, the flow is made up from the seed. No user's strategy is imported here."""
        ground, crane = parse_ground(given(typed, "block") or DEFAULT_BLOCK), read_crane(typed)
        strategies = tuple(FIELDS["strategy"].read_list(given(typed, "strategy") or DEFAULT_STRATEGIES))
        seed, weeks = read(typed, "seed", 0), read(typed, "weeks", DEFAULT_WEEKS)
        if not given(typed, "manifest"):
            refuse_list_fields(typed)
            flow, title = _made_up(typed, seed, weeks), f"Made-up flow {seed}, {plural(weeks, 'week')}"
            return cls(flow, ground, crane, strategies, seed, title, typed)

        from yardcore.inputs.block.listed import listed_flow  # a made-up flow does not wait for the readers
        from yardcore.inputs.lists.status import position_advice

        refuse_stray(typed, ("weeks",), "is for a made-up flow, not for a list")
        listed = TypedList.read(typed)
        try:
            flow, understood, warnings = listed_flow(listed.source, listed.grouping, listed.call_table, listed.options)
        except YardError as error:
            raise YardError(f"{error}{position_advice(listed.source.containers)}") from None
        remarks = tuple(understood), tuple(warnings), listed.left_out()
        return cls(flow, ground, crane, strategies, seed, listed.title, typed, *remarks)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was understood, then the warnings."""
        return notes_of(self.understood, self.warnings)

    def run(self, strategy: str) -> BlockRun:
        return run_block(self.flow, strategy, self.ground, self.crane, self.seed)


class TypedList(NamedTuple):
    """The list that the fields name, and how they ask for it to be read."""

    source: "ContainerList"
    grouping: Grouping
    call_table: Path | None
    options: ListOptions
    title: str

    @classmethod
    def read(cls, typed: Typed, is_inventory: bool = False) -> "TypedList":
        from yardcore.inputs.lists.reading import manifest_paths, read_list

        grouping, options = read_grouping(typed), fields.read_list_options(typed)
        options = replace(options, is_inventory=is_inventory)
        paths = manifest_paths(given(typed, "manifest"))
        call_table = typed_path(calls) if (calls := given(typed, "calls")) else None
        source, title = read_list(paths, options), printable(paths[0].absolute().name)
        if len(paths) > 1:
            title += f" and {len(paths) - 1:,} more"
        return cls(source, grouping, call_table, options, title)

    def left_out(self) -> tuple[Omission, ...]:
        """The visits that are not to be loaded."""
        from yardcore.inputs.lists.status import left_out

        return tuple(by_reason(left_out(self.source)))


def notes_of(understood: Sequence[str], warnings: Sequence[str]) -> tuple[str, ...]:
    return (*understood, *(f"Warning: {line}" for line in warning_lines(warnings)))


def read_grouping(typed: Typed) -> Grouping:
    return Grouping(read(typed, "nci"), fields.read_cuts(typed))


def refuse_list_fields(typed: Typed) -> None:
    refuse_stray(typed, ("calls", *BLOCK_LIST_FIELDS[2:]), "needs a container list")


def refuse_stray(typed: Typed, names: Iterable[str], why: str) -> None:
    if stray := changed_fields(typed, names):
        raise YardError(f"{option(stray[0])} {why}.")


def _made_up(typed: Typed, seed: int, weeks: int) -> Flow:
    flow, grouping = made_up_flow(seed, weeks), read_grouping(typed)
    if not grouping.is_given:
        return flow
    group_of = grouping.of([arrival.box.weight or 0 for arrival in flow.arrivals], "kg").group_of
    cuts = [weight for lighter, weight in pairwise(sorted(group_of)) if group_of[weight] != group_of[lighter]]
    return made_up_flow(seed, weeks, cuts)


def read_crane(typed: Typed) -> Crane:
    seconds = {}
    for name in CRANE_FIELDS:
        if text := given(typed, name):
            try:
                seconds[name.removesuffix("_seconds")] = float(text)
            except ValueError:
                raise YardError(f"{FIELDS[name].label} must be a number, such as 2.5, not {quoted(text)}.") from None
    return Crane(**seconds)
