"""One seed's list: its file, and what a careful person would read in it."""

from collections.abc import Collection
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.dialects import columns, statuses
from benchmarks.dialects.decoys import decoy_blocks
from benchmarks.dialects.dialect import Dialect
from benchmarks.dialects.truth import Box, draw_boxes
from benchmarks.dialects.writing import write_table

OPTIONAL = {"length": columns.length_block, "vessel": columns.vessel_block, "port": columns.port_block}
AMBIGUOUS_SHARE = 0.015
# The share of the lists that get each feature, if they can have it.
FEATURES = {
    "statuses": 0.3,
    "events": 0.12,
    "second-visits": 0.12,
    "repeats": 0.08,
    "bare-clocks": 0.08,
    "two-sizes": 0.2,
}


class Sample(NamedTuple):
    path: Path
    visits: list[Box]  # in arrival order; without times, in the file's
    stated: list[str]  # which of OPTIONAL the file has
    ambiguous: bool  # nobody could tell, so a question is the right answer
    features: set[str]  # which of FEATURES it has
    sources: dict[
        str, columns.Block
    ]  # the features' columns, by what they give: a field of the status, order or length

    @property
    def boxes(self) -> list[Box]:
        """Those to be loaded."""
        return [box for box in self.visits if box.is_to_load]


def write_sample(seed: int, folder: Path, allowed: Collection[str] = FEATURES, *, held_out: bool = False) -> Sample:
    """A list that gets no feature is the same, whichever are allowed."""
    dialect, random = Dialect.draw(Random(f"dialect {seed}")), Random(f"features {seed}")
    if held_out:
        dialect.hold_out(Random(f"held out {seed}"))
    visits = draw_boxes(Random(f"truth {seed}"), *dialect.period())
    twins = dialect.random.choice(["weight", "arrival"]) if dialect.chance(AMBIGUOUS_SHARE) else None
    timed = twins == "arrival" or dialect.chance(0.9)
    gate_log = timed and not twins and dialect.chance(0.1)
    leaving = set(dialect.random.sample(visits, len(visits) // 3)) if gate_log else set()
    dated = timed and not gate_log and bool(dialect.date_format)
    features = {name for name, share in FEATURES.items() if random.random() < share and name in allowed}
    features -= _impossible(dialect, features, dated and not twins, gate_log)

    fields = random.sample(statuses.FIELDS, random.randint(1, 4)) if "statuses" in features else []
    visits = statuses.with_statuses(random, visits, fields, timed)
    if "second-visits" in features:
        visits = statuses.with_earlier_visits(random, visits)
    visits, rows = statuses.as_log(random, visits) if "events" in features else (visits, visits)
    rows = _in_file_order(dialect, rows)

    stated = [field for field in OPTIONAL if dialect.chance(0.45)]
    if "vessel" not in stated and ("leaves_by" in fields or "second-visits" in features):
        stated.append("vessel")
    if "length" not in stated:
        features.discard("two-sizes")
    sources = {field: [statuses.status_column(dialect, rows, field)] for field in fields}
    if "events" in features:
        sources["state"] = [statuses.status_column(dialect, rows, "event")]
    if "two-sizes" in features:
        sources["length"] = columns.two_lengths_block(dialect, rows)
    if "bare-clocks" in features:
        sources["order"] = columns.bare_clock_block(dialect, rows)
    written = {"vessel" if field == "leaves_by" else field for field in sources}

    blocks = [columns.number_block(dialect, rows), *sources.values()]
    blocks += (OPTIONAL[field](dialect, rows) for field in stated if field not in written)
    blocks += (columns.twin_weight_blocks if twins == "weight" else columns.weight_blocks)(dialect, rows)
    if twins == "arrival":
        blocks += columns.twin_arrival_blocks(dialect, rows)
    elif timed and "order" not in written:
        blocks.append(columns.arrival_block(dialect, rows, gate_log or "events" in features))
    if gate_log:
        blocks.append(columns.direction_block(dialect, rows, leaving))
    blocks += decoy_blocks(dialect, rows, may_leave=dated and not features & {"statuses", "events", "second-visits"})
    dialect.random.shuffle(blocks)

    repeats = random.randint(1, 3) if "repeats" in features else 0
    path = write_table(dialect, [column for block in blocks for column in block], folder / f"list-{seed}", repeats)
    visits = [box for box in (visits if timed else rows) if box not in leaving]
    return Sample(path, visits, stated, bool(twins), features, sources)


def _impossible(dialect: Dialect, features: set[str], dated: bool, gate_log: bool) -> set[str]:
    impossible = set() if dated else {"events", "second-visits", "bare-clocks"}
    if gate_log or (dated and "events" in features):
        impossible |= {"statuses", "bare-clocks"}
    if dialect.zones:
        impossible.add("bare-clocks")
    return impossible


def _in_file_order(dialect: Dialect, boxes: list[Box]) -> list[Box]:
    if not dialect.date_format:  # only the order of the rows tells on which side of midnight a clock time lies
        return boxes
    by_number = sorted(boxes, key=lambda box: box.number)
    return dialect.random.choice(
        [
            boxes,
            boxes,
            boxes[::-1],
            by_number,
            sorted(by_number, key=lambda box: box.gross),
            sorted(by_number, key=lambda box: (box.call.vessel, box.port)),
            dialect.random.sample(boxes, len(boxes)),
        ]
    )
