"""The printed design tables, computed for any materials and edition."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from armado.mechanics.flexure import Flexure, Tee
from armado.model.fields import BAR_SIZES
from armado.model.prices import bar_mass
from armado.model.reinforcement import bar_area
from armado.model.units import Array
from armado.nbr6118 import anchorage, bending, shear
from armado.nbr6118.analysis import neutral_axis_limit
from armado.nbr6118.basis import Basis
from armado.nbr6118.materials import STEELS
from armado.text import _


class Column(NamedTuple):
    """A heading, the decimals to show, and the values in the heading's unit."""

    heading: str
    decimals: int
    values: Array


class DesignTable(NamedTuple):
    """A title that says how to use it, and its columns."""

    title: str
    columns: list[Column]


@dataclass(frozen=True)
class Tables:
    """The tables for one basis."""

    basis: Basis
    stress_block: str = "rectangular"
    curved: bool = False

    @property
    def _flexure(self) -> Flexure:
        return Flexure(
            self.basis.concrete.law(self.stress_block), self.basis.steel.law(self.curved)
        )

    def _at(self, x: Array) -> tuple[Array, Array, list[Column]]:
        """For bw = d = 1: the moment, the steel's area, and the columns on the strains."""
        flexure, concrete = self._flexure, self.basis.concrete
        curvature = flexure.curvature(x, 1.0)
        force, about_face = flexure.compression(Tee(1.0, 1.0, 1.0, 0.0), x, curvature)
        strain, law = curvature * (1 - x), flexure.concrete
        domain = np.where(x * curvature < law.eps_cu * (1 - 1e-9), 2, 3)
        domain = np.where(strain < flexure.steel.eps_yield * (1 - 1e-9), 4, domain)
        columns = [
            Column("z/d", 3, 1 - about_face / force),
            Column("εc ‰", 2, 1e3 * curvature * x),
            Column("εs ‰", 2, 1e3 * strain),
            Column(_("domain"), 0, domain),
            Column(_("ductile"), 0, x <= neutral_axis_limit(concrete) + 1e-9),
        ]
        return force - about_face, force / flexure.steel.stress(strain), columns

    @property
    def _yield_depth(self) -> float:
        law = self._flexure.concrete
        return law.eps_cu / (law.eps_cu + self._flexure.steel.eps_yield)

    def kc_ks(self) -> DesignTable:
        """By x/d, to where the steel just yields."""
        x = np.arange(1, 50) / 50
        x = np.unique(
            [*x[x < self._yield_depth], neutral_axis_limit(self.basis.concrete), self._yield_depth]
        )
        moment, area, rest = self._at(x)
        columns = [
            Column("x/d", 3, x),
            Column("kc cm²/kN", 2, 10 / moment),
            Column("ks cm²/kN", 4, 10 * area / moment),
        ]
        return DesignTable(_("kc = bw·d²/Md and As = ks·Md/d, in kN and cm"), columns + rest)

    def mu_omega(self) -> DesignTable:
        """By the reduced moment."""
        fcd, fyd = self.basis.concrete.fcd, self.basis.steel.fyd
        mu = np.arange(1, 50) / 100
        mu = mu[mu * fcd <= self._at(np.array([self._yield_depth]))[0]]
        x = self._flexure.depth_for(Tee(1.0, 1.0, 1.0, 0.0), np.ones(len(mu)), mu * fcd)
        _moment, area, rest = self._at(x)
        columns = [Column("μ", 2, mu), Column("ω", 4, area * fyd / fcd), Column("x/d", 3, x)]
        return DesignTable(_("μ = Md/(bw·d²·fcd) and As = ω·bw·d·fcd/fyd"), columns + rest)

    def steel_stress(self) -> DesignTable:
        """Compression steel at the ductility limit by d2/d, and any steel by its strain."""
        flexure, x = self._flexure, neutral_axis_limit(self.basis.concrete)
        strain = np.unique(
            [*np.arange(1, 21) / 4e3, flexure.steel.eps_yield, flexure.steel.eps_limit]
        )
        d2 = x - strain / flexure.curvature(x, 1.0)
        columns = [
            Column("ε ‰", 3, 1e3 * strain),
            Column("σ MPa", 1, flexure.steel.stress(strain)),
            Column("σ/fyd", 3, flexure.steel.stress(strain) / self.basis.steel.fyd),
            Column("d2/d", 3, np.where(d2 > 0, d2, np.nan)),
        ]
        return DesignTable(
            _("Steel stress by strain; d2/d is the bar compressed that much at x/d = {x:g}", x=x),
            columns,
        )

    def bars(self) -> DesignTable:
        """Areas of 1 to 10 bars."""
        phi = np.array(BAR_SIZES)
        columns = [Column("ø mm", 1, phi), Column("kg/m", 3, bar_mass(phi, 1e3))]
        columns += [Column(str(n), 2, n * bar_area(phi) / 100) for n in range(1, 11)]
        return DesignTable(_("Area in cm² by the number of bars"), columns)

    def anchorage(self) -> DesignTable:
        """Straight and hooked, in good and poor bond."""
        concrete, steel = self.basis.concrete, self.basis.steel
        phi = np.array([size for size in BAR_SIZES if size <= steel.thickest])
        columns = [Column("ø mm", 1, phi)]
        for good, straight, hooked in (
            (True, _("good"), _("good, hook")),
            (False, _("poor"), _("poor, hook")),
        ):
            lb = anchorage.basic_length(concrete, steel, phi, good)
            with_hook = anchorage.needed_length(lb, phi, 1.0, anchorage.HOOKED)
            columns += [Column(straight, 1, lb / 10), Column(hooked, 1, with_hook / 10)]
        legs = np.array([anchorage.standard_leg(steel, size) for size in phi.tolist()])
        columns.append(Column(_("hook leg"), 1, legs / 10))
        return DesignTable(_("Anchorage length in cm at full stress, by bond (9.4.2)"), columns)

    def min_steel(self) -> DesignTable:
        """For every class of the edition."""
        basis = self.basis
        classes = np.unique([*np.arange(20, basis.edition.highest_fck + 1, 5), basis.concrete.fck])
        concretes = [replace(basis.concrete, fck=fck) for fck in classes.tolist()]
        square, d = Tee(1.0, 1.0, 1.0, 0.0), np.array(0.8)
        longitudinal = [
            bending.least_steel(each, basis.steel, square, True, d) for each in concretes
        ]
        columns = [
            Column("fck MPa", 0, classes),
            Column("As/Ac %", 3, 100 * np.array(longitudinal)),
        ]
        for grade in ("CA-50", "CA-60"):
            ratios = [shear.least_stirrups(each, STEELS[grade].fyk, 1.0) for each in concretes]
            columns.append(Column(f"Asw/(bw·s) % {grade}", 4, 100 * np.array(ratios)))
        return DesignTable(
            _("Least steel of a rectangle with d = 0.8 h (17.3.5.2.1, 17.4.1.1.1)"), columns
        )


TABLES: dict[str, Callable[[Tables], DesignTable]] = {
    "kc-ks": Tables.kc_ks,
    "mu-omega": Tables.mu_omega,
    "steel-stress": Tables.steel_stress,
    "bars": Tables.bars,
    "anchorage": Tables.anchorage,
    "min-steel": Tables.min_steel,
}
