"""Bars up the sides of the web: skin steel, torsion's share, and the levels of hairpins."""

import math
from dataclasses import replace

import numpy as np

from armado.beam.design.brief import Brief, Piece
from armado.beam.design.seating import lowest_hairpin
from armado.model.reinforcement import bar_area
from armado.model.units import Array
from armado.nbr6118 import anchorage, bending, spacing, torsion


def skin_bars(brief: Brief, pieces: list[Piece], d: Array) -> list[Piece]:
    """Evenly spaced pairs, in each span that is deep or twisted; `d` is each span's least."""
    geometry, demands = brief.geometry, brief.demands
    twisted, found = demands.by_span(demands.torque) > 0, []
    for span in range(geometry.count):
        h = float(geometry.gross.h[span])
        area = bending.skin_steel(brief.basis.edition, float(geometry.gross.bw[span]), h)
        widest = bending.skin_spacing(float(d[span])) if area else torsion.GREATEST_BAR_SPACING
        if area or twisted[span]:
            found += _for_span(brief, pieces, span, area, widest - 2)
    return found


def _for_span(
    brief: Brief, pieces: list[Piece], span: int, area: float, widest: float
) -> list[Piece]:
    geometry, demands = brief.geometry, brief.demands
    top = brief.offset(brief.diameters[0])
    bottom = float(geometry.gross.h[span]) - top
    fewest = math.ceil((bottom - top) / widest) - 1
    if fewest < 1:
        return []
    options = []
    for count in range(fewest, fewest + 6):
        needed = area
        if demands.twisted:
            needed = max(area, brief.torsion_steel(count)[1][demands.span == span].max())
        for phi in brief.diameters:
            lacking = max(needed - count * bar_area(phi), 0)
            crowded = count > fewest and (bottom - top) / (count + 1) < 90
            options.append((crowded, lacking, count * brief.price[phi], count, phi))
    *_, count, phi = min(options)

    low, high = geometry.clear[span].tolist()
    middle = [p for p in pieces if p.start < high and p.end > low and p.role != "hairpin"]
    gap = (
        spacing.vertical_gap(brief.diameters[-1], geometry.beam.materials.aggregate_size) + phi / 2
    )
    under = max((p.depth + p.phi / 2 + gap for p in middle if p.role == "top"), default=top)
    own = [
        p
        for p in middle
        if p.role == "bottom" and min(p.end, high) - max(p.start, low) > (high - low) / 4
    ]
    over = min((p.depth - p.phi / 2 - gap for p in own), default=bottom)
    step = (bottom - top) / (count + 1)
    first, last = max(top + step, math.ceil(under)), min(bottom - step, math.floor(over))
    depths = np.linspace(first, last, count) if count > 1 else np.array([(first + last) / 2])

    # Into each support as far as it allows, up to the bar's anchorage length.
    into = brief.lb(phi, False) if demands.twisted else anchorage.INTO_INNER_SUPPORT * phi
    reach = np.minimum(10 * math.ceil(into / 10), 2 * geometry.half_widths - brief.basis.cover)
    limits = [low - 2 * geometry.half_widths[span] + brief.basis.cover,
              high + 2 * geometry.half_widths[span + 1] - brief.basis.cover]  # fmt: skip
    start, end = float(low - reach[span]), float(high + reach[span + 1])
    found = []
    for depth in depths.round().tolist():
        whole = Piece("skin", 0, 2, phi, depth, start, end, [0.0, 0.0], [*limits])
        found += _in_stock_lengths(
            whole, 10 * math.ceil(anchorage.tension_lap(brief.lb(phi, False), phi, 1.0) / 10)
        )
    return found


def _in_stock_lengths(piece: Piece, lap: float) -> list[Piece]:
    length, stock = piece.end - piece.start, spacing.STOCK_LENGTH - 50
    count = max(math.ceil((length - lap) / (stock - lap)), 1)
    step = 10 * math.ceil((length - lap) / count / 10)
    starts = [piece.start + i * step for i in range(count)]
    return [
        replace(piece, start=x, end=min(x + step + lap, piece.end), hooks=[0.0, 0.0])
        for x in starts
    ]


def stack_hairpins(brief: Brief, pieces: list[Piece]) -> None:
    """Give each hairpin the lowest level that is clear of the bars beside it."""
    placed = [piece for piece in pieces if piece.role == "bottom"]
    for hairpin in (piece for piece in pieces if piece.role == "hairpin"):
        h = hairpin.depth
        beside = [p for p in placed if p.start < hairpin.end + 100 and p.end > hairpin.start - 100]
        offset = lowest_hairpin(hairpin.phi)
        for other in sorted(beside, key=lambda piece: -piece.depth):
            gap = spacing.vertical_gap(
                max(other.phi, hairpin.phi), brief.geometry.beam.materials.aggregate_size
            )
            clear = gap + (other.phi + hairpin.phi) / 2
            if abs(h - other.depth - offset) < clear:
                offset = math.ceil(h - other.depth + clear)
        hairpin.depth = max(h - offset, brief.offset(hairpin.phi))
        placed.append(hairpin)
