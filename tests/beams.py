"""Small beams for tests."""

import armado


def beam(spans=(5.0,), loads=({"g": 15, "q": 5},), bw=20, h=50, fck=25, **keys):
    """A beam as a mapping; `keys` are further top-level keys."""
    return {
        "kind": "beam",
        "spans": list(spans),
        "materials": {"fck": fck} | keys.pop("materials", {}),
        "section": {"bw": bw, "h": h} | keys.pop("section", {}),
        "loads": list(loads),
        **keys,
    }


def analyzed(data):
    return armado.analyze(armado.parse(data)).to_dict()


def designed(data):
    return armado.design(armado.parse(data)).to_dict()


def checked(data, reinforcement):
    return armado.check(armado.parse(data | {"reinforcement": reinforcement})).to_dict()


def failed(result):
    """The ids of the checks that fail."""
    return {check["id"] for check in result["checks"] if not check["ok"]}


def checks_of(result, rule, where=None):
    return [c for c in result["checks"] if c["id"] == rule and where in (None, c["where"])]


def worst(result, rule, where=None):
    return max(checks_of(result, rule, where), key=lambda check: check["utilisation"])


def value(check, symbol):
    return check["values"][symbol]["value"]


def area_at(result, role, x):
    """cm² of the bars of a role that cross x."""
    bars = result["reinforcement"]["bars"]
    there = [b for b in bars if b["role"] == role and b["start"] <= x <= b["end"]]
    return sum(b["count"] * 3.141592653589793 * b["diameter"] ** 2 / 400 for b in there)
