"""The catalogue search: its time, and what it saves."""

import math
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from random_beams import building_beam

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
BEAMS = 200


def saving(seed: int) -> float | None:
    """With the default catalogue, against the beam's own width and class at a tenth of its span."""
    data = building_beam(seed)
    data["section"]["h"] = 5 * math.ceil(2 * max(data["spans"]))
    try:
        return armado.optimize(armado.parse(data)).optimum.saving
    except armado.InputError:  # at that depth a short cantilever is a deep beam
        return None


def timed(catalogue: dict, label: str) -> Row:
    """Against one design of the same beam."""
    beam = armado.parse(FOUR_SPANS | {"optimize": catalogue})
    found = armado.optimize(beam).optimum
    (single,) = best_times(lambda: armado.design(beam))
    (search,) = best_times(lambda: armado.optimize(beam), repeats=2)
    work = f"Four spans, {found.candidates} candidates from {label} ({found.evaluated} tried)"
    return at_most(f"{work}, against one design", search, single, 50)


def rows() -> Iterator[Row]:
    """Time first, while the machine is quiet."""
    yield timed(CATALOGUE, "14×30")
    yield timed(WITH_TINY, "12×25")
    with ProcessPoolExecutor() as pool:
        savings = [each for each in pool.map(saving, range(BEAMS)) if each is not None]
    figure = f"median {np.median(savings):.1%}, from {min(savings):.1%} to {max(savings):.1%}"
    yield Row(
        f"Saving against h = span/10, on the {len(savings)} of {BEAMS} beams where that passes",
        figure,
    )
