import random
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.strategies import any_scenario, any_settings
from yardcore import Kind, Scenario, Settings, explain, grid, run_batch, simulate
from yardcore.policies.planner.outlook import weights_for
from yardcore.simulation.counting import count_bays

KNOWS = ("bookings", "distribution", "misdeclared")


@given(
    any_settings(policies=["planner"], stacks=14, tiers=8),
    st.sampled_from(KNOWS),
    st.sampled_from(["total", "rehandles"]),
    st.booleans(),
)
def test_the_planner_steps_as_it_runs_in_the_kernel(base, knows, goal, free):
    chosen = replace(base, knows=knows, goal=goal, lmf=None if free else base.lmf)
    assert count_bays(chosen, 3, range(5, 6)).tolist() == [list(simulate(Scenario.random(chosen, 3, 5)).counts)]


@settings(max_examples=25)
@given(any_scenario(policies=["planner", "expert", "lookahead"], stacks=7, tiers=6))
def test_given_limits_hold_and_every_move_is_explained(scenario):
    timeline, (lmf, _, efs) = simulate(scenario.with_settings(effort=1)), scenario.settings.limits
    for start, end in pairwise(timeline.turns):
        assert timeline.positions[end].counts.preprocessing - timeline.positions[start].counts.preprocessing <= lmf
    for move, before in zip(timeline.moves, timeline.positions, strict=False):
        assert not (efs and move.kind in (Kind.FIRST, Kind.PARK) and not before.has_room(move.source))
        assert str(move.index) in explain(move, before).sentence


@pytest.mark.parametrize(
    "chosen",
    [
        *(Settings(bay="6x5", nci=nci, policy="planner", knows=knows) for knows in KNOWS for nci in (9, None)),
        *(Settings(bay="4x4", policy="expert", knows=knows) for knows in KNOWS),
        *(Settings(bay="4x4", policy="lookahead", knows=knows, effort=1) for knows in KNOWS),
        Settings(bay="3x3", policy="exact"),
    ],
    ids=str,
)
def test_reordering_the_unseen_arrivals_never_changes_a_decision(chosen):
    chance = random.Random(1)
    for number in range(1, 7):
        scenario = Scenario.random(chosen, 9, number)
        seen = chance.randrange(2, chosen.count - 2)
        unseen = chance.sample(scenario.arrivals[seen:], chosen.count - seen)
        one, other = simulate(scenario), simulate(replace(scenario, arrivals=(*scenario.arrivals[:seen], *unseen)))
        assert [(m, m.reason) for m in one.moves[: one.turns[seen]]] == [
            (m, m.reason) for m in other.moves[: other.turns[seen]]
        ]


@pytest.mark.parametrize(("bay", "total", "without_rehandles"), [("12x8", 9.6, 17.5), ("8x6", 4.9, 7.7)])
def test_the_planner_meets_its_marks(bay, total, without_rehandles):
    lowest, calm = run_batch(grid(bay=bay, policy="planner", goal=["total", "rehandles"]), 2000)
    assert lowest["total"].mean < total
    assert calm["rehandles"].mean < 0.01 and calm["total"].mean < without_rehandles


def test_knowing_less_costs_moves():
    _, misdeclared, distribution = run_batch(
        grid(bay="8x6", policy="planner", knows=[KNOWS[0], KNOWS[2], KNOWS[1]]), 4000
    )
    assert 0 < misdeclared.versus.estimate().mean < distribution.versus.estimate().mean


def test_from_a_price_of_five_the_planner_weighs_as_for_the_fewest_rehandles():
    fewest = weights_for("tight", Settings(policy="planner", goal="rehandles").price)
    assert weights_for("tight", 4) != weights_for("tight", 5) == fewest
