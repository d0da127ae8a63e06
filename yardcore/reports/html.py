"""A report as one HTML file, which has no script and loads nothing."""

from yardcore.reports.report import Report


def html(report: Report) -> str:
    from html import escape

    lines = [report.title, *report.verdict]
    return '<!doctype html><meta charset="utf-8">' + "".join(f"<p>{escape(line)}</p>" for line in lines)
