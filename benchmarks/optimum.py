"""The catalogue search's time."""

from collections.abc import Iterator

import armado
from benchmarks.measure import FOUR_SPANS, Row, at_most, best_times

CATALOGUE = {
    "bw": [14, 17, 19, 22, 25, 30],
    "h": {"min": 30, "max": 80, "step": 5},
    "fck": [25, 30, 35],
    "redistribution": {"min": 0.75, "max": 1.0, "step": 0.05},
}
# Sections so small that their steel, which the bound knows least well, decides the cost.
WITH_TINY = CATALOGUE | {"bw": [12, *CATALOGUE["bw"]], "h": {"min": 25, "max": 80, "step": 5}}


def timed(catalogue: dict, label: str) -> Row:
    """Against one design of the same beam."""
    beam = armado.parse(FOUR_SPANS | {"optimize": catalogue})
    found = armado.optimize(beam).optimum
    (single,) = best_times(lambda: armado.design(beam))
    (search,) = best_times(lambda: armado.optimize(beam), repeats=2)
    work = f"Four spans, {found.candidates} candidates from {label} ({found.evaluated} tried)"
    return at_most(f"{work}, against one design", search, single, 50)


def rows() -> Iterator[Row]:
    """A usual catalogue, and a hard one."""
    yield timed(CATALOGUE, "14×30")
    yield timed(WITH_TINY, "12×25")
