"""The winner's result, with why it won."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from armado.kinds import KINDS
from armado.model.catalogue import Catalogue, Depth, Optimum, Option
from armado.model.results import Result
from armado.optimizer.candidates import Values, own_values, with_values
from armado.optimizer.search import Search, trial
from armado.text import _

_ALTERNATIVES = 5
_EXTRA_DESIGNS = 3  # made only so that there are other sections to show
_WORTH_SHOWING = 1.25  # times the winner's cost
_BINDS = 0.9
# What more concrete would ease; the steel is chosen to use the other checks fully in any section.
_OF_THE_SECTION = {
    "ductility", "shear_strut", "torsion_strut", "max_steel", "deflection", "deflection_live",
    "deflection_masonry", "rotation_masonry", "crack_width", "bending", "bar_spacing", "vibrator",
    "axial_bending", "minimum_moment", "slenderness", "wall_column", "column_size", "column_area",
    "web_width", "lateral_stability",
}  # fmt: skip


def explained(search: Search, winner: int | None, among: Iterable[int] | None = None) -> Result:
    """With no winner, the nearest miss."""
    order = search.in_order(among).tolist()
    chosen = search.nearest_miss(order) if winner is None else winner
    if winner is None:
        result = KINDS[search.member.kind].design(
            with_values(search.member, search.candidates[chosen])
        )
        note = _("No candidate passes; this one comes nearest.")
        result = result if result.ok else replace(result, warnings=(note, *result.warnings))
    else:
        made = search.trials[winner].result
        assert made
        result = made()
        _add_other_sections(search, order, winner)

    score = search.trials[chosen].score
    passing = sorted(
        (i for i in order if i in search.trials and np.isfinite(search.trials[i].score)),
        key=lambda i: (search.trials[i].score, i),
    )
    options = {i: _option(search, i, score) for i in passing}
    by_section = {_section(search.candidates[i]): i for i in reversed(passing)}
    others = [
        i
        for i in passing
        if i in by_section.values()
        and _section(search.candidates[i]) != _section(search.candidates[chosen])
    ]
    own = own_values(search.member)
    known = search.candidates.index(own) if own in search.candidates else None
    baseline = trial(with_values(search.member, own)) if known is None else search.design(known)
    sound = np.isfinite(baseline.score) and baseline.quantities
    most_used = sorted(result.checks, key=lambda check: -check.utilisation)
    optimum = Optimum(
        values=search.candidates[chosen],
        objective=(search.member.optimize or Catalogue()).objective,
        candidates=len(search.candidates),
        evaluated=len(search.trials),
        baseline=own,
        baseline_cost=baseline.quantities.cost.total if sound and baseline.quantities else None,
        saving=1 - score / baseline.score
        if sound and winner is not None and baseline.score
        else None,
        binding=tuple(
            dict.fromkeys(
                c.id
                for c in most_used
                if not c.ok or (c.utilisation >= _BINDS and c.id in _OF_THE_SECTION)
            )
        ),
        alternatives=tuple(
            options[i] for i in (others or [i for i in passing if i != chosen])[:_ALTERNATIVES]
        ),
        front=_front(options.values()),
        depths=_depths(search, order),
    )
    return replace(result, optimum=optimum)


def _section(values: Values) -> tuple[float, ...]:
    return tuple(value for key, value in values.items() if key not in ("fck", "redistribution"))


def _add_other_sections(search: Search, order: list[int], winner: int) -> None:
    """Design the most promising candidate of a few more sections.

    Those with lower bounds than the winner's are mostly too small to pass at all.
    """
    passing = (i for i, each in search.trials.items() if np.isfinite(each.score))
    seen = {_section(search.candidates[i]) for i in passing}
    wanted, ceiling = (
        min(_EXTRA_DESIGNS, _ALTERNATIVES - len(seen)),
        _WORTH_SHOWING * search.trials[winner].score,
    )
    for i in order:
        section = _section(search.candidates[i])
        if (
            wanted > 0
            and section not in seen
            and search.bounds[winner] < search.bounds[i] < ceiling
        ):
            seen.add(section)
            search.design(i, ceiling)
            wanted -= 1


def _option(search: Search, i: int, lowest: float) -> Option:
    found = search.trials[i]
    assert found.quantities
    return Option(
        search.candidates[i],
        found.quantities.cost.total,
        found.quantities.carbon_kg,
        found.score - lowest,
    )


def _front(options: Iterable[Option]) -> tuple[Option, ...]:
    """Those that no other beats in both cost and carbon, the cheapest first."""
    front: list[Option] = []
    known = (each for each in options if each.cost is not None and each.carbon is not None)
    for each in sorted(known, key=lambda each: (each.cost, each.carbon)):
        if not front or (each.carbon or 0) < (front[-1].carbon or 0) - 1e-9:
            front.append(each)
    return tuple(front)


def _depths(search: Search, order: list[int]) -> tuple[Depth, ...]:
    """By h; for a column, by its last size."""
    bounds: dict[float, float] = {}
    best: dict[float, float] = {}
    for i in order:
        size = _section(search.candidates[i])[-1]
        bounds.setdefault(size, float(search.bounds[i]))
        if i in search.trials and search.trials[i].score < best.get(size, np.inf):
            best[size] = search.trials[i].score
    return tuple(
        Depth(size, bound if np.isfinite(bound) else None, best.get(size))
        for size, bound in sorted(bounds.items())
    )
