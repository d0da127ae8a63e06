"""Warns of what may keep a container ashore, by the shape of a column, so that its words need not be known."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from yardcore.base.errors import quoted
from yardcore.base.words import capitalised, first_few
from yardcore.inputs.lists.containers import Container
from yardcore.inputs.lists.table.cells import cargo_named, is_blank, is_locode, is_ship_name, text_of
from yardcore.inputs.lists.table.choice import RoleChooser, column_option, same_groups
from yardcore.inputs.lists.table.codes import FULL_OR_EMPTY
from yardcore.inputs.lists.table.headings import folded, heading_words, words_in
from yardcore.inputs.lists.table.profile import ListColumn

MOST_STATUSES, MOST_EVENTS = 6, 12  # the different values in such a column
LONGEST_CODE, MOST_WORDS = 24, 4
# A heading that means no more than these leaves open what its column is about.
_VAGUE = "other name number index box inbound outbound direction gate"
_HARMLESS_HEADINGS = words_in("""remark remarks note notes comment comments memo description commodity goods cargo
    empty full contents
    colour color user clerk lane crane shift terminal service country carrier bemerkung bemerkungen opmerking
    opmerkingen remarque remarques observaciones observações примечание 비고 備考 备注 備註""")
_LINES = words_in("""msk mae maeu maersk msc mscu cma cma_cgm cmdu hlc hlcu hapag hapag_lloyd one oney cos cosco cosu
    emc egl eglv evergreen hmm ool oocl yml zim pil whl apl""")


def _values(texts: Iterable[str]) -> str:
    return first_few([quoted(text) for text in dict.fromkeys(texts)])


def _holds_codes(column: ListColumn, most: int) -> bool:
    is_short = all(len(text) <= LONGEST_CODE and len(text.split()) <= MOST_WORDS for text in column.texts)
    is_flag = set(column.texts) in ({"0", "1"}, {"1"})
    return (column.holds_names or is_flag) and column.distinct <= most and is_short


def status_doubt(column: ListColumn, chooser: RoleChooser) -> str | None:
    """The warning for an unused column of a few short values that nothing explains."""
    roles = [role for role in ("category", "state", "hold") if role not in chooser.asked]
    if not roles or not _holds_codes(column, MOST_STATUSES) or _is_explained(column, chooser):
        return None
    has_gaps = len(column.filled) < len(column.cells)
    has_kinds = 1 < column.distinct < len(column.filled)
    if not (has_kinds or (has_gaps and (column.distinct == 1 or not column.is_full))):
        return None
    flags = " or ".join(column_option(role, column.number) for role in roles)
    return (
        f"{capitalised(column.name)} is not used, and its values are not known: {_values(column.texts)}. "
        f"If they keep a container from being loaded, set {flags}."
    )


def _is_explained(column: ListColumn, chooser: RoleChooser) -> bool:
    if not column.says_only(_VAGUE) or not _HARMLESS_HEADINGS.isdisjoint(heading_words(column.heading)):
        return True
    if column.holds_sizes or column.holds_units or set(map(folded, column.texts)) <= FULL_OR_EMPTY:
        return True
    if any(column.share(test) > 0.5 for test in (cargo_named, is_locode, lambda text: folded(text) in _LINES)):
        return True
    is_grouped = column.repeats and column.distinct > 1
    return is_grouped and any(other.repeats and same_groups(column, other) for other in chooser.table.chosen.values())


def event_doubts(chooser: RoleChooser, rows: Sequence[Sequence[Any]]) -> dict[ListColumn, str]:
    """A warning for each unused column that changes between the rows of a container, as events do."""
    chosen = chooser.table.chosen
    if "id" not in chosen or "direction" in chosen or "direction" in chooser.asked:
        return {}
    columns = [
        column
        for column in chooser.unassigned
        if _holds_codes(column, MOST_EVENTS) and column.is_full and column.share(lambda t: folded(t) in _LINES) <= 0.5
    ]
    if not columns:
        return {}
    rows_of = defaultdict(list)
    for name, cells in zip(chosen["id"].read(rows), rows, strict=True):
        if not is_blank(name):
            rows_of[name].append(cells)
    repeated = [own for own in rows_of.values() if any(cells != own[0] for cells in own[1:])]
    found = {}
    for column in columns:
        changing = [own for own in repeated if len(set(column.read(own))) > 1]
        if len(changing) * 2 > len(repeated):
            found[column] = (
                f"{capitalised(column.name)} changes between the rows of one container, and may hold events: "
                f"{_values(map(text_of, column.read(changing[0])))}. Each row is taken as a container. If it is a log, "
                f"write them as Gate In, Shift or Gate Out, and set {column_option('direction', column.number)}."
            )
    return found


def vessel_doubts(column: ListColumn, names: Sequence[str | None], containers: Sequence[Container]) -> list[str]:
    """Warns of a vessel that is unlike the others. `names` are the containers' vessels without the voyage."""
    aboard = defaultdict(list)
    for name, container in zip(names, containers, strict=True):
        if name and container.vessel:
            aboard[name].append(container)
    calling = Counter(time for own in aboard.values() for time in {c.vessel_time for c in own} if time)
    signs = {name: _signs_of_ship(name, own, calling) for name, own in aboard.items()}
    usual = set().union(*signs.values())
    if len(signs) == 2 and all("port" in own for own in signs.values()):
        usual.discard("full name")  # one other name is no pattern
    odd = [
        f"{quoted(name)} ({lack})"
        for name, own in signs.items()
        if (lack := _lack(own, usual)) and not is_ship_name(name)
    ]
    if not odd:
        return []
    return [
        f"{capitalised(column.name)} has values that are taken as vessels, but are unlike the others: "
        f"{first_few(odd)}. If one is no ship, write TRUCK, RAIL or BARGE for it, or name a column of such modes "
        f"with {column_option('category')}."
    ]


def _signs_of_ship(name: str, containers: Sequence[Container], calling: Counter[datetime]) -> set[str]:
    """`calling` counts the vessels that have each time."""
    times = {container.vessel_time for container in containers if container.vessel_time}
    signs = {
        "time": bool(times),
        "own time": len(times) == 1 and calling[min(times)] == 1,
        "capitals": name.isupper(),
        "port": any(container.port for container in containers),
        "exports": any(container.category not in ("import", "storage") for container in containers),
        "full name": " " in name or any(map(str.isdigit, name)),
    }
    return {sign for sign, holds in signs.items() if holds}


def _lack(own: set[str], usual: set[str]) -> str | None:
    missing = usual - own
    for sign, lack in (("time", "no time"), ("port", "no port"), ("exports", "no exports")):
        if sign in missing:
            return lack
    if "own time" in own:  # this outweighs the form of a name, since some ships have one word
        return None
    if "full name" in missing:
        return "a bare word"
    return "not in capitals" if "capitals" in missing else None
