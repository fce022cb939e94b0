"""Prices and carbon factors, and the quantities that they turn into cost."""

from collections.abc import Mapping
from dataclasses import dataclass

from armado.model.member import Member, Rates, RateTable
from armado.model.reinforcement import bar_area
from armado.model.results import Cost, Quantities
from armado.model.units import Real
from armado.text import _

STEEL_DENSITY = 7850e-9  # kg/mm³

# SINAPI, São Paulo, September 2026, without payroll-tax relief, by way of the public extract
# kayque-soares/sinapi-sp-dados. Steel is cut, bent and placed (92759-92766, 104105); placed
# concrete is 1.102 × ready-mix + 60, which C25 (103675) matches; formwork has six uses (92460).
_READY_MIX = {20: 520.90, 25: 537.44, 30: 553.97, 35: 570.51, 40: 587.05, 45: 613.39, 50: 655.37,
              60: 700.84}  # fmt: skip
_CONCRETE_PRICE: dict[float, float] = {
    fck: 652.22 if fck == 25 else round(1.102 * price + 60, 2) for fck, price in _READY_MIX.items()
}
_STEEL_PRICE = {5: 14.58, 6.3: 12.97, 8: 11.64, 10: 10.10, 12.5: 8.33, 16: 7.92, 20: 8.86,
                25: 8.71, 32: 9.32}  # fmt: skip
_FORMWORK_PRICE = 150.32

# Mid-range of the IBRACON/ABECE/ABCIC CT 101 bulletin (2024); steel from CECarbon.
_CONCRETE_CARBON: dict[float, float] = {25: 275.0, 30: 319.0, 35: 340.0}
_STEEL_CARBON = 1.9


@dataclass(frozen=True)
class Tariff:
    """What a m³ of concrete, a m² of formwork and a kg of steel count for."""

    given: RateTable
    default_concrete: Mapping[float, float]
    default_formwork: float
    default_steel: Mapping[float, float] | float

    def concrete(self, fck: float) -> float | None:
        """Per m³, or None when the class has no rate."""
        return _rate(self.given.concrete, self.default_concrete, fck)

    @property
    def formwork(self) -> float:
        """Per m²."""
        return self.default_formwork if self.given.formwork is None else self.given.formwork

    def steel(self, diameter: float) -> float | None:
        """Per kg, or None when the diameter has no rate."""
        return _rate(self.given.steel, self.default_steel, diameter)

    def per_length(self, diameter: float) -> float:
        """Per mm of one bar, for choosing among bars; lacking a rate, the nearest bar's."""
        rate = self.steel(diameter)
        if rate is None:
            rate = self.steel(min(_STEEL_PRICE, key=lambda known: abs(known - diameter)))
        return float(bar_mass(diameter, 1.0) * max(rate or 0.0, 1e-6))

    def amounts(self, fck: float, m3: float, m2: float, kg: Mapping[float, float]) -> Cost:
        """The count for these quantities; `kg` is the steel by diameter."""
        rate, rates = self.concrete(fck), [self.steel(diameter) for diameter in kg]
        concrete = None if rate is None else rate * m3
        masses = zip(rates, kg.values(), strict=True)
        steel = None if None in rates else sum((r or 0.0) * mass for r, mass in masses) + 0.0
        formwork = self.formwork * m2
        total = None if concrete is None or steel is None else concrete + formwork + steel
        return Cost(concrete, formwork, steel, total)

    def uses_defaults(self, fck: float, kg: Mapping[float, float]) -> bool:
        """Whether a built-in rate enters the count."""
        given = [_rate(self.given.steel, {}, diameter) for diameter in kg]
        given.append(_rate(self.given.concrete, {}, fck))
        return None in given or (self.given.formwork is None and self.default_formwork > 0)


def _rate(given: Rates, default: Mapping[float, float] | float, key: float) -> float | None:
    if not isinstance(given, tuple):
        return given
    return dict(given).get(key, default.get(key) if isinstance(default, Mapping) else default)


def prices(member: Member) -> Tariff:
    """The member's prices, in R$."""
    return Tariff(member.prices, _CONCRETE_PRICE, _FORMWORK_PRICE, _STEEL_PRICE)


def carbon(member: Member) -> Tariff:
    """The member's carbon factors, in kg of CO₂."""
    return Tariff(member.carbon, _CONCRETE_CARBON, 0.0, _STEEL_CARBON)


def bar_mass(diameter: Real, length: Real) -> Real:
    """In kg."""
    return bar_area(diameter) * length * STEEL_DENSITY


def quantities(member: Member, volume: float, area: float, kg: Mapping[float, float]) -> Quantities:
    """Quantities and cost from the concrete's volume, the formwork's area and the steel."""
    fck, m3, m2 = member.materials.fck, volume / 1e9, area / 1e6
    money, emissions = prices(member), carbon(member)
    carbon_kg = emissions.amounts(fck, m3, m2, kg).total
    notes = []
    if money.uses_defaults(fck, kg):
        notes.append(_("Default prices: SINAPI, São Paulo, September 2026."))
    if carbon_kg is not None and emissions.uses_defaults(fck, kg):
        notes.append(_("Default carbon factors are indicative (CT 101, CECarbon)."))
    cost = money.amounts(fck, m3, m2, kg)
    return Quantities(m3, m2, sum(kg.values()) + 0.0, carbon_kg, cost, tuple(notes))
