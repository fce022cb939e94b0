"""Laps for bars longer than the stock, placed where the stress is lowest (9.5.2)."""

from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from armado.beam.design.brief import Brief, Piece, Tie
from armado.beam.design.choice import HANGER_LAP
from armado.beam.design.faces import Face
from armado.model.reinforcement import bar_area
from armado.model.units import Array
from armado.nbr6118 import anchorage
from armado.nbr6118.spacing import STOCK_LENGTH

_STEP = 50.0
_SHORTEST = 1000.0


def _too_long(brief: Brief, piece: Piece) -> float:
    """By how much, allowing for the hooks that plain bars get and for rounding."""
    hooks = 2 * anchorage.standard_leg(brief.basis.steel, piece.phi) * brief.basis.steel.plain
    return piece.end - piece.start + sum(piece.hooks) + hooks + 20 - STOCK_LENGTH


def lapped(brief: Brief, face: int, built: Face) -> tuple[list[Piece], list[Tie]]:
    """The face's pieces, none longer than the stock, and the stirrups that their laps need."""
    waiting = [piece for piece in built.pieces if _too_long(brief, piece) > 0]
    done = [piece for piece in built.pieces if _too_long(brief, piece) <= 0]
    ties: list[Tie] = []
    if not waiting:
        return done, ties
    grid = np.arange(0.0, brief.geometry.axes[-1] + _STEP, _STEP)
    stress, crowded = _stress(brief, face, built, grid)
    while waiting:
        piece = waiting.pop()
        if _too_long(brief, piece) <= 0:
            done.append(piece)
            continue
        middle, lap, share = _place(brief, piece, grid, stress, ties)
        if share and piece.count > 1 and (brief.basis.steel.plain or crowded[int(middle / _STEP)]):
            waiting += [_copy(piece, count=1) for _ in range(piece.count)]  # staggered: table 9.3
            continue
        start, end = middle - lap / 2, middle + lap / 2
        done.append(_copy(piece, end=end, hooks=[piece.hooks[0], 0.0]))
        waiting.append(_copy(piece, start=start, hooks=[0.0, piece.hooks[1]]))
        if share:
            force = share * bar_area(piece.phi) * brief.basis.steel.fyd
            ties.append(Tie(start - 50, end + 50, anchorage.lap_stirrups(piece.phi, 1.0, force, lap, 1.0)))
    return done, ties


def _copy(piece: Piece, **changes: object) -> Piece:
    return replace(piece, **{"hooks": [*piece.hooks], "limits": [*piece.limits], **changes})  # type: ignore[arg-type]


def _stress(brief: Brief, face: int, built: Face, grid: Array) -> tuple[Array, Array]:
    """A safe As,calc/As,ef along the face, and whether it has more than one layer."""
    demands = brief.demands
    pieces = [piece for piece in built.pieces if piece.role != "hairpin"]
    start, end, size, layer = np.array(
        [(p.start, p.end, p.count * bar_area(p.phi), p.layer) for p in pieces]
    ).T
    there = (start + 500 <= grid[:, None]) & (grid[:, None] <= end - 500)
    lever = 0.7 * brief.outer_depth[demands.span] * brief.basis.steel.fyd
    needed = np.interp(grid, demands.x, brief.moment[face] / lever)
    stress = np.minimum(needed / np.maximum(there @ size, 1e-9), 1)
    for tie in built.ties:
        stress[(grid >= tie.start - _STEP) & (grid <= tie.end + _STEP)] = 1
    for peak in demands.peaks[face]:
        stress[np.abs(grid - peak.x) <= _STEP] = 1
    near = (start - 2000 <= grid[:, None]) & (grid[:, None] <= end + 2000)
    return stress, near @ layer


def _highest_within(values: Array, reach: float) -> Array:
    steps = int(reach / _STEP) + 2
    highest: Array = sliding_window_view(np.pad(values, steps), 2 * steps + 1).max(axis=1)
    return highest


def _place(
    brief: Brief, piece: Piece, grid: Array, stress: Array, earlier: list[Tie]
) -> tuple[float, float, float]:
    """The middle, length and stress share of the piece's first lap."""
    phi = piece.phi
    lb = brief.lb(phi, brief.is_good_bond(piece.depth, piece.start, piece.end))
    idle = max(HANGER_LAP, 15 * phi)
    share = _highest_within(stress, lb) * (_highest_within(stress, idle / 2) > 0)
    working = np.maximum(anchorage.ALL_LAPPED * anchorage.needed_length(lb, phi, share), idle)
    lap = 20 * np.ceil(np.where(share > 0, working, idle) / 20)

    excess = _too_long(brief, piece)
    first_fits = piece.end - (grid + lap / 2) + piece.hooks[1] >= excess
    allowed = first_fits & (grid - lap / 2 >= piece.start + _SHORTEST) & (grid + lap / 2 <= piece.end - _SHORTEST)
    rest = np.ceil((piece.end - grid + lap / 2 + piece.hooks[1] + 20) / STOCK_LENGTH)
    cost = lap + 1000 * share + idle * rest - 1e-6 * grid
    for tie in earlier:
        cost += 1e4 * (share > 0) * (grid + 0.7 * lap > tie.start) * (grid - 0.7 * lap < tie.end)
    if not allowed.any():
        allowed = np.abs(grid - piece.start - STOCK_LENGTH / 2) <= _STEP
    best = int(np.where(allowed, cost, np.inf).argmin())
    return float(grid[best]), float(lap[best]), float(share[best])
