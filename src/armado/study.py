"""For studies: the standard's clauses as plain functions, and the continuous optimiser.

Everything here is in N and mm, so stresses are in MPa.
"""

from typing import NamedTuple

import numpy as np

from armado.mechanics.flexure import Flexure, Tee, cracked
from armado.nbr6118 import service
from armado.nbr6118.analysis import neutral_axis_limit
from armado.nbr6118.editions import EDITIONS
from armado.nbr6118.materials import ES, STEELS, Concrete
from armado.nbr6118.shear import Truss
from armado.optimizer.solvers import METHODS, Run, minimize

__all__ = ["METHODS", "Bending", "Clauses", "Run", "minimize"]


class Bending(NamedTuple):
    """Tension steel alone, and its neutral axis."""

    area: float
    x: float


class Clauses:
    """The rules for a rectangle in one concrete, steel and edition."""

    def __init__(self, fck: float, steel: str = "CA-50", code: str = "2026") -> None:
        self._concrete, self._steel = Concrete(fck, EDITIONS[code]), STEELS[steel]
        self.fcd: float = self._concrete.fcd
        self.fctm: float = self._concrete.fctm
        self.Ecs: float = self._concrete.Ecs

    def bending(self, bw: float, d: float, moment: float) -> Bending:
        """By the rectangular block (17.2.2), with the steel at yield and x at most d."""
        flexure, shape = (
            Flexure(self._concrete.law("rectangular"), self._steel.law()),
            Tee(bw, d, bw, 0.0),
        )
        x = flexure.depth_for(shape, np.array(d), np.array(moment))
        force, about_face = flexure.compression(shape, x, flexure.curvature(x, d))
        return Bending(float(moment / (d - about_face / force) / self._steel.fyd), float(x))

    def neutral_axis_limit(self, delta: float = 1.0) -> float:
        """The largest x/d, with a redistribution factor or without (14.6.4.3)."""
        return float(neutral_axis_limit(self._concrete, delta))

    def strut_resistance(self, bw: float, d: float) -> float:
        """VRd2 by model I (17.4.2.2)."""
        return float(Truss(self._concrete).strut_resistance(bw, d))

    def stirrups(self, bw: float, d: float, shear: float) -> float:
        """Asw/s by model I, before the minimum."""
        truss = Truss(self._concrete)
        return float(
            truss.stirrups_for(shear, truss.concrete_share(bw, d, shear), d, self._steel.fywd)
        )

    def rigidity(
        self,
        bw: float,
        h: float,
        d: float,
        area: float,
        moment: float,
        cracking_moment: float | None = None,
    ) -> float:
        """(EI)eq by Branson (17.3.2.1.1), with the standard's Mr unless another is given."""
        shape = Tee(bw, h, bw, 0.0)
        cracking = cracking_moment or service.cracking_moment(
            shape, self.fctm, shape.inertia, h / 2
        )
        inertia = cracked(shape, np.array([area * ES / self.Ecs]), np.array([d]))[1]
        section = service.Stiffness(
            self.Ecs, shape.inertia, min(float(inertia), shape.inertia), cracking
        )
        return float(1 / service.flexibility("branson", section, moment))
