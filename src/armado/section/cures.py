"""The search for a change that makes a failing member pass."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from armado.model.errors import InputError
from armado.model.member import Member
from armado.model.results import Check
from armado.nbr6118 import rules
from armado.text import _

M = TypeVar("M", bound=Member)
Change = tuple[M, str]  # the changed member, and the change in words


def least_passing(changes: Sequence[Change[M]], passes: Callable[[M], bool]) -> str | None:
    """The first of ever larger changes that passes: by doubling steps, then by halving."""

    def works(i: int) -> bool:
        try:
            return passes(changes[i][0])
        except InputError:  # it has grown into something that is not covered
            return False

    failing, trial = -1, 0
    while not works(trial):
        if trial == len(changes) - 1:
            return None
        failing, trial = trial, min(2 * trial + 1, len(changes) - 1)
    while trial - failing > 1:
        middle = (failing + trial) // 2
        failing, trial = (failing, middle) if works(middle) else (middle, trial)
    return changes[trial][1]


def with_fck(member: M, fck: float) -> Change[M]:
    """The member in another class of concrete."""
    materials = member.materials.model_copy(update={"fck": min(fck, 90.0)})
    return member.model_copy(update={"materials": materials}), _(
        "fck = {fck:g} MPa", fck=materials.fck
    )


def material_changes(member: M, checks: Sequence[Check]) -> tuple[M, list[str]]:
    """The member with the class and cover that its exposure asks for, and the changes in words."""
    words, cover = [], 0.0
    for check in (check for check in checks if not check.ok):
        if check.id == rules.CONCRETE_CLASS.id:
            member, change = with_fck(member, check.demand)
            words.append(change)
        elif check.id == rules.COVER.id:
            cover = max(cover, 10 * check.demand)
        elif check.id == rules.AGGREGATE.id:
            cover = max(cover, 5 * -(-check.demand // 6))
    if cover:
        member = member.model_copy(update={"cover": cover})
        words.append(_("cover = {cover:g} cm", cover=cover / 10))
    return member, words
