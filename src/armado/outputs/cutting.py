"""How to cut the pieces of one diameter from stock bars."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from armado.nbr6118.spacing import STOCK_LENGTH

STOCK = round(STOCK_LENGTH / 10)  # cm
Pattern = tuple[int, ...]  # the lengths cut from one bar, longest first


class Plan(NamedTuple):
    """`least` is a number of bars that no plan can go under."""

    patterns: Counter[Pattern]
    least: int

    @property
    def bars(self) -> int:
        """To buy."""
        return self.patterns.total()

    def waste(self, bars: int) -> float:
        """The share of so many bars that is left over."""
        return 1 - sum(sum(each) * n for each, n in self.patterns.items()) / (bars * STOCK)


def plan(pieces: Mapping[int, int]) -> Plan:
    """The better of two greedy plans, from the number of pieces of each length in cm."""
    plans = (_greedy(pieces, fill) for fill in (_first_fit, _fullest))
    return Plan(min(plans, key=Counter.total), _lower_bound(pieces))


def _greedy(
    pieces: Mapping[int, int], fill: Callable[[Counter[int], int], list[int]]
) -> Counter[Pattern]:
    left, patterns = +Counter(pieces), Counter[Pattern]()
    while left:
        longest = max(left)
        pattern = Counter([longest, *fill(left - Counter([longest]), STOCK - longest)])
        times = min(left[length] // n for length, n in pattern.items())
        patterns[tuple(sorted(pattern.elements(), reverse=True))] += times
        left -= Counter({length: n * times for length, n in pattern.items()})
    return patterns


def _first_fit(left: Counter[int], room: int) -> list[int]:
    taken: list[int] = []
    for length in sorted(left, reverse=True):
        n = min(left[length], room // length)
        taken, room = taken + [length] * n, room - n * length
    return taken


def _fullest(left: Counter[int], room: int) -> list[int]:
    """Subset sum, preferring long pieces; bit i of a set says that a total of i can be made."""
    pieces = [
        length
        for length in sorted(left, reverse=True)
        for _ in range(min(left[length], room // length))
    ]
    sums, mask = [1], (2 << room) - 1
    for length in pieces:
        sums.append((sums[-1] | sums[-1] << length) & mask)
    total, taken = sums[-1].bit_length() - 1, []
    for length, without in zip(reversed(pieces), reversed(sums[:-1]), strict=True):
        if not without >> total & 1:
            taken.append(length)
            total -= length
    return taken


def _lower_bound(pieces: Mapping[int, int]) -> int:
    """Martello and Toth's L2: no piece of k or more shares a bar with one over the stock less k."""

    def bound(k: int) -> int:
        counted = (
            (STOCK if length > STOCK - k else length) * n
            for length, n in pieces.items()
            if length >= k
        )
        return math.ceil(sum(counted) / STOCK)

    long = sum(n for length, n in pieces.items() if 2 * length > STOCK)
    return max(long, *map(bound, [0, *(length for length in pieces if 2 * length <= STOCK)]))
