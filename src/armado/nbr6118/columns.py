"""Columns: sizes, slenderness, second-order effects and steel limits (11.3, 13.2.3, 15, 18.4)."""

import numpy as np

from armado.model.units import Real
from armado.nbr6118.materials import Steel

LIGHT_LOAD = 0.10  # N over Ac·fcd below which a member is only lightly compressed, 15.8.1
GREATEST_RATIO = 0.08  # laps included, 17.3.5.3.2


def least_steel(steel: Steel, axial: Real, area: float) -> Real:
    """As,min (17.3.5.3.1)."""
    return np.maximum(0.15 * axial / steel.fyd, 0.004 * area)
