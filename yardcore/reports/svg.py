"""Draws a figure as inline SVG, for the HTML report, whose style sheet gives the margins and the type.

Places from left to right are percentages, so a chart fits any width and its text keeps its size.
"""

from html import escape
from itertools import pairwise

from yardcore.base.words import printable, shortened_in_the_middle
from yardcore.reports.figure import Axis, Figure, HeatMap, Plot, Series, cell_text
from yardcore.runs.stats import Estimate

MOST_BARS = 24
_HEIGHT = 170
_BAR, _LINE = 14, 17  # the heights of a bar and of a line of text
# Series differ in dash, marker and hatching too, so that they stay apart in grey.
_COLOURS = ("#14507a", "#d55e00", "#009e73", "#a8487f", "#b07d00", "#3b9bd4", "#222222", "#808080")
_DASHES = ("none", "7 4", "2 3", "9 3 2 3")
_SHAPES = (
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "M-3.5-3.5h7v7h-7z",
    "M0-5l5 8.5h-10z",
    "M0-5l5 5l-5 5l-5-5z",
    "M0 5l5-8.5h-10z",
    "M-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
    "M-5 0l8.5-5v10z",
    "M5 0l-8.5-5v10z",
)
_HATCHES = ("", "M0 6L6 0", "M3 0v6", "M0 0L6 6", "M0 3h6", "M0 6L6 0M0 0L6 6", "M3 0v6M0 3h6", "M2 3h2")
# A page holds this once, for all its bars.
PATTERNS = (
    '<svg class="patterns" aria-hidden="true">'
    + "".join(
        f'<pattern id="fill{number}" width="6" height="6" patternUnits="userSpaceOnUse">'
        f'<rect width="6" height="6" fill="{colour}"/><path d="{hatch}" stroke="#fff" stroke-width="1.2"/></pattern>'
        for number, (colour, hatch) in enumerate(zip(_COLOURS, _HATCHES, strict=True))
    )
    + "</svg>"
)


def escaped(text: object) -> str:
    """Safe between tags and in a quoted attribute."""
    return escape(printable(str(text)))


def figure_html(figure: Figure) -> str:
    if isinstance(figure, HeatMap):
        figure = figure.thinned(12, 14)
        body = _heat_map(figure) if figure.values else ""
    elif not any(series.points for series in figure.series):
        body = ""
    else:
        body = _bars(figure) if figure.categories else _lines(figure)
    return f"<figure><figcaption>{escaped(figure.title)}</figcaption>{body or _note('Nothing to draw.')}</figure>"


