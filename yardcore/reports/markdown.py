"""A report as Markdown."""

import re
from collections.abc import Iterable, Sequence

from yardcore.reports.figure import HeatMap, cell_text
from yardcore.reports.table import Page

LONGEST_STAMP_SHOWN = 300


def markdown(title: str, pages: Sequence[Page], stamp: str) -> str:
    blocks = [f"# {title}"]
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
        elif not page.figure:  # such a page may name the user's containers
            blocks += [f"## {page.tab}", *re.sub(r"[\\`*_\[\]<>&~$]", r"\\\g<0>", page.text).splitlines()]
    if len(stamp) <= LONGEST_STAMP_SHOWN:
        blocks.append(f"Made by `{stamp}`")
    else:
        blocks += ["`yardcraft open` runs this study again, from the comment that ends this file.", f"<!-- {stamp} -->"]
    return "\n\n".join(blocks) + "\n"


def markdown_table(headings: Sequence[str], numeric: Sequence[bool], lines: Iterable[Sequence[str]]) -> str:
    rule = ["--:" if right else "---" for right in numeric]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, rule, *lines))
