"""Several members that share a width, a depth or a class, at the least cost for all of them."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from armado.model.beam import Beam
from armado.model.column import Column
from armado.model.errors import InputError
from armado.model.results import Result
from armado.optimizer.explaining import explained
from armado.optimizer.search import Progress, Search
from armado.text import _, joined

Shared = tuple[float, ...]


def together(
    members: Sequence[Beam | Column],
    share: Sequence[str],
    exhaustive: bool,
    progress: Progress | None,
) -> list[Result]:
    """The shared values are tried in order of the members' summed bounds, until none can win."""
    searches = [Search.of(member, progress, members) for member in members]
    groups = [_by_shared(search, share) for search in searches]
    common = sorted(set.intersection(*map(set, groups)))
    if not common:
        raise InputError(
            _(
                "the members have no {keys} in common; list the same values for all",
                keys=joined(share),
            ),
            ("optimize",),
        )
    bounds = {
        shared: [
            float(search.bounds[group[shared][0]])
            for search, group in zip(searches, groups, strict=True)
        ]
        for shared in common
    }
    best, lowest = None, np.inf
    for shared in sorted(common, key=lambda each: sum(bounds[each])):
        if not exhaustive and not sum(bounds[shared]) < lowest:
            break
        costs = list(bounds[shared])
        for i, (search, group) in enumerate(zip(searches, groups, strict=True)):
            room = (
                lowest - sum(costs[:i] + costs[i + 1 :])
                if np.isfinite(lowest) and not exhaustive
                else np.inf
            )
            winner = search.best(group[shared], exhaustive, room)
            costs[i] = np.inf if winner is None else search.trials[winner].score
            if winner is None:
                break
        if sum(costs) < lowest:
            best, lowest = shared, sum(costs)
    shared = best or common[-1]  # with no winner, the largest comes nearest
    return [
        explained(search, search.best(group[shared]), group[shared])
        for search, group in zip(searches, groups, strict=True)
    ]


def _by_shared(search: Search, share: Sequence[str]) -> dict[Shared, list[int]]:
    for key in (key for key in share if key not in search.candidates[0]):
        raise InputError(
            _("{name} has no {key} to share", name=search.member.name, key=key), ("share",)
        )
    found: defaultdict[Shared, list[int]] = defaultdict(list)
    for i in search.in_order().tolist():
        found[tuple(search.candidates[i][key] for key in share)].append(i)
    return found
