"""A reinforced section at failure under axial force and bending about both axes.

A failure is known by the direction of its compressed side and by its `stage`: 0 is uniform
tension, up to 1 it turns about the deepest bar, up to 2 about the compressed edge, and up to 3,
uniform compression, about a point inside. Every search is bracketed, so each converges.
Forces are (N, Mx, My) on the first axis, with Mx = N·ex and My = N·ey.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from armado.mechanics.laws import ConcreteLaw, SteelLaw
from armado.mechanics.region import Region, View
from armado.mechanics.roots import increasing_root, sampled_root
from armado.model.units import Array, Real

STAGES = np.array([0, 0.5, 0.74, 0.85, 1, 1.3, 1.6, 2, 2.3, 2.6, 3])
_TOLERANCE = 1e-11


class Failure(NamedTuple):
    """Sections at failure, one for each entry of the arrays."""

    angle: Array
    stage: Array
    eps_top: Array
    curvature: Array
    forces: Array


@dataclass(frozen=True)
class Reinforced:
    """Concrete with bars. `bars` and `area` may have leading axes, for many layouts at once."""

    region: Region
    bars: Array  # (..., bars, 2) from the centroid
    area: Array  # (..., bars)
    concrete: ConcreteLaw
    steel: SteelLaw
    stress_factor: Real = 1.0  # on the concrete

    def facing(self, angle: Array) -> "Facing":
        """With the compressed side toward `angle`."""
        cos, sin = np.cos(angle), np.sin(angle)
        x, y = self.bars[..., 0], self.bars[..., 1]
        u, v = x * sin[..., None] - y * cos[..., None], x * cos[..., None] + y * sin[..., None]
        view = self.region.facing(angle)
        below = view.top[..., None] - v
        levers = np.stack(np.broadcast_arrays(self.area, self.area * v, self.area * u))
        deepest = np.maximum(np.where(self.area > 0, below, 0).max(axis=-1), 1e-6)
        return Facing(self, angle, view, below, levers, deepest)

    @property
    def scale(self) -> Real:
        """A force of the section's own order."""
        return self.concrete.peak * self.region.area + self.steel.yield_stress * self.area.sum(
            axis=-1
        )

    def axial_range(self) -> tuple[Array, Array]:
        """N in uniform tension and in uniform compression."""
        steel, area = self.steel, self.area.sum(axis=-1)
        crushed = self.concrete.peak * self.stress_factor * self.region.area
        return area * steel.stress(-steel.eps_limit), crushed + area * steel.stress(
            self.concrete.eps_c2
        )

    def curve(self, axial: Real, angle: Array) -> Failure:
        """Failure under N for each direction of the compressed side: the Mx–My curve."""
        return self._minding_the_block(lambda section: section.facing(angle).under(axial))

    def resistance(self, axial: Array, direction: Array) -> tuple[Array, Failure]:
        """The largest moment in each direction that acts with N; 0 where there is none."""
        cos, sin = np.cos(direction), np.sin(direction)
        unit = self.scale * self.region.size

        def search(section: Reinforced) -> Failure:
            def aside(angle: Array) -> Array:
                forces = section.facing(angle).under(axial).forces
                return np.asarray((forces[2] * cos - forces[1] * sin) / unit)

            return section.facing(_turn(aside, direction)).under(axial)

        failure = self._minding_the_block(search)
        n, mx, my = failure.forces
        found = (np.abs(n - axial) <= 1e-8 * self.scale) & (
            np.abs(my * cos - mx * sin) <= 1e-7 * unit
        )
        return np.maximum(mx * cos + my * sin, 0) * found, failure

    def utilisation(self, actions: Array) -> tuple[Array, Failure]:
        """The factor by which the actions, scaled together, exceed or fall short of failure."""
        weights = np.array([1, 1 / self.region.size, 1 / self.region.size])
        weights = weights.reshape(3, *[1] * (actions.ndim - 1))
        size = np.linalg.norm(actions * weights, axis=0)
        ray = actions * weights / np.where(size > 0, size, 1)
        ray[2] += size == 0

        def search(section: Reinforced) -> Failure:
            def aside(angle: Array) -> Array:
                forces = _on_ray(section, angle, ray).forces * weights
                off = forces / np.maximum(np.linalg.norm(forces, axis=0), 1e-300) - ray
                return np.asarray(off[2] * np.cos(angle) - off[1] * np.sin(angle))

            # Half a turn shows the same point from behind, so the sign changes within it.
            middle = np.arctan2(ray[2], ray[1])
            turn = np.where(aside(middle + np.pi / 2) < 0, -1.0, 1.0)
            return _on_ray(section, _turn(lambda angle: turn * aside(angle), middle), ray)

        failure = self._minding_the_block(search)
        reached = (failure.forces * weights * ray).sum(axis=0)
        return size / np.maximum(reached, 1e-9 * size + 1e-300), failure

    def narrows(self, angle: Array, x: Array) -> Array:
        """Whether the block for a neutral axis at `x` is narrower at the compressed edge."""
        view = self.region.facing(angle)
        depth = np.minimum((self.concrete.block_depth or 0) * x, view.top - view.bottom)
        shares = np.linspace(1e-4, 1 - 1e-4, 25).reshape(-1, *[1] * depth.ndim)
        widths = view.width(view.top - shares * depth)
        return np.asarray((depth > 0) & (widths[0] < 0.999 * widths.max(axis=0)))

    def _minding_the_block(self, search: Callable[["Reinforced"], Failure]) -> Failure:
        """Search again with the block's lower stress where the section narrows toward its edge."""
        failure, law = search(self), self.concrete
        if not law.block_depth:
            return failure
        x = failure.eps_top / np.maximum(failure.curvature, 1e-30)
        narrows = self.narrows(failure.angle, x)
        if not narrows.any():
            return failure
        return search(replace(self, stress_factor=np.where(narrows, law.narrowing, 1.0)))


