"""Writing results to stdout, and notes and progress to stderr."""

import json
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from tui.plain import for_encoding
from yardcore.experiments.runner import STARTING, Progress
from yardcore.reports.table import Table

_ERASE_LINE = "\r\x1b[K"


def say(text: str = "", stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    stream.write(for_encoding(text, stream.encoding) + "\n")


def warn(text: str) -> None:
    say(_ERASE_LINE * sys.stderr.isatty() + text, sys.stderr)


def page_width() -> int:
    return min(shutil.get_terminal_size().columns, 110) if sys.stdout.isatty() else 100


def say_paragraph(text: str) -> None:
    say(textwrap.fill(text, page_width()))


def say_json(document: Any) -> None:
    sys.stdout.write(json.dumps(document, allow_nan=False) + "\n")


def say_table(table: Table) -> None:
    if sys.stdout.isatty():
        table = table.fitted(shutil.get_terminal_size().columns - 1)
    widths = table.widths()
    for cells in (table.headings, ["─" * width for width in widths], *table.lines()):
        say(table.align(cells, widths))


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None] | None]:
    """A one-line progress bar on stderr, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    drawn = 0.0

    def draw(text: str) -> None:
        sys.stderr.write(
            _ERASE_LINE + for_encoding(text, sys.stderr.encoding)[: shutil.get_terminal_size().columns - 1]
        )
        sys.stderr.flush()

    def report(progress: Progress) -> None:
        nonlocal drawn
        if time.monotonic() - drawn > 0.2:
            drawn = time.monotonic()
            bar = ("█" * round(20 * progress.share)).ljust(20, "·")
            draw(f"{bar} {progress}")

    draw(STARTING)
    try:
        yield report
    finally:
        draw("")
