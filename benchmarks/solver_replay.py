"""Replays a solver's plan on plain lists, with none of the product's rules or readers."""

from pathlib import Path
from typing import Any


def stacks_in(path: Path) -> list[list[int]]:
    """Reads a layout in which each line after the first holds a stack's height and then its numbers."""
    return [list(map(int, line.split()[1:])) for line in path.read_text().splitlines()[1:] if line.strip()]


def replay(stacks: list[list[int]], tiers: int, task: str, unrestricted: bool, plan: dict[str, Any]) -> None:
    """Asserts that the plan's moves are legal and its claims are true. A low number leaves first."""
    count = 0
    for move in plan["moves"]:
        assert 1 <= move["from"] <= len(stacks) and 0 <= move["to"] <= len(stacks), move
        source, earliest = stacks[move["from"] - 1], min(number for stack in stacks for number in stack)
        assert source.pop() == move["index"], move
        if move["to"]:
            stacks[move["to"] - 1].append(move["index"])
            assert move["to"] != move["from"] and len(stacks[move["to"] - 1]) <= tiers, move
            assert task == "remarshal" or unrestricted or earliest in source, move
            count += 1
        else:
            assert task == "retrieve" and move["index"] == earliest, move
    done = not any(stacks) if task == "retrieve" else all(stack == sorted(stack, reverse=True) for stack in stacks)
    assert (done, count) == (plan["complete"], plan["count"])
    assert not done or plan["lower_bound"] <= count
    assert plan["optimal"] == (done and plan["lower_bound"] == count)
