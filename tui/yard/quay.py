"""The quay from the side: each ship, barge or train that is there, with its cargo."""

from math import ceil

from textual.geometry import Region

from tui.block.panels import fitted, wait_in_words
from tui.block.vessels import colours, vessel_chip, vessel_colour, vessel_ink
from tui.canvas import Canvas, CanvasView, Span
from tui.look import Look
from tui.yard.view import YardSelection
from yardcore.base.words import duration
from yardcore.block.story import call_letter
from yardcore.yard.situation import NO_CALL
from yardcore.yard.story import CallAtQuay
from yardcore.yard.traffic import SHIPS

QUAY_ROWS = 6
NARROWEST_BERTH, WORDS_WIDTH = 20, 24
_LONGEST = {"deep-sea": 52, "feeder": 36, "barge": 26, "train": 40}


def draw_quay(canvas: Canvas, look: Look, area: Region, sight: YardSelection) -> None:
    """Ships come first. The calls that find no room are counted."""
    calls = sight.story.run.traffic.calls
    present = sorted(sight.story.at_quay(sight.time), key=lambda one: calls[one.call].kind not in SHIPS)
    water = area.bottom - 1
    canvas.put(area.x, water, ("≈~~ " * area.width)[: area.width], look.ink("water"))
    if not present:
        words = "The quay is empty."
        for time, call in sight.story.expected(sight.time)[:1]:
            if area.width > 2 * NARROWEST_BERTH:
                words += f" {fitted(calls[call].vessel, 24)} is due in {wait_in_words(time - sight.time)}."
        canvas.paragraph(Region(area.x + 1, water - 2, area.width - 2, 2), [(words, look.ink("dim"))])
        return
    shown = present[: max(area.width // NARROWEST_BERTH, 1)]
    width = area.width // len(shown)
    for place, one in enumerate(shown):
        _draw_berth(canvas, look, Region(area.x + place * width, area.y, width, area.height), sight, one)
    if more := len(present) - len(shown):
        words = f" +{more} more"
        canvas.put(area.right - len(words), water, words, look.ink("dim"))


def _draw_berth(canvas: Canvas, look: Look, area: Region, sight: YardSelection, one: CallAtQuay) -> None:
    call, dim = sight.story.run.traffic.calls[one.call], look.ink("dim")
    beside = area.width >= WORDS_WIDTH + 20  # whether the words stand beside the vessel, or else above it
    room = WORDS_WIDTH if beside else area.width
    name: list[Span] = [
        (f" {call_letter(one.call)} ", vessel_chip(look, one.call)),
        (f" {fitted(call.vessel, room - 5)}", look.ink(bold=True)),
    ]
    off, on = f"{one.discharged}/{one.discharged + one.to_discharge}", f"{one.loaded}/{one.loaded + one.to_load}"
    late = look.ink("bad" if one.delay_seconds >= 60 else "dim")
    if beside:
        vessel = Region(area.x + 1, area.y, min(area.width - room - 3, _LONGEST[call.kind]), area.height - 1)
        lines = [
            name,
            [("discharged ", dim), (off, look.ink())],
            [("loaded     ", dim), (on, vessel_ink(look, one.call))],
            [("delay      ", dim), (duration(one.delay_seconds), late)],
        ]
        for y, line in enumerate(lines, area.bottom - 1 - len(lines)):
            canvas.spans(vessel.right + 2, y, line)
    else:
        vessel = Region(area.x, area.y + 2, min(area.width - 1, _LONGEST[call.kind]), area.height - 3)
        canvas.spans(area.x, area.y, name)
        work = f"off {off}" if one.to_discharge else f"on {on}"
        delay = f" +{duration(one.delay_seconds)}" if one.delay_seconds >= 60 else ""
        canvas.spans(area.x, area.y + 1, [(work, look.ink()), (delay if len(work + delay) <= room else "", late)])
    _draw_vessel(canvas, look, vessel, call.kind, one)


def _draw_vessel(canvas: Canvas, look: Look, area: Region, kind: str, one: CallAtQuay) -> None:
    hull, deck = look.ink("dim"), area.bottom - 1
    if kind == "train":
        canvas.put(area.x, deck, ("o══o " * area.width)[: area.width], hull)
        canvas.put(area.x, area.bottom, "─" * area.width, look.ink("faint"))
        rows = 1
    else:
        canvas.put(area.x, deck, f"▀{'█' * (area.width - 3)}▀▀", colours(look, look.colour("faint")))
        rows = min(area.height - 1, {"deep-sea": 4, "feeder": 3, "barge": 2}[kind])
    bridge = min(rows, 3)
    for row in range(bridge):
        canvas.put(area.x + 1, deck - 1 - row, "▄█" if row == bridge - 1 else "██", look.ink())
    _draw_cargo(canvas, look, Region(area.x + 4, deck - rows, area.width - 6, rows), one)


def _draw_cargo(canvas: Canvas, look: Look, hold: Region, one: CallAtQuay) -> None:
    """What it brought is grey and shrinks; what it takes has its colour and grows. Each is to the same scale."""
    most = max(one.discharged + one.to_discharge, one.loaded + one.to_load, 1)
    call, aboard = (NO_CALL, one.to_discharge) if one.to_discharge else (one.call, one.loaded)
    width = 2 if hold.width >= 20 else 1
    pitch = 3 if hold.width >= 20 else 1
    columns = (hold.width + pitch - width) // pitch
    filled = ceil(aboard * 2 * hold.height * columns / most)
    for column in range(columns):
        tiers = (filled + columns - 1 - column) // columns
        for tier in range(0, tiers, 2):
            lower, upper = (vessel_colour(look, call, 1 if (column + half) % 2 else 0) for half in (0, 1))
            whole = tier + 1 < tiers
            glyph = "█" if whole and (look.mono or lower == upper) else "▄"
            style = colours(look, lower, upper if whole else None)
            canvas.put(hold.x + column * pitch, hold.bottom - 1 - tier // 2, glyph * width, style)


class QuayView(CanvasView):
    _sight: YardSelection | None = None

    def show(self, sight: YardSelection) -> None:
        self._sight = sight
        self.redraw()

    def paint(self, canvas: Canvas, look: Look) -> None:
        if self._sight:
            draw_quay(canvas, look, Region(1, 0, canvas.width - 2, canvas.height), self._sight)
