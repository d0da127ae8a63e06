from datetime import timedelta

import pytest

from yardcore.inputs.yard_request import YardRequest
from yardcore.yard.story import YardStory


@pytest.fixture(scope="module")
def story():
    typed = {"weeks": "2", "volume": "0.2", "late": "0.5", "rolled": "0.3", "misdeclared": "0.3"}
    return YardStory(YardRequest.read(typed).run("random"))


def test_the_figures_at_the_end_are_the_runs_totals(story):
    figures = story.figures(len(story), story.end)._asdict()
    assert figures == pytest.approx({name: getattr(story.run.totals, name) for name in figures}, abs=0.01)
    assert figures["ship_delay_seconds"] > 0


def test_a_queue_holds_the_trucks_that_have_come_and_not_left(story):
    for time, block, length in story.queues:
        trucks = (one for one in story.run.served if one.block == block and one.call is None)
        waiting = [one.since for one in trucks if one.since <= time < one.step.end]
        assert (length, story.blocks[block].trucks.longest_wait(time)) == (len(waiting), time - min(waiting))
    assert max(length for *_, length in story.queues) > 1


def test_a_late_ship_is_listed_at_its_planned_time_until_the_news(story):
    news = next(news for news in story.run.news if news.kind == "late")
    berthing = story.run.berthings[news.call]
    assert (berthing.planned, news.call) in story.expected(news.time - timedelta(seconds=1))
    assert (berthing.call.time, news.call) in story.expected(news.time)


def test_a_crane_is_between_two_bays_while_it_travels(story):
    steps = story.blocks[0].history.steps
    step = next(step for step in steps[1:] if step.gantry)
    start, goal = steps[step.number - 2].move.spots[1][0], step.move.spots[0][0]
    time = step.time + timedelta(seconds=story.run.site.crane.between(start, goal) / 2)
    assert story.blocks[0].crane(story.count_at(time), time) == (pytest.approx((start + goal) / 2), step)


def test_a_bay_can_be_seen_at_every_move_although_surprises_change_its_containers(story):
    for count, (block, step) in enumerate(story.moves, 1):
        seen = story.blocks[block].closeup(count, step.move.spots[1][0])
        assert seen.move.kind is step.move.kind
        assert list(map(len, seen.position.stacks)) == list(map(len, step.yard.stacks(step.move.spots[1][0])))


def test_a_truck_leaves_its_queue_as_its_move_ends(story):
    last = max((one for one in story.run.served if one.call is None), key=lambda one: one.step.end)
    line = story.blocks[last.block].trucks
    assert (line.length(last.step.end - timedelta(milliseconds=1)), line.length(last.step.end)) == (1, 0)
