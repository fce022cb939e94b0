"""The checks that follow from a member's exposure."""

from armado.nbr6118 import durability, rules
from armado.nbr6118.basis import Basis
from armado.nbr6118.rules import Ledger


def check_durability(ledger: Ledger, basis: Basis, where: str) -> None:
    """The concrete class, the cover and the aggregate's size."""
    member, concrete = basis.member, basis.concrete
    ledger.add(rules.CONCRETE_CLASS, where, durability.LEAST_FCK[member.exposure], concrete.fck)
    least = durability.least_cover(concrete, member.exposure, member.strict_control)
    ledger.add(rules.COVER, where, least, basis.cover)
    size, largest = member.materials.aggregate_size, durability.largest_aggregate(basis.cover)
    ledger.add(rules.AGGREGATE, where, size, largest, cover=basis.cover)
