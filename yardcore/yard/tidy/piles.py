"""Stacks as the search sees them. Each is made and judged once, so that trying a move costs only a look-up."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from random import Random
from typing import NamedTuple

from yardcore.block.flow import Box
from yardcore.yard.situation import LAST_TURN, NO_CALL

# What a stack's features are worth, in moves. They were fitted on made-up inventories.
BURIED = 0.8  # a container that is not in the way, but lies on one that is
ROOM = 0.25  # a place on the tidy part of a stack that could take any container of the bay
COVERED_ROOM = 0.2  # how quickly that place loses its worth with each container that must first be lifted
LATER_CALL = 0.06  # a container in the way of a later call


class RatedPile:
    """A stack. The containers are given by their numbers in `RatedPiles`."""

    __slots__ = ("below", "earlier", "height", "in_the_way", "later", "on", "room", "score", "shape", "top", "untidy")

    def __init__(self, below: "RatedPile | None", top: int, room: float) -> None:
        self.below, self.top = below or self, top
        self.height: int = below.height + 1 if below else 0
        self.on: dict[int, RatedPile] = {}  # the piles that are one container higher
        self.in_the_way = 0  # of the call that is worked for
        self.later = 0  # the same for all later calls together
        self.earlier = 0  # a bit for each earlier call that has the top container in its way
        self.untidy = 0  # the lowest container in the way, and all on it
        self.room = room  # the worth of the places on its tidy part
        self.score = -room  # a guess at the moves that it still needs
        self.shape = 0  # equal for piles that differ only in the containers of later calls


class RatedPiles:
    """All the stacks that one search meets."""

    def __init__(self, call: int, tiers: int, at_home: Sequence[Box]) -> None:
        self._call, self._tiers = call, tiers
        self._turns_at_home = sorted(box.lot.turn for box in at_home)
        self._entries: list[_Entry] = []
        # Random, since a bay's shape is the sum of its piles', and sums of Python's own hashes often coincide.
        self._shapes: dict[tuple[int, int], int] = defaultdict(partial(Random(0).getrandbits, 58))
        self._ground = RatedPile(None, -1, ROOM * tiers)

    def of(self, stack: Iterable[Box]) -> RatedPile:
        pile = self._ground
        for box in stack:
            turn, call = box.lot.turn, box.lot.call
            self._entries.append(_Entry(turn, call, turn if 0 <= call <= self._call else LAST_TURN, box))
            pile = self.put(pile, len(self._entries) - 1)
        return pile

    def box(self, number: int) -> Box:
        return self._entries[number].box

    def put(self, below: RatedPile, number: int) -> RatedPile:
        """Makes the pile that has that container on top. Look in `below.on` first."""
        entries, call = self._entries, self._call
        turn, _, first_turn, _ = entries[number]
        pile = below.on[number] = RatedPile(below, number, below.room)
        pile.shape = self._shapes[below.shape, first_turn]
        hindered, under = 0, below
        while under.height:
            other_turn, other_call, urgent_turn, _ = entries[under.top]
            if other_turn < turn and other_call != NO_CALL:
                hindered |= 1 << other_call
            if urgent_turn < first_turn:
                first_turn = urgent_turn
            under = under.below
        is_in_the_way = hindered >> call & 1
        pile.in_the_way = below.in_the_way + is_in_the_way
        pile.later = below.later + (hindered >> call + 1).bit_count()
        pile.earlier = hindered & ((1 << call) - 1)
        if is_in_the_way or below.untidy:
            pile.untidy = below.untidy + 1
        else:
            share_taken = bisect_right(self._turns_at_home, first_turn) / len(self._turns_at_home)
            pile.room = ROOM * (self._tiers - pile.height) * share_taken
        lifts = pile.in_the_way + BURIED * (pile.untidy - pile.in_the_way)
        pile.score = lifts + LATER_CALL * pile.later - pile.room / (1 + COVERED_ROOM * pile.untidy)
        return pile


class _Entry(NamedTuple):
    turn: int
    call: int
    urgent_turn: int  # the last turn of all, if it leaves after the call that is worked for
    box: Box
