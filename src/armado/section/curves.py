"""A section's interaction and moment-curvature curves, and the design charts made of them."""

from dataclasses import replace

import numpy as np

from armado.mechanics.interaction import Reinforced
from armado.mechanics.region import Region
from armado.model.units import Array, Real
from armado.nbr6118.basis import Basis
from armado.section.shape import UP, layout_points


def axial_curve(section: Reinforced, direction: float, count: int = 61) -> tuple[Array, Array]:
    """N and the moment in the plane of `direction`, round the whole closed curve."""
    low, high = section.axial_range()
    size = section.region.size / 5
    turn = np.linspace(0, 2 * np.pi, 2 * count - 1)
    reach = np.where(np.cos(turn) > 0, high, -low)
    axial, moment = reach * np.cos(turn), high * size * np.sin(turn)
    rays = np.stack([axial, moment * np.cos(direction), moment * np.sin(direction)])
    used = section.utilisation(rays)[0]
    return axial / used, moment / used


def moment_curve(section: Reinforced, axial: Real, count: int = 72) -> Array:
    """(2, ..., points) Mx and My round the closed curve; all zero where N is beyond capacity."""
    angles = np.linspace(0, 2 * np.pi, count + 1) + np.zeros((*np.shape(axial)[:-1], 1))
    forces = section.curve(axial, angles if np.ndim(axial) else angles.ravel()).forces
    return np.asarray(forces[1:] * (np.abs(forces[0] - axial) <= 1e-8 * section.scale))


def moment_curvature(
    section: Reinforced, axial: float, direction: float, count: int = 60
) -> tuple[Array, Array]:
    """Curvatures from zero to failure under N, and the moments in `direction`; empty past capacity.

    The neutral axis keeps the angle that it has when the section fails in that direction.
    """
    resisted, failure = section.resistance(np.array([axial]), np.array([direction]))
    if not resisted[0]:
        return np.zeros(0), np.zeros(0)
    facing, curvature = (
        section.facing(failure.angle),
        failure.curvature * np.linspace(0, 1, count) ** 2,
    )
    forces = facing.forces(facing.bent(axial, curvature)[0], curvature)
    return curvature, forces[1] * np.cos(direction) + forces[2] * np.sin(direction)


def unit_section(
    basis: Basis, layout: str, count: int | None, inset: float, omega: Array
) -> Reinforced:
    """A square or circle of unit size and strength, so that forces are nu and mu.

    `omega` is As·fyd/(Ac·fcd), with one row of areas for each of its values.
    """
    region = Region.circle(1.0) if layout == "circle" else Region.rectangle(1.0, 1.0)
    points = layout_points(region, layout, count, inset)
    law = basis.concrete.law("parabola")
    law = replace(law, peak=law.peak / basis.concrete.fcd / region.area)
    area = np.maximum(omega, 1e-9)[..., None] / basis.steel.fyd / len(points) * np.ones(len(points))
    return Reinforced(region, points, area, law, basis.steel.law())


def nu_mu_curves(basis: Basis, layout: str, count: int | None, inset: float, omega: Array) -> Array:
    """(2, omegas, points) nu and mu, from tension to compression."""
    section = unit_section(basis, layout, count, inset, omega[:, None])
    stages = np.concatenate([[0.0], np.linspace(0.5, 3, 151)])
    return section.facing(np.full((len(omega), 1), UP)).at(stages).forces[::2]


def rosette_curves(
    basis: Basis, layout: str, count: int | None, inset: float, omega: Array, nu: float
) -> Array:
    """(2, omegas, points) mu_x and mu_y in the first quadrant; zero where nu is beyond capacity."""
    section = unit_section(basis, layout, count, inset, omega[:, None])
    forces = section.curve(nu, np.linspace(0, UP, 31) + np.zeros((len(omega), 1))).forces
    return np.asarray(forces[1:] * (np.abs(forces[0] - nu) <= 1e-8))
