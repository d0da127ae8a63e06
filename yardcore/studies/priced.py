"""A study's results with their money, where costs are given. Costs change no row, so they are no part of a stamp."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from yardcore.reports.money import Costs
from yardcore.reports.report import Report
from yardcore.reports.table import Page
from yardcore.studies.base import Study


def priced_records(study: Study, rows: Sequence[Any], costs: Costs) -> list[dict[str, Any]]:
    records = study.records(rows)
    if not costs:
        return records
    return [record | money for record, money in zip(records, study.money(rows, costs).records(), strict=True)]


def priced_document(study: Study, rows: Sequence[Any], measure: str, costs: Costs) -> dict[str, Any]:
    document = study.document(rows, measure)
    if not costs:
        return document
    lines = [*study.money(rows, costs).sentences(), *costs.notes()]
    return document | {"money": lines, "rows": priced_records(study, rows, costs)}


def money_pages(study: Study, rows: Sequence[Any], costs: Costs) -> list[Page]:
    if not costs:
        return []
    money = study.money(rows, costs)
    page = money.page()
    return [replace(page, text="\n".join([*money.sentences(), page.text]))]


def priced_report(study: Study, title: str, rows: Sequence[Any], measure: str, costs: Costs) -> Report:
    report = study.report(title, rows, measure)
    if not costs:
        return report
    money = study.money(rows, costs)
    verdict = [*report.verdict, *money.sentences(), *costs.gaps()]
    return replace(report, verdict=verdict, pages=[*report.pages, money.page()])
