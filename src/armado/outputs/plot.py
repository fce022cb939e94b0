"""Axes with round ticks, and curves and labelled points on them."""

import math
from dataclasses import dataclass, field

import numpy as np

from armado.model.units import Real
from armado.outputs.svg import BLUE, FAINT, GRID, INK, Point, Svg
from armado.outputs.words import Words

TEXT = 12.0
_MARGINS = (62.0, 46.0, 18.0, 46.0)  # left, top, right, bottom


def ticks(low: float, high: float, most: int = 9) -> list[float]:
    """Round values that enclose a range."""
    if high - low < 1e-12:
        low, high = low - 1, high + 1
    rough = (high - low) / most
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return [
        i * step for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    ]


@dataclass
class Plot:
    """One pair of axes, in a box of a picture."""

    svg: Svg
    words: Words
    box: tuple[float, float, float, float]  # left, top, width and height
    xs: list[float]
    ys: list[float]
    taken: list[tuple[float, float, float, float]] = field(default_factory=list)

    @classmethod
    def around(
        cls,
        svg: Svg,
        words: Words,
        x: Real,
        y: Real,
        box: tuple[float, float, float, float] | None = None,
    ) -> "Plot":
        """Axes that hold the given values; by default they fill the picture."""
        left, top, width, height = box or (0.0, 0.0, svg.width, svg.height)
        a, b, c, d = _MARGINS
        inner = (left + a, top + b, width - a - c, height - b - d)
        xs = ticks(float(np.min(x)), float(np.max(x)), max(int(inner[2] / 42), 3))
        ys = ticks(float(np.min(y)), float(np.max(y)), max(int(inner[3] / 30), 3))
        return cls(svg, words, inner, xs, ys)

    def at(self, x: Real, y: Real) -> tuple[Real, Real]:
        """Where values lie in the picture."""
        left, top, width, height = self.box
        across = (x - self.xs[0]) / (self.xs[-1] - self.xs[0])
        return left + across * width, top + (self.ys[-1] - y) / (self.ys[-1] - self.ys[0]) * height

    def frame(self, title: str, subtitle: str, x_label: str, y_label: str) -> None:
        """The grid, the ticks and the words."""
        svg, words, (left, top, width, height) = self.svg, self.words, self.box
        for x in self.xs:
            px = self.at(x, 0)[0]
            svg.line((px, top), (px, top + height), stroke=GRID if x else FAINT)
            svg.text((px, top + height + 15), words.number(x), TEXT - 1, fill=FAINT)
        for y in self.ys:
            py = self.at(0, y)[1]
            svg.line((left, py), (left + width, py), stroke=GRID if y else FAINT)
            svg.text((left - 6, py + 4), words.number(y), TEXT - 1, "end", fill=FAINT)
        svg.text((left, top - 27), words(title), TEXT + 2, "start", font_weight="bold")
        svg.text((left, top - 11), words(subtitle), TEXT - 1, "start", fill=FAINT)
        svg.text((left + width / 2, top + height + 35), words(x_label), TEXT)
        svg.text((left - 46, top + height / 2), words(y_label), TEXT, turned=True)

    def curve(self, x: Real, y: Real, **style: object) -> None:
        """A line through the values."""
        points = zip(*self.at(np.asarray(x, dtype=float), np.asarray(y, dtype=float)), strict=True)
        self.svg.path([points], False, **{"stroke": BLUE, "stroke_width": 1.6} | style)

    def point(self, x: float, y: float, label: str = "", colour: str = INK) -> None:
        """A dot, with a label if there is room for one."""
        self.svg.circle(self.at(x, y), 3.5, fill=colour)
        self.label(x, y, label, colour)

    def label(self, x: float, y: float, text: str, colour: str = INK) -> bool:
        """Beside a place, on the first side where it covers no other label."""
        (px, py), text = self.at(x, y), self.words(text)
        width, (left, top, across, _down) = 0.56 * TEXT * len(text), self.box
        for dx, dy in ((6, -5), (6, 14), (-6 - width, -5), (-6 - width, 14)):
            box = (px + dx, py + dy - TEXT, px + dx + width, py + dy)
            inside = left <= box[0] and box[2] <= left + across + 12 and box[1] >= top - 6
            if text and inside and not any(_overlap(box, other) for other in self.taken):
                self.taken.append(box)
                at: Point = (px + dx, py + dy)
                self.svg.text(at, text, TEXT - 1, "start", fill=colour)
                return True
        return False


def _overlap(a: tuple[float, ...], b: tuple[float, ...]) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