def _lines(plot: Plot) -> str:
    x_axis, y_axis = _x_axis(plot), _y_axis(plot)

    def down(value: float) -> str:
        return f"{_HEIGHT * (y_axis.high - max(value, y_axis.low)) / (y_axis.high - y_axis.low):.1f}"

    parts = []
    for tick in y_axis.ticks:
        parts.append(f'<line class="grid" x2="100%" y1="{down(tick)}" y2="{down(tick)}"/>')
        parts.append(_text(-6, down(tick), _tick_text(tick), "end"))
    parts.append(_ruler(x_axis, _HEIGHT, plot.x_label))
    keys = []
    for number, series in enumerate(plot.series):
        stroke = f'stroke="{_cycled(_COLOURS, number)}"'
        dashed = f'{stroke} stroke-width="1.8" stroke-dasharray="{_cycled(_DASHES, number)}"'
        places = [(_across(x_axis, x), down(y.mean)) for x, y in series.points]
        for (x1, y1), (x2, y2) in pairwise(places if series.joined else ()):
            parts.append(f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" {dashed}/>')
        for (x, y), (_, value) in zip(places, series.points, strict=True):
            if value.ci95:
                low, high = down(value.mean - value.ci95), down(value.mean + value.ci95)
                parts.append(f'<svg x="{x}"><path d="M-3 {low}h6m-3 0V{high}m-3 0h6" fill="none" {stroke}/></svg>')
            tip = f"<title>{escaped(series.name)}: {value.text()}</title>"
            parts.append(f'<svg x="{x}" y="{y}">{tip}{_marker(series, number)}</svg>')
        line = f'<line x2="28" y1="6" y2="6" {dashed}/>' if series.joined else ""
        keys.append(_key(f'{line}<svg x="14" y="6">{_marker(series, number)}</svg>', series.name))
    heading = f'<div class="measure">{escaped(plot.y_label)}</div>'
    return heading + _drawing("lines", plot.title, _HEIGHT + 40, parts) + _legend(keys)


def _x_axis(plot: Plot) -> Axis:
    """A few evenly spaced levels, such as the sizes tried, are their own ticks."""
    axis, levels = plot.x_axis(7), sorted({x for series in plot.series for x in series.xs})
    steps = {after - before for before, after in pairwise(levels)}
    if len(levels) <= 8 and len(steps) == 1 and all(level == int(level) for level in levels):
        return Axis(axis.low, axis.high, dict.fromkeys(levels, ""))
    return axis


def _y_axis(plot: Plot) -> Axis:
    """It starts at zero, or a fall by half would look like a fall to nothing, unless that would flatten the lines."""
    axis = plot.y_axis(7)
    if 0 < axis.low < 0.8 * axis.high:
        return Axis.over([0, axis.high], 7, whole=all(tick == int(tick) for tick in axis.ticks))
    return axis


def _marker(series: Series, number: int) -> str:
    colour = _cycled(_COLOURS, number)
    if series.marker == "·":
        return '<circle r="1.8" fill="#8a96a0"/>'
    if series.marker and series.marker != "o":
        return f'<circle r="8" fill="#fff" stroke="{colour}" stroke-width="1.5"/>{_text(0, 0, series.marker, "middle")}'
    return f'<path d="{_cycled(_SHAPES, number)}" fill="{colour}" stroke="#fff" stroke-width=".6"/>'


def _bars(plot: Plot) -> str:
    """Each name stands above its bars, where it has the whole width."""
    shown = plot.categories[: max(MOST_BARS // len(plot.series), 1)]
    values = [y for series in plot.series for x, y in series.points if x < len(shown)]
    whole = all(value.ci95 is None and value.mean == int(value.mean) for value in values)
    ends = [0, *(value.mean for value in values), *(value.mean + (value.ci95 or 0) for value in values)]
    axis = Axis(min(ends), max(ends) if any(ends) else 1, {})
    ticks = Axis.over([axis.low, axis.high], 6, whole=whole).ticks
    axis = Axis(axis.low, axis.high, {tick: name for tick, name in ticks.items() if axis.low <= tick <= axis.high})
    parts, top = [], 0
    for place, name in enumerate(shown):
        parts.append(_text(0, top + _LINE / 2, shortened_in_the_middle(name, 52), "start"))
        top += _LINE
        for number, series in enumerate(plot.series):
            for value in (y for x, y in series.points if x == place):
                parts.append(_bar(axis, value, top, number, f"{value.mean:,.0f}" if whole else value.text()))
                top += _BAR + 2
        top += 3
    parts.append(_ruler(axis, top + 2, plot.y_label))
    swatches = [f'<rect width="28" height="12" fill="{_fill(number)}"/>' for number in range(len(plot.series))]
    keys = [_key(swatch, series.name) for swatch, series in zip(swatches, plot.series, strict=True)]
    cut = f"The chart shows the first {len(shown)} of {len(plot.categories):,}."
    legend = _legend(keys) if len(keys) > 1 else ""
    return _drawing("bars", plot.title, top + 42, parts) + legend + ("" if shown == plot.categories else _note(cut))


def _bar(axis: Axis, value: Estimate, top: int, number: int, label: str) -> str:
    left, middle, error = _across(axis, min(value.mean, 0)), top + _BAR / 2, value.ci95 or 0
    width = _across(axis, axis.low + abs(value.mean))
    bar = f'<rect x="{left}" y="{top}" width="{width}" height="{_BAR}" fill="{_fill(number)}"/>'
    end = _across(axis, max(value.mean + error, 0))
    if error:
        span = f'x1="{_across(axis, max(value.mean - error, axis.low))}" x2="{_across(axis, value.mean + error)}"'
        for colour, thickness in (("#fff", 3.5), ("#222", 1.5)):  # the white keeps it visible on a dark bar
            bar += f'<line {span} y1="{middle}" y2="{middle}" stroke="{colour}" stroke-width="{thickness}"/>'
    return f'{bar}<svg x="{end}" class="value">{_text(6, middle, label, "start")}</svg>'


def _heat_map(heat: HeatMap) -> str:
    width, height, shares = 100 / len(heat.xs), 22, heat.shares()
    parts = []
    for row, y in enumerate(heat.ys):
        middle = (row + 0.5) * height
        parts.append(_text(-6, middle, shortened_in_the_middle(str(y), 14), "end"))
        for column, x in enumerate(heat.xs):
            if (share := shares.get((x, y))) is not None:
                place = f'x="{column * width:.2f}%" y="{row * height}" width="{width:.2f}%" height="{height}"'
                parts.append(f'<rect {place} fill="hsl(205,62%,{96 - 72 * share:.0f}%)" stroke="#fff"/>')
                text = _text(f"{(column + 0.5) * width:.2f}%", middle, cell_text(heat.values[x, y]), "middle")
                parts.append(f'<g class="on-dark">{text}</g>' if share > 0.68 else text)
    bottom = len(heat.ys) * height
    for column, x in enumerate(heat.xs):
        name = shortened_in_the_middle(str(x), 14)
        parts.append(_text(f"{(column + 0.5) * width:.2f}%", bottom + 12, name, "middle"))
    parts.append(_text("50%", bottom + 30, heat.x_label, "middle"))
    fits_phone = len(heat.xs) * max(6, *(len(str(x)) + 1 for x in heat.xs)) <= 36
    named = " named" if any(len(str(y)) > 6 for y in heat.ys) else ""
    drawing = _drawing(f"heat{named}" if fits_phone else f"heat wide{named}", heat.title, bottom + 40, parts)
    heading = f'<div class="measure">{escaped(heat.y_label)}</div>'
    return f'{heading}<div class="scroll">{drawing}</div>{_note("Darker is higher.")}'


def _ruler(axis: Axis, top: int, label: str) -> str:
    parts = [f'<line class="axis" x2="100%" y1="{top}" y2="{top}"/>']
    for tick in axis.ticks:
        x = _across(axis, tick)
        parts.append(f'<line class="axis" x1="{x}" x2="{x}" y1="{top}" y2="{top + 4}"/>')
        parts.append(_text(x, top + 13, _tick_text(tick), "middle"))
    return "".join([*parts, _text("50%", top + 30, label, "middle")])


def _tick_text(tick: float) -> str:
    if abs(tick) >= 1e6 and tick % 1e4 == 0:
        return f"{tick / 1e6:,g}M"
    return f"{tick:z,.10g}"


def _across(axis: Axis, value: float) -> str:
    return f"{100 * (value - axis.low) / (axis.high - axis.low):.2f}%"


def _text(x: float | str, y: float | str, text: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" dy=".35em" text-anchor="{anchor}">{escaped(text)}</text>'


def _drawing(kind: str, title: str, height: int, parts: list[str]) -> str:
    opening = f'<svg width="100%" height="{height}" role="img" aria-label="{escaped(title)}">'
    return f'<div class="{kind}">{opening}{"".join(parts)}</svg></div>'


def _key(sample: str, name: str) -> str:
    return f'<span><svg width="28" height="12" aria-hidden="true">{sample}</svg> {escaped(name)}</span>'


def _legend(keys: list[str]) -> str:
    return f'<div class="legend">{"".join(keys)}</div>'


def _note(text: str) -> str:
    return f'<p class="note">{text}</p>'


def _fill(number: int) -> str:
    return f"url(#fill{number % len(_HATCHES)})"


def _cycled(choices: tuple[str, ...], number: int) -> str:
    return choices[number % len(choices)]
