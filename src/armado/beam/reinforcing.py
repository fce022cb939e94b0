"""The designer proposes and the check judges, until a proposal passes or none is left."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from armado.beam.check import Verdict, judge
from armado.beam.demands import Demands
from armado.beam.design import propose
from armado.beam.geometry import BOTTOM, TOP
from armado.model.prices import Tariff
from armado.model.results import Check
from armado.model.units import Array, Mask
from armado.nbr6118 import rules
from armado.nbr6118.durability import CRACK_LIMIT


def _ids(*listed: rules.Rule) -> set[str]:
    return {rule.id for rule in listed}


_STRUTS = _ids(rules.SHEAR_STRUT, rules.TORSION_STRUT)
_DEFLECTIONS = _ids(
    rules.DEFLECTION, rules.LIVE_DEFLECTION, rules.MASONRY_DEFLECTION, rules.MASONRY_ROTATION
)
_SERVICE = _DEFLECTIONS | _ids(rules.CRACK_WIDTH)
# No choice of bars bears on these.
_OF_THE_MEMBER = _ids(
    rules.CONCRETE_CLASS,
    rules.COVER,
    rules.AGGREGATE,
    rules.WEB_WIDTH,
    rules.REDISTRIBUTION,
    rules.LATERAL_STABILITY,
    rules.CAMBER,
)
_HOPELESS = 1.15  # a full section this far past its capacity will not be saved by other bars
_MOST_STIFFENINGS = 6
_LONGEST_RETREAT = 1.5


def reinforce(demands: Demands, tariff: Tariff, ceiling: float = np.inf) -> Verdict:
    """The cheapest proposal found that passes, or else the one that comes nearest.

    No more steel is tried for a proposal that already costs `ceiling`.
    """
    return _Search(demands, tariff, ceiling).best()


def steel_cost(verdict: Verdict, tariff: Tariff) -> float:
    """Of all the bars and stirrups."""
    steel = verdict.reinforcement
    return sum(
        (entry.count or 0) * 10 * (entry.length or 0) * tariff.per_length(entry.diameter)
        for entries in (steel.bars, steel.stirrups, steel.flange)
        for entry in entries
    )


def _failed(verdict: Verdict) -> list[Check]:
    return [check for check in verdict.checks if not check.ok and check.id not in _OF_THE_MEMBER]


@dataclass(frozen=True)
class _Search:
    demands: Demands
    tariff: Tariff
    ceiling: float

    def _judged(self, diameters: tuple[float, ...], boost: Array) -> Verdict:
        return judge(self.demands, propose(self.demands, self.tariff, diameters, boost))

    def _rank(self, verdict: Verdict) -> tuple[float, float, float]:
        """Strong but too flexible is nearer to passing than impossible to build."""
        failed = _failed(verdict)
        strength = sum(min(c.utilisation, 3.0) for c in failed if c.id not in _SERVICE)
        service = sum(c.utilisation for c in failed if c.id in _SERVICE)
        return strength, service, steel_cost(verdict, self.tariff)

    def best(self) -> Verdict:
        permitted = tuple(self.demands.geometry.basis.diameters)
        plain = np.ones_like(self.demands.moment)
        tried = [self._judged(permitted, plain)]
        # Leaving out the thinnest bars leads to other layouts when the cheapest is awkward.
        choices = [permitted[thinnest:] for thinnest in range(min(len(permitted), 5))]
        for diameters in choices:
            first = tried[0] if diameters == permitted else self._judged(diameters, plain)
            tried.append(first)
            if not _failed(first) or _is_hopeless(first) or self._too_dear(first):
                break
            if not self._rank(first)[0]:
                tried += self._for_service(diameters, first)
                if not _failed(min(tried, key=self._rank)) or not self._rank(tried[-1])[0]:
                    break
        return min(tried, key=self._rank)

    def _too_dear(self, verdict: Verdict) -> bool:
        return steel_cost(verdict, self.tariff) >= self.ceiling

    def _for_service(self, diameters: tuple[float, ...], first: Verdict) -> list[Verdict]:
        """More steel; and for cracks, thinner bars too."""
        found = self._stiffened(lambda boost: self._judged(diameters, boost), first)
        cracking = [
            c.inner_values.get("phi", 0) for c in _failed(first) if c.id not in _DEFLECTIONS
        ]
        thinner = tuple(phi for phi in diameters if phi < max(cracking, default=0))
        if thinner:
            other = self._judged(thinner, np.ones_like(self.demands.moment))
            found = [
                other,
                *self._stiffened(lambda boost: self._judged(thinner, boost), other),
                *found,
            ]
        return found

    def _stiffened(self, judged: Callable[[Array], Verdict], verdict: Verdict) -> list[Verdict]:
        """Design again for larger moments where service fails, step by step."""
        found: list[Verdict] = []
        boost = np.ones_like(self.demands.moment)
        for _ in range(_MOST_STIFFENINGS):
            if not _failed(verdict) or self._rank(verdict)[0] or self._too_dear(verdict):
                break
            before = boost.copy()
            for face, there, factor in self._more_steel(verdict):
                diagram, x = verdict.diagrams[face], self.demands.x[there]
                within = (diagram.x >= x[0]) & (diagram.x <= x[-1])
                if largest := self.demands.moment[face, there].max():
                    reserve = diagram.resistance[within].max(initial=0) / largest
                    wanted = np.maximum(reserve, before[face, there]) * factor
                    boost[face, there] = np.maximum(boost[face, there], wanted)
            if (boost == before).all():
                break
            found.append(trial := judged(boost))
            if self._rank(trial)[0]:  # more than there is room for: half the step may do
                boost = np.sqrt(boost * np.maximum(before, boost / _LONGEST_RETREAT))
                found.append(trial := judged(boost))
            verdict = trial
        return found

    def _more_steel(self, verdict: Verdict) -> list[tuple[int, Mask, float]]:
        """For each failure, the face and stations to strengthen, and by how much."""
        demands, geometry = self.demands, self.demands.geometry
        nearest_node = demands.span + (2 * demands.at.x > geometry.lengths[demands.span])
        wanted = []
        for crack in verdict.cracks:
            if (used := crack.width / CRACK_LIMIT[geometry.beam.exposure]) > 1:
                node = crack.peak.node
                there = demands.span == crack.peak.span if node is None else nearest_node == node
                wanted.append((crack.face, there, min(used, 4) ** 0.6 + 0.005))
        for check in (check for check in _failed(verdict) if check.id in _DEFLECTIONS):
            span = geometry.span_places.index(check.where)
            factor = min(check.utilisation, 2) ** 1.2 + 0.005
            own = verdict.deflections[span]
            rises = own.rise > own.total and check.id != rules.DEFLECTION.id
            if not rises and not geometry.is_cantilever(span):
                wanted.append((BOTTOM, demands.span == span, factor))
                continue
            for beside in {span - 1, span + 1} & set(range(geometry.count)) if rises else ():
                wanted.append((BOTTOM, demands.span == beside, factor))
            for node in (span, span + 1):
                wanted.append((TOP, (nearest_node == node) | (demands.span == span), factor))
        return wanted


def _is_hopeless(verdict: Verdict) -> bool:
    """Whether the concrete itself is too little."""
    worst: dict[str, float] = {}
    for check in verdict.checks:
        worst[check.id] = max(worst.get(check.id, 0.0), check.utilisation)
        if check.id == rules.DEFLECTION.id and not check.ok and _uncracked_use(check) > 1:
            return True
    if any(worst.get(rule, 0.0) > 1.03 for rule in _STRUTS):
        return True
    full = worst.get(rules.MAX_STEEL.id, 0.0)
    return full > 1 and max(full, worst.get(rules.BENDING.id, 0.0)) > _HOPELESS


def _uncracked_use(check: Check) -> float:
    """A deflection's utilisation if steel kept the span whole and halved its creep."""
    values = check.inner_values
    stiffer = values["EI"] / (values["Ecs"] * values["Ic"])
    total = values["immediate"] * stiffer * (1 + values["alpha_f"] / 2)
    return (total - values["camber"]) / check.limit
