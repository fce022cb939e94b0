"""The designer proposes and the check judges, until a proposal passes or none is left."""

from collections.abc import Iterator

import numpy as np

from armado.beam.check import Verdict, judge
from armado.beam.demands import Demands
from armado.beam.design import propose
from armado.model.prices import Tariff
from armado.nbr6118 import rules

# No choice of bars mends these.
_BEYOND_STEEL = {rule.id for rule in (rules.SHEAR_STRUT, rules.TORSION_STRUT)}
_OF_THE_MEMBER = {
    rule.id
    for rule in (
        rules.CONCRETE_CLASS,
        rules.COVER,
        rules.AGGREGATE,
        rules.WEB_WIDTH,
        rules.REDISTRIBUTION,
        rules.LATERAL_STABILITY,
    )
}
_HOPELESS = 1.25  # a section this far past its capacity will not be saved by other bars


def reinforce(demands: Demands, tariff: Tariff) -> Verdict:
    """The first proposal that passes, or else the one that comes nearest."""
    nearest: Verdict | None = None
    boost = np.ones((2, demands.geometry.count))
    for diameters in _choices(tuple(demands.geometry.basis.diameters)):
        verdict = judge(demands, propose(demands, tariff, diameters, boost))
        if nearest is None or _shortfall(verdict) < _shortfall(nearest):
            nearest = verdict
        if not _shortfall(verdict) or _is_hopeless(verdict):
            break
    assert nearest is not None
    return nearest


def _choices(permitted: tuple[float, ...]) -> Iterator[tuple[float, ...]]:
    """Every permitted bar; then fewer, for other layouts when the cheapest is awkward."""
    yield permitted
    for thinnest in range(1, min(len(permitted), 5)):
        yield permitted[thinnest:]


def _shortfall(verdict: Verdict) -> float:
    """How far the steel is from passing."""
    failed = (check for check in verdict.checks if not check.ok and check.id not in _OF_THE_MEMBER)
    return sum(min(check.utilisation, 3.0) for check in failed)


def _is_hopeless(verdict: Verdict) -> bool:
    worst: dict[str, float] = {}
    for check in verdict.checks:
        worst[check.id] = max(worst.get(check.id, 0.0), check.utilisation)
    if any(worst.get(rule, 0.0) > 1.03 for rule in _BEYOND_STEEL):
        return True
    full = worst.get(rules.MAX_STEEL.id, 0.0) > 1
    return (
        full
        and max(worst.get(rule.id, 0.0) for rule in (rules.BENDING, rules.MAX_STEEL)) > _HOPELESS
    )
