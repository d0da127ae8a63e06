"""What Park (2018) reports, each claim with the rule that decides whether it holds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations
from math import sqrt

from yardcore.model.settings import Settings
from yardcore.model.shape import parse_shape
from yardcore.runs.row import Row
from yardcore.runs.stats import Moments

BAYS = ("12x8", "8x6")
LMFS, LMLS, LMF_LINES = range(15), range(11), (1, 4, 7, 10)
BEST_LMF = {"12x8": 3, "8x6": 2}
REHANDLE_FREE_LMF = {"12x8": 10, "8x6": 7}
PAPER_BAYS = 1000
PAPER_TOTALS = {89: 31.722, 5: 3.117}  # by NCI, on 12x8 with LMF 10 and LML 1

Difference = Callable[[Settings, Settings], Moments]  # one minus the other, bay by bay


def nci_steps(bay: str) -> list[int]:
    capacity = parse_shape(bay).capacity
    return [5, *range(10, capacity, 10), capacity]


def point(lmf: int, lml: int, bay: str = "12x8", nci: int | None = None, efs: bool = False) -> Settings:
    return Settings(bay=bay, nci=nci or parse_shape(bay).capacity, lmf=lmf, lml=lml, efs=efs)


FURTHER_POINTS = tuple(point(lmf, 4 - lmf) for lmf in range(5))
PRECISE_POINTS = tuple(point(10, 1, nci=nci) for nci in PAPER_TOTALS)


@dataclass(frozen=True)
class Claim:
    claim: str
    paper: str
    measured: str
    holds: bool
    rule: str

    def describe(self) -> str:
        return f"Paper: {self.paper}. Measured: {self.measured}. Rule: {self.rule}"


class Results:
    """The measured rows that the claims are checked against, by their settings."""

    def __init__(self, tests: Sequence[Row], everything: Sequence[Row], difference: Difference) -> None:
        self._difference = difference
        self.tests = {row.settings: row for row in tests}
        self.precise = {row.settings: row for row in everything}  # of two runs of a point, the later and longer one

    def mean(self, measure: str, settings: Settings) -> float:
        return self.tests[settings][measure].mean

    def clearly_above(self, one: Settings, other: Settings, measure: str = "total") -> bool:
        """Whether the total, or the preprocessing, is higher beyond the 95% interval of the bay-by-bay differences."""
        high, low = self.tests[one][measure], self.tests[other][measure]
        if high.ci95 is None or low.ci95 is None:
            return False
        # That interval lies between the difference and the sum of their own, so few pairs need counting again.
        gap = high.mean - low.mean
        if gap <= abs(high.ci95 - low.ci95):
            return False
        if gap > high.ci95 + low.ci95:
            return True
        return self._difference(one, other).estimate(1, 1 if measure == "total" else 0).differs_from_zero


def check_all(results: Results) -> list[Claim]:
    checks = (_exact_figures, _first_only, _later_only, _weight_groups, _efs, _splitting_moves)
    return [claim for check in checks for claim in check(results)]


def _by_bay(texts: Sequence[str]) -> str:
    return "; ".join(f"{bay}: {text}" for bay, text in zip(BAYS, texts, strict=True))


def _exact_figures(results: Results) -> Iterator[Claim]:
    many, few = rows = [results.precise[settings] for settings in PRECISE_POINTS]
    for row, (nci, reported) in zip(rows, PAPER_TOTALS.items(), strict=True):
        total = row["total"]
        margin = (total.ci95 or 0) * sqrt(1 + row.bays / PAPER_BAYS)
        claim = f"12x8, LMF 10, LML 1, NCI {nci}: the total is {reported}"
        rule = f"within {margin:.2f}, the 95% margin between our {row.bays:,} bays and the paper's {PAPER_BAYS:,}."
        yield Claim(claim, str(reported), total.text(), abs(total.mean - reported) <= margin, rule)
    share = few["total"].mean / many["total"].mean
    paper = f"{PAPER_TOTALS[5] / PAPER_TOTALS[89]:.1%}"
    yield Claim("NCI 5 needs under a tenth of the moves of NCI 89", paper, f"{share:.1%}", share < 0.1, "under 10%.")


def _first_only(results: Results) -> Iterator[Claim]:
    for bay, best in BEST_LMF.items():
        totals = {lmf: results.mean("total", point(lmf, 0, bay)) for lmf in LMFS}
        lowest = min(totals, key=totals.__getitem__)
        claim = f"First only, {bay}: the total is lowest at LMF {best}"
        rule = "the lowest mean total of LMF 0 to 14 is at that LMF."
        yield Claim(claim, f"LMF {best}", f"LMF {lowest}, with {totals[lowest]:.2f}", lowest == best, rule)
    for bay, start in REHANDLE_FREE_LMF.items():
        most = max(results.mean("rehandles", point(lmf, 0, bay)) for lmf in LMFS[start:])
        rule = f"under 0.01 rehandles a bay at every LMF from {start} to 14."
        yield Claim(f"First only, {bay}: no rehandles from LMF {start}", "0", f"at most {most:.4f}", most < 0.01, rule)


def _later_only(results: Results) -> Iterator[Claim]:
    def at(curve: list[float], *lmls: int) -> str:
        return ", ".join(f"{curve[lml]:.2f}" for lml in lmls)

    rehandles = [[results.mean("rehandles", point(0, lml, bay)) for lml in LMLS] for bay in BAYS]
    totals = [[results.mean("total", point(0, lml, bay)) for lml in LMLS] for bay in BAYS]
    yield Claim(
        "Later only: rehandles fall steeply to LML 1, then little",
        "steep, then flat",
        _by_bay([at(curve, 0, 1, 10) for curve in rehandles]),
        all(r[1] <= r[0] / 2 and r[1] - r[10] < (r[0] - r[1]) / 4 for r in rehandles),
        "of LML 0, 1 and 10 on both bays, the first step at least halves them, and the second gains under a quarter "
        "as much.",
    )
    yield Claim(
        "Later only: the total rises, then levels off",
        "rising, then flat",
        _by_bay([at(curve, 0, 5, 10) for curve in totals]),
        all(t[5] > t[0] and abs(t[10] - t[5]) < (t[5] - t[0]) / 4 for t in totals),
        "of LML 0, 5 and 10 on both bays, the first step is a rise, and the second is under a quarter of it.",
    )


def _weight_groups(results: Results) -> Iterator[Claim]:
    def total(settings: Settings) -> float:
        return results.mean("total", settings)

    lines = [{lmf: [point(lmf, 1, bay, nci) for nci in nci_steps(bay)] for lmf in LMF_LINES} for bay in BAYS]
    with_bay = [(line, bay) for bay in lines for line in bay.values()]
    above = results.clearly_above
    yield Claim(
        "The total rises with NCI",
        f"{PAPER_TOTALS[5]} to {PAPER_TOTALS[89]}",
        _by_bay([f"{total(bay[10][0]):.2f} to {total(bay[10][-1]):.2f}" for bay in lines]),
        all(above(line[-1], line[0]) and not any(above(a, b) for a, b in pairwise(line)) for line, _ in with_bay),
        "every line of Tests 3 and 7 ends above its start and has no falling step, beyond the paired 95% margin.",
    )
    yield Claim(
        "LMF 10 is the top line",
        "above LMF 1, 4 and 7",
        _by_bay([", ".join(f"{total(line[-1]):.0f}" for line in bay.values()) for bay in lines]),
        all(above(bay[10][-1], bay[1][-1]) and not any(map(above, line, bay[10])) for line, bay in with_bay),
        "beyond the paired 95% margin, no line is above it at any NCI, and it ends above LMF 1. "
        "Shown: LMF 1, 4, 7 and 10 at the highest NCI.",
    )


def _efs(results: Results) -> Iterator[Claim]:
    places = [(bay, nci) for bay in BAYS for nci in nci_steps(bay)]
    pairs = {place: (point(10, 1, *place), point(10, 1, *place, efs=True)) for place in places}
    means = {place: [results.mean("preprocessing", side) for side in pair] for place, pair in pairs.items()}
    changes = {place: on / off - 1 if off else 0 for place, (off, on) in means.items()}
    large = [pairs[place] for place in pairs if abs(changes[place]) >= 0.2]
    bay, nci = largest = max(changes, key=lambda place: abs(changes[place]))
    before, after = means[largest]
    yield Claim(
        "EFS has a large effect",
        "large",
        f"{changes[largest]:+.0%}: {before:.2f} to {after:.2f} ({bay}, NCI {nci})",
        any(results.clearly_above(one, other, "preprocessing") for pair in large for one, other in permutations(pair)),
        "somewhere in Tests 4 and 8 it changes the preprocessing moves by a fifth or more, and beyond the paired 95% "
        "margin. Shown: the largest change.",
    )


def _splitting_moves(results: Results) -> Iterator[Claim]:
    for moves in (1, 4):
        advised = point(moves - 1, 1)
        others = [point(lmf, moves - lmf) for lmf in range(moves + 1) if lmf != moves - 1]
        opening = "With one move, LML 1 beats LMF 1" if moves == 1 else "With four moves, LMF 3 + LML 1 is best"
        for measure, named in ("rehandles", "rehandles"), ("total", "the total"):
            means = {other: results.mean(measure, other) for other in others}
            rival, own = min(means, key=means.__getitem__), results.mean(measure, advised)
            measured = f"{own:.2f} against {means[rival]:.2f} for LMF {rival.lmf} + LML {rival.lml}"
            rule = "on 12x8, its mean is below that of every other split of the moves."
            yield Claim(f"{opening} for {named}", "lower", measured, own < means[rival], rule)
