import random
from dataclasses import replace

from yardcore import Position, Scenario, Settings
from yardcore.game.board import Action, Board
from yardcore.game.game import Setup
from yardcore.game.hints import easy_drop, easy_run
from yardcore.game.levels import LEVELS
from yardcore.model.policy import Situation
from yardcore.model.shape import Shape


def drop_for(stacks, waiting):
    everything = [*(index for stack in stacks for index in stack), *waiting]
    setup = Setup(Scenario.of(Settings(bay="4x3"), everything))
    return easy_drop(setup, Situation.at(Position(Shape(4, 3), stacks, waiting)))


def test_an_arrival_with_one_sensible_place_is_played():
    assert drop_for(((2,), (6,), (9,), (8,)), (7, 3)) == (0, 2)


def test_it_stops_where_kangs_rule_is_wrong_and_where_it_is_right():
    kang_is_right = set()
    for seed in range(3):
        setup = Setup(Scenario.random(Settings(bay="6x4"), seed))
        expert, kang = setup.played_by(setup.adviser("expert")), setup.adviser("kang")
        for turn in expert.turns[: len(setup.start.waiting)]:
            position = expert.positions[turn]
            situation = Situation.at(position)
            if position.safe_stacks(situation.index) and not easy_drop(setup, situation):
                kang_is_right.add(Action.of(kang.take(situation)[0]) == Action.of(expert.moves[turn]))
    assert kang_is_right == {True, False}


def test_it_stops_when_no_stack_is_safe():
    assert drop_for(((2,), (6,), (9,), (8,)), (1,)) is None


def test_the_order_after_the_stop_changes_nothing():
    setup = Setup(Scenario.random(Settings(bay="6x4"), 2))
    run = easy_run(setup, setup.start)
    assert 0 < len(run) < 15
    seen, unseen = setup.start.waiting[: len(run) + 1], setup.start.waiting[len(run) + 1 :]
    for seed in range(3):
        shuffled = (*seen, *random.Random(seed).sample(unseen, len(unseen)))
        assert easy_run(setup, replace(setup.start, waiting=shuffled)) == run
    assert not Board(setup.start, run).position.blockers()


def test_it_never_plays_a_level_past_its_lesson():
    assert all(len(easy_run(level.setup, level.setup.start)) < 5 for level in LEVELS)
