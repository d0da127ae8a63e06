"""The plots and the ranking of factors for a grid of rows."""

from collections.abc import Sequence
from typing import Any

from yardcore.base.words import listing
from yardcore.inputs.fields import FIELDS
from yardcore.reports.figure import MARKERS, HeatMap, Plot, Series
from yardcore.reports.rows import HEADINGS, level
from yardcore.reports.table import Column, Page, Table
from yardcore.runs.effects import Effect, effects, group_means
from yardcore.runs.row import Row


def measure_lines(title: str, rows: Sequence[Row], factor: str, measures: Sequence[str]) -> Plot:
    """A line for each measure, along one factor."""
    places, categories = _x_coordinates(rows, factor)
    series = [Series(HEADINGS[m], _points(rows, factor, m, places)) for m in measures]
    return Plot(title, FIELDS[factor].label, "Moves for one bay", series, categories)


def level_lines(title: str, rows: Sequence[Row], factor: str, by: str, measure: str) -> Plot:
    """A line for each level of `by`, along one factor."""
    places, categories = _x_coordinates(rows, factor)
    rows_at = {name: [row for row in rows if level(row, by) == name] for name in _levels(rows, by)}
    series = [Series(f"{FIELDS[by].label} {name}", _points(rows_at[name], factor, measure, places)) for name in rows_at]
    return Plot(title, FIELDS[factor].label, HEADINGS[measure], series, categories)


def _points(rows: Sequence[Row], factor: str, measure: str, places: dict[Any, float]) -> list[Any]:
    return sorted(((places[level(row, factor)], row[measure]) for row in rows), key=lambda point: point[0])


def _levels(rows: Sequence[Row], factor: str) -> list[Any]:
    levels = list(dict.fromkeys(level(row, factor) for row in rows))
    return sorted(levels) if all(isinstance(name, int) for name in levels) else levels


def _x_coordinates(rows: Sequence[Row], factor: str) -> tuple[dict[Any, float], list[str]]:
    """The x coordinate of each level of a factor, and the levels' names if they are not numbers."""
    levels = _levels(rows, factor)
    if all(isinstance(name, int) for name in levels):
        return {name: name for name in levels}, []
    return {name: place for place, name in enumerate(levels)}, [str(name) for name in levels]


def factor_effects(rows: Sequence[Row], varying: Sequence[str], measure: str) -> list[Effect]:
    levels = {factor: [level(row, factor) for row in rows] for factor in varying}
    return effects(levels, [row[measure].mean for row in rows])


def sweep_pages(rows: Sequence[Row], varying: Sequence[str], measure: str) -> list[Page]:
    if not varying:
        return []
    if len(varying) == 1:
        measures = dict.fromkeys((measure, "preprocessing", "rehandles", "total"))
        plot = measure_lines(f"Moves by {FIELDS[varying[0]].label}", rows, varying[0], list(measures))
        return [Page("Plot", "Means for one bay, with 95% intervals.", figure=plot)]

    ranked = factor_effects(rows, varying, measure)
    strongest = [effect.factors[0] for effect in ranked if len(effect.factors) == 1]
    down, across = sorted(strongest[:2], key=lambda factor: len(_levels(rows, factor)))
    title = f"{HEADINGS[measure]} by {FIELDS[across].label} and {FIELDS[down].label}"
    cells = group_means([(level(r, across), level(r, down)) for r in rows], [r[measure].mean for r in rows])
    heat = HeatMap(title, FIELDS[across].label, FIELDS[down].label, _levels(rows, across), _levels(rows, down), cells)
    rest = f", averaged over {listing(FIELDS[f].label for f in strongest[2:])}" if strongest[2:] else ""
    pages = [Page("Heat map", f"Means for one bay{rest}.", figure=heat)]
    if len(varying) == 2 and len(heat.ys) <= len(MARKERS):
        lines = level_lines(title, rows, across, down, measure)
        pages.append(Page("Plot", "Means for one bay, with 95% intervals.", figure=lines))
    return [*pages, _factor_page(ranked, measure)]


def _factor_page(ranked: Sequence[Effect], measure: str) -> Page:
    columns = [
        Column("Factor", lambda effect: " x ".join(FIELDS[f].label for f in effect.factors), numeric=False),
        Column("Share", lambda effect: f"{effect.share:.1%}"),
        Column("", lambda effect: "■" * round(20 * effect.share), numeric=False, spare=1),
        Column("Lowest at", lambda effect: ", ".join(map(str, effect.lowest)), numeric=False),
        Column("Highest at", lambda effect: ", ".join(map(str, effect.highest)), numeric=False),
        Column("Swing", lambda effect: f"{effect.swing:.2f}"),
    ]
    text = (
        f"What matters most for {HEADINGS[measure]}: each factor's share of the variation between rows, and what each "
        "pair adds to its two factors. Where combinations were left out, shares can overlap."
    )
    return Page("Factors", text, Table(columns, ranked))
