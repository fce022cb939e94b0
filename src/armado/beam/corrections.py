"""From the elastic analysis to the design models: redistribution and 14.6.6.1."""

from typing import NamedTuple

import numpy as np

from armado.beam.elastic import ULTIMATE, Elastic
from armado.beam.geometry import Geometry
from armado.mechanics.statics import FreeSpans
from armado.mechanics.stiffness import RIGID
from armado.model.units import Array
from armado.nbr6118.analysis import is_wide_column, joint_shares


class Model(NamedTuple):
    """End moments (cases, spans, 2), and which of their effects a design must cover."""

    ends: Array
    sagging: bool = True
    hogging: bool = True  # and shear


def deltas(geometry: Geometry) -> Array:
    """(spans, 2) the factor on each span's end moments; 1 where statics alone fix them."""
    n, supports = geometry.count, geometry.supports
    given = np.broadcast_to(geometry.beam.options.redistribution, n + 1)
    held = [node for node, support in enumerate(supports) if support.holds]
    redundant = [
        support.holds_rotation or held[0] < node < held[-1] for node, support in enumerate(supports)
    ]
    by_node = np.where(redundant, given, 1.0)
    factors = np.stack([by_node[:-1], by_node[1:]], axis=1)
    factors[[geometry.is_cantilever(span) for span in range(n)]] = 1.0
    return factors


def models(elastic: Elastic, free: FreeSpans, ends: Array, redistribute: bool) -> list[Model]:
    """The models whose envelope is designed for, from the elastic `ends` under `free`'s loads."""
    geometry = elastic.geometry
    main = _redistributed(geometry, ends) if redistribute else ends
    found = [Model(main)]
    if geometry.count > 1 and redistribute:  # a: no span takes less than with inner supports fixed
        springs = elastic.springs.copy()
        springs[1:-1] = RIGID
        found.append(Model(elastic.solve(free, springs).end_moments, hogging=False))

    columns = {node: s for node, s in enumerate(geometry.supports) if s.type == "column"}
    wide = [
        node
        for node, column in columns.items()
        if 0 < node < geometry.count
        and is_wide_column(column.width, min(filter(None, (column.below, column.above))))
    ]
    if wide:  # b: a wide column takes no less than the fixed-end moment
        springs, corrected = elastic.springs.copy(), main.copy()
        springs[wide] = RIGID
        fixed, after = elastic.solve(free, springs).end_moments, np.array(wide)
        corrected[:, after, 0], corrected[:, after - 1, 1] = (
            fixed[:, after, 0],
            fixed[:, after - 1, 1],
        )
        found.append(Model(corrected, sagging=False))
    if columns.keys() & {0, geometry.count}:  # c: an end column takes its share
        held = _fixing_moments(elastic, free) * _column_shares(geometry).sum(axis=1)
        corrected = main.copy()
        corrected[:, 0, 0] -= held[:, 0]
        corrected[:, -1, 1] += held[:, -1]
        found.append(Model(corrected))
    return found


def _redistributed(geometry: Geometry, ends: Array) -> Array:
    """Each case with its support moments scaled; the spans follow, so every pattern balances."""
    factors = deltas(geometry)
    if (factors == 1).all():
        return ends
    change = (factors - 1) * ends
    # A hinged support passes one moment across, so both sides change alike, even under a couple.
    hinged = np.array([not support.holds_rotation for support in geometry.supports[1:-1]])
    left, right = change[:, :-1, 1], change[:, 1:, 0]
    alike = np.where(np.abs(left) < np.abs(right), left, right) * (left * right > 0)
    left[:], right[:] = np.where(hinged, alike, left), np.where(hinged, alike, right)
    moved: Array = ends + change
    return moved


def _fixing_moments(elastic: Elastic, free: FreeSpans) -> Array:
    """(cases, nodes) the anticlockwise moment that each support applies when all are fixed."""
    springs = np.where(elastic.springs[:, :1] > 0, RIGID, 0.0) * np.ones(2)
    return elastic.solve(free, springs).reactions[..., 1]


def _column_shares(geometry: Geometry) -> Array:
    """(nodes, 2) the upper and lower columns' shares of a joint's fixing moment."""
    shares = np.zeros((geometry.count + 1, 2))
    beams = geometry.gross.inertia / geometry.lengths
    for node, column in enumerate(geometry.supports):
        if column.type == "column":
            beside = [span for span in (node - 1, node) if 0 <= span < geometry.count]
            breadth = column.breadth or geometry.gross.bw[beside].min()
            inertia = breadth * column.width**3 / 12
            upper, lower = (inertia / h if h else 0.0 for h in (column.above, column.below))
            beam = sum(beams[span] for span in beside if not geometry.is_cantilever(span))
            shares[node] = joint_shares(beam, upper, lower)
    return shares


class ColumnMoments(NamedTuple):
    """The design moments that a joint hands to its columns: least and largest, anticlockwise."""

    node: int
    upper: tuple[float, float]
    lower: tuple[float, float]


def column_moments(elastic: Elastic) -> list[ColumnMoments]:
    """For each support of type column, by the shares of 14.6.6.1 c."""
    geometry = elastic.geometry
    nodes = [node for node, support in enumerate(geometry.supports) if support.type == "column"]
    if not nodes:
        return []
    high, low = elastic.combinations.extremes(-_fixing_moments(elastic, elastic.free))
    shares = _column_shares(geometry)
    return [
        ColumnMoments(
            node,
            *(
                (float(low[ULTIMATE, node] * s), float(high[ULTIMATE, node] * s))
                for s in shares[node]
            ),
        )
        for node in nodes
    ]
