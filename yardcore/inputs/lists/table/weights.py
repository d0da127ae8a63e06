"""Which columns give the gross weight, or the index."""

from dataclasses import dataclass, field

from yardcore.base.errors import YardError
from yardcore.inputs.lists.table.choice import NoListError, RoleChooser, leader, listed
from yardcore.inputs.lists.table.evidence import WEIGHTS
from yardcore.inputs.lists.table.profile import ListColumn
from yardcore.inputs.lists.table.subject import check_is_list, is_about_containers
from yardcore.inputs.lists.table.verdicts import ENOUGH, ColumnScore

_ADVICE = "Name one with --weight-column or --index-column."


@dataclass
class Measure:
    role: str  # "weight" or "index"
    columns: list[ListColumn]  # the first that is filled counts; none where another file gives the weights
    is_sum: bool = False  # or they are a net weight and a tare
    units: dict[ListColumn, ListColumn] = field(default_factory=dict)  # where a column's unit is in another


def find_measure(choice: RoleChooser, alone: bool) -> Measure:
    named = [role for role in ("weight", "index") if role in choice.table.chosen]
    measure = Measure(named[0], [choice.table.chosen[named[0]]]) if named else _recognise(choice, alone)
    if not named and measure.columns:
        check_is_list(choice, measure.role, measure.columns)
    units = [column for column in choice.free if column.holds_units]
    for column in measure.columns if measure.role == "weight" else ():
        # MT is also an empty container, and T a transhipment or a truck.
        sure = [c for c in units if c.says("uom weight") or {text.lower() for text in c.texts} - {"mt", "t"}]
        beside = [c for c in units if c.places[0] == column.places[0] + 1 and (c in sure or c.is_full)]
        shared = sure if len(sure) == 1 and not column.says("kg") else []
        if unit := next(iter(beside or shared), None):
            measure.units[column] = unit
            choice.roles[unit] = (None, f"the unit of {column.name}")
    return measure


def _recognise(choice: RoleChooser, alone: bool) -> Measure:
    ranked = [] if "weight" in choice.asked else choice.ranked("weight")
    indices = [] if "index" in choice.asked else choice.ranked("index")
    has_heading = any(v.points >= ENOUGH and v.column.says(WEIGHTS) for v in ranked)
    if not has_heading and (index := leader("index", indices)):
        if ranked and ranked[0].points >= ENOUGH and not index.column.says("weight"):
            raise YardError(f"{ranked[0].column.name} could hold weights, and {index.column.name} indices. {_ADVICE}")
        choice.give("index", index.column, index.reason)
        return Measure("index", [index.column])
    if found := _gross(choice, ranked) or _from_net(choice, ranked):
        return found
    only, *others = choice.table.columns
    if not others and only.holds_numbers and not only.heading and "weight" not in choice.asked:
        choice.give("weight", only, "it is the only column")
        return Measure("weight", [only])
    ids = choice.table.chosen.get("id")
    if not alone and ids:
        return Measure("weight", [])
    if empty := next(
        (
            c
            for c in choice.free
            if c.says("weight gross kg") and c.says_only("weight gross kg") and not c.holds_numbers
        ),
        None,
    ):
        choice.give("weight", empty, "the heading names a weight")  # so that its rows say what is wrong
        return Measure("weight", [empty])
    doubts = "".join(f" {v.column.name} is doubtful: {v.objection}." for v in ranked[:1] if v.objection and v.reason)
    lead = (
        "It has"
        if is_about_containers(choice)
        else "It seems to be no container list: it has no container numbers, and"
    )
    raise NoListError(f"{lead} no column for a weight or an index among {listed(choice.single)}.{doubts} {_ADVICE}")


def _gross(choice: RoleChooser, ranked: list[ColumnScore]) -> Measure | None:
    """The verified mass where a row has one, and else the gross weight."""
    is_any_plausible = any(v.column.is_plausible and v.points >= ENOUGH for v in ranked)
    ranked = [v for v in ranked if v.column.is_plausible or not (is_any_plausible and v.column.says("vgm"))]
    verified = leader("weight", [v for v in ranked if v.column.says("vgm")])
    others = [v for v in ranked if not v.column.says("vgm")]
    if verified:
        # A sample may miss the gaps, so the second column is kept ready in any case.
        has_gaps = None in verified.column.kilograms
        others = [v for v in others if v.column.says(WEIGHTS) or (has_gaps and v.column.is_plausible)]
        second = leader("weight", others, may_ask=has_gaps)
    else:
        second = leader("weight", others)
    found = [verdict for verdict in (verified, second) if verdict]
    for verdict in found:
        gaps = "it fills the gaps in the verified mass: " * (verdict is not found[0])
        choice.give("weight", verdict.column, gaps + verdict.reason)
    if found and not (column := found[0].column).says(WEIGHTS) and not choice.table.is_gross(column):
        choice.warnings.append(
            f"Only its values say that {column.name} is the gross weight. If it is not, set --weight-column."
        )
    if found and len(column.weights) >= 5 and column.is_tare_like and not column.says("gross vgm"):
        choice.warnings.append(f"The weights in {column.name} are as light as tares. Are the containers empty?")
    return Measure("weight", [verdict.column for verdict in found]) if found else None


def _from_net(choice: RoleChooser, ranked: list[ColumnScore]) -> Measure | None:
    columns = [v.column for v in ranked if not v.column.says("rating foreign") and not v.column.is_rating_like]
    nets = [column for column in columns if column.says("net") and not choice.table.is_net(column)]
    net = leader("weight", [ColumnScore(column, ENOUGH, []) for column in nets])
    if not net:
        return None
    tares = [c for c in columns if c.says("tare")] or [
        c for c in columns if c.says(WEIGHTS) and choice.table.is_tare(c)
    ]
    spare = [c for c in columns if c is not net.column and c.is_plausible and not c.says("net")]
    if rival := next(
        (c for c in spare if not (c.is_tare_like or c.is_small_and_whole) and c in choice.table.weighty), None
    ):
        raise YardError(f"{net.column.name} is a net weight, and {rival.name} may be the gross. Set --weight-column.")
    tares = tares or [c for c in spare if c.says_only("other") and c.is_tare_like and not c.is_small_and_whole]
    if not tares:
        choice.give("weight", net.column, "it is the net weight, and there is no other")
        choice.warnings.append("These are net weights, without the container's own.")
        return Measure("weight", [net.column])
    sums = [(a or 0) + (b or 0) for a, b in zip(net.column.kilograms, tares[0].kilograms, strict=True)]
    if ListColumn((), "kg", sums).is_rating_like:
        raise YardError(f"{net.column.name} plus the tare is a rating, so it is a limit and no weight. {_ADVICE}")
    choice.give("weight", net.column, "it is the net weight, to which the tare is added")
    choice.give("weight", tares[0], "it is the tare, which is added to the net weight")
    return Measure("weight", [net.column, tares[0]], is_sum=True)
