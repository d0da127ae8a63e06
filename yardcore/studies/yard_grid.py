"""Turns the typed fields of a yard's study into its rows: every combination, with none twice."""

from itertools import product
from math import prod
from typing import Any

from yardcore.base.errors import YardError
from yardcore.base.spelling import option
from yardcore.inputs.fields import FIELDS, YARD_FIELDS, Typed, as_text, given, read
from yardcore.inputs.site_request import read_site
from yardcore.inputs.yard_request import YardRequest
from yardcore.runs.flow_row import flow_seed
from yardcore.runs.yard_row import Conditions, YardRow, YardSettings
from yardcore.studies.yard_study import YardStudy
from yardcore.yard.engine import PAPER
from yardcore.yard.limits import DEFAULT_LATE_HOURS
from yardcore.yard.made_up import check_size
from yardcore.yard.site import Site

MAX_ROWS = 2000
_OF_TRAFFIC = ("volume", "late", "late_hours", "rolled", "misdeclared")


def read_yard_study(typed: Typed) -> YardStudy:
    packed, omitted = given(typed, "traffic"), given(typed, "omitted")
    if bool(packed) != bool(omitted):
        raise YardError("This study's traffic is damaged.")
    weeks, notice = None if packed else read(typed, "weeks"), float(read(typed, "notice_hours"))
    levels = {name: [float(level) for level in _levels(typed, name)] for name in _OF_TRAFFIC}
    if weeks:
        check_size(weeks, max(levels["volume"]))
    if levels["late_hours"] != [DEFAULT_LATE_HOURS] and not any(levels["late"]):
        raise YardError(f"Late hours need ships that are late: add {option('late', '0.33')}.")
    counts = _levels(typed, "blocks") if given(typed, "blocks") else [""]
    sizes, strategies = _levels(typed, "block"), _strategies(typed)
    _check_rows(prod(map(len, (counts, sizes, strategies, *levels.values()))))
    sites = [_site(typed, count, size) for count in counts for size in sizes]
    traffics = [dict(zip(_OF_TRAFFIC, own, strict=True)) for own in product(*levels.values())]
    # With no ship late, all lengths of lateness are the same.
    traffics = [own for own in traffics if own["late"] or own["late_hours"] == levels["late_hours"][0]]
    conditions = dict.fromkeys(
        Conditions(site, weeks, notice, **own, packed=packed) for site in sites for own in traffics
    )
    points = [YardSettings(own, *strategy) for own in conditions for strategy in strategies]
    return YardStudy(points, read(typed, "flows"), read(typed, "seed"), omitted)


def single_run(typed: Typed, row: YardRow, number: int, title: str) -> YardRequest:
    """One flow of a row, for Watch. `typed` is the study's, and gives what the row does not decide."""
    point, seed = row.settings, flow_seed(row.seed, number)
    own = {name: as_text(level) for name, level in point.as_dict().items() if name != "strategy" and level is not None}
    own |= {"block": own["block"].replace("+", ","), "seed": str(seed)}
    fields = {name: text for name, text in {**typed, **own}.items() if name in YARD_FIELDS}
    lmf, lml = (_levels(fields, name)[0] for name in ("lmf", "lml"))
    traffic, strategies = point.conditions.traffic(row.seed, number), tuple(_levels(typed, "yard_strategy"))
    fields |= {"lmf": str(lmf), "lml": str(lml)}
    return YardRequest(traffic, point.conditions.site, strategies, seed, lmf, lml, title, fields)


def _levels(typed: Typed, name: str) -> list[Any]:
    return FIELDS[name].read_list(typed[name])


def _check_rows(rows: int) -> None:
    if rows > MAX_ROWS:
        raise YardError(f"That makes {rows:,} rows, and a study of the yard has at most {MAX_ROWS:,}.")


def _site(typed: Typed, count: int | str, size: str) -> Site:
    """Commas part the yards of a sweep, so here a plus joins the blocks of one yard."""
    return read_site({**typed, "blocks": str(count), "block": size.replace("+", ",")})


def _strategies(typed: Typed) -> list[tuple[str, int | None, int | None]]:
    """Each with its LMF and LML, which only `park` has."""
    names, lmfs, lmls = (_levels(typed, name) for name in ("yard_strategy", "lmf", "lml"))
    if "park" not in names and (lmfs, lmls) != ([PAPER.lmf], [PAPER.lml]):
        raise YardError(f"Only park has LMF and LML. Name it too, as in {option('strategy', 'park,planner')}.")
    _check_rows(len(lmfs) * len(lmls))
    return [
        (name, lmf, lml) for name in names for lmf, lml in (product(lmfs, lmls) if name == "park" else [(None, None)])
    ]
