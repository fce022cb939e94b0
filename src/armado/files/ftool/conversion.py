"""An Ftool model as the data of a beam file. What cannot be carried over is refused by name."""

from bisect import bisect_right
from itertools import pairwise
from typing import Any

from armado.files.ftool.reading import Bar, Named, Node, model_in, refused
from armado.model.errors import InputError
from armado.text import _

ASSUMED = (
    _("Every load of the Ftool model is taken as permanent and characteristic (g)."),
    _("No self-weight is added, as in Ftool."),
    _("Ftool has no concrete class: C25 stands in for it, so fill in fck."),
    _("Ftool's supports have no width: 20 cm stands in for it."),
)
_SAME = 1e-4  # m
_RIGID = 1e12
_RECTANGLE, _TEE = 1, 4


def beam_in(text: str) -> dict[str, Any]:
    """Members are merged into spans wherever no support or change of section parts them."""
    nodes, bars = model_in(text)
    nodes, bars = sorted(nodes, key=lambda n: n.x), sorted(bars, key=lambda b: b.box)
    _one_line(nodes, bars)
    supports, sections = [_support(node) for node in nodes], [_section(bar) for bar in bars]
    inner = range(1, len(bars))
    cuts = [
        0,
        *(i for i in inner if supports[i]["type"] != "free" or sections[i] != sections[i - 1]),
        len(bars),
    ]
    axes = [nodes[i].x for i in cuts]
    shared = min((sections[i] for i in cuts[:-1]), key=len)  # a span cannot take a flange away
    spans = [
        {"length": _tidy(b - a)} | ({} if sections[i] == shared else sections[i])
        for i, (a, b) in zip(cuts, pairwise(axes), strict=False)
    ]
    loads = [load for node in nodes for load in _nodal(node, axes)]
    for bar, (left, right) in zip(bars, pairwise(node.x for node in nodes), strict=True):
        loads += _on_member(bar, left, right, axes)
    return {
        "kind": "beam",
        "spans": spans,
        "supports": [supports[i] for i in cuts],
        "materials": {"fck": 25} | _modulus(bars, any(s["type"] == "spring" for s in supports)),
        "section": shared,
        "loads": _merged(loads, [span["length"] for span in spans]),
        "options": {"self_weight": False},
    }


def _tidy(value: float) -> float:
    return round(value, 6) + 0.0


def _one_line(nodes: list[Node], bars: list[Bar]) -> None:
    for bar in bars:
        if max(abs(y - nodes[0].y) for y in bar.box[2:]) > _SAME:
            raise refused(_("a frame, or a member that is not level with the others,"), bar.line)
    ends = [(a.x, b.x) for a, b in pairwise(nodes)]
    if (
        not bars
        or len(ends) != len(bars)
        or any(
            abs(a - bar.box[0]) > _SAME or abs(b - bar.box[1]) > _SAME or b - a < _SAME
            for (a, b), bar in zip(ends, bars, strict=True)
        )
    ):
        raise InputError(_("its members do not form one unbroken beam; keep one beam in a file"))
    for bar in bars:
        for present, what in (
            (bar.hinged, _("a hinge")),
            (bar.rigid, _("a rigid member")),
            (bar.shears, _("shear deformation")),
            (bar.thermal, _("a thermal load")),
            (bar.end_moments, _("a moment on a member's end")),
        ):
            if present:
                raise refused(what, bar.line)


def _support(node: Node) -> dict[str, Any]:
    if node.displaced:
        raise refused(_("a prescribed displacement"), node.line)
    if node.angle % 90 and node.held[:2] not in ((0, 0), (1, 1)):
        raise refused(_("an inclined support"), node.line)
    upright = int(node.angle % 180 != 90)
    vertical, turning = node.held[upright], node.held[2]
    if not vertical and turning:
        raise refused(_("a support that holds rotation but not height"), node.line)
    if 2 not in (vertical, turning):
        return {"type": ("free", "pinned", "fixed")[int(vertical + turning)]}
    stiffness = {"stiffness": node.springs[upright]} if vertical == 2 else {}
    if turning:
        stiffness["rotational_stiffness"] = node.springs[2] if turning == 2 else _RIGID
    return {"type": "spring"} | stiffness


def _section(bar: Bar) -> dict[str, float]:
    if not bar.section:
        raise InputError(_("a member has no section; give it a rectangle or a T"), line=bar.line)
    name, (kind, *turned), values = bar.section
    keys = {_RECTANGLE: ("h", "bw"), _TEE: ("h", "bf", "bw", "hf")}.get(int(kind), ())
    if not keys or any(turned) or len(values) < len(keys):
        raise InputError(
            _('the section "{name}" is not an upright rectangle or T; make it one', name=name),
            line=bar.line,
        )
    sizes = {key: _tidy(100 * value) for key, value in zip(keys, values, strict=False)}
    return {key: sizes[key] for key in ("bw", "h", "bf", "hf") if key in sizes}


def _modulus(bars: list[Bar], on_springs: bool) -> dict[str, float]:
    """The forces depend on it only where there are springs."""
    moduli = {bar.material.values[0] if bar.material else 0.0 for bar in bars}
    if len(moduli) > 1:
        raise refused(_("a second material"))
    return {"Ecs": moduli.pop() / 1e3} if on_springs else {}


def _level(load: Named, along: tuple[float, ...], line: int) -> None:
    if any(along):
        raise refused(_('the horizontal part of load "{name}"', name=load.name), line)


def _span_at(x: float, axes: list[float]) -> int:
    return min(bisect_right(axes, x), len(axes) - 1)


def _nodal(node: Node, axes: list[float]) -> list[dict[str, Any]]:
    if not node.load:
        return []
    fx, fy, mz = node.load.values[:3]
    _level(node.load, (fx,), node.line)
    span = _span_at(node.x, axes)
    place = {"span": span, "at": _tidy(node.x - axes[span - 1])}
    return [{"type": kind, **place, "g": g} for kind, g in (("point", -fy), ("moment", mz)) if g]


def _on_member(bar: Bar, left: float, right: float, axes: list[float]) -> list[dict[str, Any]]:
    span, loads = _span_at(left, axes), []
    for load in filter(None, (bar.uniform, bar.linear)):
        values = load.values[:2] * 2 if load is bar.uniform else load.values[:4]
        _level(load, values[::2], bar.line)
        ends, local = [-value for value in values[1::2]], any(load.form)
        if bar.start is None and (local or ends[0] != ends[1]):
            raise refused(
                _('load "{name}", on a member whose direction is not known,', name=load.name),
                bar.line,
            )
        if bar.start is not None and bar.start > (left + right) / 2:
            ends = [-value if local else value for value in reversed(ends)]
        stretch = {"start": _tidy(left - axes[span - 1]), "end": _tidy(right - axes[span - 1])}
        loads += [{"span": span, **stretch, "g": ends[0] if ends[0] == ends[1] else ends}] * any(
            ends
        )
    return loads


def _merged(loads: list[dict[str, Any]], lengths: list[float]) -> list[dict[str, Any]]:
    """Equal uniform loads that touch become one, and a span's own ends go unsaid."""
    kept: list[dict[str, Any]] = []
    for load in loads:
        follows = {"span": load["span"], "g": load["g"], "end": load.get("start", -1)}
        earlier = (each for each in kept if all(each.get(k) == v for k, v in follows.items()))
        if isinstance(load["g"], float) and (before := next(earlier, None)):
            before["end"] = load["end"]
        else:
            kept.append(load)
    for load in kept:
        for key, usual in (("start", 0), ("end", lengths[load["span"] - 1])):
            if load.get(key) == usual:
                del load[key]
    return kept
