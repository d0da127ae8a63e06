"""Random numbers that depend on nothing but a seed and a bay's number.

The generator is SplitMix64, read at any position without state. Constants are signed and shifts
masked, so Python's unbounded integers and the kernel's 64-bit ones agree bit for bit.
"""

from collections.abc import MutableSequence

_GOLDEN = 0x9E3779B97F4A7C15 - 2**64
_MIX_1 = 0xBF58476D1CE4E5B9 - 2**64
_MIX_2 = 0x94D049BB133111EB - 2**64

ARRIVALS, PLACEMENTS, ROLLOUTS, DECLARATIONS = range(4)


def draw(position: int) -> int:
    """The upper 61 bits of the generator's output at a position."""
    z = position * _GOLDEN
    z = (z ^ (z >> 30 & (1 << 34) - 1)) * _MIX_1
    z = (z ^ (z >> 27 & (1 << 37) - 1)) * _MIX_2
    z ^= z >> 31 & (1 << 33) - 1
    return z >> 3 & (1 << 61) - 1


def stream(seed: int, number: int, purpose: int) -> int:
    """Where one bay's draws for one purpose begin."""
    return draw(draw(draw(seed + 1) + purpose) + number)


def below(position: int, count: int) -> int:
    """A uniform draw from `range(count)`."""
    return (draw(position) >> 21) * count >> 40


def shuffle(items: MutableSequence[int], count: int, start: int) -> None:
    """Shuffle the first `count` items with the draws that follow `start`."""
    for last in range(count - 1, 0, -1):
        other = below(start + last, last + 1) & 0xFFFF
        items[last], items[other] = items[other], items[last]
