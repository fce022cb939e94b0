"""Small sections for tests, and a brute-force grid to check them against."""

import numpy as np

import armado


def section(actions, fck=25, materials=None, options=None, code="2026", **shape):
    return {
        "kind": "section",
        "code": code,
        "materials": {"fck": fck} | (materials or {}),
        "section": shape,
        "actions": actions if isinstance(actions, list) else [actions],
        "options": options or {},
    }


def required(data):
    return armado.design(armado.parse(data)).to_dict()["actions"][0]["required"]


def outcome(data):
    return armado.check(armado.parse(data)).to_dict()["actions"][0]


def bars(points, **size):
    return [{"x": x, "y": y} | size for x, y in points]


def corners(b, h, inset):
    return [(x, y) for x in (inset, b - inset) for y in (inset, h - inset)]


def parabola(fck):
    """Peak in kN/cm², eps_c2, eps_cu and the exponent, from 8.2.10.1."""
    peak = 0.85 * min(1, 40 / fck) ** (1 / 3) * fck / 14
    if fck <= 50:
        return peak, 2e-3, 3.5e-3, 2
    rest = ((90 - fck) / 100) ** 4
    eps_cu = (2.6 + 35 * rest) / 1e3
    return peak, min((2 + 0.085 * (fck - 50) ** 0.53) / 1e3, eps_cu), eps_cu, 1.4 + 23.4 * rest


class Grid:
    """Concrete as a cloud of small squares, in cm and kN."""

    def __init__(self, inside, width, height, steel, fck, cells=500):
        x, y = np.meshgrid(*((np.arange(cells) + 0.5) / cells * size for size in (width, height)))
        self.points = np.stack([x, y], axis=-1)[inside(x, y)]
        self.cell = width * height / cells**2
        self.centroid = self.points.mean(axis=0)
        self.steel = np.array([(bar["x"], bar["y"], bar["area"]) for bar in steel])
        self.law = parabola(fck)

    def forces(self, strain_at):
        """N in kN and Mx, My in kN·m for a strain field over user coordinates."""
        peak, eps_c2, _, n = self.law
        concrete = peak * (1 - (1 - strain_at(self.points) / eps_c2).clip(0, 1) ** n) * self.cell
        steel = (21000 * strain_at(self.steel[:, :2])).clip(-50 / 1.15, 50 / 1.15) * self.steel[
            :, 2
        ]
        moments = concrete @ (self.points - self.centroid) + steel @ (
            self.steel[:, :2] - self.centroid
        )
        return np.array([concrete.sum() + steel.sum(), *moments / 100])
