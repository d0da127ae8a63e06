"""Containers that a result does not cover, by reason: in words, for JSON, and packed for a study's stamp."""

import json
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from yardcore.base.errors import YardError
from yardcore.base.words import capitalised, listing, printable, shortened
from yardcore.block.flow import SetAside

FORMAT = 1
NAMES_SHOWN = 4
MOST_NAMES_PACKED = 10_000  # for each reason
_MAX_BYTES = 20_000_000


class Omission(NamedTuple):
    reason: str
    containers: int
    names: Sequence[str]  # all of them, except past the limit of a stamp

    def __str__(self) -> str:
        names = [shortened(name) for name in self.names[:NAMES_SHOWN]]
        more = f" and {self.containers - len(names):,} more" if self.containers > len(names) else ""
        return f"{capitalised(printable(self.reason))} ({self.containers:,}): {', '.join(names)}{more}."


def by_reason(entries: Iterable[SetAside]) -> list[Omission]:
    """The most common reason first."""
    names = defaultdict(list)
    for entry in entries:
        names[entry.reason].append(entry.name)
    return sorted((Omission(reason, len(own), own) for reason, own in names.items()), key=lambda o: -o.containers)


def reasons_text(omissions: Sequence[Omission]) -> str:
    return " ".join(map(str, omissions))


def total(omissions: Sequence[Omission]) -> int:
    return sum(omission.containers for omission in omissions)


def counts_text(omissions: Sequence[Omission]) -> str:
    """Such as "3: import (2) and departed (1)"."""
    return f"{total(omissions):,}: {listing(f'{printable(o.reason)} ({o.containers:,})' for o in omissions)}"


def as_records(omissions: Sequence[Omission]) -> list[dict[str, Any]]:
    return [{"reason": reason, "count": count, "containers": list(names)} for reason, count, names in omissions]


def pack_omissions(set_aside: Sequence[Omission], left_out: Sequence[Omission]) -> str:
    parts = [[o._replace(names=o.names[:MOST_NAMES_PACKED]) for o in part] for part in (set_aside, left_out)]
    data = json.dumps([FORMAT, *parts], separators=(",", ":")).encode()
    return urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")


def unpack_omissions(packed: str) -> tuple[list[Omission], list[Omission]]:
    """What was set aside, and what was left out."""
    try:
        version, *parts = json.loads(zlib.decompressobj().decompress(urlsafe_b64decode(packed + "=="), _MAX_BYTES))
        if version == FORMAT:
            set_aside, left_out = (
                [Omission(str(reason), int(count), [*map(str, names)]) for reason, count, names in part]
                for part in parts
            )
            return set_aside, left_out
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise YardError("This study's record of what it left out is damaged.") from None
    raise YardError("This study's record of what it left out was stored by a newer Yardcraft.")
