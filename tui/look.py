"""Colours, for dark and light backgrounds and for as many as the terminal has."""

from dataclasses import dataclass
from functools import cache
from typing import ClassVar, Literal

from rich.style import Style
from textual.color import Color, Gradient
from textual.theme import Theme

from yardcore import Kind

Depth = Literal["full", "16", "none"]

# A role's colour on dark, on light, and the same two among the 16 standard colours.
_ROLES = {
    "ground": ("#12161f", "#f7f6f1", "#000000", "#ffffff"),
    "panel": ("#222a38", "#e0e2e4", "#000000", "#ffffff"),
    "text": ("#e4e8ee", "#1c2230", "#ffffff", "#000000"),
    "dim": ("#97a1b3", "#566070", "#aaaaaa", "#555555"),
    "faint": ("#4b5568", "#a9afb8", "#555555", "#aaaaaa"),
    "accent": ("#ffb347", "#a85400", "#ffff55", "#0000aa"),
    "good": ("#5fd7a7", "#00734f", "#55ff55", "#00aa00"),
    "bad": ("#ff6b6b", "#c21f30", "#ff5555", "#aa0000"),
    "first": ("#5fb4ff", "#005fbf", "#55ffff", "#5555ff"),
    "later": ("#e59bff", "#8f2bb5", "#ff55ff", "#aa00aa"),
    "water": ("#3f86c2", "#2f7fc1", "#5555ff", "#00aaaa"),
}
KIND_ROLES = {
    Kind.PLACE: "good",
    Kind.FIRST: "first",
    Kind.PARK: "accent",
    Kind.RETURN: "accent",
    Kind.LATER: "later",
    Kind.REMARSHAL: "later",
    Kind.REHANDLE: "bad",
    Kind.LOAD: "water",
    Kind.DELIVER: "good",
}
SERIES_ROLES = ("first", "bad", "accent", "good", "later", "text", "water", "dim")
# Viridis, light to dark, without its darkest end. Lightness falls steadily, so it reads without hue.
_SCALE = Gradient.from_colors("#fde725", "#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#4b3a8a")
_SCALE_16 = ("#ffff55", "#55ff55", "#55ffff", "#00aaaa", "#5555ff", "#0000aa")
_SHADES = 64


@dataclass(frozen=True)
class Look:
    """The app's styles for one background and colour depth. A role, such as `bad`, names a colour by its use."""

    dark: bool = True
    depth: Depth = "full"
    ascii_only: bool = False  # for a drawing that would lose its meaning in ASCII, and so has a second form

    key: ClassVar[Style] = Style(underline=True)  # marks a control's shortcut letter

    @property
    def mono(self) -> bool:
        return self.depth == "none"

    def colour(self, role: str) -> str:
        on_dark, on_light = _ROLES[role][:2] if self.depth == "full" else _ROLES[role][2:]
        return on_dark if self.dark else on_light

    def ink(self, role: str = "text", *, bold: bool = False) -> Style:
        """Text in the role's colour."""
        return _ink(self, role, bold)

    def band(self, role: str = "dim") -> Style:
        """Text in the role's colour, on the panel background."""
        return _band(self, role)

    def chip(self, role: str) -> Style:
        """Text on a background of the role's colour."""
        return _chip(self, self.colour(role))

    def weight_colour(self, share: float) -> str:
        """The colour of a weight, from 0 for the lightest to 1 for the heaviest."""
        return _shade(self.depth, round(share * _SHADES))

    def box(self, share: float) -> Style:
        """Text on a container of the given weight."""
        return _chip(self, self.weight_colour(share))

    def ribs(self, share: float) -> Style:
        """The lines on a container: a shade of its own colour, so that its number stands out."""
        return _ribs(self, self.weight_colour(share))

    def paint(self, share: float, behind: float | None = None) -> Style:
        """A weight's colour as the foreground, and another's as the background, for half-block characters."""
        return _paint(self, self.weight_colour(share), None if behind is None else self.weight_colour(behind))

    @property
    def theme(self) -> Theme:
        colour = self.colour
        return Theme(
            f"yard-{'dark' if self.dark else 'light'}",
            dark=self.dark,
            primary=colour("accent"),
            accent=colour("accent"),
            success=colour("good"),
            error=colour("bad"),
            foreground=colour("text"),
            background=colour("ground"),
            surface=colour("ground"),
            panel=colour("panel"),
            variables={
                "dim": colour("dim"),
                "faint": colour("faint"),
                "footer-background": colour("panel"),
                "block-cursor-foreground": colour("ground"),
                "block-cursor-text-style": "reverse" if self.mono else "bold",
                "input-cursor-text-style": "reverse" if self.mono else "none",
                "scrollbar": colour("dim"),
                "scrollbar-background": colour("panel"),
            },
        )


def contrast(one: str, other: str) -> float:
    """The WCAG contrast ratio of two colours."""

    def luminance(colour: str) -> float:
        linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in Color.parse(colour).normalized)
        return sum(c * weight for c, weight in zip(linear, (0.2126, 0.7152, 0.0722), strict=True)) + 0.05

    darker, lighter = sorted((luminance(one), luminance(other)))
    return lighter / darker


@cache
def _shade(depth: Depth, step: int) -> str:
    if depth == "full":
        return _SCALE.get_color(step / _SHADES).hex
    return _SCALE_16[step * len(_SCALE_16) // (_SHADES + 1)]


@cache
def _ink(look: Look, role: str, bold: bool) -> Style:
    if look.mono:
        return Style(bold=bold or role in ("accent", "bad"), dim=role == "faint")
    return Style(color=look.colour(role), bold=bold)


@cache
def _band(look: Look, role: str) -> Style:
    return look.ink(role) + Style(bgcolor=None if look.mono else look.colour("panel"))


@cache
def _chip(look: Look, colour: str) -> Style:
    if look.mono:
        return Style(reverse=True)
    return Style(color=max("#000000", "#ffffff", key=lambda text: contrast(text, colour)), bgcolor=colour)


@cache
def _ribs(look: Look, colour: str) -> Style:
    if look.mono:
        return Style()
    if look.depth == "16":
        return Style(color="#5555ff" if colour == _SCALE_16[-1] else "#000000", bgcolor=colour)
    return Style(color=Color.parse(colour).blend(Color(0, 0, 0), 0.3).hex, bgcolor=colour)


@cache
def _paint(look: Look, colour: str, behind: str | None) -> Style:
    return Style() if look.mono else Style(color=colour, bgcolor=behind)
