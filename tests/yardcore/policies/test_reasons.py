import textwrap

import pytest

from yardcore import Kind, Move, Position, Scenario, Settings, Shape, explain, simulate
from yardcore.policies.expert.policy import ExpertChoice, Way, keeps_open
from yardcore.simulation.captions import figure_caption


@pytest.mark.parametrize("policy", ["park", "planner", "expert"])
def test_every_reason_on_12x8_fits_a_window_of_80_columns(policy):
    timeline = simulate(Scenario.random(Settings(policy=policy), 5))
    for move, before in zip(timeline.moves, timeline.positions, strict=False):
        why = explain(move, before)
        assert len(textwrap.wrap(f"{why.sentence} {why.afterwards}", 78)) <= 4
        for label, figures in why.figures.items():
            assert len(figure_caption(label).words) <= 9
            assert all(len(str(figure)) <= 4 for figure in figures.values())


@pytest.mark.parametrize(
    ("to_come", "words"),
    [
        ((9,), "Nothing lighter is to come."),
        ((1, 2), "No stack stays open for the 2 lighter ones to come."),
        ((1, 2, 5), "That keeps stack 1 open for 1 of the 3 lighter ones to come, with room for 2."),
        ((5, 7), "That keeps stack 1 open for the 2 lighter ones to come, with room for 2."),
    ],
)
def test_a_stack_is_called_open_only_for_those_that_it_is_safe_for(to_come, words):
    before = Position(Shape(3, 3), ((4,), (6,), (7,)), (8, *to_come))
    assert keeps_open(Move(Kind.PLACE, 8, 0, 3), before) == words


def test_a_way_that_lookahead_did_not_play_keeps_its_distance_from_the_chosen_one():
    ways = (Way(0, 1, False, 5.0, 8, 7.0), Way(1, 2, False, 5.25, 8, 7.5))
    choice = ExpertChoice("", 1, 0, 0, 1, ways, lambda: {3: 6.0, 4: 5.25})
    assert choice.by_stack == {1: 7.0, 2: 7.5, 3: 8.0, 4: 7.5}
