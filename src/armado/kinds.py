"""The kinds of member, and what does the work for each."""

from collections.abc import Callable
from typing import Any, NamedTuple

from armado.beam import pipeline as beams
from armado.beam.validation import validate as validate_beam
from armado.column import pipeline as columns
from armado.column.validation import validate as validate_column
from armado.model.beam import Beam
from armado.model.column import Column
from armado.model.member import Member
from armado.model.results import Result
from armado.model.section import Section
from armado.section.check import check as check_section
from armado.section.design import design as design_section
from armado.section.validation import validate as validate_section


class Kind(NamedTuple):
    """Each function takes a member of the kind's own model."""

    model: type[Member]
    validate: Callable[[Any], None]
    design: Callable[[Any], Result]
    check: Callable[[Any], Result]
    draft: Callable[[Any], Result]  # the design, without the slow search for what cures a failure


KINDS = {
    "beam": Kind(Beam, validate_beam, beams.design, beams.check, beams.draft),
    "column": Kind(Column, validate_column, columns.design, columns.check, columns.draft),
    "section": Kind(Section, validate_section, design_section, check_section, design_section),
}
