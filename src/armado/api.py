"""The functions that the package offers."""

import os
from pathlib import Path

from armado.beam import pipeline as beams
from armado.beam.result import BeamForces
from armado.files.members import parse, read_member
from armado.kinds import KINDS
from armado.model.beam import Beam
from armado.model.errors import InputError
from armado.model.member import Member
from armado.model.results import Result
from armado.text import _

__all__ = ["analyze", "check", "design", "load", "parse"]


def load(path: str | os.PathLike[str]) -> Member:
    """The member in a TOML or JSON file."""
    return read_member(Path(path))[0]


def analyze(member: Member) -> BeamForces:
    """A beam's envelopes and reactions."""
    _known(member)
    if not isinstance(member, Beam):
        raise InputError(_("only a beam is analysed; run design or check"), ("kind",))
    return beams.analyze(member)


def design(member: Member) -> Result:
    """Choose the reinforcement, then check it."""
    return KINDS[_known(member).kind].design(member)


def check(member: Member) -> Result:
    """Check the reinforcement that the member has."""
    return KINDS[_known(member).kind].check(member)


def _known(member: object) -> Member:
    if not isinstance(member, Member):
        raise TypeError("expected a member from armado.load or armado.parse")
    return member
