"""The first sentences of a yard's report: what each strategy costs ships, trucks and cranes, and which does best."""

from collections.abc import Sequence

from yardcore.base.words import listing, plural, printable, time_span
from yardcore.model.plugins import short_name
from yardcore.yard.run import YardRun
from yardcore.yard.traffic import SHIPS

_MEASURES = {"ship delay": "ship_delay_seconds", "truck turns": "truck_mean_seconds", "crane time": "crane_seconds"}


def strategy_names(runs: Sequence[YardRun]) -> list[str]:
    """Short ones, unless two of them would be the same."""
    names = [short_name(run.strategy) for run in runs]
    return [printable(name if names.count(name) == 1 else run.strategy) for name, run in zip(names, runs, strict=True)]


def verdict(runs: Sequence[YardRun]) -> list[str]:
    """Paragraphs. The others are compared with `segregate` (common practice), or else with the first run."""
    if not any(run.moves for run in runs):
        return ["No container was stacked, so there is nothing to measure."]
    named = list(zip(strategy_names(runs), runs, strict=True))
    base_name, base = next((entry for entry in named if entry[1].strategy == "segregate"), named[0])
    if len(runs) == 1:
        return [_outcome(base_name, base)]
    return [_ranking(named), *(_comparison(name, run, base_name, base) for name, run in named if run is not base)]


def _outcome(name: str, run: YardRun) -> str:
    totals, ships = run.totals, sum(call.kind in SHIPS for call in run.traffic.calls)
    parts = []
    if ships:
        delay, stay = time_span(totals.ship_delay_seconds), time_span(totals.ship_stay_seconds)
        parts.append(f"the yard delays {plural(ships, 'ship')} by {delay} in all, out of {stay} at the quay")
    if totals.trucks:
        mean, long = time_span(totals.truck_mean_seconds), time_span(totals.truck_p95_seconds)
        parts.append(f"a truck's turn takes {mean} on average, and 95% take at most {long}")
    parts.append(f"crane time is {time_span(totals.crane_seconds)}, with {plural(totals.rehandles, 'rehandle')}")
    text = f"With {name}, {'; '.join(parts)}."
    if totals.overflow:
        text += f" It has no place for {plural(totals.overflow, 'container')}, whose work these times leave out."
    return text


def _ranking(named: Sequence[tuple[str, YardRun]]) -> str:
    """Only those with the least overflow are ranked, since a container that is turned away takes no time."""
    least = min(run.totals.overflow for _, run in named)
    ranked = [(name, run) for name, run in named if run.totals.overflow == least]
    leads: dict[str, list[str]] = {}  # by the names of those that lead
    for measure, key in _MEASURES.items():
        values = [getattr(run.totals, key) for _, run in ranked]
        if min(values) < max(values):
            leaders = [name for (name, _), value in zip(ranked, values, strict=True) if value == min(values)]
            leads.setdefault(listing(leaders), []).append(measure)
    best = "; ".join(f"{names} for {listing(measures)}" for names, measures in leads.items())
    if len(ranked) == len(named):
        text = f"Best here: {best}." if best else "The strategies take the same times here."
        return f"{text} Each has no place for {plural(least, 'container')}." if least else text
    takers = listing(name for name, _ in ranked)
    text = f"Least overflow here: {takers}, with {f'{least:,}' if least else 'none'}."
    return f"{text} Best of these: {best}." if best else text


def _comparison(name: str, run: YardRun, base_name: str, base: YardRun) -> str:
    own, other = run.totals, base.totals
    if own.overflow > other.overflow:
        return (
            f"With {name} the overflow is {own.overflow:,}, against {other.overflow:,} with {base_name}. "
            "Its times cover less work, so lower ones are no gain."
        )
    phrases = {
        "ship_delay_seconds": "the ships' delay is {}",
        "truck_mean_seconds": "a truck's mean turn is {}",
        "crane_seconds": "crane time is {}",
    }
    changes = [
        phrase.format(_change(getattr(own, key), getattr(other, key)))
        for key, phrase in phrases.items()
        if getattr(own, key) or getattr(other, key)
    ]
    text = f"With {name} in place of {base_name}, {'; '.join(changes) or 'the times are the same'}."
    if own.overflow < other.overflow:
        text += f" It also stacks {other.overflow - own.overflow:,} more, which is more work."
    return text


def _change(seconds: float, before: float) -> str:
    if time_span(seconds) == time_span(before):
        return f"{time_span(seconds)}, the same"
    share = f" ({seconds / before - 1:+,.0%})" if before and abs(seconds / before - 1) >= 0.01 else ""
    return f"{time_span(seconds)} instead of {time_span(before)}{share}"
