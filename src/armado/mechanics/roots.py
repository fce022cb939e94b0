"""Roots of many increasing functions at once."""

from collections.abc import Callable

import numpy as np

from armado.model.units import Array, Real


def increasing_root(
    function: Callable[[Array], Array], low: Array, high: Array, tolerance: Real
) -> Array:
    """Where each increasing function is within `tolerance` of zero, between `low` and `high`.

    One with no root there gives the nearer bound. This is false position, with the
    Anderson-Björck weights that keep a bound from standing still.
    """
    a, b = low, high
    fa, fb = function(a), function(b)
    result = np.where(fa >= 0, a, b)
    done = (fa >= 0) | (fb <= 0)
    for _ in range(100):
        if done.all():
            break
        x = np.where(done, result, b - fb * (b - a) / np.where(done, 1.0, fb - fa))
        fx = function(x)
        result = x
        done = done | (np.abs(fx) <= tolerance) | (np.abs(b - a) <= 1e-14 * np.abs(high - low))
        if done.all():
            break
        crossed = (fx > 0) != (fb > 0)
        weight = 1 - fx / np.where(fb == 0, 1.0, fb)
        a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * weight.clip(0.25))
        b, fb = x, fx
    return result
