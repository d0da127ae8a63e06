"""The texts of a match: the scores, and the panel at the start, at a choice and before loading."""

from tui.play.panels import Words
from yardcore import Position
from yardcore.base.words import plural
from yardcore.game.board import Board
from yardcore.game.game import Setup
from yardcore.game.levels import Level
from yardcore.model.wording import policy_in_words, policy_name
from yardcore.simulation.explanation import Explanation

TAB_ADVICE = "Tab plays the easy arrivals."


def score_words(setup: Setup, name: str, role: str, position: Position) -> Words:
    blocking, score = len(position.blockers()), setup.score(position.counts)
    return [(f" {name} {score} ", f"{role}!"), (f" {blocking} blocking" if blocking else "", "bad")]


def opening_words(setup: Setup) -> Explanation:
    settings, costs = setup.scenario.settings, f"Placing is free, a move costs 1, and a rehandle {setup.price}."
    if level := Level.of(setup):
        words = f"{level.advice} Score {level.pars[0]} for ★★★, or {level.pars[1]} for ★★."
        return Explanation(level.idea.title if level.idea else level.name, words, afterwards=f"{costs} {TAB_ADVICE}")
    informed = "Like you, it knows which containers are to come." if settings.info.informed else ""
    words = f"Score less than {policy_in_words(settings)}. {costs} {TAB_ADVICE}"
    return Explanation(f"Against {policy_name(settings)}", words, afterwards=informed)


def choice_words(setup: Setup, played: int, arrival: int) -> Explanation:
    """The panel after a run of easy arrivals, at the first one that the player must place."""
    before, level = f"Played {plural(played, 'easy arrival')}. " if played else "", Level.of(setup)
    words = f"{before}What you do with {arrival} matters, so it is yours to place."
    return Explanation("Your choice", words, afterwards=level.advice if level else "")


def ship_words(board: Board) -> Explanation:
    position = board.position
    if source := board.forced_source():
        words = f"The ship waits for {max(position.stack(source))}. Where should {position.top(source)} go?"
        return Explanation("Your rehandle", words, afterwards="Press s to leave the rest to the rule.")
    if blocking := len(position.blockers()):
        state = f"You have {plural(blocking, 'container')} in the way, and may still move some."
    else:
        state = "Nothing is in the way."
    by_hand = "Or press o to place your own rehandles." if blocking else ""
    return Explanation("All have arrived", f"{state} Press Enter to load the ship.", afterwards=by_hand)
