"""Matching the vessels and ports of a table of calls to a list's, however each spells them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from yardcore.base.errors import YardError, quoted
from yardcore.inputs.lists.table.cells import is_locode

_PREFIX = re.compile(r"^m[/.]?[vs]\b\.?\s*", re.IGNORECASE)
_BETWEEN_PORTS = re.compile(r"\s*(?:-+>|=>|[,;|/>→\n\t]|\s[-–]\s)\s*")


class ListedCall(NamedTuple):
    """One call, as a table has it."""

    ship: str
    voyage: str
    time: datetime | None
    ports: tuple[str, ...]  # the table's cells, in order; one cell may name several ports
    # Only a working yard reads the rest.
    actual: datetime | None = None  # where `time` is only the plan
    kind: str | None = None
    service: str | None = None

    @property
    def name(self) -> str:
        return f"{self.ship} {self.voyage}".strip()


def _key(name: str) -> str:
    """A name for comparing: without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold())) or name


def vessel_key(name: str) -> str:
    return _key(_PREFIX.sub("", name))


def ship_of(name: str) -> str:
    """A call's name without its voyage."""
    *ship, voyage = name.replace("/", " / ").split() or [""]
    has_voyage = ship and any(map(str.isdigit, voyage))
    return name[: name.rindex(voyage)].rstrip(" /") if has_voyage else name


def _parts(name: str) -> list[str]:
    """The keys of the ship and of the voyage, for a name that ends in a voyage."""
    ship = ship_of(name)
    return [vessel_key(ship), _key(name[len(ship) :])] if ship != name else []


def match_vessels(vessels: Iterable[str], entries: Sequence[ListedCall]) -> dict[str, list[ListedCall]]:
    """Each vessel's calls. If no whole name matches, the ship alone or the voyage alone may."""
    whole, partial = defaultdict(list), defaultdict(list)
    for entry in entries:
        whole[vessel_key(entry.name)].append(entry)
        for key in {vessel_key(entry.ship), _key(entry.voyage)} if entry.voyage else _parts(entry.name):
            partial[key].append(entry)

    found: dict[str, list[ListedCall]] = {}
    claimed: dict[ListedCall, str] = {}
    for vessel in vessels:
        key = vessel_key(vessel)
        found[vessel] = whole[key] or partial[key] or [entry for part in _parts(vessel) for entry in whole[part]]
        for entry in found[vessel] if _parts(vessel) else ():
            if vessel_key(rival := claimed.setdefault(entry, vessel)) != key:
                raise YardError(
                    f"The call of {quoted(entry.name)} fits both {quoted(rival)} and {quoted(vessel)} in the list. "
                    "Give it its voyage."
                )
    return found


def match_ports(cells: Iterable[str], known: Collection[str]) -> list[str]:
    """The ports that the cells name, in order, spelt as the list has them. RTM will do for NLRTM."""
    spelling = {_key(port): port for port in sorted(known)}
    codes = {_key(port)[2:]: port for port in sorted(known) if is_locode(port.upper())}

    def find(text: str) -> str | None:
        key = _key(text)
        return spelling.get(key) or codes.get(key) or (spelling.get(key[2:]) if is_locode(text.upper()) else None)

    def split(text: str) -> list[str]:
        """Spaces and hyphens may be part of a name, so the longest run of words that is a port goes first."""
        words, found = [word for word in re.split(r"[\s()–-]+", text) if word], []
        while words:
            size = next((n for n in range(min(len(words), 5), 1, -1) if find(" ".join(words[:n]))), 1)
            found.append(find(" ".join(words[:size])))
            del words[:size]
        return [port for port in found if port] or [text]

    ports: list[str] = []
    for cell in cells:
        for part in [cell] if find(cell) else filter(None, _BETWEEN_PORTS.split(cell)):
            ports += [port] if (port := find(part)) else split(part)
    return list(dict.fromkeys(ports))
