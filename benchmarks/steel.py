"""Steel placed over steel theoretically needed, on seeded random building beams.

The need is the unshifted envelope's area along the beam, at d = h − cover − 13 mm, with the least
steel wherever a face is stretched, the skin steel, and the stirrups' area or their minimum.
"""

from collections.abc import Iterator

import numpy as np
from random_beams import building_beam

import armado
from armado.beam.geometry import BOTTOM, FACES, ROLES
from armado.beam.result import BeamResult
from armado.beam.stirrup_demands import reduced_shear
from armado.mechanics.flexure import Flexure
from armado.model.prices import STEEL_DENSITY
from armado.model.reinforcement import bar_area
from armado.nbr6118 import bending, shear
from armado.nbr6118.analysis import neutral_axis_limit
from benchmarks.measure import Row

BEAMS = 300


def needed(result: BeamResult, shifted: bool = False, corners: bool = False) -> dict[str, float]:
    """In kg, by role; optionally for the shifted envelope, and with two ø6.3 along each face."""
    demands, geometry = result.demands, result.geometry
    basis, span, truss = geometry.basis, demands.span, geometry.truss
    flexure = Flexure(basis.concrete.law("rectangular"), basis.steel.law())
    inset, gross = basis.cover + 13, geometry.effective.take(span)
    d, areas = gross.h - inset, np.zeros_like(demands.moment)
    for face in FACES:
        shape, moment = geometry.compressed(face).take(span), demands.moment[face]
        if shifted:
            shift = demands.shifts(geometry.gross.h - inset).max(axis=1)
            moment = demands.shifted(face, shift, span, demands.x)
        x = np.minimum(flexure.depth_for(shape, d, moment), neutral_axis_limit(basis.concrete) * d)
        force, about_face = flexure.compression(shape, x, flexure.curvature(x, d))
        rest = np.maximum(moment - force * d + about_face, 0) / (d - inset)
        least = bending.least_steel(basis.concrete, basis.steel, gross, face == BOTTOM, d)
        tension = np.maximum((force + rest) / basis.steel.fyd, least) * (moment > 0)
        areas[face] = np.maximum(areas[face], tension)
        areas[1 - face] = np.maximum(areas[1 - face], rest / basis.steel.fyd)
    size = reduced_shear(demands, geometry.gross.h - inset)
    legs = truss.stirrups_for(size, truss.concrete_share(gross.bw, d, size), d, 435.0)
    legs = np.maximum(legs, shear.least_stirrups(basis.concrete, 500.0, gross.bw))
    by_role = dict(zip(ROLES, np.maximum(areas, 2 * bar_area(6.3) * corners), strict=True))
    by_role["stirrups"] = legs * (gross.bw + gross.h - 4 * basis.cover)
    by_role["skin"] = np.array(
        [2 * bending.skin_steel(basis.edition, *size) for size in zip(*gross[:2], strict=True)]
    )
    return {role: STEEL_DENSITY * np.trapezoid(area, demands.x) for role, area in by_role.items()}


def rows() -> Iterator[Row]:
    """The median, and where the excess goes."""
    results = (armado.design(armado.parse(building_beam(seed))) for seed in range(BEAMS))
    steps = [(False, False), (True, False), (True, True)]
    kg = np.array(
        [
            [*(sum(needed(each, *step).values()) for step in steps), each.quantities.steel_kg]
            for each in results
            if each.ok
        ]
    )
    low, median, high = np.percentile(kg[:, -1] / kg[:, 0], [10, 50, 90])
    figure = f"median {median:.2f}, 10th to 90th percentile {low:.2f} to {high:.2f}"
    yield Row(
        f"Steel placed over steel needed, {len(kg)} beams", figure, "at most 1.35", median <= 1.35
    )
    shift, corners, rest = np.diff(kg.sum(axis=0)) / kg[:, 0].sum()
    yield Row(
        "Where the excess goes, as a share of all the need",
        f"the shift {shift:.0%}, bars in the stirrups' corners {corners:.0%}, "
        f"anchorage, whole bars and service {rest:.0%}",
    )
