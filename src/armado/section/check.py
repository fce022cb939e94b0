"""The judge of a section: its real bars and stirrups under each action."""

import math
from collections import defaultdict

import numpy as np

from armado.mechanics import stages
from armado.mechanics.interaction import Reinforced
from armado.model.errors import InputError
from armado.model.prices import STEEL_DENSITY, bar_mass, quantities
from armado.model.results import Quantities, utilisation
from armado.model.section import Section, SectionSteel
from armado.model.units import Array
from armado.nbr6118 import bending, columns, rules, service, spacing
from armado.nbr6118.analysis import neutral_axis_limit
from armado.nbr6118.materials import ES
from armado.nbr6118.rules import Ledger
from armado.section.durability import check_durability
from armado.section.layers import neutral_axis
from armado.section.least import is_flexural, least_steel
from armado.section.result import Outcome, SectionResult, Stages
from armado.section.shape import UP, CrossSection
from armado.section.web import Web
from armado.text import _, joined

_ONE_WAY = 0.05  # a moment under this share of the other does not make the bending biaxial
_LEAST_GAP = 30.0  # between stirrups or their legs, for the thinnest usual vibrator


def check(member: Section) -> SectionResult:
    """The verdict on the steel that the file gives."""
    section = checkable(member)
    needs_stirrups = any(action.V or action.T for action in member.actions)
    if needs_stirrups and not section.steel.stirrups:
        raise InputError(
            _(
                "V and T are checked on stirrups; add stirrups = {{diameter = 5, spacing = {s}}}",
                s=15,
            ),
            ("section", "stirrups"),
        )
    if not member.actions and not member.service:
        raise InputError(
            _("there is nothing to check; add an action with N, M, V or T"), ("actions",)
        )
    return judge(section, section.steel)


def checkable(member: Section) -> CrossSection:
    """The section, if it has all its sizes and its bars have theirs."""
    shape = member.section
    for key in ("bw", "h") if not (shape.diameter or shape.outline) else ():
        if not getattr(shape, key):
            raise InputError(_("this key is missing; add it"), ("section", key))
    section = CrossSection.of(member)
    bars = section.steel.bars or ()
    if not bars or any(bar.size is None for bar in bars):
        raise InputError(
            _("give the bars, each with its diameter or area (bar_diameter for a layout), "
              "or run design"),
            ("section", "bars"),
        )  # fmt: skip
    return section


def place(member: Section, i: int) -> str:
    """How a check names an action."""
    return member.actions[i].name or _("action {n}", n=i + 1)


def judge(section: CrossSection, steel: SectionSteel) -> SectionResult:
    """Every action on the given steel."""
    member, ledger = section.member, Ledger(section.basis.edition)
    reinforced = section.with_bars(steel.bars or ())
    if not reinforced.area.any():
        reinforced = section.reinforced(reinforced.bars, reinforced.area + 1e-9)
    webs = [Web(section, action, reinforced.bars, reinforced.area) for action in member.actions]
    if "exposure" in member.model_fields_set:
        check_durability(ledger, section.basis, _("section"))
        _check_cover(ledger, section, steel)
    outcomes = _check_bending(ledger, section, reinforced, webs) if webs else []
    for i, web in enumerate(webs):
        if (web.action.V or web.action.T) and steel.stirrups:
            web.check(ledger, place(member, i), steel.stirrups)
    area = section.region.area
    ratio = bending.GREATEST_RATIO if _is_a_beam(section) else columns.GREATEST_RATIO
    rule = rules.MAX_STEEL if ratio == bending.GREATEST_RATIO else rules.COLUMN_MAX_STEEL
    ledger.add(rule, _("section"), reinforced.area.sum(), ratio * area, Ac=area)
    return SectionResult(
        member=member,
        checks=ledger.checks,
        warnings=(
            *_warnings(section, reinforced, webs),
            *_crowded_bars(section, steel),
            *_crowded_stirrups(steel, webs),
        ),
        section=section,
        reinforcement=steel,
        outcomes=outcomes,
        required=[],
        properties=_properties(section, reinforced),
        service=[_stages(section, reinforced, np.array(each.forces)) for each in member.service],
        quantities=_per_metre(section, steel),
    )


def _is_a_beam(section: CrossSection) -> bool:
    """Given by d, and never more than lightly compressed."""
    flexural = all(is_flexural(section, action.N) for action in section.member.actions)
    return flexural and section.member.section.d is not None


