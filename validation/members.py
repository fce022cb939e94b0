"""Members as mappings, and their results through the public API."""

import math
from collections.abc import Iterable
from typing import Any

import armado
from validation.figures import Data


def analyze(data: Data) -> Data:
    return armado.analyze(armado.parse(data)).to_dict()


def design(data: Data) -> Data:
    return armado.design(armado.parse(data)).to_dict()


def check(data: Data) -> Data:
    return armado.check(armado.parse(data)).to_dict()


def section(
    actions: Data, fck: float, code: str = "2023", options: Data | None = None, **shape: Any
) -> Data:
    return {
        "kind": "section",
        "code": code,
        "materials": {"fck": fck},
        "section": shape,
        "actions": [actions],
        "options": options or {},
    }


def beam(spans: list[float], loads: list[Data], bw: float, h: float, **options: Any) -> Data:
    """In C25, with the self-weight already in the loads."""
    return {
        "spans": spans,
        "materials": {"fck": 25},
        "section": {"bw": bw, "h": h},
        "loads": loads,
        "options": {"self_weight": False} | options,
    }


def bars(points: Iterable[tuple[float, float]], **size: float) -> list[Data]:
    return [{"x": x, "y": y} | size for x, y in points]


def area(chosen: Iterable[Data]) -> float:
    """In cm²."""
    return sum(bar.get("count", 1) * math.pi * bar["diameter"] ** 2 / 400 for bar in chosen)
