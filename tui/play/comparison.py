"""One decision of a review: the verdict in words, and the two bays that might have been."""

from collections.abc import Sequence
from dataclasses import dataclass

from textual.geometry import Region

from tui.canvas import Canvas, CanvasView
from tui.look import Look
from tui.scene.boxes import IndexColours
from yardcore import Position
from yardcore.game.commentary import index_runs
from yardcore.game.decision import Judgement, Verdict
from yardcore.game.ideas import IdeaResult
from yardcore.game.review_report import Comment, in_brief

_ROLES = {Verdict.FIND: "good", Verdict.BEST: "good", Verdict.SLIP: "accent"}
_WIDEST_BOX, _GAP = 9, 2


@dataclass(frozen=True)
class SharedExtent:
    """What both bays show, so that they line up."""

    stacks: Sequence[int]
    tiers: range
    pitch: int
    box_height: int

    @classmethod
    def fit(cls, bays: Sequence[Position], digits: int, width: int, height: int) -> "SharedExtent":
        """Short of room, it keeps the stacks that differ and then the lightest, and the tiers where they differ."""
        one, other, shape = bays[0], bays[-1], bays[0].shape
        numbers = range(1, shape.stacks + 1)
        pitch = min(max(width // shape.stacks, max(digits, len(str(shape.stacks))) + 1), _WIDEST_BOX)
        wanted = sorted(numbers, key=lambda n: (one.stack(n) == other.stack(n), max(one.stack(n), default=0)))
        changed = [n for n in numbers if one.stack(n) != other.stack(n)] or numbers
        highest = max(len(bay.stack(number)) for bay in bays for number in changed)
        top = min(max(highest, height), shape.tiers)
        tiers = range(max(top - height, 0) + 1, top + 1)
        box_height = max(min(height // shape.tiers, (pitch - 1) // 2), 1)
        return cls(sorted(wanted[: width // pitch]), tiers, pitch, box_height)

    @property
    def width(self) -> int:
        return len(self.stacks) * self.pitch

    @property
    def height(self) -> int:
        return len(self.tiers) * self.box_height


class ComparisonView(CanvasView):
    _shown: tuple[Judgement, Comment, str] | None = None

    def show(self, judgement: Judgement, comment: Comment, place: str) -> None:
        self._shown = judgement, comment, place
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if not self._shown:
            return
        judgement, comment, place = self._shown
        before, role = judgement.decision.before, _ROLES.get(judgement.verdict, "bad")
        x = canvas.put(1, 0, f" {judgement.verdict.capitalize()} ", look.chip(role))
        x = canvas.put(x + 1, 0, comment.heading, look.ink(bold=True))
        if x + len(place) + 2 <= canvas.width:
            canvas.put(canvas.width - len(place) - 1, 0, place, look.ink("dim"))
        y = canvas.paragraph(Region(1, 1, canvas.width - 2, 5), [(comment.sentence, look.ink())])
        if canvas.height - y >= before.shape.tiers + 4:
            y = canvas.paragraph(Region(1, y, canvas.width - 2, 2), [(comment.lesson, look.ink("dim"))])
        y += canvas.height - y > before.shape.tiers + 2
        self._paint_bays(canvas, look, y, judgement, comment)

    def _paint_bays(self, canvas: Canvas, look: Look, y: int, judgement: Judgement, comment: Comment) -> None:
        before, role = judgement.decision.before, _ROLES.get(judgement.verdict, "bad")
        sides = [("You", judgement.decision.moves, role)]
        if comment.other:
            sides.append((comment.other_name, comment.other, "dim" if role == "good" else "good"))
        bays = [IdeaResult.of(before, moves).after for _, moves, _ in sides]
        weights = IndexColours([*before.waiting, *(index for stack in before.stacks for index in stack)])
        half = (canvas.width - _GAP) // 2
        others = [*bays[1:], bays[0] if comment.other else before]
        room = canvas.height - y - 2
        room -= 3 * (room >= before.shape.tiers + 3)  # for those to come
        frame = SharedExtent.fit([bays[0], others[0]], weights.digits, half, max(room, 1))
        for side, ((name, moves, colour), bay, other) in enumerate(zip(sides, bays, others, strict=True)):
            left = side * (half + _GAP)
            title = f"{name}: {in_brief(moves)}"
            canvas.put(left + max((half - len(title)) // 2, 0), y, title, look.ink(colour, bold=True))
            area = Region(left + (half - frame.width) // 2, y + 1, frame.width, frame.height)
            _draw_bay(canvas, look, area, frame, weights, bay, other, colour)
        below = Region(1, area.bottom + 2, canvas.width - 2, canvas.height - area.bottom - 2)
        if to_come := " ".join(text for _, text in index_runs(before.waiting[1:])):
            canvas.paragraph(below, [("Still to come:", look.ink("dim")), (to_come, look.ink())])


def _draw_bay(
    canvas: Canvas,
    look: Look,
    area: Region,
    frame: SharedExtent,
    weights: IndexColours,
    bay: Position,
    other: Position,
    role: str,
) -> None:
    """Stacks that are the same in the other bay are grey, and `▸` marks each container that it has elsewhere."""
    blockers, width = bay.blockers(), frame.pitch - 1
    middle = (frame.box_height - 1) // 2
    for column, number in enumerate(frame.stacks):
        x, stack, theirs = area.x + column * frame.pitch, bay.stack(number), other.stack(number)
        for row, tier in enumerate(reversed(frame.tiers)):
            y = area.y + row * frame.box_height
            if tier > len(stack):
                canvas.put(x + 1, y + frame.box_height - 1, _face("·", width), look.ink("faint"))
                continue
            index, differs = stack[tier - 1], stack[tier - 1 : tier] != theirs[tier - 1 : tier]
            style = look.band() if stack == theirs else look.box(weights.share(index))
            for line in range(frame.box_height):
                rule = look.key if line == frame.box_height - 1 else None
                canvas.put(x + 1, y + line, _face(str(index) * (line == middle), width), style + rule)
            if differs:
                canvas.put(x, y + middle, "▸", look.ink(role, bold=True))
            if (number, tier) in blockers:
                inside = width > len(str(index))
                mark = look.chip("bad") if inside or differs else look.ink("bad", bold=True)
                canvas.put(x + inside, y + middle, "!", mark)
        label = look.ink("dim") if stack == theirs else look.ink(role, bold=True)
        canvas.put(x + 1, area.bottom, _face(str(number), width), label)
        if column and number > frame.stacks[column - 1] + 1:
            canvas.put(x, area.bottom, "…", look.ink("dim"))


def _face(label: str, width: int) -> str:
    return label.rjust((width + 3) // 2).ljust(width)
