"""A column's design beside one curve of structuralcodes."""

from collections.abc import Iterator

import armado
from benchmarks.measure import Row, at_most, best_times
from benchmarks.sections import their_curve

COLUMN = {
    "kind": "column",
    "materials": {"fck": 30},
    "section": {"hx": 25, "hy": 60},
    "column": {"height": 3.2},
    "actions": [
        {"N": 1500 + 110 * i, "Mx": [60 - 5 * i, -40], "My": [30 + 14 * i, -90 + 9 * i]}
        for i in range(10)
    ],
}


def rows() -> Iterator[Row]:
    """Ten combinations, by approximate curvature."""
    column = armado.parse(COLUMN)
    theirs, ours = best_times(their_curve, lambda: armado.design(column), repeats=3)
    yield at_most("A column with 10 combinations, against that one curve", ours, theirs, 1)