def _check_bending(
    ledger: Ledger, section: CrossSection, reinforced: Reinforced, webs: list[Web]
) -> list[Outcome]:
    member, basis = section.member, section.basis
    actions = np.array([action.forces for action in member.actions]).T
    axial, moment = actions[0], np.hypot(actions[1], actions[2])
    direction = np.where(moment > 0, np.arctan2(actions[2], actions[1]), UP)
    # Under N alone, the block also balances when tilted about the line of two layers' bars, and
    # carries less. A vanishing My keeps the search across the layers.
    nudge = (moment == 0) * axial.clip(0) * section.h * 1e-13
    used, failure = reinforced.utilisation(actions + np.outer([0, 0, 1], nudge))
    resisted, bent = reinforced.resistance(axial, direction)
    pull = np.array([web.torsion_pull for web in webs])
    twisted = reinforced.utilisation(actions - np.outer([1, 0, 0], pull))[0] if pull.any() else used

    facing = reinforced.facing(failure.angle)
    strains = failure.eps_top[:, None] - failure.curvature[:, None] * facing.below
    x, domains = neutral_axis(failure.eps_top, failure.curvature, section.h), facing.domain(failure)
    ductile_x, d = bending_depths(reinforced, bent.angle, bent.eps_top, bent.curvature)
    outcomes = []
    for i, where in enumerate(place(member, i) for i in range(len(webs))):
        values = {"N": axial[i], "Mx": actions[1, i], "My": actions[2, i], "MRd": resisted[i]}
        values |= {"As": reinforced.area.sum(), "fcd": basis.concrete.fcd, "fyd": basis.steel.fyd}
        ledger.add(rules.AXIAL_BENDING, where, min(used[i], 999), 1.0, x=x[i], **values)
        if pull[i]:
            ledger.add(
                rules.TORSION_WITH_BENDING, where, min(twisted[i], 999), 1.0, Fd=pull[i], **values
            )
        if resisted[i] and needs_ductility(section, reinforced, actions[:, i]):
            limit = neutral_axis_limit(basis.concrete)
            ledger.add(
                rules.DUCTILITY,
                where,
                ductile_x[i] / d[i],
                limit,
                x=ductile_x[i],
                d=d[i],
                delta=1.0,
            )
        outcomes.append(
            Outcome(
                utilisation(used[i], 1.0), float(resisted[i]), str(domains[i]), float(x[i]),
                float(failure.angle[i]), float(failure.eps_top[i]),
                float(reinforced.concrete.stress(failure.eps_top[i])),
                strains[i].tolist(), reinforced.steel.stress(strains[i]).tolist(),
            )
        )  # fmt: skip
    return outcomes


def needs_ductility(section: CrossSection, reinforced: Reinforced, forces: Array) -> bool:
    """Whether it works as a beam: bent one way, lightly compressed, with more steel in tension."""
    lesser, greater = np.sort(np.abs(forces[1:]))
    flexural = all(is_flexural(section, action.N) for action in section.member.actions)
    if not (section.member.options.ductility and flexural and lesser < _ONE_WAY * greater):
        return False
    level = reinforced.bars @ (forces[1:] * (np.abs(forces[1:]) == greater))
    stretched, other = (reinforced.area[sign * level < 0].sum() for sign in (1, -1))
    return bool(stretched > other * (1 + 1e-6))


def bending_depths(
    reinforced: Reinforced, angle: Array, eps_top: Array, curvature: Array
) -> tuple[Array, Array]:
    """x, and d to the centroid of the bars in the stretched half."""
    facing = reinforced.facing(angle)
    area = reinforced.area * (facing.below > facing.view.top[:, None])
    d = (area * facing.below).sum(axis=1) / np.maximum(area.sum(axis=1), 1e-30)
    return eps_top / np.maximum(curvature, 1e-30), np.where(d > 0, d, facing.deepest)


def _check_cover(ledger: Ledger, section: CrossSection, steel: SectionSteel) -> None:
    """A bar given by its area has no known surface, so its axis is taken."""
    bars = steel.bars or ()
    radius = np.array([(bar.diameter or 0) / 2 for bar in bars])
    clear = section.region.distance_to_edge(section.points(bars)) - radius
    least = float(clear.min()) - (steel.stirrups.diameter if steel.stirrups else 0.0)
    cover = section.basis.cover
    ledger.add(
        rules.BAR_COVER, _("section"), cover, cover if -0.5 <= least - cover < 0 else max(least, 0)
    )


def _warnings(section: CrossSection, reinforced: Reinforced, webs: list[Web]) -> list[str]:
    member, warnings = section.member, []
    short = [
        i + 1
        for i, action in enumerate(member.actions)
        if any(action.forces) and _lacks_steel(section, reinforced, np.array(action.forces))
    ]
    if short:
        warnings.append(
            _(
                "For action {n} the bars are under the least steel (17.3.5): add more.",
                n=joined(short),
            )
        )
    if member.cover is not None and "exposure" not in member.model_fields_set:
        warnings.append(_("With no exposure, the cover and the class were not checked."))
    chosen = member.options.wall_thickness
    twisted = next((web for web in webs if web.action.T), None)
    if twisted and chosen and not math.isclose(twisted.tube.he, chosen):
        warnings.append(
            _(
                "wall_thickness is outside what 17.5.1.4.1 allows; {he:.1f} cm was used.",
                he=twisted.tube.he / 10,
            )
        )
    if any(action.N > 0 for action in member.actions):
        warnings.append(
            _("The actions are taken as given: no least moment, no second-order effect.")
        )
    return [*warnings, *_unchecked(section, reinforced, webs)]


