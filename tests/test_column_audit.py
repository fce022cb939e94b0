"""Columns that break one rule in a way that is easy to miss."""

import math

import pytest
from beams import checked, failed
from columns import column, perimeter
from pytest import approx


def with_four_bars(data, phi, **keys):
    bars, _ = perimeter(*data["section"].values(), 2, 2, phi, 4.2)
    return checked(data, {"bars": bars, "ties": {"diameter": 5, "spacing": 12}, **keys})


@pytest.mark.parametrize(("lap", "short"), [(50, True), (85, False)])
def test_a_cantilever_is_lapped_for_the_second_order_moment_at_its_base(lap, short):
    # 26 + 300 · 7.6²/10 · 0.005/0.30 = 54.9 kN·m, against about 58 that the bars resist. They are
    # near yield, so the lap is nearly 2 lb = 2 · 41.7 cm (9.5.2.2).
    data = column({"N": 300, "Mx": [0, 26]}, 30, 30, 30, 7.6, "curvature", code="2023")
    data["column"] = {"height": 3.8, "ley": 2.8, "restraint": ["cantilever", "braced"]}
    result = with_four_bars(data, 12.5, lap=lap)
    assert result["actions"][0]["x"]["Md_tot"] == approx(54.88, rel=1e-3)
    assert set(failed(result)) == ({"lap_length"} if short else set())


def test_the_general_method_keeps_the_whole_moment_under_a_transverse_load():
    # alpha_b = 1 (15.8.2 b) is a uniform moment, whatever the other end has.
    def total(base):
        data = column({"N": 500, "Mx": [40, base]}, 25, 40, 30, 6.0, "general")
        data["column"]["transverse_load"] = True
        return with_four_bars(data, 20)["actions"][0]["x"]["Md_tot"]

    assert total(40) > 50
    assert total(-40) == approx(total(40))


def test_a_cantilevers_lap_also_serves_the_minimum_moment():
    # M1d,min = 300 · (0.015 + 0.03 · 0.30) = 7.2 kN·m acts whether or not it is typed in.
    def lap(moment):
        data = column({"N": 300, "Mx": [moment, moment]}, 30, 30, 30, 7.6, "curvature")
        data["column"] = {"height": 3.8, "ley": 2.8, "restraint": ["cantilever", "braced"]}
        return with_four_bars(data, 10)["reinforcement"]["lap"]

    assert lap(0) >= lap(7.2) > 33.4  # lb of 10 mm in C30


@pytest.mark.parametrize(("step", "bunched"), [(25, True), (60, False)])
def test_bars_bunched_on_one_side_of_a_circle_are_too_far_apart(step, bunched):
    # On a radius of 11.3 cm, the bare 235° is 46 cm long, against 40 cm (18.4.2.2).
    angles = [math.radians(step * i) for i in range(6)]
    bars = [
        {"x": 15 + 11.3 * math.cos(a), "y": 15 + 11.3 * math.sin(a), "diameter": 12.5}
        for a in angles
    ]
    data = column({"N": 200}, section={"diameter": 30}, le=2.0)
    result = checked(data, {"bars": bars, "ties": {"diameter": 5, "spacing": 12}})
    assert ("bar_distance" in failed(result)) == bunched
