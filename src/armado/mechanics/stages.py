"""Any section in service, with elastic materials: uncracked (stage I) and cracked (stage II)."""

from typing import NamedTuple

import numpy as np

from armado.mechanics.region import Region
from armado.model.units import Array


class Stresses(NamedTuple):
    """The stress in the concrete is `plane` · (1, x, y); compression is positive."""

    plane: Array
    greatest: float  # in the concrete
    least: float  # in the concrete, as if it could not crack
    bars: Array
    x: float | None  # the neutral axis's depth from the most compressed fibre
    inertia: float  # about the centroidal axis parallel to the neutral axis


def uncracked(region: Region, bars: Array, area: Array, ratio: float, actions: Array) -> Stresses:
    """Stage I under (N, Mx, My); the bars displace concrete."""
    matrix = _of_bars(bars, area * (ratio - 1))
    matrix[0, 0] += region.area
    matrix[1:, 1:] += region.second_moments
    return _stresses(region, bars, ratio, matrix, np.linalg.solve(matrix, actions).astype(float))


def cracked(
    region: Region, bars: Array, area: Array, ratio: float, actions: Array
) -> Stresses | None:
    """Stage II, or None when bars that lie in a line cannot hold the actions."""
    plane = uncracked(region, bars, area, ratio, actions).plane
    steel = _of_bars(bars, area * ratio)
    size = np.array([1, region.size, region.size])
    for _ in range(200):  # Newton's method: the stiffness is that of the compressed concrete
        angle, gradient = np.arctan2(plane[2], plane[1]), np.hypot(plane[1], plane[2])
        level = np.clip(-plane[0] / max(gradient, 1e-30), -1e9, 1e9)
        cos, sin = np.cos(angle), np.sin(angle)
        turn = np.array([[1, 0, 0], [0, sin, cos], [0, -cos, sin]])
        matrix = (
            steel + turn @ region.facing(np.array(angle)).moments_above(np.array(level)) @ turn.T
        )
        if np.linalg.norm((matrix @ plane - actions) / size) <= 1e-11 * np.linalg.norm(
            actions / size
        ):
            return _stresses(region, bars, ratio, matrix, plane)
        damped = matrix + 1e-13 * region.area * np.diag(size**2)
        plane = plane + np.linalg.solve(damped, actions - matrix @ plane)
    return None


def _of_bars(bars: Array, area: Array) -> Array:
    terms = np.column_stack([np.ones(len(bars)), bars])
    return np.asarray(terms.T @ (terms * area[:, None]))


def _stresses(region: Region, bars: Array, ratio: float, matrix: Array, plane: Array) -> Stresses:
    gradient = float(np.hypot(plane[1], plane[2]))
    angle = np.arctan2(plane[2], plane[1]) if gradient else np.pi / 2
    view, toward = region.facing(np.array(angle)), np.array([0, np.cos(angle), np.sin(angle)])
    greatest, least = (float(plane[0] + gradient * v) for v in (view.top, view.bottom))
    flat = gradient * region.size <= 1e-9 * abs(plane[0])
    inertia = toward @ matrix @ toward - (matrix[0] @ toward) ** 2 / matrix[0, 0]
    stress = ratio * (plane[0] + bars @ plane[1:])
    return Stresses(
        plane, greatest, least, stress, None if flat else greatest / gradient, float(inertia)
    )
