"""Searches for the campaign's bays and their pars.

Each level is the first bay of a seeded series that passes every check. Players' stars belong to a bay, so a released
level must stay in yardcore/game/campaign.json: before you replace one, copy it to `retired`, where its stars are
still shown.
"""

import json
import random
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from benchmarks.common import argument_parser
from tools.level_checks import FIRST_MOVES, LevelChecker, Trap
from yardcore import Kind, Position, Scenario, Settings
from yardcore.game.game import Setup
from yardcore.game.ideas import Idea
from yardcore.game.levels import CAMPAIGN_FILE
from yardcore.rules.bay import is_safe, place
from yardcore.rules.choose import kang_stack
from yardcore.rules.dig import NO_DIG, dig

BAYS, ORDERS = 200_000, 12
IDEAS_IN_KANGS_RULE = (Idea.USE_SAFE_STACK, Idea.KEEP_LOW_OPEN, Idea.COVER_CHEAPEST)  # any drop is tempting
IDEAS_THAT_NEED_NO_CHEAP_DIG = (Idea.PARK_AND_RETURN, Idea.COVER_CHEAPEST, Idea.ACCEPT_BLOCKER)
INTRODUCTORY_LEVELS = 3  # on these, Kang's rule may do well
RANDOM_SHARE = 0.3  # of the opening's drops; they go to any safe stack, so hard choices come sooner
MAX_ENDINGS = 300  # a bay with more games that are nearly as good as the best teaches nothing


@dataclass(frozen=True)
class Recipe:
    """What a level must be like."""

    name: str
    idea: Idea
    settings: dict[str, Any]  # `policy` is the opponent
    price: int
    arrivals: int  # left to play
    traps: int  # arrivals at which a tempting move is a mistake, at least


def paper(bay: str, lmf: int, **more: int) -> dict[str, Any]:
    return {"bay": bay, "lmf": lmf, "lml": 0, **more}


RECIPES = (
    Recipe("First steps", Idea.USE_SAFE_STACK, {"bay": "3x3", "policy": "random"}, 1, 5, 2),
    Recipe("Low tide", Idea.KEEP_LOW_OPEN, {"bay": "4x3", "policy": "random"}, 1, 7, 3),
    Recipe("The ship waits", Idea.DIG_NOW, {"bay": "4x3", "policy": "kang"}, 3, 6, 1),
    Recipe("The last slot", Idea.MIND_THE_ROOM, {"bay": "4x4", "policy": "kang"}, 2, 7, 1),
    Recipe("There and back", Idea.PARK_AND_RETURN, {"bay": "3x6", "policy": "kang"}, 3, 7, 1),
    Recipe("The lesser evil", Idea.COVER_CHEAPEST, {"bay": "4x5", "policy": "kang"}, 1, 7, 2),
    Recipe("Let it block", Idea.ACCEPT_BLOCKER, paper("5x5", 10), 1, 9, 2),
    Recipe("A stitch in time", Idea.MOVE_EARLY, paper("4x5", 2), 2, 9, 2),
    Recipe("Weight groups", Idea.MIND_THE_ROOM, paper("5x5", 2, nci=8), 2, 11, 2),
    Recipe("No delays", Idea.DIG_NOW, paper("5x4", 1), 4, 9, 2),
    Recipe("Tall and narrow", Idea.PARK_AND_RETURN, paper("4x6", 1), 2, 9, 3),
    Recipe("Rush hour", Idea.ACCEPT_BLOCKER, paper("5x6", 10), 1, 11, 3),
    Recipe("The last ship", Idea.MOVE_EARLY, {"bay": "4x6", "policy": "planner"}, 2, 11, 3),
)


def part_filled(recipe: Recipe, rng: random.Random) -> tuple[list[int], list[int]] | None:
    """Draws an order of arrival, and places its first containers with no blockers. Returns the order and their stacks.

    Returns None if one has no safe stack, or if the player's first arrival clearly cannot need the level's idea.
    """
    settings = Settings(**recipe.settings)
    order, opening = rng.sample(settings.bookings, settings.count), []
    bay = Position.empty(settings.shape, ()).working_bay()
    for index in order[: -recipe.arrivals]:
        if not (safe := [stack for stack in range(bay.stacks) if is_safe(bay, stack, index)]):
            return None
        stack = rng.choice(safe) if rng.random() < RANDOM_SHARE else kang_stack(bay, index)
        place(bay, stack, index)
        opening.append(stack + 1)
    gate = order[len(opening)]
    if recipe.idea in IDEAS_THAT_NEED_NO_CHEAP_DIG and any(
        dig(bay, stack, gate, 1) != NO_DIG for stack in range(bay.stacks)
    ):
        return None
    return order, opening


