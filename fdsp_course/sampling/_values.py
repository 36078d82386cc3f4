"""The argument check for functions that act on each value of a scalar or an array alike."""

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, refuse


def real_values(name: str, value: ArrayLike, *, finite: bool = False) -> Array:
    """Return `value` as a float array of the same shape."""
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        refuse(name, "real numbers", f"dtype {array.dtype}")
    if finite and not np.isfinite(array).all():
        refuse(name, "finite", array)
    return array.astype(float, copy=False)
