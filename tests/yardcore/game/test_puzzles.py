import json
import random
from pathlib import Path

import pytest

from benchmarks.puzzle_oracle import lowest_score, obvious_score, score_of
from yardcore import Position, Scenario, Settings, YardError
from yardcore.game.board import LOAD_SHIP, Action
from yardcore.game.game import Game, Setup
from yardcore.game.ideas import Idea
from yardcore.game.puzzles.attempt import PuzzleAttempt
from yardcore.game.puzzles.code import puzzle_code, read_puzzle_code
from yardcore.game.puzzles.course import REPEAT_AFTER, PuzzleSequence, cut_down, new_mistakes
from yardcore.game.puzzles.diary import PuzzleLog
from yardcore.game.puzzles.maker import make_puzzle, seed_for
from yardcore.game.puzzles.puzzle import THEMES, Search
from yardcore.game.review import review
from yardcore.game.saves import Saves
from yardcore.game.spelling import spell_numbers
from yardcore.model.shape import Shape

STORED = Path(__file__).parents[2] / "stored" / "puzzles-1.jsonl"
CODE = "PUZZLE-1614-3113-4892-3652-7TM"


@pytest.mark.parametrize("seed", range(15))
def test_a_puzzle_has_its_best_score_needs_its_idea_and_defeats_the_obvious_play(seed):
    puzzle = make_puzzle(seed)
    start, price, best = puzzle.start, puzzle.price, puzzle.best
    assert lowest_score(start, price, best) == score_of(start, price, puzzle.solution) == best
    assert lowest_score(start, price, best, THEMES[puzzle.theme].name) is None
    assert obvious_score(start, price) > best


def test_the_search_is_exact_with_equal_containers_and_old_blockers():
    dice = random.Random(1)
    for _ in range(25):
        stacks = tuple(tuple(dice.choices(range(1, 6), k=height)) for height in dice.sample([1, 2, 3], 3))
        start, price = Position(Shape(3, 4), stacks, tuple(dice.choices(range(1, 6), k=3))), dice.choice([1, 3])
        found = Search(start, price).best(3)
        assert (found and found[0]) == lowest_score(start, price, 3)


def test_a_seed_gives_the_same_puzzle_everywhere():
    assert puzzle_code(make_puzzle(1)) == CODE


def test_a_higher_rating_gets_a_longer_puzzle_of_the_theme_asked_for():
    easy, hard = (make_puzzle(seed_for(Idea.DIG_NOW, rating, 5)) for rating in (500, 1400))
    assert easy.theme is hard.theme is Idea.DIG_NOW
    assert len(easy.start.waiting) < len(hard.start.waiting)


def test_a_code_is_read_from_a_command_line_in_any_case():
    assert read_puzzle_code(f"yardcraft play --code {CODE.lower()}") == make_puzzle(1)


@pytest.mark.parametrize(
    ("numbers", "words"),
    [
        ([2, 0], "newer"),
        ([1, 6, 1, 4, 3, 2, 1], "cut short"),
        ([1, 6, 1, 4, 30], "stacks"),
        ([1, 6, 1, 2, 2, 2, 1, 2, 1, 3, 4], "arrivals"),
        ([1, 6, 1, 4, 2, 0, 0, 0], "number"),
    ],
)
def test_a_bad_code_is_refused_with_its_cause(numbers, words):
    with pytest.raises(YardError, match=words):
        read_puzzle_code("PUZZLE-" + spell_numbers(numbers))


def test_a_mistyped_code_is_refused():
    with pytest.raises(YardError, match="character"):
        read_puzzle_code(CODE.replace("3113", "3114"))


def test_the_stored_diary_is_still_read():
    standing = PuzzleLog(STORED).standing
    assert (standing.rating, standing.tried, standing.solved, standing.streak) == (694, 4, 3, 2)
    assert [mistake.origin for mistake in standing.mistakes.values()] == ["", "Level 4"]
    assert [read_puzzle_code(code).best for code in standing.mistakes] == [1, 1]


def test_only_the_first_sight_is_rated_and_a_hint_halves_the_gain():
    diary = PuzzleLog()
    assert diary.note_attempt("a", 600, solved=False) == -40
    assert diary.note_attempt("a", 600, solved=True) == 0
    assert diary.note_attempt("b", 560, solved=True, helped=True) == 20


def test_two_open_copies_both_count():
    one, other = PuzzleLog(), PuzzleLog()
    gains = one.note_attempt("a", 600, solved=True), other.note_attempt("b", 600, solved=True)
    assert (PuzzleLog().standing.rating, PuzzleLog().standing.streak) == (600 + sum(gains), 2)


@pytest.mark.parametrize("damage", [b'{"format": 1, "ev', b"\xff\0", b"[]", json.dumps({"format": 2}).encode()])
def test_a_damaged_line_is_reported_kept_and_costs_nothing_else(damage):
    diary = PuzzleLog()
    diary.note_attempt("a", 600, solved=True)
    diary.path.write_bytes(before := diary.path.read_bytes() + b"\n" + damage)
    PuzzleLog().note_attempt("b", 600, solved=True)
    assert PuzzleLog().standing.solved == 2
    assert "puzzles.jsonl" in PuzzleLog().problem
    assert diary.path.read_bytes().startswith(before)


def test_play_goes_on_when_nothing_can_be_saved(tmp_path):
    diary = PuzzleLog(tmp_path)
    for code in "ab":
        diary.note_attempt(code, 600, solved=True)
    assert diary.standing.streak == 2
    assert "not being saved" in diary.problem


def test_a_missed_puzzle_returns_after_a_rest_and_retires_when_solved():
    diary, course, codes = PuzzleLog(), PuzzleSequence(1), []
    for turn in range(3 * REPEAT_AFTER):
        codes.append(puzzle_code(course.next_puzzle(diary.standing)))
        diary.note_attempt(codes[-1], 0, solved=turn > 0)
    assert [turn for turn, code in enumerate(codes) if code == codes[0]] == [0, REPEAT_AFTER + 1]
    assert not diary.standing.mistakes


def careless_game():
    game = Game.new(Setup(Scenario.random(Settings(bay="4x4", policy="kang"), 2)))
    while (position := game.board.position).waiting:
        game.board.act(Action(0, next(stack for stack in range(1, 5) if position.has_room(stack))))
    game.board.act(LOAD_SHIP)
    return game


def test_a_mistake_becomes_a_puzzle_in_which_it_costs():
    cuts = [(mistake, cut_down(mistake, 1)) for mistake in review(careless_game()).mistakes[:3]]
    assert any(puzzle for _, puzzle in cuts)
    for mistake, puzzle in cuts:
        if puzzle:
            top = mistake.decision.before.stack(mistake.decision.moves[0].target)
            target = next(n for n, stack in enumerate(puzzle.start.stacks, 1) if stack and max(top) in stack)
            attempt = PuzzleAttempt(puzzle)
            attempt.act(Action(0, target))
            assert puzzle.start.waiting[0] == mistake.decision.index
            assert lowest_score(puzzle.start, 1, puzzle.best) == puzzle.best
            assert lowest_score(attempt.position, 1, puzzle.best) is None


def test_a_finished_game_is_searched_for_mistakes_once():
    Saves().save(game := careless_game())
    [(found, _, codes)] = new_mistakes(Saves(), set())
    assert found == game.id
    assert len(codes) == 2
    assert new_mistakes(Saves(), {game.id}) == []
