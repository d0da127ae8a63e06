"""The first plan, which a simple rule makes without the compiler."""

from yardcore.base.errors import YardError
from yardcore.block.emptying.problem import FilledBlock, Moves
from yardcore.block.moves import Place


def plan_by_rule(block: FilledBlock) -> Moves:
    """Puts each container in the way on the near stack that it fits most closely.

    Raises YardError if room runs out. Then it does so in every plan: a container that has been moved can always be dug
    out again, and one that lies too deep to be dug out at its turn could not have been reached before.
    """
    stacks = {place: list(stack) for place, stack in block.stacks.items()}
    places = {number: place for place, stack in stacks.items() for number in stack}
    in_bay = {bay: [(bay, row) for row in range(1, len(own) + 1)] for bay, own in enumerate(block.bays, 1)}
    crane, end = block.crane, len(places) + 1

    def cost(number: int, source: Place, target: Place) -> float:
        first = min(stacks[target], default=end)
        misfit = (first - number) / end if first > number else 2 - first / end
        return 2 * (crane.travel(source, target) + crane.row * target[1]) + 1.3 * (crane.pick or 1) * misfit

    def with_room(source: Place, reach: int) -> list[Place]:
        near = (place for bay in range(source[0] - reach, source[0] + reach + 1) for place in in_bay.get(bay, ()))
        return [place for place in near if place != source and len(stacks[place]) < block.tiers]

    moves: Moves = []
    for number in range(1, end):
        source = places[number]
        while (top := stacks[source].pop()) != number:
            targets = with_room(source, 0) or with_room(source, 1) or with_room(source, len(in_bay))
            if not targets:
                raise YardError(f"The block is too full to be emptied: there is no room to dig out container {number}.")
            _, places[top] = min((cost(top, source, target), target) for target in targets)
            stacks[places[top]].append(top)
            moves.append((source, places[top]))
        moves.append((source, None))
    return moves
