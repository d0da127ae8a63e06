"""Compiled code means what the same Python means, with keywords, defaults and mixed types."""

import numpy as np

from yardcore.kernel.jit import Kernel
from yardcore.kernel.state import new_record, plain_record

RECORD = np.dtype([("small", np.int16, 3), ("real", np.float64, 2), ("results", np.float64, 7)], align=True)


def scaled(value, factor=3, offset=0):
    return value * factor + offset


@Kernel
def mixture(record, place):
    record.results[0] = record.small[place]
    record.results[1] = scaled(record.small[0])
    record.results[2] = scaled(record.small[1], offset=place)
    record.results[3] = max(record.small[1], record.real[0])
    record.results[4] = min(record.small[1], place)
    record.results[5] = max(place, record.small[2], 1)
    record.results[place] = record.small[1:][0] + len(record.small)


def test_subscripts_from_the_end_keywords_and_mixed_types_work_as_in_python():
    compiled, plain = (make(RECORD, small=[30_000, -5, 7], real=[-4.5, 0]) for make in (new_record, plain_record))
    mixture(compiled, -1)
    mixture.function(plain, -1)
    assert compiled["results"].tolist() == plain.results == [7, 90_000, -16, -4.5, -5, 7, -2]
