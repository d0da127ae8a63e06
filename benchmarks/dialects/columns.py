"""The columns with the containers' real data. Each heading stays clear enough for a careful person to read."""

from datetime import timedelta
from typing import NamedTuple

from benchmarks.dialects.dialect import KG_IN, UNIT_NAMES, Cell, Dialect
from benchmarks.dialects.truth import Box

SIZE_CODES = (
    {20: "20", 40: "40", 45: "45"},
    {20: "20'", 40: "40'", 45: "45'"},
    {20: "20GP", 40: "40HC", 45: "45HC"},
    {20: "20DV", 40: "40DV", 45: "45HC"},
    {20: "22G1", 40: "42G1", 45: "L5G1"},
    {20: "22G1", 40: "45G1", 45: "L5G1"},
)


class Column(NamedTuple):
    heading: str
    cells: list[Cell]
    above: str = ""  # in a header of two rows
    total: Cell = ""


Block = list[Column]  # columns that stay side by side


def number_block(dialect: Dialect, boxes: list[Box]) -> Block:
    return [Column(dialect.word_or_unknown("number"), [box.number for box in boxes])]


def weight_blocks(dialect: Dialect, boxes: list[Box]) -> list[Block]:
    style = dialect.random.choices(["plain", "unit column", "two rows", "flag", "gaps", "vgm"], [62, 8, 8, 8, 8, 6])[0]
    if style == "unit column":
        return [_with_unit_column(dialect, boxes)]
    unit = dialect.random.choice(UNIT_NAMES[dialect.unit])
    suffix = dialect.random.choice([" ({})", " {}", " [{}]"]).format(unit)
    if dialect.unit != "lb" and dialect.chance(0.3):  # kilograms and tonnes show in the size of the numbers
        suffix = ""
    places = dialect.random.choice([0, 0, 0, 2])
    if dialect.unit == "t":
        places = 3 if any(box.gross % 10 for box in boxes) else dialect.random.choice([2, 3])

    def column(heading: str, kilograms: list[int | None]) -> Column:
        values = [None if kg is None else kg / KG_IN[dialect.unit] for kg in kilograms]
        cells = ["" if value is None else dialect.amount(value, places) for value in values]
        if style == "two rows":
            return Column(heading, cells, above, dialect.amount(sum(filter(None, values)), places))
        return Column(heading + suffix, cells, total=dialect.amount(sum(filter(None, values)), places))

    above = dialect.word("weight") + suffix
    verified = [style == "gaps" and dialect.chance(0.7) for _ in boxes]
    declared = [
        box.gross - (dialect.random.randrange(-400, 400, 20) if weighed else 0)
        for box, weighed in zip(boxes, verified, strict=True)
    ]
    heading = (
        dialect.word_or_unknown("gross") if style == "plain" else dialect.word(style if style == "vgm" else "gross")
    )
    columns = [column(heading, [*declared])]
    if style == "two rows" or dialect.chance(0.4):
        columns.append(column(dialect.word_or_unknown("tare"), [box.tare for box in boxes]))
    if style == "two rows" or dialect.chance(0.35):
        columns.append(column(dialect.word("net"), [kg - box.tare for box, kg in zip(boxes, declared, strict=True)]))
    if dialect.chance(0.2):
        columns.append(column(dialect.word_or_unknown("rating"), [box.rating for box in boxes])._replace(total=""))
    if style == "gaps":
        weights = [box.gross if weighed else None for box, weighed in zip(boxes, verified, strict=True)]
        columns.append(column(dialect.word("vgm"), weights))
    if style == "flag":
        flags = dialect.random.choice([("Y", "N"), ("1", "0"), ("Yes", "No"), ("TRUE", "FALSE")])
        columns.append(Column("VGM", [dialect.random.choice(flags) for _ in boxes]))
    dialect.random.shuffle(columns)
    return [columns] if style == "two rows" else [[each] for each in columns]


