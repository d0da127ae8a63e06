"""Each vessel's colour. Red is kept for blockers, and amber for the crane."""

from functools import cache

from rich.style import Style
from textual.color import Color

from tui.look import Look

# Thirteen divides 26, so that a call's letter always has the same colour. Neighbours are far apart in hue.
_COLOURS = (
    *("#4db8ff", "#ff8fc0", "#6fdc8c", "#b9a0ff", "#f2e266", "#3fd9d0", "#ff9f7a"),
    *("#8fa8ff", "#b5e05a", "#e88df0", "#a6e3f5", "#d9b98c", "#c5ccd8"),
)
_COLOURS_16 = ("#55ffff", "#ff55ff", "#55ff55", "#5555ff", "#aaaaaa", "#00aaaa", "#aa00aa", "#00aa00", "#aa5500")
_BY_TRUCK_ON_DARK, _BY_TRUCK_ON_LIGHT, _BY_TRUCK_16 = "#5c6780", "#a0a8b6", "#555555"
_DARK_16 = ("#5555ff", "#aa00aa", "#aa5500", _BY_TRUCK_16)
_INK, _PALE_INK = "#0c0f16", "#eef1f6"
_PALEST = 0.24  # how far the lowest stack's colour is blended with the background


@cache
def vessel_colour(look: Look, call: int, height: float = 1) -> str:
    """`height` is a stack's share of the tiers: the lower it is, the paler the colour."""
    if look.depth != "full":
        return _COLOURS_16[call % len(_COLOURS_16)] if call >= 0 else _BY_TRUCK_16
    by_truck = _BY_TRUCK_ON_DARK if look.dark else _BY_TRUCK_ON_LIGHT
    colour = Color.parse(_COLOURS[call % len(_COLOURS)] if call >= 0 else by_truck).darken(0 if look.dark else 0.1)
    return colour.blend(Color.parse(look.colour("ground")), _PALEST * (1 - height) * (1 if look.dark else 2)).hex


@cache
def vessel_chip(look: Look, call: int, height: float = 1, *, ruled: bool = False) -> Style:
    """Text on the vessel's colour. `ruled` underlines it, to part it from a like stack below."""
    colour = vessel_colour(look, call, height)
    if look.mono:
        return Style(reverse=True, underline=ruled)
    if look.depth == "full" and look.dark and call < 0:  # a pale rule would glare
        return Style(color=_PALE_INK, bgcolor=colour)
    ink = _INK if look.depth == "full" else "#ffffff" if colour in _DARK_16 else "#000000"
    return Style(color=ink, bgcolor=colour, underline=ruled)


@cache
def colours(look: Look, ink: str, paper: str | None = None) -> Style:
    return Style() if look.mono else Style(color=ink, bgcolor=paper)


@cache
def vessel_ink(look: Look, call: int) -> Style:
    """The vessel's colour for text, darkened on a light background."""
    colour = vessel_colour(look, call)
    return colours(look, Color.parse(colour).darken(0.22).hex if look.depth == "full" and not look.dark else colour)
