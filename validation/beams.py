"""Whole beams, their deflections and their cracks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from armado.mechanics.flexure import Tee, cracked
from armado.nbr6118 import service
from validation.figures import Case, Data, Figure, figures
from validation.members import analyze, bars, beam, check, design, section

TITLE = "Beams"
NOTE = """Forces in kN, moments in kN·m, x in cm, inertias in cm⁴, EI in kN·m², deflections and
crack widths in mm. Rows marked † call the clause's function with the source's intermediate values,
as the case gives no whole beam."""

STATES = ("ultimate", "rare", "frequent")
SLIPS = (
    "Three slips in the source: I_I mixes two origins (90078 cm⁴ for 89274), Mr takes the wrong "
    "face (16.86 kN·m for 17.67), and I_II puts αe − 1 on the tension steel (25561 cm⁴ for about "
    "28100). Recomputed without them, the three are 3.484, 2.315 and 2.245 mm."
)
LEVER = (
    "A slip in the source: it takes the steel at 46.6 cm from the neutral axis, where d − x is "
    "51.9 cm, which gives 227 MPa. The crack width follows from that stress."
)


def barbosa() -> Iterator[Case]:
    site = {"code": "2014", "exposure": "I", "cover": 2.5}
    result = design(beam([4.10], [{"g": 40, "q": 10}], 22, 40) | site)
    analysis = result["analysis"]
    for key, printed in (("V", "143.5 102.5 90.2"), ("M", "147.09 105.06 92.46")):
        found = [analysis[state]["spans"][0][f"{key}_max"] for state in STATES]
        yield Case("Barbosa ex. 1", f"One span, {key}", figures(", ".join(STATES), printed, *found))
    crack = next(each["values"] for each in result["checks"] if each["id"] == "crack_width")
    yield Case("Barbosa ex. 1", "Crack formation", figures("Mr", "15.8", crack["Mr"]["value"]))
    uniform = ((8.41, 6.01, 6.01), (15.57, 11.12, 10.05), (15.2, 10.86, 10.31), (12.99, 9.28, 9.85))
    loads: list[Data] = [
        dict(zip(STATES, sizes, strict=True), span=i + 1) for i, sizes in enumerate(uniform)
    ]
    for span, at, sizes in ((1, 0, (2.12, 1.51, 1.51)), (4, 3.19, (-3.49, -2.49, -2.49))):
        loads.append(dict(zip(STATES, sizes, strict=True), type="moment", span=span, at=at))
    analysis = analyze(beam([3.09, 4.65, 4.45, 3.19], loads, 17, 40))["analysis"]
    rows = ("38.41 17.27 -30.12", "27.44 12.33 -21.51", "24.80 10.95 -19.66")
    for state, printed in zip(STATES, rows, strict=True):
        spans = analysis[state]["spans"]
        found = [
            max(max(each["V_max"], -each["V_min"]) for each in spans),
            max(each["M_max"] for each in spans),
            min(each["M_min"] for each in spans),
        ]
        yield Case("Barbosa ex. 2", f"Four spans, {state}", figures("V, M+, M−", printed, *found))


def santos_and_cheung() -> Iterator[Case]:
    keys = ("role", "count", "diameter", "depth")
    rows = (("top", 2, 8, 4.03), ("bottom", 2, 16, 35.57))
    cage = {
        "bars": [dict(zip(keys, row, strict=True), start=-0.07, end=3.07) for row in rows],
        "stirrups": [{"diameter": 6.3, "spacing": 15, "start": 0.1, "end": 2.9}],
    }

    def midspan(methods: str, printed: str) -> list[Figure]:
        members = [
            beam([3.0], [{"g": 24}], 15, 40, deflection_method=method, stage_one="transformed")
            for method in methods.split(", ")
        ]
        results = [check(data | {"reinforcement": cage}) for data in members]
        return figures(methods, printed, *(r["deflections"][0]["immediate"] for r in results))

    slipped = midspan("two-stage, branson, branson-sectional", "3.868 2.540 2.492")
    sound = midspan("ceb-critical, ceb-sectional, ceb-deflection", "3.138 2.908 2.499")
    yield Case(
        "Santos and Cheung", "Deflection", [replace(f, reason=SLIPS) for f in slipped] + sound
    )


def in_service(fck: int, modulus: float, bw: int, h: int, steel: list[Data], moment: float) -> Data:
    data = section({}, fck, bw=bw, h=h, bars=steel)
    materials = {"fck": fck, "Ecs": modulus}
    return check(data | {"materials": materials, "actions": [], "service": [{"M": moment}]})


def stages() -> Iterator[Case]:
    def properties(result: Data) -> tuple[float, float, float]:
        found = result["properties"]
        return found["Mr"], found["stage_two"]["x"], found["stage_two"]["I"]

    names, source = "Mr, x_II, I_II", "Bastos, *Vigas*"
    steel = bars([(7, 5)], area=8) + bars([(7, 67)], area=1.6)
    cracking, x, inertia = properties(in_service(30, 32210, 14, 70, steel, 104.94))
    row = figures(names, "49.74 18.09 144782", cracking, x, inertia)
    yield Case(f"{source} 20.8", "Stage II", row)
    stiffness = service.Stiffness(32210, 140 * 700**3 / 12, inertia * 1e4, cracking * 1e6)
    rigidity = 1e-9 / service.flexibility("branson", stiffness, 104.94e6)
    row = figures("EI, αf", "55393.8 0.80889", rigidity, service.creep_factor(5, 1.6 / (14 * 65)))
    yield Case(f"{source} 20.8", "Branson, creep †", row)
    steel = bars([(12.5, 4)], area=10) + bars([(12.5, 61.5)], area=2.4)
    found = properties(in_service(45, 210000 / 5.11, 25, 65, steel, 100))
    yield Case(f"{source} 21.7", "Stage II", figures(names, "100.34 13.57 137022", *found))
    width = service.crack_width(25, 2.25, 251.8, 3.51, 0.07264)
    yield Case(f"{source} 17.1", "Crack †", figures("wk", "0.11", width))

    result = in_service(20, 210000 / 9.865, 25, 90, bars([(12.5, 9.53)], area=20), 322.56)
    stress = -result["service"][0]["stage_two"]["bars"][0]
    simple, exact = (service.crack_width(12.5, 2.25, s, 2.21, 0.01755) for s in (245, stress))
    row = figures("x_II, I_II, wk at 245 MPa", "28.6 725782 0.142", *properties(result)[1:], simple)
    row += [Figure("σs in MPa", "204", stress, LEVER), Figure("wk", "0.118", float(exact), LEVER)]
    yield Case("Carvalho ch. 4 ex. 1", "Crack †", row)


def ribs() -> Iterator[Case]:
    for example, flange, d, gross, cracking, printed in (
        (2, 40.0, 139.0, 6507e4, 157e4, "3.8 4552 18.1 44.7"),
        (3, 60.0, 180.0, 12700e4, 244e4, "4.4 8016 10 24.7"),
    ):
        # The neutral axis lies in the flange, so the web's size does not count.
        shape = Tee(100.0, 250.0, 500.0, flange)
        x, inertia = cracked(shape, np.array([361.5 * 9.865]), np.array([d]))
        stiffness = service.Stiffness(21287, gross, inertia, cracking)
        sag = 5 * 2.15 * 5000**4 / 384 * service.flexibility("branson", stiffness, 672e4)
        found = (x / 10, inertia / 1e4, sag, sag * (1 + service.creep_factor(0.47, 0)))
        row = figures("x_II, I_II, immediate, total", printed, *found)
        yield Case(f"Carvalho ch. 4 ex. {example}", "Rib's deflection †", row)


def cases() -> list[Case]:
    return [*barbosa(), *santos_and_cheung(), *stages(), *ribs()]
