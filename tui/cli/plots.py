"""Figures as plain text."""

import plotext

from yardcore.reports.figure import Figure, HeatMap, Plot, cell_text

HEIGHT = 18
_SHADES = " ░▒▓█"


def figure_lines(figure: Figure, width: int) -> list[str]:
    return _plot_lines(figure, min(width, 90)) if isinstance(figure, Plot) else _heat_lines(figure, width)


def _plot_lines(plot: Plot, width: int) -> list[str]:
    x_axis, y_axis = plot.x_axis(width // 9), plot.y_axis(HEIGHT // 3)
    plotext.clear_figure()
    plotext.limit_size(False, False)
    plotext.plot_size(width, HEIGHT)
    # Lines first and markers last, so that no point is hidden by another series' line.
    for series in plot.series:
        if series.joined and not plot.categories:
            plotext.plot(series.xs, series.ys, marker="·")
    for series in plot.series:
        for x, y, error in zip(series.xs, series.ys, series.errors, strict=True):
            if error > (y_axis.high - y_axis.low) / HEIGHT / 2:  # a shorter one would only show rounding
                plotext.plot([x, x], [max(y - error, y_axis.low), y + error], marker="│")
    for number, series in enumerate(plot.series):
        plotext.scatter(series.xs, series.ys, marker=plot.marker(number))
    plotext.xlim(x_axis.low, x_axis.high)
    plotext.ylim(y_axis.low, y_axis.high)
    plotext.xticks(list(x_axis.ticks), list(x_axis.ticks.values()))
    plotext.yticks(list(y_axis.ticks), list(y_axis.ticks.values()))
    body = [line.rstrip() for line in plotext.uncolorize(plotext.build()).splitlines()]
    legend = "   ".join(f"{plot.marker(number)} {series.name}" for number, series in enumerate(plot.series))
    return [plot.title, f"{plot.y_label}:   {legend}", *body, plot.x_label.center(width).rstrip()]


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
