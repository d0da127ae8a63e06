import subprocess
import sys
from pathlib import Path

import pytest

from tests.playing import copy_of
from yardcore import Scenario, Settings, simulate
from yardcore.game.board import LOAD_SHIP, Action, Phase
from yardcore.game.game import Game, Setup
from yardcore.game.hints import hint_plan
from yardcore.game.review import Verdict, review
from yardcore.game.review_report import comment_on, highlights
from yardcore.model.policy import Situation


def play_with_blunder(scenario, at):
    """Sound play, but for one arrival that is put on the heaviest stack."""
    game, policy = Game.new(Setup(scenario, price=3)), Setup(scenario, price=3).adviser("expert")
    while (position := game.board.position).waiting:
        if position.arrived + 1 == at:
            stacks = [stack for stack in range(1, 7) if position.has_room(stack)]
            game.board.act(Action(0, max(stacks, key=lambda stack: max(position.stack(stack), default=0))))
        else:
            for move in policy.take(Situation.at(position)):
                game.board.act(Action.of(move))
    game.board.act(LOAD_SHIP)
    return game


def test_a_planted_blunder_tops_the_review():
    scenario = Scenario.random(Settings(bay="6x4", lml=0), 3)
    at = next(n for n, index in enumerate(scenario.arrivals, 1) if n > 3 and index < 8)
    found = review(play_with_blunder(scenario, at))
    assert found.mistakes[0].decision.arrival == at
    assert len(found.mistakes) == 1 and found.choices >= found.mistakes[0].loss
    assert found.judgements[-1].expected == found.score


def test_hints_and_the_review_do_not_peek():
    scenario = Scenario.random(Settings(bay="6x4", lml=0), 3)
    reordered = Scenario.of(scenario.settings, scenario.arrivals[:10] + scenario.arrivals[:9:-1])
    games = [copy_of(simulate(each), Setup(each)) for each in (scenario, reordered)]
    one, other = ([(j.expected, j.better, j.loss) for j in review(game).judgements[:10]] for game in games)
    assert one == other
    starts = [review(game).judgements[9].decision.before for game in games]
    one, other = (hint_plan(game.setup, start, Phase.ARRIVING) for game, start in zip(games, starts, strict=True))
    assert one == other


def turns(game):
    return [len(judgement.decision.moves) for judgement in review(game).judgements]


def test_a_parked_containers_return_belongs_to_its_dig():
    setup = Setup(Scenario.of(Settings(bay="3x3"), [1, 6, 7, 5, 2, 3, 4]), price=3, opening=(1, 1, 2))
    game = played(setup, (0, 3), (1, 2), (0, 1), (2, 1), (0, 2), (0, 3))
    assert turns(game) == [1, 3, 1, 1]


def played(setup, *actions):
    game = Game.new(setup)
    for action in (*actions, LOAD_SHIP):
        game.board.act(Action(*action))
    return game


def test_a_drop_that_is_put_right_at_once_costs_only_the_move():
    setup = Setup(Scenario.of(Settings(bay="3x3"), [5, 1, 2, 3, 4]), price=5, opening=(1,))
    first = review(played(setup, (0, 1), (1, 2), (0, 2), (0, 2), (0, 3))).judgements[0]
    assert len(first.decision.moves) == 2 and first.loss == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(
    ("bay", "price", "nci"), [("3x4", 1, None), ("2x5", 3, None), ("5x4", 10, None), ("4x5", 2, 5)]
)
def test_following_the_hints_loses_nothing(bay, price, nci):
    for seed in range(4):
        game = Game.new(Setup(Scenario.random(Settings(bay=bay, nci=nci), seed), price))
        while not game.over:
            for hint in hint_plan(game.setup, game.board.position, game.board.phase):
                game.board.act(hint.action)
        found = review(game)
        assert (found.choices, found.accuracy, found.loading) == (0, 1, 0)


def test_a_game_that_begins_part_filled_is_judged_from_there():
    scenario = Scenario.of(Settings(bay="3x3"), [5, 1, 2, 3, 4])
    found = review(played(Setup(scenario, price=3, opening=(1, 1)), (0, 2), (0, 2), (0, 2)))
    assert [judgement.decision.index for judgement in found.judgements] == [2, 3, 4]
    assert found.opening >= 1  # the blocker that it began with
    assert found.judgements[-1].expected == found.score == 3


def test_a_dig_that_kangs_rule_lacks_is_a_good_find():
    setup = Setup(Scenario.of(Settings(bay="3x3"), [1, 6, 5, 7, 2]), price=3, opening=(1, 1, 2, 3))
    (find,) = highlights(review(played(setup, (1, 2), (0, 1))))
    assert find.verdict is Verdict.FIND and find.gain == 2
    assert comment_on(find, 3).heading.startswith("Dig now.")


def test_a_hint_and_a_review_need_no_compiler():
    script = """
import sys
from tests.playing import copy_of
from yardcore import Scenario, Settings, simulate
from yardcore.game.board import Phase
from yardcore.game.game import Setup
from yardcore.game.hints import hint_plan
from yardcore.game.review import review
setup = Setup(Scenario.random(Settings(bay="3x3")))
assert hint_plan(setup, setup.scenario.start, Phase.ARRIVING) and review(copy_of(simulate(setup.scenario), setup))
assert "numba" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[3])
