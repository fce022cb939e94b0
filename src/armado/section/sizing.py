"""The least d, or bw, at which tension steel alone works at a chosen x/d."""

import numpy as np

from armado.mechanics.flexure import Flexure, Tee
from armado.mechanics.roots import increasing_root
from armado.model.errors import InputError
from armado.model.section import Action, Section
from armado.model.units import Array, Real
from armado.nbr6118.basis import Basis
from armado.section.shape import USUAL_INSET
from armado.text import _


def least_size(member: Section, action: Action, key: str) -> float:
    """The `d` or `bw` that the action needs, with the section's other sizes as given."""
    basis, shape = Basis.of(member), member.section
    flexure = Flexure(basis.concrete.law(member.stress_block), basis.steel.law())
    axial, _mx, moment = action.forces
    under = _under_the_steel(member)

    def surplus(size: Array) -> Array:
        d: Real = size if key == "d" else shape.d or (shape.h or 0) - under
        bw: Real = size if key == "bw" else shape.bw
        gross = Tee(bw, d + under, np.maximum(shape.bf or 0, bw), np.minimum(shape.hf or 0, d))
        x = member.options.x_over_d * d
        force, about_face = flexure.compression(
            gross if moment >= 0 else gross.web, x, flexure.curvature(x, d)
        )
        centroid = gross.centroid if moment >= 0 else gross.h - gross.centroid
        return np.asarray(force * d - about_face - abs(moment) - axial * (d - centroid))

    return float(increasing_root(surplus, np.ones(1), np.full(1, 2e4), 1e-12 * abs(moment))[0])


def _under_the_steel(member: Section) -> float:
    shape = member.section
    if shape.h and shape.d:
        return shape.h - shape.d
    return shape.d2 or Basis.of(member).cover + USUAL_INSET


def sized(member: Section) -> Section:
    """The section with the size that it leaves out filled in, to the millimetre."""
    shape, under = member.section, _under_the_steel(member)
    if member.options.x_over_d is None:
        return member
    if not any(action.forces[2] for action in member.actions):
        raise InputError(_("there is no moment to size the section for; give M"), ("actions",))

    def needed(key: str) -> float:
        return max(float(np.ceil(max(least_size(member, a, key) for a in member.actions))), 50.0)

    d = shape.d or (shape.h - under if shape.h else max(needed("d"), shape.hf or 0, under + 10))
    bw = shape.bw or needed("bw")
    sizes = {"d": d, "h": shape.h or d + under, "bw": bw} | (
        {"bf": max(shape.bf, bw)} if shape.bf else {}
    )
    return member.model_copy(update={"section": shape.model_copy(update=sizes)})
