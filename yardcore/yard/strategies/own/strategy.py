"""Asks a user's methods where it has them, and follows common practice where it has not."""

from collections.abc import Sequence
from copy import deepcopy
from itertools import islice
from typing import Any

from yardcore.base.errors import IllegalMoveError, YardError, quoted
from yardcore.base.words import plural
from yardcore.block.flow import Call
from yardcore.block.moves import BlockMove
from yardcore.block.one_block import MOST_MOVES_A_TURN, NOTICE
from yardcore.block.strategy import BlockSituation, well_formed
from yardcore.yard.rules import check_bay
from yardcore.yard.situation import NO_CALL, BlockState, Job, Stay, YardSituation
from yardcore.yard.strategies.own.view import CraneJob, RestrictedYard, StillToCome
from yardcore.yard.strategies.segregate import CommonPractice
from yardcore.yard.strategy import BayChoice


class UsersRules(CommonPractice):
    """Common practice keeps room for each container as it appears. `take` is asked once the crane gets to it."""

    def __init__(self, own: Any, blocks: int) -> None:
        super().__init__()
        self._own = own
        # What a strategy for one block remembers of its bays must not be mixed with another block's.
        self._is_copied = blocks > 1 and self._has("take") and not self._has("choose_block")
        self._by_block = [own, *(_copy_of(own) if self._is_copied else own for _ in range(blocks - 1))]
        self._calls: tuple[Call, ...] = ()
        self._gone = 0  # calls that have left
        self._may_tidy: set[int] = set()  # the blocks in which something has happened since `tidy` was asked
        self._prepared: set[tuple[int, int]] = set()  # by block and call
        self._rest: dict[int, list[BlockMove]] = {}  # by block: what is left of an answer
        self._imports_left_out = self._cut_short = 0

    def choose_bay(self, known: YardSituation, stay: Stay) -> BayChoice:
        if not self._has("choose_block"):
            return super().choose_bay(known, stay)
        blocks = {block.plan.name: block for block in known.blocks if block.has_place_for(stay)}
        situations = {name: self._situation(known, block, stay) for name, block in blocks.items()}
        name = self._own.choose_block(stay.box, situations)
        if not isinstance(name, str) or name not in blocks:
            names = ", ".join(blocks)
            raise YardError(
                f"choose_block must answer with the name of a block with room ({names}), not {quoted(name)}."
            )
        return self.choose_bay_in([blocks[name]], known, stay)

    def next_job(self, known: YardSituation, block: BlockState, jobs: Sequence[Job]) -> Job:
        if not self._has("next_job"):
            return super().next_job(known, block, jobs)
        offered = [CraneJob.of(known, job) for job in jobs]
        chosen = self._by_block[block.number].next_job(self._situation(known, block), list(offered))
        if chosen not in offered:
            raise YardError(f"next_job must answer with one of the jobs that it is given, not {quoted(chosen)}.")
        return jobs[offered.index(chosen)]

    def place(self, known: YardSituation, block: BlockState, stay: Stay) -> list[BlockMove]:
        self._may_tidy.add(block.number)
        is_import = stay.box.lot.call == NO_CALL
        method = "take_import" if is_import else "take"
        if self._has(method):
            moves = self._ask(method, block, self._situation(known, block, stay))
            stay.reason = ""  # it was for the bay in which room was kept
            return moves
        if is_import:
            self._imports_left_out += 1
        return super().place(known, block, stay)

    def next_moves(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        if moves := self._go_on(known, block) or super().next_moves(known, block):
            return moves
        # A crane that waits for a tractor or for another block's load is not idle.
        due_here = (stay for state in known.at_quay for stays in state.here.values() for stay in stays.values())
        if not (self._has("tidy") or self._has("prepare")) or any(
            stay.block == block.number and known.calls[stay.box.lot.call].phase == "loading" for stay in due_here
        ):
            return []
        return self._prepare(known, block) or self._tidy(known, block)

    def notes(self, known: YardSituation, overflow: int) -> list[str]:
        """What it could not do as it was written."""
        notes = []
        if self._imports_left_out and self._has("take"):
            notes.append(
                f"It has no method take_import, so segregate's rules stacked "
                f"{plural(self._imports_left_out, 'container')} bound for a truck."
            )
        if self._is_copied:
            notes.append(
                "It has no method choose_block, so segregate's rules chose the blocks, and each block had a copy of "
                "the strategy. Its to_come counted what was to come to any block."
            )
        if self._cut_short:
            notes.append(
                f"The crane gave up the rest of {plural(self._cut_short, 'answer')}, since a container that came "
                "meanwhile had been promised the room."
            )
        if self._has("load"):
            notes.append(
                "Its method load was not used: on a clock, a ship takes one container at a time, from any block. "
                "The method next_job can choose among the loads."
            )
        if self._has("tidy"):
            untold = f" It was not told of the overflow of {plural(overflow, 'container')}." if overflow else ""
            notes.append(f"Its method tidy was asked only when a crane stood idle.{untold}")
        begun = [state.number for state in known.calls if state.phase != "expected"]
        missed = [call for call in begun if any((block.number, call) not in self._prepared for block in known.blocks)]
        if self._has("prepare") and missed:
            notes.append(
                f"Before {plural(len(missed), 'call')}, a crane was never idle, so prepare was not asked for it."
            )
        return notes

    def _prepare(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        if not self._has("prepare"):
            return []
        for state in known.calls:
            is_near = state.phase in ("expected", "discharging") and state.call.time - NOTICE <= known.time
            if is_near and (block.number, state.number) not in self._prepared:
                self._prepared.add((block.number, state.number))
                situation = self._situation(known, block)._replace(next_call=state.number)
                if moves := self._ask("prepare", block, situation):
                    return moves
        return []

    def _tidy(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        if not self._has("tidy"):
            return []
        if (gone := sum(state.phase == "gone" for state in known.calls)) > self._gone:
            self._gone = gone
            self._may_tidy.update(range(len(known.blocks)))
        if block.number not in self._may_tidy:
            return []
        self._may_tidy.remove(block.number)
        return self._ask("tidy", block, self._situation(known, block))

    def _ask(self, method: str, block: BlockState, situation: BlockSituation) -> list[BlockMove]:
        """The whole answer is tried before the crane begins it, so that an error comes where it was made."""
        yard, moves = situation.yard, []
        answer = well_formed(getattr(self._by_block[block.number], method)(situation))
        for move in islice(answer, MOST_MOVES_A_TURN):
            before, yard = yard, yard.apply(move)
            moves.append(move)
            for bay in yard.bays.keys() - before.bays.keys():
                self._opened_for.pop((block.number, bay), None)
        if next(answer, None):
            raise IllegalMoveError(f"At most {MOST_MOVES_A_TURN:,} moves may be made in a turn.")
        if yard.at_gate:
            raise IllegalMoveError("A strategy must place the container at the gate.")
        return self._first_part(block, moves)

    def _first_part(self, block: BlockState, moves: list[BlockMove]) -> list[BlockMove]:
        """Up to the next move into another bay, where room may be kept for a newcomer by the time that it begins."""
        entering = (n for n, move in enumerate(moves) if n and (not move.source or move.source[0] != move.spots[1][0]))
        end = next(entering, len(moves))
        self._rest[block.number] = moves[end:]
        return moves[:end]

    def _go_on(self, known: YardSituation, block: BlockState) -> list[BlockMove]:
        if not (moves := self._rest.pop(block.number, [])):
            return []
        stay, bay = known.stays[moves[0].box.name], moves[0].spots[1][0]
        try:
            if bay != stay.bay:
                check_bay(block, stay, bay)
        except IllegalMoveError:
            self._cut_short += 1
            return []
        return self._first_part(block, moves)

    def _situation(self, known: YardSituation, block: BlockState, at_gate: Stay | None = None) -> BlockSituation:
        if [call.time for call in self._calls] != [state.call.time for state in known.calls]:
            self._calls = tuple(Call(state.call.vessel, state.call.time, state.call.ports) for state in known.calls)
        next_call = next((state.number for state in known.calls if state.phase != "gone"), len(known.calls))
        yard, to_come = RestrictedYard.of(known, block, at_gate), StillToCome(known, at_gate)
        return BlockSituation(yard, known.time, self._calls, next_call, to_come, known.site.crane, known.seed)

    def _has(self, method: str) -> bool:
        return callable(getattr(self._own, method, None))


def _copy_of(own: Any) -> Any:
    try:
        return deepcopy(own)
    except TypeError as error:
        raise YardError(
            f"Each block needs a copy of it, and it cannot be copied ({error}). "
            "With a method choose_block, one instance serves all the blocks."
        ) from error
