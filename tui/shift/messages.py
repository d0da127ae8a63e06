"""The texts of the Shift screen: each drop's time, advice, and the score against the planner's."""

from collections.abc import Mapping
from contextlib import suppress

from tui.shift.drawing import KEYS, DropPreview
from tui.shift.view import ShiftCursor, Words
from yardcore import IllegalMoveError
from yardcore.block.closeup import blocks
from yardcore.game.board import Action
from yardcore.game.shift import words
from yardcore.game.shift.code import shift_code
from yardcore.game.shift.outlook import Spent
from yardcore.game.shift.saves import Sitting
from yardcore.game.shift.shift import Shift


def status(sitting: Sitting, best: int) -> str:
    par = sitting.par.score if sitting.par else "…"
    return f"Loaded {sitting.shift.score}  planner {par}" + (f"  best {best}" if best else "")


def drop_previews(shift: Shift, cursor: ShiftCursor) -> dict[int, DropPreview]:
    found = {}
    for lane in range(1, len(KEYS) + 1):
        with suppress(IllegalMoveError):
            step = shift.trial(Action(cursor.lifted or 0, lane))
            found[lane] = DropPreview(round(step.seconds), bool(words.buried(step)))
    return found


def advice(sitting: Sitting, cursor: ShiftCursor, news: Mapping[int, str]) -> list[Words]:
    shift = sitting.shift
    if cursor.choosing:
        return [[("Press the key of the stack to lift from.", "accent")]]
    if cursor.lifted == cursor.aim:
        return [[("Take it to another stack, in any bay. Putting it back is free.", "dim")]]
    if cursor.lifted:
        return [_aimed(shift, Action(cursor.lifted, cursor.aim))]
    if shift.no_place:
        return [[(words.no_place(shift), "bad")]]
    aimed, ship = _aimed(shift, Action(0, cursor.aim)), _last_ship(sitting)
    if shift.served in news:
        return [ship[:1] or aimed, [(news[shift.served], "accent")]]
    untidy = any(blocks(stack) for bay in shift.yard.bays.values() for stack in bay.stacks)
    reminder = [(words.FULL_CLOCK, "dim")] if untidy and shift.sight.spare else []
    return [aimed, ship or reminder]


def _aimed(shift: Shift, action: Action) -> Words:
    try:
        step = shift.trial(action)
    except IllegalMoveError as error:
        return [(words.refusal(shift, action, error), "dim")]
    return [(words.preview(shift, step), "bad" if words.buried(step) else "text")]


def _last_ship(sitting: Sitting) -> Words:
    """Sentences on the ship that left in the last turn, if one did."""
    shift, par = sitting.shift, sitting.par
    if not shift.turns or (turn := shift.turns[-1]).ship is None:
        return []
    spent = Spent.of(turn.loading, shift.rota.crane)
    said = [(words.departure(turn, spent), "good")]
    if par and turn.ship < len(par.clocks):
        clock = par.clocks[turn.ship]
        planner = "The planner was late here!" if clock < 0 else f"The planner had {words.minutes(clock)} left."
        said.append((planner, "first"))
    return said


def end_card(sitting: Sitting, best: int) -> tuple[str, list[Words]]:
    shift, par = sitting.shift, sitting.par
    standing = [(f"You loaded {shift.score}.", "text")]
    if par and shift.score > par.score:
        standing.append((f"That beats the planner's {par.score}!", "good"))
    elif par:
        standing.append((f"The planner loaded {par.score}.", "first"))
    standing.append(("A new high score!", "accent") if shift.score > best else (f"Your best is {best}.", "dim"))
    invitation = f"yardcraft play --code {shift_code(shift.rota.seed, shift.rota.edition)}"
    reason = [(words.ending(shift), "bad" if shift.late else "good")]
    return "The shift is over", [standing, reason, [("Challenge a friend:", "dim"), (invitation, "text")]]
