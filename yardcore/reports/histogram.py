"""Draws the distribution of a measure over a row's bays as a histogram of text."""

from collections.abc import Sequence
from math import ceil

from yardcore.reports.rows import HEADINGS
from yardcore.runs.row import RANKS, Row

_EIGHTHS = " ▁▂▃▄▅▆▇█"


def histogram_caption(row: Row, measure: str) -> str:
    histogram = row.histograms[measure]
    low, median, high = (histogram.quantile(share) for share in RANKS.values())
    spread = f"median {median}, from {low} to {high}"
    return f"{HEADINGS[measure]} over {row.bays:,} bays: mean {row[measure].text()}, {spread}"


def histogram_lines(row: Row, measure: str, width: int, height: int) -> list[str]:
    """`height` lines of bars, then an axis from 0."""
    bays = row.histograms[measure].bays
    per_bar = ceil(len(bays) / max(width, 1))
    bars = [sum(bays[start : start + per_bar]) for start in range(0, len(bays), per_bar)]
    bar_width = min(max(width // len(bars), 1), 4)
    lines = bar_lines(bars, bar_width, height)
    every = next(n for n in (1, 2, 5) if n * bar_width >= 4)
    labels = (str(bar * per_bar).ljust(every * bar_width) for bar in range(0, len(bars), every))
    return [*lines, "".join(labels).rstrip()]


def bar_lines(bars: Sequence[int], bar_width: int, height: int) -> list[str]:
    eighths = [ceil(8 * height * bar / max(bars)) for bar in bars]
    bases = reversed(range(0, 8 * height, 8))  # of each line, in eighths
    return ["".join(_EIGHTHS[min(max(size - base, 0), 8)] * bar_width for size in eighths) for base in bases]
