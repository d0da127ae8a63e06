"""Rows that are not one export each: statuses, second visits and logs of events, with the columns that say so."""

from datetime import timedelta
from random import Random

from benchmarks.dialects.columns import Column
from benchmarks.dialects.dialect import Dialect
from benchmarks.dialects.truth import Box, Call

CATEGORIES = ("export", "import", "transhipment", "remain on board", "storage")
STATES = ("expected", "in the yard", "departed", "cancelled")
HOLDS = (None, "customs", "line")
CARRIERS = ("truck", "train", "barge")
EVENTS = ("in", "moved", "handled", "out", "loaded")
FIELDS = ("category", "state", "hold", "leaves_by")
_WORDS = {
    "category": ("categories", CATEGORIES),
    "state": ("states", STATES),
    "hold": ("holds", HOLDS),
    "event": ("events", EVENTS),
}


def with_statuses(random: Random, boxes: list[Box], fields: list[str], timed: bool) -> list[Box]:
    """Gives only the fields that the list will have. The first container stays one to load."""
    category_shares = random.choice([(6, 4, 0, 0, 0), (5, 3, 2, 0, 0), (10, 6, 3, 1, 1), (20, 1, 0, 0, 0)])
    state_shares = [0 if timed else 2, 8, random.choice([1, 4]), random.choice([0, 1])]  # one expected has no time

    def draw() -> dict[str, str | None]:
        category = random.choices(CATEGORIES, category_shares)[0]
        return {
            "category": category,
            "state": random.choices(STATES, state_shares)[0],
            "hold": random.choices(HOLDS, [12, 1, 1])[0],
            "leaves_by": random.choices(CARRIERS, [6, 2, 1])[0] if category in ("import", "storage") else None,
        }

    def stated(box: Box, status: dict[str, str | None]) -> Box:
        said = {field: status.get(field) if field in fields else None for field in FIELDS}
        return box._replace(
            category=said["category"], state=said["state"], hold=said["hold"], leaves_by=said["leaves_by"]
        )

    first = stated(boxes[0], {"category": "export", "state": "in the yard"})
    return [first, *(stated(box, draw()) for box in boxes[1:])]


def with_earlier_visits(random: Random, boxes: list[Box]) -> list[Box]:
    """A few of the containers were here some days before, with other cargo, for a ship that has sailed since."""
    start = boxes[0].arrival - timedelta(days=random.randint(5, 12))
    call = Call("CORAL PIONEER", "117W", start + timedelta(days=3))
    to_load = [box for box in boxes if box.is_to_load]
    returning = random.sample(to_load, min(len(to_load), random.randint(1, 4)))
    minutes = sorted(random.sample(range(1440), len(returning)))
    earlier = [
        box._replace(
            gross=random.randrange(6000, 30000, 100),
            arrival=start + timedelta(minutes=minute),
            call=call,
            state="departed" if box.state else None,
        )
        for box, minute in zip(returning, minutes, strict=True)
    ]
    return earlier + boxes


def as_log(random: Random, boxes: list[Box]) -> tuple[list[Box], list[Box]]:
    """The visits, of which some have now ended, and a row for each of their events in the order of time."""
    last_visits = {box.number: box for box in boxes}
    leaving_share = random.choice([0, 0.15, 0.3])
    visits, rows = [], []
    for box in boxes:
        events = random.choices(["moved", "handled"], k=random.choice([0, 1, 1, 2]))
        if box != last_visits[box.number] or (box != boxes[-1] and random.random() < leaving_share):
            events.append(random.choice(["out", "loaded"]))
            visits.append(box._replace(state="departed"))
        else:
            visits.append(box._replace(state="in the yard"))
        when = box.arrival
        for event in ["in", *events]:
            rows.append(box._replace(arrival=when, event=event))
            when += timedelta(minutes=random.randint(5, 240))
    return visits, sorted(rows, key=lambda row: row.arrival)


def status_column(dialect: Dialect, rows: list[Box], field: str) -> Column:
    if field == "leaves_by":
        carriers = dialect.codes("carriers", CARRIERS)
        return Column(dialect.word("carrier"), [carriers.get(row.leaves_by, row.call.vessel) for row in rows])
    codes = dialect.codes(*_WORDS[field])
    return Column(dialect.word(field), [codes[getattr(row, field)] for row in rows])
