"""Saves a report as HTML or Markdown."""

from pathlib import Path

from yardcore.base.disk import replacing
from yardcore.reports.html import html
from yardcore.reports.markdown import report_markdown
from yardcore.reports.report import Report

_RENDERINGS = {".html": html, ".md": report_markdown}
REPORT_ENDINGS = tuple(_RENDERINGS)


def write_report(path: Path, report: Report) -> None:
    """The file's ending, one of `REPORT_ENDINGS` in any letter case, chooses the format."""
    text = _RENDERINGS[path.suffix.lower()](report)
    with replacing(path) as file:
        file.write(text.encode())
