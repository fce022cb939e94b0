"""Gaps between bars, and the restraint of compressed bars (18.2.4, 18.3.2.2, 18.4)."""

import numpy as np

from armado.model.units import Real
from armado.nbr6118.materials import Steel

STOCK_LENGTH = 12_000.0
PROTECTED_REACH = 20.0  # tie diameters from a tie's corner, 18.2.4
PROTECTED_BARS = 2  # within that reach, besides the corner's own


def horizontal_gap(phi: Real, aggregate: float) -> Real:
    """18.3.2.2 a; also between a column's bars (18.4.2.2)."""
    return np.maximum(phi, max(20.0, 1.2 * aggregate))


def vertical_gap(phi: Real, aggregate: float) -> Real:
    """18.3.2.2 b."""
    return np.maximum(phi, max(20.0, 0.5 * aggregate))


def restraint_spacing(steel: Steel, phi: Real, least_size: Real) -> Real:
    """The greatest spacing of ties round a compressed bar (18.4.3)."""
    return np.minimum(np.minimum((24 if steel.plain else 12) * phi, least_size), 200.0)


def thinnest_tie(phi: Real) -> Real:
    """Round a compressed bar (18.4.3)."""
    return np.maximum(phi / 4, 5.0)


def protects_layer(bars: Real, legs: Real, leg_spacing: Real, phi_t: Real) -> Real:
    """Whether a beam's stirrup keeps a whole layer of compressed bars from buckling (18.2.4)."""
    within_reach = leg_spacing <= 2 * PROTECTED_REACH * phi_t
    return (bars <= legs) | (within_reach & (bars <= legs * (1 + PROTECTED_BARS)))
