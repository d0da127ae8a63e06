"""Misleading columns, which resemble the weight or the arrival but are something else."""

from collections.abc import Callable
from datetime import timedelta

from benchmarks.dialects.columns import Block, Column
from benchmarks.dialects.dialect import Cell, Dialect
from benchmarks.dialects.truth import Box

REMARKS = ("", "", "", "", "dent in door", "late, called office", 'seal "B" replaced', "hold; customs", "reweigh")
LOAD_PORTS = ("DEHAM", "KRPUS", "ESVLC", "BEANR", "TWKHH")


def decoy_blocks(dialect: Dialect, boxes: list[Box], may_leave: bool) -> list[Block]:
    """`may_leave` allows a time of leaving, which would pass for the arrival in a list that has no other."""
    random = dialect.random
    load_port, booking = random.choice(LOAD_PORTS), random.choice(["", "BK", "EBKG"])
    seal, first_row = random.choice(["", "ML-"]), random.choice([0, 1, 1, 1, 101, 9001])
    rows = {box: row for row, box in enumerate(boxes, first_row)}
    plain_to_see: dict[str, Callable[[Box], Cell]] = {
        "row": lambda box: rows[box],
        "booking": lambda _: f"{booking}{random.randrange(10**8, 10**9)}",
        "seal": lambda _: f"{seal}{random.randrange(10**5, 10**7)}",
        "truck": lambda _: f"{random.choice(['HH', 'KL', 'BX'])}-{random.randint(1000, 9999)}",
        "chassis": lambda _: f"{random.choice(['TSXZ', 'DCLZ', 'FLXZ'])}{random.randrange(10**6):06}",
        "line": lambda _: random.choice(["MSK", "MSC", "CMA", "HLC", "ONE"]),
        "position": lambda _: f"{random.choice('ABC')}{random.randint(1, 40):02}.{random.randint(1, 6)}",
        "remarks": lambda _: random.choice(REMARKS),
    }
    need_headings: dict[str, Callable[[Box], Cell]] = {
        "load_port": lambda _: load_port,
        "money": lambda _: dialect.amount(random.uniform(100, 40000), 2),
        "eta": lambda box: dialect.time(box.call.eta),
        "etd": lambda box: dialect.time(box.call.eta + timedelta(hours=20)),
        "cut_off": lambda box: dialect.time(box.call.eta - timedelta(hours=24)),
    }
    if may_leave:
        need_headings["gate_out"] = lambda box: dialect.time(box.arrival + timedelta(minutes=random.randint(600, 9000)))
    share = random.choice([0.05, 0.2, 0.2, 0.5])
    return [
        [Column(heading(key), [cell(box) for box in boxes])]
        for makers, heading in ((plain_to_see, dialect.word_or_unknown), (need_headings, dialect.word))
        for key, cell in makers.items()
        if dialect.chance(share)
    ]
