"""What a section's check cannot settle, it names."""

import pytest

import armado

CORNERS = [{"x": x, "y": y, "diameter": 16} for x in (4, 16) for y in (4, 46)]


def warnings(bars=CORNERS, **action):
    section = {"bw": 20, "h": 50, "bars": bars, "stirrups": {"diameter": 8, "spacing": 10}}
    data = {"kind": "section", "materials": {"fck": 25}, "section": section, "actions": [action]}
    return " ".join(armado.check(armado.parse(data)).to_dict()["warnings"])


def test_a_plain_section_has_no_warning():
    assert not warnings(M=50, V=50)


def test_the_places_of_torsion_bars_are_left_to_the_engineer():
    assert "18.3.4" in warnings(T=5)


@pytest.mark.parametrize(("moment", "warned"), [(0, True), (45, True), (47, False)])
def test_a_moment_too_small_to_be_the_largest_nearby_is_named(moment, warned):
    # V·d = 100 × 0.46 kN·m; with M = 0, any compression at all doubles Vc.
    assert ("M0/M" in warnings(N=1, V=100, M=moment)) == warned


@pytest.mark.parametrize(("area", "axial", "warned"), [(10, 0, 0), (11, 0, 1), (11, 500, 0)])
def test_more_steel_than_a_beam_may_have_is_named(area, axial, warned):
    # 4% of 20 × 50 is 40 cm².
    bars = [{"x": bar["x"], "y": bar["y"], "area": area} for bar in CORNERS]
    assert ("over 4%" in warnings(bars, N=axial, M=50)) == warned


@pytest.mark.parametrize(("x", "warned"), [(4, True), (7.5, True), (7.6, False)])
def test_bars_with_under_2_cm_between_them_are_named(x, warned):
    assert ("too close" in warnings([*CORNERS, {"x": x, "y": 4, "diameter": 16}], M=50)) == warned
