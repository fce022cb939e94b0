"""Sections in bending, shear, torsion and compression, and the design tables."""

from collections.abc import Iterator

import armado
from armado.nbr6118.basis import Basis
from armado.section.tables import TABLES, Tables
from validation.figures import Case, Data, figures
from validation.members import bars, check, design, section

TITLE = "Sections"
NOTE = """Lengths in cm, areas in cm² (stirrups and torsion steel in cm²/m), forces in kN, moments
in kN·m, kc and ks in cm²/kN. The TQS ratios assume bars 3.5 cm from the faces. The tables are those
of `armado table`."""

FLEXURE, SHEAR, TORSION = "Bastos, *Flexão*", "Bastos, *Cortante*", "Bastos, *Torção*"
BOOK = "Carvalho"


def designed(source: str, subject: str, data: Data, names: str, printed: str) -> Case:
    found = design(data)["actions"][0]["required"]
    return Case(source, subject, figures(names, printed, *(found[n] for n in names.split(", "))))


def bending() -> Iterator[Case]:
    data = section({"M": 140}, 20, bw=20, h=50, d=47)
    yield designed(f"{FLEXURE} 7.3 ex. 1", "Rectangle", data, "x, As, As_min", "18.1 8.1 1.5")
    data = section({"M": 17.08}, 20, "2014", bw=12, h=32, d=29)
    yield designed(f"{BOOK} ch. 3 ex. 1", "Rectangle", data, "x, As", "5.45 1.46")
    found = design(section({"M": 42}, 20, bw=15, h=40, d=36))["actions"][0]["required"]
    pair = figures("x/d, As", "0.2468 2.98", found["x"] / 36, found["As"])
    yield Case("Araújo", "Rectangle", pair)
    data = section({"M": 219.8}, 25, bw=20, h=50, d=45, d2=3)
    yield designed(f"{FLEXURE} 8.3 ex. 1", "Double steel", data, "x, As, As2", "20.25 13.41 2.1")
    data = section({"M": 100}, 20, bw=20, h=50, d=46, bars=bars([(10, 4)], area=8))
    found = check(data)["actions"][0]
    pair = figures("x, Mk", "17.9 96.50", found["failure"]["x"], found["MRd"] / 1.4)
    yield Case(f"{FLEXURE} 7.3 ex. 4", "Capacity", pair)
    data = section({"M": 210}, 20, bw=20, h=50, d=45, bf=100, hf=8)
    yield designed(f"{FLEXURE} 9.2.4 ex. 1", "T", data, "x, As", "5.0 11.23")
    data = section({"M": 6770}, 30, "2014", bw=18, h=190, d=175, bf=170, hf=20)
    yield designed(f"{BOOK} ch. 3 ex. 8", "T", data, "As", "92.7")
    data = section({"M": 147.09, "V": 143.5}, 25, "2014", bw=22, h=40, d=36)
    yield designed("Barbosa ex. 1", "Double steel", data, "As, As2", "11.34 1.39")
    printed = "343.67 60.94 5.86 2.26"
    yield designed("Barbosa ex. 1", "Shear I", data, "VRd2, Vc, Asw, Asw_min", printed)
    data = section({"M": 17.27, "V": 38.41}, 25, "2014", bw=17, h=40, d=36)
    yield designed("Barbosa ex. 2", "Span", data, "As, Asw_min", "1.14 1.74")
    data = section({"M": -30.12}, 25, "2014", bw=17, h=40, d=36)
    yield designed("Barbosa ex. 2", "Support", data, "As", "2.03")


def web() -> Iterator[Case]:
    names = "VRd2, Vc, Asw, Asw_min"
    data = section({"V": 153}, 25, bw=14, h=50, d=46)
    yield designed(f"{SHEAR} 5.15", "Shear I", data, names, "279.5 49.6 5.73 1.44")
    data = section({"V": 1820}, 26, "2014", bw=70, h=210, d=200)
    yield designed(f"{BOOK} ch. 6 ex. 2", "Shear I", data, "VRd2, Vc, Asw", "6289.9 1108.8 9.09")
    for source, theta, shear, bw, d, keys, printed in (
        (f"{SHEAR} 5.15.1.2", 30, 153, 14, 46, "VRd2, Vc, Asw", "242.0 22.9 4.17"),
        (f"{SHEAR} 5.16.3.3", 45, 262.1, 25, 80, names, "867.9 130.6 4.2 2.56"),
        (f"{TORSION} 14.2.4", 38, 73.4, 20, 46, "VRd2, Vc, Asw_min", "388.3 70.2 2.05"),
    ):
        options: Data = {"shear_model": "II", "theta": theta}
        data = section({"V": shear}, 25, options=options, bw=bw, h=d + 4, d=d)
        yield designed(source, f"Shear II, {theta}°", data, keys, printed)
    names = "Ae, TRd2, Asl, A90"
    options = {"shear_model": "II", "theta": 38, "wall_thickness": 10, "corner_distance": 4.125}
    data = section({"T": 68.08}, 25, options=options, bw=35, h=50)
    yield designed(f"{TORSION} 14.3.6", "Torsion", data, names, "1000 77.97 10.02 6.12")
    options = {"wall_thickness": 6.4, "corner_distance": 3.925}
    data = section({"T": 14.36}, 30, options=options, bw=19, h=40)
    yield designed(f"{TORSION} 15.2.9", "Torsion", data, names, "356.3 21.50 4.63 4.63")


