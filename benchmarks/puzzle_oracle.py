"""A puzzle's best score by brute force, sharing no code with the search or the rules.

It lists every bay that can be reached for each number of moves, and loads each finished one.
"""

from collections.abc import Iterable, Iterator, Sequence

from yardcore import Position

Stacks = tuple[tuple[int, ...], ...]
State = tuple[Stacks, tuple[int, ...], frozenset[tuple[int, int]]]


def rehandles(stacks: Sequence[Sequence[int]], tiers: int) -> int:
    bay, count = [list(stack) for stack in stacks], 0
    while any(bay):
        heaviest = max(max(stack) for stack in bay if stack)
        source = min((stack for stack in bay if heaviest in stack), key=lambda stack: stack[::-1].index(heaviest))
        while (top := source.pop()) != heaviest:
            kang_stack([stack for stack in bay if stack is not source], tiers, top).append(top)
            count += 1
    return count


def peak(stack: Sequence[int]) -> int:
    return max(stack, default=0)


def kang_stack(stacks: list[list[int]], tiers: int, index: int) -> list[int]:
    with_room = [stack for stack in stacks if len(stack) < tiers]
    safe = [stack for stack in with_room if peak(stack) <= index]
    return max(safe, key=peak) if safe else min(with_room, key=peak)


def obvious_score(start: Position, price: int) -> int:
    """The score of placing every arrival by Kang's rule, with no other move."""
    bay = [list(stack) for stack in start.stacks]
    for index in start.waiting:
        kang_stack(bay, start.shape.tiers, index).append(index)
    return price * rehandles(bay, start.shape.tiers)


def score_of(start: Position, price: int, actions: Iterable[tuple[int, int]]) -> int:
    """The score of these (source, target) actions. Source 0 is the gate, and target 0 the ship."""
    bay, waiting, moves = [list(stack) for stack in start.stacks], list(start.waiting), 0
    for source, target in actions:
        if target:
            bay[target - 1].append(bay[source - 1].pop() if source else waiting.pop(0))
            assert len(bay[target - 1]) <= start.shape.tiers
            if source:
                moves += 1
    assert not waiting
    return moves + price * rehandles(bay, start.shape.tiers)


def count_blockers(stacks: Stacks) -> int:
    return sum(index < peak(stack[:tier]) for stack in stacks for tier, index in enumerate(stack))


def with_stack(stacks: Stacks, number: int, stack: tuple[int, ...]) -> Stacks:
    return (*stacks[:number], stack, *stacks[number + 1 :])


def next_states(state: State, start: Position, without: str | None) -> Iterator[tuple[bool, State]]:
    """Yields each state that one action leads to, after whether that action costs a move.

    A state is the stacks, the waiting arrivals, and the (container, stack) pairs that a container may not return to.
    `without` names a kind of play that is forbidden.
    """
    stacks, waiting, left = state
    with_room = [n for n, stack in enumerate(stacks) if len(stack) < start.shape.tiers]
    safe = [n for n in with_room if waiting and peak(stacks[n]) <= waiting[0]]
    forced = without == "SPARING" and len(safe) == 1
    targets = safe if safe and (forced or without == "CHOSEN_BLOCKERS") else with_room
    if safe and without == "LOOSE_FITS":
        targets = [n for n in safe if peak(stacks[n]) == max(peak(stacks[other]) for other in safe)]
    for target in targets if waiting else ():
        yield False, (with_stack(stacks, target, (*stacks[target], waiting[0])), waiting[1:], left)
    for source, stack in enumerate(stacks if without != "MOVES" and not forced else ()):
        for target in with_room if stack else ():
            if target != source and (stack[-1], target) not in left:
                after = with_stack(with_stack(stacks, source, stack[:-1]), target, (*stacks[target], stack[-1]))
                yield True, (after, waiting, left | {(stack[-1], source)} if without == "RETURNS" else left)


def lowest_score(start: Position, price: int, most: int, without: str | None = None) -> int | None:
    """The lowest possible score, or None if it is above `most`.

    A state is pruned only when its moves and its blockers, at 1 each, already cost more than that.
    """
    layer: list[State] = [(start.stacks, start.waiting, frozenset())]
    scores, seen = [], set()
    for moves in range(most + 1):
        after_a_move: list[State] = []
        while layer:
            state = layer.pop()
            if state in seen or moves + count_blockers(state[0]) > most:
                continue
            seen.add(state)
            if not state[1]:
                scores.append(moves + price * rehandles(state[0], start.shape.tiers))
            for moved, following in next_states(state, start, without):
                (after_a_move if moved else layer).append(following)
        layer = after_a_move
    return min((score for score in scores if score <= most), default=None)
