"""Figures as plain text."""

from itertools import pairwise

from yardcore.reports.bars import bar_groups
from yardcore.reports.figure import Axis, Figure, HeatMap, Plot, cell_text

HEIGHT = 15
_SHADES = " ░▒▓█"
Marks = dict[tuple[int, int], str]


def figure_lines(figure: Figure, width: int) -> list[str]:
    if isinstance(figure, HeatMap):
        return _heat_lines(figure, width)
    width = min(max(width, 30), 90)
    if figure.categories:
        groups = bar_groups(figure, width)
        return [figure.title, *("".join(line) for group in groups for line in ((), *group))]
    return _plot_lines(figure, width)


def _plot_lines(plot: Plot, width: int) -> list[str]:
    x_axis, y_axis = plot.x_axis(width // 9), plot.y_axis(6)
    margin = max(map(len, y_axis.ticks.values()), default=0)
    inner = width - margin - 2
    cells = _marks(plot, x_axis, y_axis, inner)
    y_names = {y_axis.cell(y, HEIGHT): name for y, name in y_axis.ticks.items()}
    x_names = {x_axis.cell(x, inner): name for x, name in x_axis.ticks.items()}
    lines = [f"{'':{margin}}┌{'─' * inner}┐"]
    for y in reversed(range(HEIGHT)):
        marks = "".join(cells.get((x, y), " ") for x in range(inner))
        lines.append(f"{y_names.get(y, ''):>{margin}}{'┤' if y in y_names else '│'}{marks}│")
    lines.append(f"{'':{margin}}└{''.join('┬' if x in x_names else '─' for x in range(inner))}┘")
    ruler = ""
    for x, name in x_names.items():
        ruler = f"{ruler} ".ljust(margin + 1 + x - len(name) // 2) + name
    legend = "   ".join(f"{plot.marker(number)} {series.name}" for number, series in enumerate(plot.series))
    return [plot.title, f"{plot.y_label}:   {legend}", *lines, ruler, plot.x_label.center(width).rstrip()]


def _marks(plot: Plot, x_axis: Axis, y_axis: Axis, width: int) -> Marks:
    """The character of each cell. Markers cover intervals, and intervals cover lines, so no point is hidden."""

    def cell(x: float, y: float) -> tuple[int, int]:
        return x_axis.cell(x, width), y_axis.cell(y, HEIGHT)

    lines: Marks = {}
    intervals: Marks = {}
    markers: Marks = {}
    for number, series in enumerate(plot.series):
        places = [cell(x, y.mean) for x, y in series.points]
        markers |= dict.fromkeys(places, plot.marker(number))
        for (x0, y0), (x1, y1) in pairwise(places if series.joined else ()):
            steps = max(abs(x1 - x0), abs(y1 - y0))
            for n in range(steps):
                lines[round(x0 + (x1 - x0) * n / steps), round(y0 + (y1 - y0) * n / steps)] = "·"
        for x, y, error in zip(series.xs, series.ys, series.errors, strict=True):
            if error > (y_axis.high - y_axis.low) / HEIGHT / 2:  # a shorter one would only show rounding
                (column, low), (_, high) = cell(x, y - error), cell(x, y + error)
                intervals |= {(column, row): "│" for row in range(low, high + 1)}
    return lines | intervals | markers


def _heat_lines(heat: HeatMap, width: int) -> list[str]:
    margin = max(len(str(label)) for label in (*heat.ys, heat.y_label))
    cell = max(8, *(len(str(x)) + 1 for x in heat.xs))
    heat = heat.thinned((width - margin) // cell, 60)
    shares = heat.shares()

    def drawn(x: object, y: object) -> str:
        if (x, y) not in shares:
            return ""
        return cell_text(heat.values[x, y]) + _SHADES[round(shares[x, y] * (len(_SHADES) - 1))] * 2

    header = heat.y_label.rjust(margin) + "".join(f"{x}  ".rjust(cell) for x in heat.xs)
    rows = [str(y).rjust(margin) + "".join(drawn(x, y).rjust(cell) for x in heat.xs) for y in heat.ys]
    return [heat.title, " " * (margin + 1) + heat.x_label, header, *rows]
