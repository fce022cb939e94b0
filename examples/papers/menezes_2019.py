"""Menezes (IFES, 2019): the least-cost simply supported beam, by three algorithms.

The paper's simplifications stay here: d = 0.9 h, a cracking moment without the shape factor,
half of ACI's balanced ratio as the greatest steel, and a stirrup cost that is dimensionally
wrong and nearly leaves the stirrups out. Sizes are in mm and forces in N.
"""

import argparse
import json

from armado.study import METHODS, Clauses, Run, minimize

RULES = Clauses(fck=20, code="2003")
G, Q = 22.0, 11.0
HALF_BALANCED = 0.5 * 0.85 * 0.85 * 20 / 500 * 630 / (630 + 500)


def optimum(span: float, method: str) -> Run:
    """For a span in mm."""

    def problem(b: float, h: float) -> tuple[float, dict[str, float]]:
        d, permanent = 0.9 * h, G + 25e-6 * b * h
        moment, shear = 1.4 * (permanent + Q) * span**2 / 8, 1.4 * (permanent + Q) * span / 2
        area, x = RULES.bending(b, d, moment)
        area = max(area, 0.0015 * b * h)
        stirrups = max(RULES.stirrups(b, d, shear), 0.00088 * b)
        lasting = permanent + 0.4 * Q
        rigidity = RULES.rigidity(b, h, d, area, lasting * span**2 / 8, 2.21 * b * h**2 / 6)
        sag = (1 + 1.323) * 5 * lasting * span**4 / (384 * rigidity)
        steel = 7.80 * 7850e-6 * (area + stirrups * span / 100)
        return 314.66e-6 * b * h + steel + 70.88e-3 * (b + 2 * h), {
            "moment": moment / (0.272 * b * d**2 * RULES.fcd),
            "x/d": x / d / 0.5,
            "steel ratio": area / (b * d) / HALF_BALANCED,
            "struts": shear / RULES.strut_resistance(b, d),
            "deflection": sag / (span / 250),
            "b >= 0.4 h": 0.4 * h / b,
        }

    return minimize(problem, {"b": (span / 50, span / 10), "h": (250, span / 5)}, method)


def main() -> None:
    """Print the optimum, or the three algorithms side by side."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--span", type=float, default=5, help="in m, from 2 to 20")
    parser.add_argument("--json", action="store_true")
    given = parser.parse_args()
    if not 2 <= given.span <= 20:
        parser.error("--span must be from 2 to 20 m")
    if given.json:
        run = optimum(1e3 * given.span, "SLSQP")
        print(
            json.dumps(
                {key: size / 10 for key, size in run.values.items()} | {"cost_per_m": run.cost}
            )
        )
        return
    print("algorithm     iterations  evaluations     b cm     h cm     R$/m       R$  active")
    for run in (optimum(1e3 * given.span, method) for method in METHODS):
        b, h = (size / 10 for size in run.values.values())
        counts = f"{run.method:13} {run.iterations:10} {run.evaluations:12}"
        costs = f"{run.cost:8.2f} {run.cost * given.span:8.2f}"
        print(f"{counts} {b:8.4f} {h:8.4f} {costs}  {', '.join(run.active)}")


if __name__ == "__main__":
    main()