def compression() -> Iterator[Case]:
    places = [(3.93 + i * 202.14 / 7, y) for i in range(8) for y in (3.93, 26.07)]
    data = section({"N": 8400, "M": 100}, 35, "2003", bw=210, h=30, bars=bars(places, diameter=16))
    yield Case("Kimura, TQS", "N and M", figures("MRd", "568", check(data)["actions"][0]["MRd"]))
    around = [(x, y) for x in range(5, 81, 15) for y in range(5, 81, 15) if {x, y} & {5, 80}]
    outline, hole = ([[a, a], [b, a], [b, b], [a, b]] for a, b in ((0, 85), (30, 55)))
    actions = {"N": 200, "Mx": 500, "My": 500}
    data = section(actions, 20, "2014", outline=outline, holes=[hole], bars=bars(around))
    yield designed("Campos Filho ex. 5.1", "Hollow, biaxial", data, "As_total", "37.29")
    corners = bars([(x, y) for x in (3.5, 26.5) for y in (3.5, 16.5)], diameter=10)
    ratios = [
        check(section({"N": 428.54, "Mx": mx, "My": my}, 25, bw=30, h=20, bars=corners))
        for mx, my in ((0, 25.76), (8.5703, 25.7354))
    ]
    found = [result["actions"][0]["utilisation"] for result in ratios]
    yield Case("Costaneski Neto", "Sd/Rd", figures("one axis, two", "0.88758 0.94292", *found))


def table(name: str, fck: int, steel: str, code: str) -> dict[float, list[float]]:
    """Its rows by their first cell. Fernandes's CA-60 has no plateau."""
    data = section({"M": 1}, fck, code, bw=20, h=50) | {"materials": {"fck": fck, "steel": steel}}
    made = TABLES[name](Tables(Basis.of(armado.parse(data)), curved=steel == "CA-60"))
    rows = zip(*(column.values for column in made.columns), strict=True)
    return {round(float(first), 3): rest for first, *rest in rows}


def tables() -> Iterator[Case]:
    source = "Fernandes, annexes"
    by_class = [table("kc-ks", fck, "CA-50", "2003") for fck in (20, 25, 30, 35, 40)]
    for depth, printed in ((0.1, "10.7 8.6 7.1 6.1 5.4"), (0.3, "3.9 3.1 2.6 2.2 1.9")):
        row = figures("C20, C25, C30, C35, C40", printed, *(t[depth][0] for t in by_class))
        yield Case(source, f"kc at x/d {depth}", row)
    steels = "CA-25, CA-50, CA-60"
    by_steel = [table("kc-ks", 25, steel, "2003") for steel in steels.split(", ")]
    found = [rows[0.2][1] for rows in by_steel]
    yield Case(source, "ks at x/d 0.2", figures(steels, "0.050 0.025 0.021", *found))
    found = [max(x for x, row in rows.items() if row[5] < 4) for rows in by_steel]
    yield Case("Fernandes", "x/d at yield", figures(steels, "0.772 0.628 0.438", *found))

    def length(phi: int, fck: int, steel: str = "CA-50", poor: bool = False) -> float:
        return table("anchorage", fck, steel, "2023")[phi][2 if poor else 0]

    source = "Bastos, *Ancoragem* A-1, A-2"
    found = [length(10, 20), length(16, 30), length(32, 25)]
    yield Case(source, "lb", figures("ø10 C20, ø16 C30, ø32 C25", "44 53 121", *found))
    found = [length(16, 25), length(16, 25, poor=True), length(8, 25, "CA-60")]
    yield Case(source, "lb in C25", figures("ø16, ø16 poor bond, ø8 CA-60", "60 86 81", *found))


def cases() -> list[Case]:
    return [*bending(), *web(), *compression(), *tables()]
