import pytest

from tests.driving import click_on, fill, running, see, text
from yardcore.game.puzzles.code import puzzle_code
from yardcore.game.puzzles.diary import PuzzleLog
from yardcore.game.puzzles.maker import make_puzzle
from yardcore.game.puzzles.puzzle import PuzzleRequest


def first_puzzle(size=(80, 24)):
    """Its arrivals are 5, 2 and 7, and its solution is stacks 2, 1 and 3."""
    return running(tab="play", size=size, setup=PuzzleRequest(make_puzzle(1)))


async def test_a_solved_puzzle_names_its_theme_and_raises_the_rating():
    async with first_puzzle((60, 20)) as pilot:
        await see(pilot, "Now 5 then 2 7")
        await pilot.press(*"213")
        await see(pilot, "Solved")
        assert "Accept a blocker" in text(pilot)
        assert "Rating 640 (+40), streak 1" in text(pilot)
        await pilot.press("n")
        await see(pilot, "Your task")


async def test_a_wrong_move_is_told_at_once_and_the_solution_gains_nothing():
    async with first_puzzle() as pilot:
        await see(pilot, "Your task")
        await pilot.press("1")
        await see(pilot, "out of reach")
        await pilot.press("s", "enter", "enter", "enter")
        await see(pilot, "That is the solution")
        assert (PuzzleLog().standing.rating, PuzzleLog().standing.tried) == (560, 1)
        await pilot.press("c", "down", "enter")
        await see(pilot, "missed before")
        await pilot.press(*"213")
        await see(pilot, "off your list")


async def test_the_code_box_takes_a_puzzle():
    async with running(tab="play", size=(120, 50)) as pilot:
        await click_on(pilot, "Enter a code")
        await fill(pilot, code=puzzle_code(make_puzzle(1)))
        await see(pilot, "Now 5 then 2 7")


@pytest.mark.parametrize("flags", ["--puzzle --daily", "--puzzle 3 --bay 4x4", "--code PUZZLE-1234"])
def test_flags_that_make_no_puzzle_are_refused(cli, flags):
    assert "puzzle" in cli.error(f"play {flags}")
