"""Concrete and steel (section 8), with their partial factors (table 12.1)."""

import math
from dataclasses import dataclass
from functools import cached_property

from armado.mechanics.laws import ConcreteLaw, SteelLaw
from armado.nbr6118.editions import Edition

GAMMA_C = 1.4
GAMMA_S = 1.15
ES = 210_000.0
UNIT_WEIGHT = 25e-6  # of reinforced concrete, 8.2.2

_ALPHA_E = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}


@dataclass(frozen=True)
class Concrete:
    """A class of concrete as one edition sees it."""

    fck: float
    edition: Edition
    aggregate: str = "granite"
    measured_modulus: float | None = None

    @property
    def fcd(self) -> float:
        """12.3.3."""
        return self.fck / GAMMA_C

    @cached_property
    def fctm(self) -> float:
        """8.2.5."""
        if self.fck <= 50:
            return float(0.3 * self.fck ** (2 / 3))
        if self.edition.tension_from_mean:
            return 2.12 * math.log(1 + 0.1 * (self.fck + 8))
        return 2.12 * math.log(1 + 0.11 * self.fck)

    @property
    def fctk_inf(self) -> float:
        """8.2.5."""
        return 0.7 * self.fctm

    @property
    def fctk_sup(self) -> float:
        """8.2.5."""
        return 1.3 * self.fctm

    @property
    def fctd(self) -> float:
        """9.3.2.1."""
        return self.fctk_inf / GAMMA_C

    @property
    def alpha_v2(self) -> float:
        """17.4.2.2."""
        return 1 - self.fck / 250

    @property
    def eta_c(self) -> float:
        """8.2.10.1."""
        return float(min(40 / self.fck, 1) ** (1 / 3)) if self.edition.brittleness else 1.0

    @property
    def alpha_i(self) -> float:
        """Secant over initial modulus (8.2.8)."""
        return min(0.8 + 0.2 * self.fck / 80, 1) if self.edition.modulus_by_aggregate else 0.85

    @property
    def Eci(self) -> float:
        """The initial modulus (8.2.8)."""
        if self.measured_modulus:
            return self.measured_modulus / self.alpha_i
        alpha = _ALPHA_E[self.aggregate] if self.edition.modulus_by_aggregate else 1.0
        if self.fck <= 50:
            return alpha * 5600 * math.sqrt(self.fck)
        return float(alpha * 21500 * (self.fck / 10 + 1.25) ** (1 / 3))

    @property
    def Ecs(self) -> float:
        """The secant modulus (8.2.8)."""
        return self.measured_modulus or self.alpha_i * self.Eci

    def law(self, stress_block: str) -> ConcreteLaw:
        """The parabola-rectangle (8.2.10.1) or the rectangular block (17.2.2)."""
        above = max(self.fck - 50, 0)
        eps_c2, eps_cu, exponent = 2e-3, 3.5e-3, 2.0
        if above:
            remaining = ((90 - self.fck) / 100) ** 4
            eps_cu, exponent = (2.6 + 35 * remaining) / 1e3, 1.4 + 23.4 * remaining
            eps_c2 = min((2 + 0.085 * above**0.53) / 1e3, eps_cu)  # they cross at C90
        peak = 0.85 * self.eta_c * self.fcd
        if stress_block == "parabola":
            return ConcreteLaw(peak, eps_c2, eps_cu, exponent)
        stress, depth = peak * (1 - above / 200), 0.8 - above / 400
        return ConcreteLaw(stress, eps_c2, eps_cu, exponent, depth, self.edition.narrowing_block)


@dataclass(frozen=True)
class Steel:
    """A grade of reinforcing steel."""

    grade: str

    @cached_property
    def fyk(self) -> float:
        """8.3.1."""
        return 10.0 * int(self.grade[-2:])

    @property
    def fyd(self) -> float:
        """12.3.1."""
        return self.fyk / GAMMA_S

    @property
    def fywd(self) -> float:
        """The stress that transverse and torsion steel may take (17.4.2.2)."""
        return min(self.fyd, 435.0)

    @property
    def plain(self) -> bool:
        """Whether the bars are smooth."""
        return self.grade == "CA-25"

    @property
    def thickest(self) -> float:
        """Tables 9.1 and 9.2 give no way to bend thick CA-60, which is drawn as wire."""
        return 10.0 if self.grade == "CA-60" else 40.0

    def law(self, curved: bool = False) -> SteelLaw:
        """8.3.6, with the strain limit of 17.2.2."""
        return SteelLaw(ES, self.fyd, 10e-3, curved)


STEELS = {grade: Steel(grade) for grade in ("CA-25", "CA-50", "CA-60")}
