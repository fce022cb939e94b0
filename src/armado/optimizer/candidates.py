"""The candidates of a member's catalogue."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any, TypeVar

from armado.beam.corrections import deltas
from armado.beam.geometry import Geometry
from armado.model.beam import Beam
from armado.model.catalogue import MOST_CANDIDATES, Catalogue
from armado.model.column import Column
from armado.model.errors import InputError
from armado.model.prices import Tariff, carbon, prices
from armado.nbr6118.basis import Basis
from armado.nbr6118.durability import LEAST_FCK
from armado.nbr6118.editions import EDITIONS
from armado.text import _

Values = Mapping[str, Any]
Sized = TypeVar("Sized", Beam, Column)

_WIDTHS = (140.0, 170.0, 190.0, 220.0, 250.0, 300.0)
_COLUMN_SIZES = (140.0, 170.0, 190.0, *(50.0 * i for i in range(4, 21)))


def own_values(member: Beam | Column) -> dict[str, Any]:
    """The variables as the file has them."""
    fck = {"fck": member.materials.fck}
    if isinstance(member, Column):
        keys = ("diameter",) if member.section.diameter else ("hx", "hy")
        return {key: getattr(member.section, key) for key in keys} | fck
    delta = member.options.redistribution
    sizes = {"bw": member.section.bw, "h": member.section.h}
    return sizes | fck | {"redistribution": delta if len(delta) > 1 else delta[0]}


def with_values(member: Sized, values: Values) -> Sized:
    """The member as a candidate. A span with a size of its own keeps it."""
    sizes = {key: value for key, value in values.items() if key not in ("fck", "redistribution")}
    update: dict[str, Any] = {
        "section": member.section.model_copy(update=sizes),
        "materials": member.materials.model_copy(update={"fck": values["fck"]}),
        "reinforcement": None,
    }
    if (delta := values.get("redistribution")) is not None:
        factors = delta if isinstance(delta, tuple) else (delta,)
        update["options"] = member.options.model_copy(update={"redistribution": factors})
    candidate = member.model_copy(update=update)
    candidate._open_sizes = ()
    return candidate


def tariff_of(member: Beam | Column) -> Tariff:
    """What the objective counts."""
    return (
        carbon(member) if (member.optimize or Catalogue()).objective == "carbon" else prices(member)
    )


def choices(
    member: Beam | Column, peers: Sequence[Beam | Column] = ()
) -> dict[str, tuple[Any, ...]]:
    """Each variable's values. Members that will share values get the same default catalogue."""
    own = own_values(member)
    listed: dict[str, tuple[Any, ...]] = dict(member.optimize.listed) if member.optimize else {}
    for key in listed.keys() - own.keys():
        raise InputError(_("the section has no such size; remove this key"), ("optimize", key))
    listed = listed or _usual(member, peers or [member])
    if isinstance(member, Beam) and "redistribution" in listed and not _is_redundant(member):
        listed["redistribution"] = listed["redistribution"][-1:]  # any factor gives the same beam
    found = {key: listed.get(key, (value,)) for key, value in own.items()}
    count = math.prod(map(len, found.values()))
    if count > MOST_CANDIDATES:
        raise InputError(
            _("this gives {count} candidates, over the limit of {most}; list fewer values",
              count=count, most=MOST_CANDIDATES),
            ("optimize",),
        )  # fmt: skip
    _check_rates(member, found["fck"])
    return found


def combinations(values: Mapping[str, tuple[Any, ...]]) -> list[Values]:
    """Every candidate. Of equal costs the first wins: the smaller, with less redistribution."""
    ordered = [each[::-1] if key == "redistribution" else each for key, each in values.items()]
    return [dict(zip(values, each, strict=True)) for each in product(*ordered)]


def _is_redundant(beam: Beam) -> bool:
    trial = with_values(beam, own_values(beam) | {"redistribution": 0.75})
    return bool(deltas(Geometry.of(trial)).min() < 1)


def _usual(member: Beam | Column, peers: Sequence[Beam | Column]) -> dict[str, tuple[Any, ...]]:
    """Common sizes, three classes from the exposure's least, and the files' own values."""
    tariff, least = tariff_of(member), LEAST_FCK[member.exposure]
    classes = [fck for fck in (least, least + 5, least + 10) if tariff.concrete(fck) is not None]
    classes = classes if isinstance(tariff.given.concrete, tuple) else []
    if isinstance(member, Column):
        found = {key: [*_COLUMN_SIZES] for key in own_values(member)}
    else:
        longest = max(usual_depth(peer) for peer in peers if isinstance(peer, Beam))
        shortest = min(usual_depth(peer) for peer in peers if isinstance(peer, Beam))
        depths = range(max(int(0.5 * shortest // 50), 5), max(int(1.6 * longest // 50), 10) + 1)
        found = {
            "bw": [*_WIDTHS],
            "h": [50.0 * i for i in depths],
            "redistribution": [0.75, 0.85, 1.0],
        }
    for key, values in (found := found | {"fck": classes}).items():
        for peer in (member,) if key == "fck" else peers:
            if not isinstance(own := own_values(peer).get(key, ()), tuple):
                values.append(own)
    if isinstance(own_values(member).get("redistribution"), tuple):
        del found["redistribution"]
    return {key: tuple(sorted(set(values))) for key, values in found.items()}


def usual_depth(beam: Beam) -> float:
    """A tenth of the longest span, or a fifth of a cantilever."""
    supports = beam.all_supports
    return max(
        span.length / (10 if supports[i].holds and supports[i + 1].holds else 5)
        for i, span in enumerate(beam.spans)
    )


def _check_rates(member: Beam | Column, classes: tuple[float, ...]) -> None:
    tariff, basis = tariff_of(member), Basis.of(member)
    table = "prices" if (member.optimize or Catalogue()).objective == "cost" else "carbon"
    if classes[-1] > (top := EDITIONS[member.code].highest_fck):
        raise InputError(
            _(
                "the {year} edition has no class above C{top:g} (8.2.1); "
                "lower fck, or choose a later code",
                year=member.code,
                top=top,
            ),
            ("optimize", "fck"),
        )
    if len(classes) > 1 and not isinstance(tariff.given.concrete, tuple):
        raise InputError(
            _(
                "one number serves one class; give a table, such as {example}",
                example="{C25 = 650, C30 = 670}",
            ),
            (table, "concrete"),
        )
    for fck in (fck for fck in classes if tariff.concrete(fck) is None):
        raise InputError(
            _("the optimisation needs a value for C{fck:g}; add it", fck=fck), (table, "concrete")
        )
    for phi in (
        phi for phi in basis.diameters + basis.stirrup_diameters if tariff.steel(phi) is None
    ):
        raise InputError(
            _("the optimisation needs a value for {phi:g} mm; add it", phi=phi), (table, "steel")
        )