def _turn(aside: Callable[[Array], Array], middle: Array) -> Array:
    """The root within a quarter turn of `middle`, which is itself the root by symmetry."""
    there = aside(middle)
    exact = np.abs(there) <= 10 * _TOLERANCE
    if exact.all():
        return np.asarray(middle + 0 * there)
    low = np.where(exact | (there < 0), middle, middle - np.pi / 2)
    high = np.where(exact | (there > 0), middle, middle + np.pi / 2)
    return increasing_root(aside, low, high, 10 * _TOLERANCE)


def _on_ray(section: Reinforced, angle: Array, ray: Array) -> Failure:
    """The failure, on this side or the opposite one, that lines up with the ray in (N, M)."""
    size = section.region.size

    def bearing(axial: Array, moment: Array) -> Array:
        """From tension, at 0, through bending to compression, at π."""
        return np.asarray((np.arctan2(moment, -axial) + np.pi / 2) % (2 * np.pi) - np.pi / 2)

    facing = section.facing(angle)
    along = ray[1] * np.cos(angle) + ray[2] * np.sin(angle)
    poles = facing.local(*facing.strains(np.array([0.0, 3.0]).reshape(2, *[1] * along.ndim)))
    first, last = bearing(poles[0], poles[1] / size)
    wanted = bearing(ray[0], along)
    behind = (wanted < first) | (wanted > last)
    if behind.any():
        facing = section.facing(angle + np.pi * behind)
        wanted = np.where(behind, bearing(ray[0], -along), wanted)

    def past(stage: Array) -> Array:
        axial, moment, _ = facing.local(*facing.strains(stage))
        return np.asarray(bearing(axial, moment / size) - wanted)

    return facing.at(sampled_root(past, STAGES, wanted.shape, _TOLERANCE))


class Facing(NamedTuple):
    """A section with the direction of its compressed side chosen."""

    section: Reinforced
    angle: Array
    view: View
    below: Array  # (..., bars) each bar's depth
    levers: Array  # (3, ..., bars) each bar's area, times 1, v and u
    deepest: Array

    @property
    def height(self) -> Array:
        """From the most to the least compressed fibre."""
        return self.view.top - self.view.bottom

    def strains(self, stage: Array) -> tuple[Array, Array]:
        """The top fibre's strain and the curvature at a stage of failure (domains 1 to 5)."""
        law, limit = self.section.concrete, self.section.steel.eps_limit
        first, third = np.minimum(stage, 1), np.maximum(stage - 2, 0)
        second = stage - first - third
        eps_top = (law.eps_cu + limit) * first - limit - (law.eps_cu - law.eps_c2) * third
        # Between the pivots it is the neutral axis that moves evenly.
        start = law.eps_cu / (law.eps_cu + limit) * self.deepest
        x = start + second * (self.height - start)
        return eps_top + 0 * x, law.eps_cu / x * first * (1 - third)

    def local(self, eps_top: Array, curvature: Array) -> Array:
        """(3, ...) N, and the moments along and across the facing direction."""
        section = self.section
        stress = section.steel.stress(eps_top[..., None] - curvature[..., None] * self.below)
        steel = np.einsum("k...b,...b->k...", self.levers, stress)
        concrete = self.view.resultants(section.concrete, eps_top, curvature)
        return np.asarray(concrete * section.stress_factor + steel)

    def forces(self, eps_top: Array, curvature: Array) -> Array:
        """(3, ...) N, Mx and My."""
        axial, along, across = self.local(eps_top, curvature)
        cos, sin = np.cos(self.angle), np.sin(self.angle)
        return np.stack([axial, along * cos + across * sin, along * sin - across * cos])

    def at(self, stage: Array) -> Failure:
        """The failure at a stage."""
        eps_top, curvature = self.strains(stage)
        angle, stage = self.angle + 0 * eps_top, stage + 0 * eps_top
        return Failure(angle, stage, eps_top, curvature, self.forces(eps_top, curvature))

    def under(self, axial: Real) -> Failure:
        """The failure that has the given N, or the nearer of uniform tension and compression."""
        scale = self.section.scale

        def past(stage: Array) -> Array:
            return np.asarray((self.local(*self.strains(stage))[0] - axial) / scale)

        shape = np.broadcast_shapes(np.shape(axial), self.deepest.shape)
        return self.at(sampled_root(past, STAGES, shape, _TOLERANCE / 10))

    def bent(self, axial: Real, curvature: Array) -> tuple[Array, Array]:
        """Short of failure: the top strain that balances N at each curvature, and the moment."""
        section = self.section

        def past(eps_top: Array) -> Array:
            return np.asarray((self.local(eps_top, curvature)[0] - axial) / section.scale)

        low = 0 * curvature - section.steel.eps_limit
        high = curvature * self.height + 2 * section.concrete.eps_cu
        eps_top = increasing_root(past, low, high, _TOLERANCE)
        return eps_top, self.local(eps_top, curvature)[1]

    def domain(self, failure: Failure) -> Array:
        """The name of each failure's strain domain."""
        at_bar = failure.eps_top - failure.curvature * self.deepest
        yields = at_bar <= -self.section.steel.eps_yield
        stage = failure.stage
        tests = [failure.eps_top <= 0, stage <= 1, yields, at_bar <= 0, stage <= 2]
        return np.select(tests, ["1", "2", "3", "4", "4a"], "5")
