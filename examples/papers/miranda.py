"""Miranda (UFC): the least-cost two-span beam with redistribution, to the 2003 edition.

The paper's simplifications stay here: d = h − 2 cm, fixed bar lengths, no stirrups and no
deflection check. Sizes are in mm and forces in N.
"""

import argparse
import json

from armado.study import Clauses, minimize

RULES = Clauses(fck=20, code="2003")
SPAN, B, LOAD = 5000.0, 150.0, 15.0


def moments(h: float, delta: float) -> tuple[float, float]:
    """Characteristic, at the support and in the spans."""
    load = LOAD + 25e-6 * B * h
    support = delta * load * SPAN**2 / 8
    return support, (load * SPAN / 2 - support / SPAN) ** 2 / (2 * load)


def problem(h: float, delta: float, steel_price: float) -> tuple[float, dict[str, float]]:
    """The cost of both spans, and the constraints."""
    d = h - 20
    top, bottom = (RULES.bending(B, d, 1.4 * moment) for moment in moments(h, delta))
    volume = bottom.area * (SPAN + 400) + top.area * (SPAN / 4 + 1200) + 40 * (0.75 * SPAN - 1000)
    cost = 250e-9 * B * h * SPAN + 40e-6 * (B + 2 * h) * SPAN + steel_price * 7850e-9 * volume
    return 2 * cost, {
        "x/d at the support": top.x / d / RULES.neutral_axis_limit(min(delta, 1 - 1e-12)),
        "x/d in the spans": bottom.x / d / 0.628,
    }


def main() -> None:
    """Print the optimum, alone or beside the usual depth of a tenth of the span."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--steel-price", type=float, default=6, help="in R$/kg")
    parser.add_argument("--json", action="store_true")
    given = parser.parse_args()
    bounds = {"h": (250, 700), "delta": (0.75, 1)}
    best = minimize(lambda h, delta: problem(h, delta, given.steel_price), bounds)
    if given.json:
        print(
            json.dumps(
                {"h": best.values["h"] / 1e3, "delta": best.values["delta"], "cost": best.cost}
            )
        )
        return
    print("case         h m  delta  M support  M span  As support  As span       R$")
    for case, (h, delta) in (("h = L/10", (SPAN / 10, 1)), ("optimum", best.values.values())):
        support, span = moments(h, delta)
        top, bottom = (RULES.bending(B, h - 20, 1.4 * m).area / 100 for m in (support, span))
        forces = f"{support / 1e6:10.2f} {span / 1e6:7.2f} {top:11.2f} {bottom:8.2f}"
        cost = problem(h, delta, given.steel_price)[0]
        print(f"{case:9} {h / 1e3:6.4f} {delta:6.3f} {forces} {cost:8.2f}")


if __name__ == "__main__":
    main()
