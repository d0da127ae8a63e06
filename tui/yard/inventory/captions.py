"""The words under a yard as it stands: about the chosen ship, a bay, or a move of the tidying."""

from dataclasses import replace

from tui.yard.inventory.view import ShipSight
from yardcore.base.words import duration, listing, plural, printable, shortened
from yardcore.block.closeup import bay_at, describe_bay
from yardcore.simulation.explanation import Explanation
from yardcore.yard.check import in_the_way
from yardcore.yard.story import bay_title


def caption(sight: ShipSight, *, zoomed: bool) -> tuple[Explanation, str]:
    """The words, and the role of their title."""
    story, count = sight.story, sight.count
    if sight.slot and not (zoomed and _shows_move(sight, sight.slot)):
        return replace(_bay(sight, sight.slot), afterwards="" if zoomed else "Enter zooms in."), "text"
    if not count:
        return _ship(sight), "accent"
    move, why = story.moves[count - 1][1].move, story.explain(count)
    title = f"Move {count:,} of {len(story):,}{', the last' if count == len(story) else ''}"
    sentence = f"{shortened(move.box.name)}. {why.afterwards}"
    return Explanation(title, sentence, afterwards=printable(move.reason)), "later"


def _shows_move(sight: ShipSight, slot: int) -> bool:
    if not sight.count:
        return False
    block, step = sight.story.moves[sight.count - 1]
    return block == sight.block and bay_at(step.yard, slot) == step.move.spots[1][0]


def _ship(sight: ShipSight) -> Explanation:
    story, ship = sight.story, sight.ship
    if not story.ships:
        return Explanation("No ships", "No container here is booked on a ship, so nothing is in a ship's way.")
    vessel, count = shortened(story.run.traffic.calls[ship].vessel), story.in_the_way[0][ship]
    if len(story):
        work = duration(story.figures(len(story), story.end).crane_seconds)
        words = f"{plural(len(story), 'move')} in {work} of crane time. In the way of {vessel}: {count:,} now"
        return Explanation("Press space to start", f"{words}, and {story.in_the_way[-1][ship]:,} afterwards.")
    if story.plan and count:
        return Explanation("No moves", f"No tidying was found that fits the time. {count:,} in the way of {vessel}.")
    if not count:
        return Explanation(vessel, "Nothing is in its way.", afterwards="Press c for the next ship.")
    words = f"{plural(count, 'container')} in its way, in {plural(len(story.worst_bays(0, ship)), 'bay')}."
    return Explanation(vessel, words, afterwards="Press x for the worst bay, c for the next ship, s to tidy.")


def _bay(sight: ShipSight, slot: int) -> Explanation:
    story = sight.story
    plan, yard = story.run.site.blocks[sight.block], story.blocks[sight.block].yard(sight.count)
    bay = bay_at(yard, slot)
    sentences = [
        problem.text for problem in story.inventory.problems if (problem.block, problem.bay) == (plan.name, bay)
    ]
    if (plan.name, bay) in story.inventory.doubtful_bays:
        sentences.insert(0, "Doubtful.")
    if names := [box.name for stack in yard.stacks(bay) for box in in_the_way(stack, sight.ship)]:
        sentences.append(f"{len(names)} in the way: {listing(names)}.")
    return Explanation(bay_title(plan, yard, bay), printable(" ".join([*sentences, describe_bay(yard, bay)])))