def _unchecked(section: CrossSection, reinforced: Reinforced, webs: list[Web]) -> list[str]:
    """What a section alone cannot settle."""
    actions = section.member.actions
    warnings: list[str] = []
    if any(action.T for action in actions):
        warnings.append(
            _("Torsion needs a bar in each corner and bars at most 35 cm apart all round "
              "(18.3.4); their places are not checked.")
        )  # fmt: skip
    # Within d of a section, the shear alone changes the moment by V·d.
    eased = [
        i + 1
        for i, web in enumerate(webs)
        if web.action.N > 0 and abs(web.action.forces[2]) < abs(web.action.V) * web.d
    ]
    if eased:
        warnings.append(
            _("For action {n} compression raises Vc by M0/M: M must be the largest moment along "
              "the stretch (17.4.2.2).", n=joined(eased))
        )  # fmt: skip
    flexural = bool(actions) and all(is_flexural(section, action.N) for action in actions)
    heavy = reinforced.area.sum() > bending.GREATEST_RATIO * section.region.area * (1 + 1e-9)
    if flexural and heavy and not _is_a_beam(section):
        warnings.append(
            _("The steel is over 4% of the concrete, which a column may have but not a beam "
              "(17.3.5.2.4).")
        )  # fmt: skip
    return warnings


def _crowded_stirrups(steel: SectionSteel, webs: list[Web]) -> list[str]:
    if not (stirrups := steel.stirrups):
        return []
    apart = [web.leg_spacing(stirrups) for web in webs if web.action.V or web.action.T]
    if min(filter(None, [stirrups.spacing, *apart])) - stirrups.diameter >= _LEAST_GAP:
        return []
    return [_("The stirrups leave under 3 cm for the vibrator (18.3.3.2): open them up.")]


def _crowded_bars(section: CrossSection, steel: SectionSteel) -> list[str]:
    """Bars of known diameter that are nearer than even two layers may be (18.3.2.2)."""
    bars = tuple(bar for bar in steel.bars or () if bar.diameter)
    points, phi = section.points(bars), np.array([bar.diameter for bar in bars], dtype=float)
    gap = np.linalg.norm(points - points[:, None], axis=2) - (phi + phi[:, None]) / 2
    aggregate = section.member.materials.aggregate_size
    least = spacing.vertical_gap(np.maximum(phi, phi[:, None]), aggregate)
    close = np.argwhere(np.triu(gap < least - 0.5, 1))
    return [
        _("The bar at x = {x:g}, y = {y:g} cm is too close to another (18.3.2.2): part them, "
          "unless they are a bundle.", x=bars[i].x / 10, y=bars[i].y / 10)
        for i in close[:1, 0].tolist()
    ]  # fmt: skip


def _lacks_steel(section: CrossSection, reinforced: Reinforced, forces: Array) -> bool:
    least, on_stretched_side = least_steel(section, reinforced.bars, reinforced.area, forces)
    stretched = reinforced.bars @ forces[1:] <= 0 if on_stretched_side else slice(None)
    return bool(reinforced.area[stretched].sum() < least * (1 - 1e-6))


def _stages(section: CrossSection, reinforced: Reinforced, forces: Array) -> Stages:
    arguments = (
        section.region,
        reinforced.bars,
        reinforced.area,
        ES / section.basis.concrete.Ecs,
        forces,
    )
    return Stages(stages.uncracked(*arguments), stages.cracked(*arguments))


def _properties(section: CrossSection, reinforced: Reinforced) -> Stages:
    """For the sign of the first moment about x."""
    moments = [each.forces[2] for each in (*section.member.service, *section.member.actions)]
    sign = math.copysign(1.0, next(filter(None, moments), 1.0))
    found = _stages(section, reinforced, np.array([0.0, 0.0, sign * 1e6]))
    modulus = section.region.second_moments[1, 1] / section.extent(sign * UP)[1]
    plain = bool(
        section.tee and section.tee.bf == section.tee.bw and not section.member.section.holes
    )
    alpha = float(service.shape_factor(plain, inverted=bool(section.tee) and sign < 0))
    return Stages(found.uncracked, found.cracked, alpha * section.basis.concrete.fctm * modulus)


def _per_metre(section: CrossSection, steel: SectionSteel) -> Quantities:
    """Bars given by area are priced as 16 mm ones; the top is taken as open."""
    region, kg = section.region, defaultdict[float, float](float)
    for bar in steel.bars or ():
        kg[bar.diameter or 16.0] += (bar.size or 0.0) * 1e3 * STEEL_DENSITY
    perimeter = float(np.linalg.norm(region.edges[:, 1] - region.edges[:, 0], axis=1).sum())
    perimeter += 2 * math.pi * sum(region.radii)
    if stirrups := steel.stirrups:
        width = section.tee.bw if section.tee else sum(section.extent(0))
        cover = section.basis.cover
        length = (
            2 * (width - 2 * cover)
            + stirrups.legs * (section.h - 2 * cover)
            + 20 * stirrups.diameter
        )
        kg[stirrups.diameter] += (
            bar_mass(stirrups.diameter, max(length, 0)) * 1e3 / stirrups.spacing
        )
    open_top = section.tee.bf if section.tee else 0.0
    return quantities(section.member, region.area * 1e3, (perimeter - open_top) * 1e3, kg)
