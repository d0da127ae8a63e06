"""The tutorial: six small positions, with one idea each."""

from dataclasses import dataclass

from yardcore.game.board import Action, Board
from yardcore.model.position import Position
from yardcore.model.shape import Shape


@dataclass(frozen=True)
class Lesson:
    title: str
    task: str
    moral: str  # shown after success
    nudge: str  # shown after a wrong try
    tiers: int
    stacks: tuple[tuple[int, ...], ...]
    arrivals: tuple[int, ...]
    solution: tuple[tuple[int, int], ...]

    @property
    def start(self) -> Position:
        return Position(Shape(len(self.stacks), self.tiers), self.stacks, self.arrivals)

    def verdict(self, board: Board) -> bool | None:
        """True if the task is done, False if it has failed, and None while it is undecided."""
        position, model = board.position, Board(self.start, (Action(*step) for step in self.solution)).position
        if position.counts.total > model.counts.total:
            return False
        if not self.arrivals:
            return position.stacks == model.stacks if board.cursor else None
        if position.waiting or (position.blockers() and position.counts.total < model.counts.total):
            return None
        return not position.blockers()


LESSONS = (
    Lesson(
        "Blocking",
        "The ship takes the heaviest container first: the highest number. Put 5 where it is in no heavier one's "
        "way. Choose a stack with ← →, and drop with Enter.",
        "A stack with nothing heavier is safe. On the 8, the 5 would have been in the way, and moving it while the "
        "ship waits is a rehandle.",
        "The 8 must leave before the 5, and now it is buried.",
        3, ((8,), (2,)), (5,), ((0, 2),),
    ),
    Lesson(
        "Kang's rule",
        "Two stacks are safe for 7, but a 3 is still to come. Place both without blocking. A stack's number key "
        "drops there at once.",
        "That is Kang's rule: of the safe stacks, take the one whose heaviest container, its peak, is highest. Low "
        "peaks stay free for the light ones.",
        "The 3 fits only on the 2. Keep that stack for it.",
        3, ((2,), (6,), (9,)), (7, 3), ((0, 2), (0, 1)),
    ),
    Lesson(
        "A one-move dig",
        "No stack is safe for 3. Make one safe with a single move: ↑ lifts the container under the crane, and Enter "
        "drops it. Then place the 3.",
        "That is a dig (in the paper, First-Preprocessing). The move costs one point, but no ship waited for it, and "
        "a rehandle often causes more.",
        "Lift the 8 and put it on the 6. That uncovers the 1.",
        3, ((1, 8), (5, 6), (7, 9)), (3,), ((1, 2), (0, 1)),
    ),
    Lesson(
        "Parking",
        "The 4 belongs between the 2 and the 6, but the 6 has no safe stack to go to. Set it aside, and bring it "
        "back afterwards: two moves.",
        "A parked container moves twice, so it costs two points. The paper's algorithm takes the cheapest dig that "
        "is within its dig limit (LMF).",
        "Park the 6 on any stack, place the 4 on the 2, then put the 6 on the 4.",
        4, ((2, 6), (7, 8, 9), (10, 11, 12)), (4,), ((1, 2), (0, 1), (2, 1)),
    ),
    Lesson(
        "Tidying up",
        "The gate is quiet, and every top is heavy: a light arrival would have no safe stack. Make the one safe move "
        "that leaves the lowest tops.",
        "That is tidying (in the paper, Later-Preprocessing). The 9 uncovered the 1 and covered only the 8, so "
        "anything that arrives now has a safe stack.",
        "Uncover the lightest container you can, and cover the heaviest that is safe.",
        3, ((1, 9), (3, 8), (5, 6)), (), ((1, 2),),
    ),
    Lesson(
        "Full stacks",
        "A full stack takes nothing more, however light it is. Kang's rule would put 8 on the 3, but 4 and 5 are "
        "still to come. Place all three without a move.",
        "You spent the last slot, and kept the roomy stack open. The paper's algorithm never counts room, and that "
        "is how you can beat it.",
        "4 and 5 need two light slots. Give the 8 the stack that has only one.",
        3, ((1, 2), (3,), (9,)), (8, 4, 5), ((0, 1), (0, 2), (0, 2)),
    ),
)  # fmt: skip
