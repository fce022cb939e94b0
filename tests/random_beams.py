"""Seeded building beams: 1 to 6 spans, cantilevers, point loads, T sections, all editions."""

import random


def building_beam(seed, exotic=False):
    """An everyday beam as a mapping; `exotic` adds the rarer supports, loads and options."""
    rng = random.Random(seed)
    spans = [round(rng.uniform(2.5, 7.5), 2) for _ in range(rng.randint(1, 6))]
    h = max(30, 5 * round(max(spans) * 100 / rng.uniform(9, 13) / 5))
    supports = [
        {"type": "pinned", "width": rng.choice([14, 19, 20, 25, 30, 40])}
        for _ in range(len(spans) + 1)
    ]
    for side in (0, 1):
        if rng.random() < 0.2 and len(spans) < 6:
            spans.insert(len(spans) * side, round(rng.uniform(max(0.8, h / 100), 2.0), 2))
            supports.insert(len(supports) * side, {"type": "free"})
    exposure = rng.choice(["I", "II", "II", "III"])
    section = {
        "bw": rng.choice([14, 15, 17, 19, 20, 22, 25, 30]) + (3 if exposure == "III" else 0),
        "h": h,
    }
    if rng.random() < 0.25:
        section |= {"bf": section["bw"] + rng.choice([30, 50, 80]), "hf": rng.choice([8, 10, 12])}
    loads = [
        {"span": i + 1, "g": round(rng.uniform(5, 25), 1), "q": round(rng.uniform(1, 10), 1)}
        for i in range(len(spans))
    ]
    for i, length in enumerate(spans):
        if rng.random() < 0.3:
            tip = {0: 0.0, len(spans): length}
            free = [tip[node] for node in (i, i + 1) if supports[node]["type"] == "free"]
            at = free[0] if free else round(rng.uniform(0.05, 0.95) * length, 2)
            size = 0.3 if free else 1
            g, q = round(rng.uniform(5, 50) * size, 1), round(rng.uniform(0, 20) * size, 1)
            loads.append({"type": "point", "span": i + 1, "at": at, "g": g, "q": q})
    beam = {
        "kind": "beam",
        "name": f"V{seed}",
        "code": rng.choice(["2003", "2014", "2023", "2026"]),
        "exposure": exposure,
        "use": rng.choice(["residential", "commercial", "storage"]),
        "materials": {
            "fck": rng.choice([30, 35, 40] if exposure == "III" else [25, 25, 30, 35, 40, 50])
        },
        "spans": spans,
        "supports": supports,
        "section": section,
        "loads": loads,
        "options": {},
    }
    if exotic:
        _add_rarities(rng, beam)
    return beam


def _add_rarities(rng, beam):
    spans, supports, loads, options = (
        beam[key] for key in ("spans", "supports", "loads", "options")
    )
    lengths, h = list(spans), beam["section"]["h"]

    def sometimes(chance=0.15):
        return rng.random() < chance

    for support in (s for s in supports if s["type"] != "free"):
        if sometimes(0.08):
            support |= {"type": "fixed", "width": rng.choice([20, 30, 50])}
        elif sometimes(0.1):
            support |= {
                "type": "column",
                "below": 2.9,
                "above": 2.9,
                "width": rng.choice([20, 40, 80]),
            }
        elif sometimes(0.05):
            support |= {"type": "spring", "stiffness": rng.choice([2e4, 1e5, 1e6])}
        elif sometimes(0.1):
            support["indirect"] = True
    for i, length in enumerate(lengths):
        if sometimes(0.08):
            spans[i] = {
                "length": length,
                "h": max(30, min(h + rng.choice([-10, 10, 20]), int(length * 50))),
            }
        if sometimes(0.06):
            loads.append({"type": "torque", "span": i + 1, "g": round(rng.uniform(0.2, 2), 2)})
        if sometimes(0.06):
            loads.append({"type": "moment", "span": i + 1, "at": 0, "w": rng.randint(-30, 30)})
        if sometimes(0.06):
            loads.append(
                {
                    "type": "moment",
                    "span": i + 1,
                    "at": round(length / 3, 2),
                    "g": rng.randint(-20, 20),
                }
            )
        if sometimes(0.1):
            start, end = round(length * 0.2, 2), round(length * 0.7, 2)
            loads.append({"span": i + 1, "g": [0, rng.randint(2, 15)], "start": start, "end": end})
    for load in loads:
        if load.get("type") == "point" and sometimes(0.5):
            load["from_beam"] = True
    if sometimes(0.3):
        options["redistribution"] = rng.choice([0.75, 0.85, 0.9])
    if sometimes(0.3):
        options |= {"shear_model": "II", "theta": rng.choice([30, 38, 45])}
    if sometimes():
        options["stress_block"] = "parabola"
    if sometimes():
        options["moment_rounding"] = True
    if sometimes(0.1):
        options["pattern_loading"] = False
    if "bf" in beam["section"] and sometimes(0.5):
        options["slab_steel"] = rng.choice([0, 1, 3])
    elif "bf" not in beam["section"] and sometimes(0.08):
        beam["section"]["bw"] = rng.choice([40, 60])
    if sometimes(0.06):
        beam["materials"]["steel"] = rng.choice(["CA-25", "CA-60"])
    if beam["code"] != "2003" and sometimes(0.1):
        beam["materials"]["fck"] = rng.choice([60, 75, 90])
