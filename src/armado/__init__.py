"""Reinforced-concrete beams, sections and columns to ABNT NBR 6118.

The names in `__all__` are the whole public API; the submodules may change in any release.
"""

from armado.api import analyze, check, design, load, parse
from armado.model.errors import InputError
from armado.model.member import Member
from armado.model.results import Check, Result

__all__ = ["Check", "InputError", "Member", "Result", "analyze", "check", "design", "load", "parse"]
