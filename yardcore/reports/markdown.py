"""A report as Markdown."""

from collections.abc import Iterable, Sequence

from yardcore.reports.figure import HeatMap, cell_text
from yardcore.reports.table import Page


def markdown(title: str, pages: Sequence[Page], origin: str) -> str:
    blocks = [f"# {title}", origin]
    for page in pages:
        if table := page.table:
            headings, numeric = table.headings, [column.numeric for column in table.columns]
            lines: Iterable[list[str]] = table.lines()
            if page.detail:
                headings, numeric = [*headings, "Detail"], [*numeric, False]
                lines = [[*table.cells(item), page.detail(item)] for item in table.items]
            blocks += [page.text, markdown_table(headings, numeric, lines)]
        elif isinstance(heat := page.figure, HeatMap):
            texts = {place: cell_text(value) for place, value in heat.values.items()}
            cells = ([str(y), *(texts.get((x, y), "") for x in heat.xs)] for y in heat.ys)
            headings = [heat.y_label, *(f"{heat.x_label} {x}" for x in heat.xs)]
            blocks += [f"{heat.title}. {page.text}", markdown_table(headings, [True] * len(headings), cells)]
        elif page is pages[0]:
            blocks += page.text.splitlines()
    return "\n\n".join(blocks) + "\n"


def markdown_table(headings: Sequence[str], numeric: Sequence[bool], lines: Iterable[Sequence[str]]) -> str:
    rule = ["--:" if right else "---" for right in numeric]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, rule, *lines))
