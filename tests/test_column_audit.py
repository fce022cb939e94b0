"""Columns that break one rule in a way that is easy to miss."""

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
