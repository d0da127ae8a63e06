"""Reads each sentence back, and checks every claim in it on plain lists."""

import random
import re
from collections import Counter

from tests.positions import position
from yardcore import Kind, Move, Position
from yardcore.game.board import Action, Board
from yardcore.game.contrast import NO_SIMPLE_REASON, ChoiceNames, contrast
from yardcore.model.shape import Shape
from yardcore.simulation.ship import loading_moves

WORDS = "none one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
NAMES = ChoiceNames("B", "W")


def number(word):
    return 0 if word == "no" else WORDS.index(word) if word in WORDS else int(word)


def numbers(text):
    return [int(digits) for digits in re.findall(r"\d+", text)]


def blockers(stacks):
    return sum(any(below > index for below in stack[:tier]) for stack in stacks for tier, index in enumerate(stack))


class Case:
    def __init__(self, before, better, worse, price):
        self.before, self.moves, self.price = before, {"B": better, "W": worse}, price
        self.tiers, (self.index, *self.to_come) = before.shape.tiers, before.waiting
        self.after = {name: [list(stack) for stack in before.stacks] for name in "BW"}
        for name, moves in self.moves.items():
            for move in moves:
                stacks = self.after[name]
                stacks[move.target - 1].append(stacks[move.source - 1].pop() if move.source else self.index)

    def safe(self, stacks, index):
        return [n for n, stack in enumerate(stacks, 1) if len(stack) < self.tiers and all(i <= index for i in stack)]

    def target(self, name):
        return next(move.target for move in self.moves[name] if not move.source)

    def heavier(self, name):
        return [index for index in self.before.stack(self.target(name)) if index > self.index]

    def group(self, text):
        if text.startswith("the coming"):
            group = numbers(text)
            assert group == sorted(index for index in self.to_come if index in group)
            return group
        count, kind = re.fullmatch(r"the (\w+) coming containers (.*)", text).groups()
        low, high = (0, numbers(kind)[0] - 1) if "lighter" in kind else (numbers(kind)[0], numbers(kind)[-1])
        group = sorted(index for index in self.to_come if low <= index <= high)
        assert len(group) == number(count)
        return group

    def effect(self, name, text):
        moves, added = self.moves[name], blockers(self.after[name]) - blockers(self.before.stacks)
        if text == "is a safe drop":
            assert len(moves) == 1 and not self.heavier(name)
        elif text.startswith("covers"):
            assert len(moves) == 1 and text == f"covers {max(self.heavier(name))} with the lighter {self.index}"
        else:
            pattern = (
                r"(?:spends (\w+) moves|pays to move (\d+) to stack (\d+))(?: to slip (\d+) under ([\d, and]*\d))?"
            )
            count, moved, to, slipped, lifted, verb, change = re.fullmatch(
                pattern + r"(?: and (adds|clears) (\w+) blockers?)?", text
            ).groups()
            paid = [(move.index, move.target) for move in moves if move.source]
            assert len(paid) == number(count) if count else paid == [(int(moved), int(to))]
            assert added == (number(change) * (1 if verb == "adds" else -1) if verb else 0)
            if slipped:
                stack, was = self.after[name][self.target(name) - 1], self.before.stack(self.target(name))
                assert int(slipped) == self.index
                assert not Counter(numbers(lifted)) - (Counter(stack[stack.index(self.index) + 1 :]) & Counter(was))

    def effects(self, worse, better):
        self.effect("W", worse)
        self.effect("B", better)

    def last_place(self, stack, who):
        for index in self.group(who):
            assert self.safe(self.before.stacks, index) == [int(stack)] and not self.safe(self.after["W"], index)
            assert int(stack) in self.safe(self.after["B"], index)

    def stacks(self, who, worse, better):
        for index in self.group(who):
            assert [len(self.safe(self.after[name], index)) for name in "WB"] == [number(worse), number(better)]
        assert number(worse) < number(better)

    def slots(self, who, worse, better):
        for name, said in (("W", worse), ("B", better)):
            usable = {n for index in self.group(who) for n in self.safe(self.after[name], index)}
            assert sum(self.tiers - len(self.after[name][n - 1]) for n in usable) == number(said)
        assert number(worse) < number(better)

    def lifts(self, who, worse, better):
        for index in self.group(who):
            for name, said in (("W", worse), ("B", better)):
                dug = ([stack[: max(len(stack) - n, 0)] for stack in self.after[name]] for n in range(self.tiers + 1))
                assert next(n for n, stacks in enumerate(dug) if self.safe(stacks, index)) == number(said)
        assert number(worse) > number(better)

    def rehandles(self, worse, better):
        for name, said in (("W", worse), ("B", better)):
            moves = loading_moves(position(self.after[name], self.tiers))
            assert sum(move.kind is Kind.REHANDLE for move in moves) == number(said)
        assert number(worse) > number(better)

    def covered(self, worse, better, index):
        assert max(self.heavier("W")) == int(worse) > int(better) == max(self.heavier("B"))
        assert int(index) == self.index

    def depth(self, index, worse, better):
        assert len(self.heavier("W")) == number(worse) > number(better) == len(self.heavier("B"))
        assert int(index) == self.index

    def cost(self, price):
        assert int(price) == self.price


