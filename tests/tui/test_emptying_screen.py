import pytest

from tests.driving import running, text, until
from yardcore import YardError
from yardcore.block.emptying.problem import EmptyingPlan, FilledBlock, timed_moves
from yardcore.block.emptying.viewing import EmptyingStory

BLOCK = FilledBlock((((1, 4, 5), (3,)), ((2,), ())), 3)
WAYS = [
    ((1, 1), (2, 2)),
    ((1, 1), (1, 2)),
    ((1, 1), None),
    ((2, 1), None),
    ((1, 2), (1, 1)),
    ((1, 2), None),
    ((1, 1), None),
    ((2, 2), None),
]
PLAN = EmptyingPlan(BLOCK, tuple(timed_moves(BLOCK, WAYS)))


async def test_each_step_shows_its_way_its_seconds_and_what_lies_on_the_next_to_leave():
    async with running(emptying=("tiny", PLAN)) as pilot:
        assert "1 !2" in text(pilot.app)
        await pilot.press("right")
        assert "5 from bay 1, stack 1 → bay 2, stack 2: 74.7 s. It blocks none." in text(pilot.app)
        await pilot.press("right")
        for words in ("1 ★", "It blocks 3.", "Crane 151 s", f"Bound {BLOCK.bound:.0f} s", "Relocations 2"):
            assert words in text(pilot.app)


async def test_keys_jump_to_relocations_and_a_zoomed_bay_has_only_its_own_moves():
    async with running(emptying=("tiny", PLAN)) as pilot:
        counts = []
        for keys in (["x", "x", "x"], ["X"], ["down", "enter", "right"], ["right"], ["escape", "left"]):
            await pilot.press(*keys)
            counts.append(pilot.app.screen.count)
        assert counts == [5, 2, 4, 8, 7]


async def test_a_single_bay_plays_to_its_end_from_the_side():
    block = FilledBlock((((1, 2), ()),), 2)
    plan = EmptyingPlan(block, tuple(timed_moves(block, [((1, 1), (1, 2)), ((1, 1), None), ((1, 2), None)])))
    async with running(emptying=("one", plan)) as pilot:
        await pilot.press("down", "enter")
        assert "truck" in text(pilot.app)
        assert "bay 1 of 1" in text(pilot.app)
        await pilot.press("+", "+", "space")
        await until(pilot, lambda: "The block is empty" in text(pilot.app))
        assert not pilot.app.screen.playing


def test_going_back_gives_the_blocks_that_going_forwards_did():
    story = EmptyingStory("tiny", PLAN)
    forwards = [story.yard_after(count) for count in range(9)]
    assert [[box.name for box in stack] for stack in forwards[2].stacks(1)] == [["1"], ["3", "4"]]
    assert [story.yard_after(count) for count in (6, 1, 7, 0)] == [forwards[count] for count in (6, 1, 7, 0)]


def test_a_block_too_long_to_draw_is_refused_in_words():
    with pytest.raises(YardError, match="cannot draw"):
        EmptyingStory("long", EmptyingPlan(FilledBlock((((), ()),) * 201, 3), ()))
