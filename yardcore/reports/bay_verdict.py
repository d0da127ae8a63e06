"""The verdict and the assumptions of a study of single bays."""

from collections.abc import Sequence
from dataclasses import replace

from yardcore.base.words import plural
from yardcore.reports.rows import knowledge_note
from yardcore.reports.table import Page
from yardcore.runs.row import Row

_WORDS = {
    "first": "First-Preprocessing moves",
    "later": "Later-Preprocessing moves",
    "preprocessing": "preprocessing moves",
    "remarshal": "remarshalling moves",
    "rehandles": "rehandles",
    "total": "extra moves in all",
}
LEFT_OUT = (
    "Time and money: every move counts as one, however far it goes.",
    "The rest of the yard: each bay is filled and loaded on its own, with no trucks or ships waiting.",
)


def fewest(rows: Sequence[Row], measure: str) -> Row:
    """A tie goes to the lower total, and then to the earlier row."""
    return min(rows, key=lambda row: (row[measure].mean, row["total"].mean))


def fewest_sentences(rows: Sequence[Row], measure: str) -> list[str]:
    """Which row has the least of a measure, and how sure that is."""
    best, words = fewest(rows, measure), _WORDS[measure]
    value = best[measure]
    if len(rows) == 1:
        return [f"{best.settings} takes {value.text()} {words} for a bay."]
    worst = max(rows, key=lambda row: row[measure].mean)
    if worst[measure].mean == value.mean:
        return [f"All {len(rows):,} settings take {value.mean:.2f} {words} for a bay."]
    return [
        f"Of {len(rows):,} settings, {best.settings} takes the fewest {words}: {value.text()} for a bay.",
        *doubts(rows, measure),
        f"The most is {worst[measure].text()}, with {worst.settings}.",
    ]


def doubts(rows: Sequence[Row], measure: str) -> list[str]:
    """Why the row with the least of a measure may not be the best, if there is a reason."""
    least, ci95 = fewest(rows, measure)[measure]
    if ci95 is None:
        return ["One bay says nothing of the noise."]
    close = [row for row in rows if row[measure].mean - (row[measure].ci95 or 0) <= least + ci95]
    if others := len(close) - 1:
        return [f"Its 95% interval meets that of {plural(others, 'other setting')}, which may be as good."]
    return []


def results_first(page: Page) -> Page:
    """Moves the table's spare columns to its end, so that a phone shows the results without scrolling."""
    assert page.table
    return replace(page, table=replace(page.table, columns=sorted(page.table.columns, key=lambda own: own.spare)))


def key_figures(row: Row) -> list[tuple[str, str]]:
    """A row's total, after its parts."""
    names = {"preprocessing": "Preprocessing", "remarshal": "Remarshalling", "rehandles": "Rehandles"}
    if not row.settings.allowance:
        del names["remarshal"]
    return [(f"{name}, a bay", row[measure].text()) for measure, name in {**names, "total": "Total moves"}.items()]


def assumptions(rows: Sequence[Row]) -> list[str]:
    note = knowledge_note(row.settings for row in rows).strip()
    return [
        "Containers reach a bay in random order, and must leave heaviest first. Each one in the way is a rehandle.",
        f"Figures are means for one bay, from seed {rows[0].seed}. ± is a 95% interval.",
        "NCI is the number of weight groups. LMF and LML limit the moves of First- and Later-Preprocessing, which "
        "reorder a bay while it fills. With EFS, they leave full stacks alone.",
        *([note] if note else []),
    ]
