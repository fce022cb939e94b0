"""Torsion in the equivalent hollow section (17.5), alone or with shear (17.7)."""

import math
from typing import NamedTuple

import numpy as np

from armado.model.units import Real
from armado.nbr6118.editions import Edition
from armado.nbr6118.materials import Concrete
from armado.nbr6118.shear import Truss

GREATEST_BAR_SPACING = 350.0  # 18.3.4


class Tube(NamedTuple):
    """A wall of thickness `he`, whose mid-line encloses `area` and has length `perimeter`."""

    he: Real
    area: Real
    perimeter: Real

    def strut_resistance(self, truss: Truss) -> Real:
        """TRd2 (17.5.1.5)."""
        concrete = truss.concrete
        stress = 0.5 * concrete.alpha_v2 * concrete.fcd * math.sin(2 * truss.theta)
        return stress * self.area * self.he

    def stirrups_for(self, truss: Truss, torque: Real, fywd: Real) -> Real:
        """A90/s, in one leg (17.5.1.6 a)."""
        return torque / (2 * self.area * fywd * truss.cot)

    def bars_for(self, truss: Truss, torque: Real, fywd: Real) -> Real:
        """Asl/ue (17.5.1.6 b)."""
        return torque * truss.cot / (2 * self.area * fywd)

    def least_bars(self, concrete: Concrete, fyk: float) -> Real:
        """Asl/ue (17.5.1.2)."""
        return 0.2 * concrete.fctm / min(fyk, 500) * self.he


def wall(
    edition: Edition, solid: Real, width: Real, c1: Real, chosen: float | None = None
) -> tuple[Real, Real]:
    """he, and how far the wall's mid-line lies from the faces (17.5.1.4.1); `solid` is A/u.

    A chosen thickness is held within the range that the clause allows.
    """
    he = solid if chosen is None else np.minimum(np.maximum(chosen, 2 * c1), solid)
    thin = solid < 2 * c1
    thin_he = np.minimum(solid, chosen or np.inf)
    if edition.thin_wall_rule:
        thin_he = np.minimum(thin_he, np.maximum(width - 2 * c1, 1.0))
    return np.where(thin, thin_he, he), np.where(thin, c1, he / 2)


def rectangular_tube(
    edition: Edition, b: Real, h: Real, c1: Real, chosen: float | None = None
) -> Tube:
    """The hollow section of a solid rectangle."""
    he, inset = wall(edition, b * h / (2 * (b + h)), np.minimum(b, h), c1, chosen)
    across, up = np.maximum(b - 2 * inset, 1.0), np.maximum(h - 2 * inset, 1.0)
    return Tube(he, across * up, 2 * (across + up))
