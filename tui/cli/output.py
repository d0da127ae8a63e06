"""Writing results to stdout, and notes and progress to stderr."""

import re
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import Any, TextIO

from tui.plain import for_encoding
from yardcore.base.disk import json_pieces
from yardcore.kernel.status import COMPILING
from yardcore.reports.table import Page, Table
from yardcore.runs.progress import STARTING, Progress

_TIME_SPAN = re.compile(r"\d h \d\d min|\d min \d\d s")
_ERASE_LINE = "\r\x1b[K"
_progress, _progress_shown = "", False
_results: TextIO | None = None  # the real stdout, inside `results_only`
_failures: list[OSError] | None = None  # of stdout, inside `outlasting_stdout`


def _stdout() -> TextIO:
    return _results or sys.stdout


@contextmanager
def results_only() -> Iterator[None]:
    """Keep stdout for what this module writes. A stray `print`, from any thread, goes to stderr."""
    global _results
    before, _results = _results, _stdout()
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        _results = before


@contextmanager
def outlasting_stdout() -> Iterator[None]:
    """Delay an error on stdout, such as a closed pipe, to the end of the block, so that files still get written."""
    global _failures
    failures = _failures = []
    try:
        yield
    finally:
        _failures = None
    if failures:
        raise failures[0]


def _write(text: str, stream: TextIO) -> None:
    erase = _ERASE_LINE if _progress_shown and stream.isatty() else ""
    stream.write(erase + for_encoding(text, stream.encoding))
    stream.flush()


def say(text: str = "") -> None:
    try:
        _write(text + "\n", _stdout())
    except OSError as error:
        if _failures is None:
            raise
        _failures.append(error)


def say_data(text: str) -> None:
    """Print text for another program to read: into a pipe or file it is UTF-8, whatever the locale."""
    if _stdout().isatty():
        say(text.removesuffix("\n"))
    else:
        _stdout().buffer.write(text.encode())


def warn(text: str, end: str = "\n") -> None:
    with suppress(OSError):  # a note that cannot be shown must not stop the work
        _write(text + end, sys.stderr)


def _wrapped(text: str, width: int, later_indent: str = "") -> str:
    """A flag stays on one line, so that it can be copied, and so does a time such as 2 h 05 min."""
    joined = _TIME_SPAN.sub(lambda span: span[0].replace(" ", "\0"), text)
    return textwrap.fill(joined, width, subsequent_indent=later_indent, break_on_hyphens=False).replace("\0", " ")


def warn_all(notes: Iterable[str]) -> None:
    for note in notes:
        warn(_wrapped(note, page_width(), "  ") if sys.stderr.isatty() else note)


def page_width() -> int:
    return min(shutil.get_terminal_size().columns, 110) if _stdout().isatty() else 100


def say_paragraph(text: str, indent: int = 0) -> None:
    say(textwrap.indent(_wrapped(text, max(page_width() - indent, 20)), " " * indent))


def say_json(document: Any) -> None:
    _stdout().writelines(json_pieces(document))
    _stdout().write("\n")


def say_table(table: Table, most_lines: int | None = None) -> Callable[[Any], str]:
    """Print a table, and return a way to write one more line in the same columns."""
    if _stdout().isatty():
        table = table.fitted(shutil.get_terminal_size().columns - 1)
    body = list(table.lines())
    widths = table.widths_of(body)
    lines = (table.headings, ["─" * width for width in widths], *body[:most_lines])
    pattern = table.pattern(widths)
    # One pattern is quicker, but does not allow for wide characters.
    say("\n".join(pattern.format(*c).rstrip() if "".join(c).isascii() else table.align(c, widths) for c in lines))
    if most_lines and len(table.items) > most_lines:
        say(f"... and {len(table.items) - most_lines:,} more, which --json and --out include.")
    return lambda item: table.align(table.cells(item), widths)


def say_sections(*sections: str | Table) -> None:
    """Print paragraphs and tables, with an empty line between them."""
    for place, section in enumerate(sections):
        if place:
            say()
        if isinstance(section, Table):
            say_table(section)
        else:
            say_paragraph(section)


def say_pages(pages: Iterable[Page]) -> None:
    """Print each page's text and table. Columns that do not fit go on in another table, so that none is lost."""
    for place, page in enumerate(pages):
        if place:
            say()
        for line in page.text.splitlines():
            say_paragraph(line)
        for part in _parts_that_fit(page.table, page_width() - 1) if page.table else ():
            say()
            say_table(part)


def _parts_that_fit(table: Table, width: int) -> Iterator[Table]:
    names = [column for column in table.columns if column.names_row]
    rest = [column for column in table.columns if not column.names_row]
    while rest:
        count = len(rest)
        while count > 1 and sum(size + 2 for size in Table(names + rest[:count], table.items).widths()) - 2 > width:
            count -= 1
        yield Table(names + rest[:count], table.items)
        del rest[:count]


def _draw_line(text: str) -> None:
    global _progress_shown
    warn(for_encoding(text, sys.stderr.encoding)[: shutil.get_terminal_size().columns - 1], end="")
    _progress_shown = bool(text)


def show_compiling(begun: bool) -> None:
    """Show that kernels are compiling in place of the progress line, if stderr is a terminal."""
    if sys.stderr.isatty():
        _draw_line(COMPILING if begun else _progress)


@contextmanager
def progress_line(opening: str = STARTING) -> Iterator[Callable[[Progress], None] | None]:
    """A one-line progress bar on stderr, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    drawn = 0.0

    def draw(text: str) -> None:
        global _progress
        _progress = text
        _draw_line(text)

    def report(progress: Progress) -> None:
        nonlocal drawn
        if time.monotonic() - drawn > 0.2:
            drawn = time.monotonic()
            draw(str(progress))

    draw(opening)
    try:
        yield report
    finally:
        draw("")


@contextmanager
def share_line(opening: str, count: int, unit: str) -> Iterator[Callable[[float], None] | None]:
    """A progress bar for steady work on `count` things, which is told the share that is done."""
    began = time.monotonic()
    with progress_line(opening) as report:

        def report_share(share: float) -> None:
            assert report
            elapsed = time.monotonic() - began
            left = elapsed * (1 - share) / share if share > 0.02 and elapsed > 0.5 else None
            report(Progress(int(share * count), count, share, left, unit))

        yield report_share if report else None
