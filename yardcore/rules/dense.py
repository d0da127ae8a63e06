"""One layer of a neural network, in whole-number arithmetic.

The numbers are 32-bit floats, for speed. Every sum stays below 2**24, so it is exact whatever the order of adding,
and numpy, the kernel and all platforms agree. `yardcore.kernel.vectors` has the compiled form.
"""

from typing import Any

import numpy as np

UNITS = 48
ONE = 256  # a weight, or a unit's output, of 1
MOST = 8 * ONE - 1  # the highest input or output


def dense(inputs: Any, rows: int, weights: Any, outputs: Any) -> None:
    """For the first `rows` of the inputs. `weights` has a line for each input, and a last one for the bias."""
    sums = inputs[:rows] @ weights[:-1] + weights[-1]
    np.minimum(np.maximum(np.floor(sums / ONE), 0), MOST, out=outputs[:rows])


def pool(inputs: Any, rows: int, outputs: Any) -> None:
    """An eighth of the sum of the first `rows`, as the one row of the outputs."""
    np.minimum(np.floor(inputs[:rows].sum(axis=0) / 8), MOST, out=outputs[0])


def dot(inputs: Any, weights: Any) -> float:
    """The dot product of the first row and the weights."""
    return float(inputs[0] @ weights)
