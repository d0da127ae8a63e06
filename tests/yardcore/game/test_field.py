from yardcore import Scenario, Settings, simulate
from yardcore.game.field import PolicyScores
from yardcore.game.game import Setup

FIELD = PolicyScores({"expert": [2], "paper": [3, 3, 9], "random": [40]})


def test_each_policy_scores_what_it_scores_alone():
    setup = Setup(Scenario.random(Settings(bay="4x4"), 1), price=3)
    scores = PolicyScores.of(setup).scores
    for name, policy in (("Kang's rule", "kang"), ("expert", "expert"), ("planner", "planner")):
        assert scores[name] == [setup.score(simulate(setup.scenario.with_settings(policy=policy), price=3).counts)]
    assert len(set(scores["random"])) > 1


def test_the_player_is_ranked_among_the_policies():
    assert FIELD.standing(3) == "You beat 2 of 5 games by policies, and tie 2."
    assert FIELD.ranking(3) == [("expert", "2"), ("you", "3"), ("paper", "3-9"), ("random", "40")]


def test_the_bars_hold_every_game_and_mark_the_player_once():
    assert [(bar.lowest, bar.games) for bar in FIELD.bars(3, 5)] == [(2, 3), (4, 0), (6, 0), (8, 1), (10, 1)]
    for own in (0, 3, 9, 10, 500):
        bars = FIELD.bars(own, 5)
        [marked] = [place for place, bar in enumerate(bars) if bar.own]
        assert bars[marked].lowest <= own < bars[marked + 1].lowest
        assert sum(bar.games for bar in bars) == 5
