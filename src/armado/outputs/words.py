"""How an engineer writes bars, sections and checks, in one language."""

from dataclasses import dataclass

from armado.mechanics.flexure import Tee
from armado.model.reinforcement import Bars, Row, Stirrups
from armado.model.results import Check
from armado.nbr6118.basis import Basis
from armado.text import Language, _, number, translate

_DECIMALS = {"": 2, "cm²": 2, "cm²/m": 2, "m": 2, "MPa": 0, "%": 0, "rad": 4}

ROLE_NAMES = {"top": _("top"), "bottom": _("bottom"), "skin": _("skin"), "hairpin": _("hairpin")}


@dataclass(frozen=True)
class Words:
    """Text and numbers in one language."""

    lang: Language

    def __call__(self, text: str) -> str:
        """A message."""
        return translate(text, self.lang)

    def number(self, value: float, decimals: int | None = None) -> str:
        """With fixed decimals, or as few as it needs."""
        if decimals is None:
            return number(round(value, 6) + 0.0, "g", self.lang)
        return number(round(value, decimals) + 0.0, f".{decimals}f", self.lang)

    def money(self, value: float | None) -> str:
        """In reais."""
        return self(_("no price")) if value is None else "R$ " + number(value, ",.2f", self.lang)

    def bars(self, bars: Bars) -> str:
        """`2 ø16`."""
        return f"{bars.count} ø{self.number(bars.diameter)}"

    def row(self, row: Row) -> str:
        """A zone of stirrups, or a row of bars."""
        return self.stirrups(
            row.diameter, row.spacing, row.legs if isinstance(row, Stirrups) else 2
        )

    def stirrups(self, diameter: float, spacing: float, legs: int = 2) -> str:
        """`ø5 c/15`."""
        text = f"ø{self.number(diameter)} c/{self.number(spacing / 10)}"
        return self(_("{stirrups}, {n} legs", stirrups=text, n=legs)) if legs > 2 else text

    def materials(self, basis: Basis) -> str:
        """`C25, CA-50, NBR 6118:2026`."""
        fck = self.number(basis.concrete.fck)
        return f"C{fck}, {basis.steel.grade}, NBR 6118:{basis.edition.year}"

    def section(self, shape: Tee) -> str:
        """`17×40`, with its flange if it has one."""
        bw, h, bf, hf = (self.number(round(float(size) / 10, 1)) for size in shape)
        return f"{bw}×{h}" + (f" T {bf}×{hf}" if shape.bf > shape.bw else "")

    def comparison(self, check: Check) -> str:
        """`38.4 ≤ 265.6 kN`."""
        decimals = _DECIMALS.get(check.unit, 2 if check.limit < 1 else 1)
        demand, limit = (self.number(value, decimals) for value in (check.demand, check.limit))
        return f"{demand} {'≤' if check.ok else '>'} {limit} {check.unit}".rstrip()

    def percent(self, utilisation: float) -> str:
        """It reads as over 100 only for a failure."""
        percent = round(100 * utilisation)
        return f"{percent if utilisation <= 1 else max(percent, 101)}%" if percent < 10_000 else "∞"