CLAIMS = {
    r"W (.*); B (.*)": Case.effects,
    r"Stack (\d+) is the last safe place for (.*), and W takes it away": Case.last_place,
    r"For (.*), W leaves (\w+) safe stacks?; B leaves (\w+)": Case.stacks,
    r"For (.*), W leaves (\w+) safe slots?; B leaves (\w+)": Case.slots,
    r"To dig a safe place for (.*), you must lift (\w+) containers? after W, but (\w+) after B": Case.lifts,
    r"Loaded as it stands, the bay needs (\w+) rehandles? after W, but (\w+) after B": Case.rehandles,
    r"The ship takes (\d+) before (\d+), so (\d+) must move sooner, in a fuller bay": Case.covered,
    r"(\d+) lies above (\w+) heavier containers after W, but (\w+) after B": Case.depth,
    r"A blocker that stays costs at least (\d+) when the ship loads": Case.cost,
    r"A rehandle costs only (\d+)": Case.cost,
    re.escape(NO_SIMPLE_REASON[:-1]): lambda case: None,
}


def random_way(before, chance):
    """A drop, often with a dig before it, and sometimes with what was lifted put back."""
    board, stacks = Board(before), range(1, before.shape.stacks + 1)
    target, parked = chance.choice([n for n in stacks if before.has_room(n)]), []
    for _ in range(chance.choice([0, 0, 0, 1, 2])):
        source = chance.choice([target, target, *stacks])
        others = [n for n in stacks if n not in (source, target) and board.position.has_room(n)]
        if board.position.stack(source) and others:
            parked += [chance.choice(others)]
            board.act(Action(source, parked[-1]))
    board.act(Action(0, target))
    for source in reversed(parked if chance.random() < 0.5 else []):
        if board.position.has_room(target) and board.position.stack(source):
            board.act(Action(source, target))
    return board.moves


def random_cases(games):
    for chance in map(random.Random, range(games)):
        shape = Shape(chance.randint(3, 7), chance.randint(3, 5))
        count = (shape.stacks - 1) * shape.tiers + 1
        groups = chance.choice([count, count, 5])
        bay = Position.empty(shape, tuple(chance.sample([n % groups + 1 for n in range(count)], count)))
        while bay.waiting:
            yield Case(bay, random_way(bay, chance), random_way(bay, chance), chance.choice([1, 3]))
            stacks = bay.safe_stacks(bay.waiting[0]) or [n for n in range(1, shape.stacks + 1) if bay.has_room(n)]
            bay = bay.apply(Move(Kind.PLACE, bay.waiting[0], 0, chance.choice(stacks)))


def test_every_claim_of_every_sentence_is_true():
    seen = set()
    for case in random_cases(100):
        text = contrast(case.before, case.moves["B"], case.moves["W"], case.price, NAMES).sentence
        for sentence in text.removesuffix(".").split(". "):
            (pattern,) = (pattern for pattern in CLAIMS if re.fullmatch(pattern, sentence))
            CLAIMS[pattern](case, *re.fullmatch(pattern, sentence).groups())
            seen.add(pattern)
    assert seen == set(CLAIMS)


def test_the_order_to_come_changes_no_word():
    for case in random_cases(5):
        reordered = Position(case.before.shape, case.before.stacks, (case.index, *reversed(case.to_come)))
        one, other = (contrast(bay, *case.moves.values(), case.price, NAMES) for bay in (case.before, reordered))
        assert one == other


def test_the_last_low_stack_is_named_with_those_that_need_it():
    before = Position(Shape(3, 5), ((8,), (1,), (10,)), (9, 2, 7, 3, 5))
    better, worse = ([Move(Kind.PLACE, 9, 0, stack)] for stack in (1, 2))
    assert contrast(before, better, worse, 1, ChoiceNames()).sentence == (
        "Stack 2 is the last safe place for the four coming containers lighter than 9, and your choice takes it away."
    )
