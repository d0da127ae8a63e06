"""A parcel is a stretch of a ship's loading order that fits one bay, so that the crane fetches it in one visit."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from math import ceil

from yardcore.block.flow import Lot


@dataclass(eq=False)
class Parcel:
    to_come: dict[Lot, int]
    home: int | None = None  # its bay, from its first container on

    def __post_init__(self) -> None:
        self.lot = next(iter(self.to_come))  # for its vessel, port and length
        self.left = sum(self.to_come.values())

    def count_arrival(self, lot: Lot) -> None:
        self.to_come[lot] -= 1
        self.left -= 1


def cut_into_parcels(booked: Mapping[Lot, int], most: int) -> dict[int, list[Parcel]]:
    """By call, in the loading order. The crane leaves a bay anyway where the port or the length changes."""
    parcels: dict[int, list[Parcel]] = {}
    for (call, _, _), lots in groupby(booked, key=lambda lot: (lot.call, lot.port, lot.length)):
        boxes = [lot for lot in lots for _ in range(booked[lot])]
        parts = ceil(len(boxes) / most)
        for part in range(parts):
            share = boxes[part * len(boxes) // parts : (part + 1) * len(boxes) // parts]
            parcels.setdefault(call, []).append(Parcel({lot: share.count(lot) for lot in dict.fromkeys(share)}))
    return parcels