def setup_of(recipe: Recipe, order: list[int], opening: list[int]) -> Setup:
    return Setup(Scenario.of(Settings(**recipe.settings), order), recipe.price, opening=tuple(opening))


def lesson_in(checker: LevelChecker, recipe: Recipe, moves: int) -> Trap | None:
    """The first tempting mistake within so many moves that misses the level's idea."""
    traps = checker.traps(any_drop=recipe.idea in IDEAS_IN_KANGS_RULE, moves=moves)
    may_dig = recipe.idea is Idea.ACCEPT_BLOCKER  # the other ideas are clearest against a simple drop
    return next((trap for trap in traps if trap.idea is recipe.idea and (may_dig or not trap.digs)), None)


def candidates(recipe: Recipe, rng: random.Random) -> Iterator[Setup]:
    """Positions that need the idea are rare, so each is tried with many orders of the later arrivals."""
    for _ in range(BAYS):
        if not (filled := part_filled(recipe, rng)):
            continue
        order, opening = filled
        known = order[: len(opening) + 1]
        if lesson_in(LevelChecker(setup_of(recipe, order, opening)), recipe, 1):
            for attempt in range(ORDERS):
                later = rng.sample(order[len(known) :], len(order) - len(known))
                lead_in = attempt % 3  # arrivals before the lesson that are left to the player
                yield setup_of(recipe, known + later, opening[: len(opening) - lead_in])


def pars_of(setup: Setup, recipe: Recipe, *, introductory: bool) -> tuple[int, int] | None:
    """The scores for three stars and for two, or None if the bay makes no level. The cheap checks come first."""
    checker, any_drop = LevelChecker(setup), recipe.settings.get("policy") == "random"
    kang = min(checker.scores(checker.kangs_choices))
    if kang < 3 and not introductory:
        return None
    if not (lesson := lesson_in(checker, recipe, FIRST_MOVES - 2)):  # leaves two moves to finish a dig
        return None
    expert = checker.expert_score_from(setup.start)
    # Three stars must beat the opponent, need the idea, and leave room for two stars below Kang's score.
    most = min(expert + 2, setup.score(setup.opponents_game().counts) - 1, expert if introductory else kang - 2)
    if most < expert or (most := min(most, checker.expert_score_from(lesson.position) - 1)) < expert:
        return None
    if len({trap.move for trap in checker.traps(any_drop=any_drop)}) < recipe.traps:
        return None
    three = expert
    for count, score in enumerate(islice(checker.scores(checker.near_equal_turns), MAX_ENDINGS), 1):
        if (three := max(three, score)) > most or count == MAX_ENDINGS:
            return None
    return three, max(three + 1, min((three + kang) // 2, three + setup.price + 2))


def search(number: int, recipe: Recipe) -> dict[str, Any]:
    for setup in candidates(recipe, random.Random(number)):
        if pars := pars_of(setup, recipe, introductory=number <= INTRODUCTORY_LEVELS):
            moves = setup.played_by(setup.adviser("expert")).moves
            return {
                "number": number,
                "name": recipe.name,
                "idea": recipe.idea.name,
                "settings": recipe.settings,
                "arrivals": setup.scenario.arrivals,
                "price": recipe.price,
                "opening": setup.opening,
                "pars": pars,
                "solution": [(m.source, m.target) for m in moves if m.kind not in (Kind.REHANDLE, Kind.LOAD)],
            }
    raise SystemExit(f"None of {BAYS:,} bays makes level {number}. Ask less of it.")


def main() -> None:
    parser = argument_parser(__doc__, takes="several minutes or more, until each level has a bay")
    parser.add_argument("--write", action="store_true", help="replace the levels in yardcore/game/campaign.json")
    arguments = parser.parse_args()
    document, levels = json.loads(CAMPAIGN_FILE.read_text()), []
    for number, recipe in enumerate(RECIPES, 1):
        levels.append(level := search(number, recipe))
        print(f"{number:>2} {recipe.name:<18} pars {level['pars']}, {time.process_time():.0f} s")
    lists = {"levels": levels, "retired": document["retired"]}
    parts = [f'"{name}": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]" for name, rows in lists.items()]
    text = f'{{"format": {document["format"]},\n' + ",\n".join(parts) + "}\n"
    if arguments.write:
        CAMPAIGN_FILE.write_text(text)
    else:
        print(text, end="")


if __name__ == "__main__":
    main()
