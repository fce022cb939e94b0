"""What the catalogue search saves against the rule of thumb."""

import math
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from random_beams import building_beam

import armado
from benchmarks.measure import Row

BEAMS = 200


def saving(seed: int) -> float | None:
    """Depth and redistribution vary; the width and the class stay the beam's own."""
    data = building_beam(seed)
    depth = data["section"]["h"] = 5 * math.ceil(2 * max(data["spans"]))
    data.setdefault("options", {})["redistribution"] = 1.0
    depths = {"min": max(depth - 20, 25), "max": depth + 10, "step": 5}
    data["optimize"] = {"h": depths, "redistribution": [0.75, 0.85, 1.0]}
    try:
        return armado.optimize(armado.parse(data)).optimum.saving
    except armado.InputError:  # at that depth a short cantilever is a deep beam
        return None


def rows() -> Iterator[Row]:
    """Over seeded random beams."""
    with ProcessPoolExecutor() as pool:
        savings = [each for each in pool.map(saving, range(BEAMS)) if each is not None]
    figure = f"median {np.median(savings):.1%}, from {min(savings):.1%} to {max(savings):.1%}"
    yield Row(
        f"Saving against h = span/10, on the {len(savings)} of {BEAMS} beams where that passes",
        figure,
    )
