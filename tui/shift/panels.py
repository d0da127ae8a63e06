"""The rows around the bays: the clock, the timetable, the gate and the quay."""

from collections.abc import Sequence

from textual.geometry import Region

from tui.block.vessels import vessel_chip
from tui.canvas import Canvas
from tui.look import Look
from tui.scene.boxes import draw_box
from tui.shift.bays import ship_face
from yardcore.base.words import plural
from yardcore.block.flow import Box
from yardcore.block.run import Step
from yardcore.game.shift.outlook import Booked, Spent
from yardcore.game.shift.rota import ship_letter
from yardcore.game.shift.words import minutes
from yardcore.model.moves import Kind

TIGHT = 60  # seconds to spare, below which the clock turns amber


def _urgency(spare: int) -> str:
    return "bad" if spare < 0 else "accent" if spare < TIGHT else "good"


def draw_clock(canvas: Canvas, look: Look, area: Region, clock: int, most: int, spare: int, note: str) -> None:
    role = _urgency(spare)
    x = canvas.put(area.x, area.y, "Time in hand ", look.ink(bold=True))
    x = canvas.put(x, area.y, f"{minutes(clock):^7}", look.chip(role)) + 1
    width = area.right - x - len(note) - 1
    filled = -(-max(clock, 0) * width // most)
    for y in range(area.y, area.bottom):
        canvas.spans(x, y, [("█" * filled, look.ink(role)), ("░" * (width - filled), look.ink("faint"))])
    canvas.put(x + width + 1, area.y, note, look.ink("dim"))


def draw_timetable(canvas: Canvas, look: Look, area: Region, ships: Sequence[Booked], spare: int) -> None:
    for y, ship in enumerate(ships[: area.height], area.y):
        style = look.ink() if y == area.y else look.ink("dim")
        here = f"{ship.here:>2} of {ship.containers} here"
        x = canvas.put(area.x, y, f" Ship {ship_letter(ship.ship)} ", vessel_chip(look, ship.ship))
        x = canvas.put(x, y, f" in {plural(ship.trucks, 'truck'):<9} {here:<13}", style)
        if area.width >= 70 and ship.here:
            x = canvas.put(x, y, f" {minutes(ship.seconds):>5} to load", style)
        if y == area.y:
            guess = f"about {minutes(abs(spare))} {'short' if spare < 0 else 'to spare'}"
            canvas.put(x + 2, y, guess, look.ink(_urgency(spare)))


def draw_gate(canvas: Canvas, look: Look, area: Region, trucks: Sequence[Box], ship: Booked, wide: int) -> None:
    """Draw the coming trucks, and where among them the next ship calls."""
    middle = area.y + (area.height - 1) // 2
    x = canvas.put(area.x, middle, "At the gate ", look.ink(bold=True))
    for place, box in enumerate(trucks, 1):
        draw_box(canvas, Region(x, area.y, wide, area.height), ship_face(look, box, wide))
        x += wide + 1
        if place == 1:
            x = canvas.put(x, middle, " then ", look.ink("dim"))
        if place == ship.trucks:
            x = canvas.put(x, middle, f"ship {ship_letter(ship.ship)} calls ", look.ink("accent", bold=True))


def draw_quay(canvas: Canvas, look: Look, area: Region, ship: int, steps: Sequence[Step], shown: int) -> None:
    """Draw the ship after the first `shown` moves of its loading."""
    aboard = [step.move.box for step in steps[:shown] if step.move.kind is Kind.LOAD]
    berths = sum(step.move.kind is Kind.LOAD for step in steps)
    water, y = look.ink("water"), area.y
    x = canvas.put(area.x, y, f" Ship {ship_letter(ship)} ", vessel_chip(look, ship)) + 2
    wide = min((area.right - x - 2) // 12, 7)
    width = wide - 1 if wide > 3 else wide
    for place, box in enumerate(aboard):
        draw_box(canvas, Region(x + 1 + place * wide, y, width, 1), ship_face(look, box, width))
    canvas.put(area.x, y + 1, "≈" * area.width, water)
    canvas.put(x - 1, y + 1, f"╲{'▄' * (berths * wide + 1)}╱", look.ink("dim"))


def draw_spent(canvas: Canvas, look: Look, area: Region, spent: Spent) -> None:
    """Draw bars for the parts of the time that a ship's loading took."""
    x, scale = area.x, (area.width - 44) / max(sum(spent), 600)
    for name, seconds, role in zip(spent._fields, spent, ("water", "bad", "accent"), strict=True):
        style = look.ink(role if seconds else "dim")
        x = canvas.put(x, area.y, f"{name} {minutes(seconds)} {'█' * round(seconds * scale)} ", style)
