"""Stress-strain laws at the ultimate state. Compression is positive."""

from dataclasses import dataclass

import numpy as np

from armado.model.units import Real


@dataclass(frozen=True)
class ConcreteLaw:
    """The parabola-rectangle, or its rectangular block when `block_depth` is set."""

    peak: float
    eps_c2: float
    eps_cu: float
    exponent: float
    block_depth: float | None = None  # the block's depth over the neutral axis's
    narrowing: float = 1.0  # the block's stress factor where the compressed edge is the narrower

    def stress(self, strain: Real) -> Real:
        """In a fibre; the block's stress is that of the most compressed one."""
        short = np.minimum(np.maximum(1 - strain / self.eps_c2, 0), 1)
        return self.peak * (strain > 0 if self.block_depth else 1 - short**self.exponent)

    def strip(self, eps_top: Real, x: Real, thickness: Real) -> tuple[Real, Real]:
        """The force on a strip of unit width at the compressed face, and its moment about it."""
        if self.block_depth is not None:
            depth = np.minimum(self.block_depth * x, thickness)
            return self.peak * depth, self.peak / 2 * depth**2
        depth = np.minimum(x, thickness)
        # u runs from 0 where the plateau ends to 1 at the neutral axis.
        n, scale = self.exponent, x * self.eps_c2 / eps_top
        plateau = x - scale
        u0, u1 = np.maximum(-plateau / scale, 0), np.maximum((depth - plateau) / scale, 0)
        lost = scale * (u1 ** (n + 1) - u0 ** (n + 1)) / (n + 1)
        lost_moment = plateau * lost + scale**2 * (u1 ** (n + 2) - u0 ** (n + 2)) / (n + 2)
        return self.peak * (depth - lost), self.peak * (depth**2 / 2 - lost_moment)


@dataclass(frozen=True)
class SteelLaw:
    """Elastic-plastic, or with a curve from 70% of the yield stress on."""

    modulus: float
    yield_stress: float
    eps_limit: float
    curved: bool = False

    @property
    def eps_yield(self) -> float:
        """The strain at which the yield stress is reached."""
        return self.yield_stress / self.modulus + (0.002 if self.curved else 0.0)

    def stress(self, strain: Real) -> Real:
        """The same in tension and compression."""
        fy = self.yield_stress
        if not self.curved:
            return np.minimum(np.maximum(self.modulus * strain, -fy), fy)
        # strain = stress/E + (stress/fy − 0.7)²/45, solved for the stress
        elastic = fy / self.modulus
        beyond = np.maximum(np.abs(strain) - 0.7 * elastic, 0)
        curve = fy * (0.7 + 22.5 * (np.sqrt(elastic**2 + 4 * beyond / 45) - elastic))
        size = np.minimum(np.minimum(self.modulus * np.abs(strain), curve), fy)
        return np.copysign(size, strain)
