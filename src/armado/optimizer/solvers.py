"""A small constrained problem through SciPy's solvers, counted the same way for each."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

import numpy as np

from armado.model.units import Array

METHODS = ("SLSQP", "trust-constr", "COBYQA")
_ACTIVE = 1e-3
_FEASIBLE = 1e-6
_OPTIONS: dict[str, dict[str, float]] = {
    "SLSQP": {"ftol": 1e-11, "maxiter": 200, "eps": 1e-7},
    "trust-constr": {
        "gtol": 1e-12,
        "xtol": 1e-10,
        "barrier_tol": 1e-9,
        "maxiter": 400,
        "initial_tr_radius": 0.2,
        "initial_barrier_parameter": 1e-6,
    },
    "COBYQA": {"initial_tr_radius": 0.1, "final_tr_radius": 1e-8, "maxfev": 800},
}

# From the variables, by name, to the cost and each constraint's utilisation, at most 1.
Problem = Callable[..., tuple[float, Mapping[str, float]]]


@dataclass(frozen=True)
class Run:
    """One solver's answer."""

    method: str
    values: dict[str, float]
    cost: float
    utilisations: dict[str, float]
    active: tuple[str, ...]  # the constraints and bounds that it stops against
    iterations: int
    evaluations: int  # of the problem, those for gradients included

    @property
    def feasible(self) -> bool:
        """Whether every constraint holds."""
        return max(self.utilisations.values(), default=0) <= 1 + _FEASIBLE


def minimize(
    problem: Problem, bounds: Mapping[str, tuple[float, float]], method: str = "SLSQP"
) -> Run:
    """The least cost within the bounds, starting from three quarters of the way up each."""
    from scipy import optimize

    low, high = np.array(list(bounds.values()), dtype=float).T
    free = np.flatnonzero(high > low)

    def values_at(point: Array) -> dict[str, float]:
        share = np.zeros(len(low))
        share[free] = np.clip(point, -0.02, 1.02)  # a solver may peer just past a bound
        return dict(zip(bounds, (low + share * (high - low)).tolist(), strict=True))

    @cache
    def evaluated(*point: float) -> tuple[float, Mapping[str, float]]:
        return problem(**values_at(np.array(point)))

    point, iterations = np.full(len(free), 0.75), 0
    scale = abs(evaluated(*point)[0]) or 1.0
    if len(free):
        # A utilisation falls as a power of the sizes, so its logarithm is the more nearly linear.
        limits = optimize.NonlinearConstraint(
            lambda p: np.log((np.maximum([0.0, *evaluated(*p)[1].values()], 0) + 0.05) / 1.05),
            -np.inf,
            0,
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # such as trust-constr's about a linear function
            answer = cast("Any", optimize).minimize(
                lambda p: evaluated(*p)[0] / scale, point, method=method, constraints=[limits],
                bounds=optimize.Bounds(0 * point, 1 + 0 * point), options=_OPTIONS[method],
            )  # fmt: skip
        point, iterations = answer.x.clip(0, 1), int(answer.nit)
    cost, used = evaluated(*point)
    active = [name for name, value in used.items() if value >= 1 - _ACTIVE]
    for i, share in zip(free.tolist(), point.tolist(), strict=True):
        if min(share, 1 - share) < _ACTIVE:
            active.append(f"{list(bounds)[i]} {'min' if share < 0.5 else 'max'}")
    used = {name: float(value) for name, value in used.items()}
    return Run(
        method,
        values_at(point),
        float(cost),
        used,
        tuple(active),
        iterations,
        evaluated.cache_info().currsize,
    )
