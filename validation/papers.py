"""The two optimisation papers, by the scripts in examples/papers."""

from collections.abc import Iterator
from functools import partial

from armado.study import minimize
from examples.papers import menezes_2019, miranda
from validation.figures import Case, figures

TITLE = "Optimisation papers"
NOTE = """Sizes in cm, costs in R$. The [scripts](../examples/papers) pose each paper's own problem
with `armado.study`, so these rows test the clauses and the continuous optimiser, not the catalogue
search of `armado optimize`. They keep the papers' simplifications, and Menezes's stirrup cost,
which is dimensionally wrong and nearly leaves the stirrups out."""


def one_span() -> Iterator[Case]:
    for span, printed in (
        (5, "22.3128 55.7821 930.07"),
        (6, "26.2980 65.7450 1383.87"),
        (7, "30.2104 75.5259 1950.72"),
    ):
        best = menezes_2019.optimum(1e3 * span, "SLSQP")
        found = (best.values["b"] / 10, best.values["h"] / 10, best.cost * span)
        yield Case("Menezes", f"Span of {span} m", figures("b, h, cost", printed, *found))


def two_spans() -> Iterator[Case]:
    for price, printed in ((6, "39.45 0.918 791.95 855.12"), (12, "43.88 0.75 1041.79 1062.74")):
        problem = partial(miranda.problem, steel_price=price)
        best = minimize(problem, {"h": (250, 700), "delta": (0.75, 1)})
        found = (best.values["h"] / 10, best.values["delta"], best.cost, problem(500, 1)[0])
        row = figures("h, δ, cost, cost at L/10", printed, *found)
        yield Case("Miranda", f"Steel at {price} R$/kg", row)


def cases() -> list[Case]:
    return [*one_span(), *two_spans()]
