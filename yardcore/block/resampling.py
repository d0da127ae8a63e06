"""Draws many flows from one terminal's traffic, and packs that traffic into a base64 string for an export's stamp."""

import json
import random
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections import defaultdict
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any, TypeVar

from yardcore.base.errors import YardError
from yardcore.block.flow import Booking, Call, Flow

T = TypeVar("T")
FORMAT = 1
MAX_CONTAINERS = 60_000  # so that the string fits in the first megabyte of an export
_MAX_BYTES = 20_000_000


def resampled(flow: Flow, seed: int) -> Flow:
    """The same calls and as many containers, drawn with replacement.

    Each takes the arrival time of any container of its vessel. With their own times, the copies of a container
    would come together, and be easier to stack than real ones.
    """
    share = random.Random(seed).random  # the only method that is the same in every version of Python
    times = defaultdict(list)
    for time, box in flow.arrivals:
        times[box.lot.vessel].append(time)
    bookings = []
    for number in range(1, len(flow.arrivals) + 1):
        _, lot, weight = flow.arrivals[int(share() * len(flow.arrivals))].box
        time = times[lot.vessel][int(share() * len(times[lot.vessel]))]
        bookings.append(Booking(f"YC{number:05}", time, lot.vessel, lot.port, lot.length, lot.group, weight))
    return Flow.of(bookings, flow.calls)


def pack(flow: Flow) -> str:
    """Without the containers' numbers, and without those that were set aside."""
    if not 0 < len(flow.arrivals) <= MAX_CONTAINERS:
        raise YardError(
            f"Sizing needs 1 to {MAX_CONTAINERS:,} containers that a block takes, not {len(flow.arrivals):,}."
        )
    calls = [(call.vessel, call.time.isoformat(), call.ports) for call in flow.calls]
    boxes = [
        (lot.call, round((flow.calls[lot.call].time - time).total_seconds()), lot.port, lot.length, lot.group, weight)
        for time, (_, lot, weight) in flow.arrivals
    ]
    columns = list(zip(*boxes, strict=True))  # they compress better than rows
    return packed_parts(FORMAT, calls, columns)


def unpack(packed: str) -> Flow:
    return read_packed(packed, FORMAT, _flow)


def _flow(parts: list[Any]) -> Flow | None:
    calls = [Call(str(name), datetime.fromisoformat(time), tuple(ports)) for name, time, ports in parts[0]]
    bookings = [
        Booking("", calls[call].time - timedelta(seconds=early), calls[call].vessel, port, length, group, weight)
        for call, early, port, length, group, weight in zip(*parts[1], strict=True)
    ]
    flow = Flow.of(bookings, calls)
    return flow if flow.arrivals else None


def packed_parts(version: int, *parts: object) -> str:
    data = json.dumps([version, *parts], separators=(",", ":"), default=datetime.isoformat).encode()
    return urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")


def read_packed(packed: str, version: int, build: Callable[[list[Any]], T | None]) -> T:
    """`build` gets the parts. If they make no sense, it fails or gives None."""
    try:
        found, *parts = json.loads(zlib.decompressobj().decompress(urlsafe_b64decode(packed + "=="), _MAX_BYTES))
        if found != version:
            raise YardError("This study's traffic was stored by a newer Yardcraft.")
        built = build(parts)
    except YardError:
        raise
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError, zlib.error):
        built = None
    if built is None:
        raise YardError("This study's traffic is damaged.")
    return built