def _with_unit_column(dialect: Dialect, boxes: list[Box]) -> Block:
    names = dialect.random.choice([{"kg": "KG", "lb": "LB"}, {"kg": "KGM", "lb": "LBR"}, {"kg": "kg", "t": "t"}])
    units = [dialect.random.choice(list(names)) for _ in boxes]
    cells = [
        dialect.amount(box.gross / KG_IN[unit], 3 if unit == "t" else 0) for box, unit in zip(boxes, units, strict=True)
    ]
    return [
        Column(dialect.word("gross"), cells),
        Column(dialect.word_or_unknown("unit"), [names[unit] for unit in units]),
    ]


def arrival_block(dialect: Dialect, boxes: list[Box], gate_log: bool) -> Block:
    if dialect.date_format and not dialect.zones and not gate_log and dialect.chance(0.15):
        return [
            Column(dialect.word("date"), [box.arrival.strftime(dialect.date_format.rstrip(" T")) for box in boxes]),
            Column(dialect.word("clock"), [box.arrival.strftime(dialect.clock_format) for box in boxes]),
        ]
    heading = dialect.word_or_unknown("moved" if gate_log else "arrival")
    return [Column(heading, [dialect.time(box.arrival) for box in boxes])]


def bare_clock_block(dialect: Dialect, boxes: list[Box]) -> Block:
    """A date, and beside it a clock such as 0340, whose first zero a spreadsheet drops."""
    as_number = dialect.spreadsheet or dialect.chance(0.3)
    clocks = [f"{box.arrival:%H%M}" for box in boxes]
    return [
        Column(dialect.word("date"), [box.arrival.strftime(dialect.date_format.rstrip(" T")) for box in boxes]),
        Column(dialect.word("bare_clock"), [int(clock) if as_number else clock for clock in clocks]),
    ]


def direction_block(dialect: Dialect, boxes: list[Box], leaving: set[Box]) -> Block:
    way_in, way_out = dialect.word("in_out").split("/")
    return [Column(dialect.word("direction"), [way_out if box in leaving else way_in for box in boxes])]


def length_block(dialect: Dialect, boxes: list[Box]) -> Block:
    codes = dialect.random.choice(SIZE_CODES)
    heading = dialect.word("length") if codes[20].isdigit() else dialect.word_or_unknown("length")
    return [Column(heading, [codes[box.length] for box in boxes])]


def two_lengths_block(dialect: Dialect, boxes: list[Box]) -> Block:
    """Two columns of sizes with gaps. Every row has at least one of them."""
    sizes, codes = dialect.random.choice(SIZE_CODES[:4]), dialect.random.choice(SIZE_CODES[4:])
    shares = dialect.random.choice([(1, 1, 1), (1, 4, 0), (1, 0, 4), (6, 1, 1)])
    gaps = dialect.random.choices(["none", "size", "code"], shares, k=len(boxes))
    rows = list(zip(boxes, gaps, strict=True))
    block = [
        Column(dialect.word("length"), ["" if gap == "size" else sizes[box.length] for box, gap in rows]),
        Column(dialect.word("size_code"), ["" if gap == "code" else codes[box.length] for box, gap in rows]),
    ]
    dialect.random.shuffle(block)
    return block


def vessel_block(dialect: Dialect, boxes: list[Box]) -> Block:
    block = [Column(dialect.word("vessel"), [box.call.vessel for box in boxes])]
    if dialect.chance(0.4):
        block.append(Column(dialect.word("voyage"), [box.call.voyage for box in boxes]))
    return block


def port_block(dialect: Dialect, boxes: list[Box]) -> Block:
    return [Column(dialect.word("port"), [box.port for box in boxes])]


def twin_weight_blocks(dialect: Dialect, boxes: list[Box]) -> list[Block]:
    """Two columns that nobody could tell apart, of which one is the weight."""
    twins = [box.gross for box in boxes], [dialect.random.randrange(6000, 30000, 20) for _ in boxes]
    return [[Column(dialect.unknown_word(), [dialect.amount(kg, 0) for kg in twin])] for twin in twins]


def twin_arrival_blocks(dialect: Dialect, boxes: list[Box]) -> list[Block]:
    """Two columns that nobody could tell apart, of which one is the arrival."""
    times = [box.arrival for box in boxes]
    twins = times, [time + timedelta(minutes=7) for time in dialect.random.sample(times, len(times))]
    return [[Column(dialect.unknown_word(), [dialect.time(time) for time in twin])] for twin in twins]
