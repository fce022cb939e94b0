"""Ftool models: the forces that Ftool gives for them, and what is refused."""

import json
import tomllib

import pytest
from fastapi.testclient import TestClient

import armado
from armado.web.routes import application
from validation.ftool import PUBLISHED, A
from validation.ftool_file import FIXED, FREE, PIN, ROLLER, model


def loaded(tmp_path, content):
    (tmp_path / "viga.ftl").write_bytes(content)
    return armado.load(tmp_path / "viga.ftl")


def reactions(member):
    return [each["g"] for each in armado.analyze(member).to_dict()["reactions"]]


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_forces_are_ftools_own(run, tmp_path, name):
    content, expected = PUBLISHED[name]
    (tmp_path / "viga.ftl").write_bytes(content)
    (tmp_path / "viga.toml").write_text(run("import", "viga.ftl").out, "utf-8")
    direct, converted = map(
        json.loads, run("analyze", "viga.ftl", "viga.toml", "--json").out.splitlines()
    )
    assert direct["analysis"] == converted["analysis"]
    stations = direct["analysis"]["rare"]["stations"]
    for x, (moment, *shears) in expected.items():
        at = [i for i, each in enumerate(stations["x"]) if abs(each - x) < 1e-6]
        assert stations["M_max"][at[0]] == pytest.approx(moment, abs=1e-3)
        for shear in shears:
            assert any(stations["V_max"][i] == pytest.approx(shear, abs=1e-4) for i in at)


def test_the_conversion_merges_members_and_says_what_it_assumed(run, tmp_path):
    (tmp_path / "viga.ftl").write_bytes(PUBLISHED["partial load"][0])
    text = run("import", "viga.ftl").out
    assert tomllib.loads(text)["spans"] == [5.5, 5.5]
    assert all(said in text for said in ("permanent", "self-weight", "fill in fck"))
    assert "fill in fck" in run("analyze", "viga.ftl").out
    refusal = run("design", "viga.ftl")
    assert (refusal.status, "armado import" in refusal.err) == (2, True)


def test_the_page_opens_a_model():
    client = TestClient(application(), base_url="http://127.0.0.1")
    opened = client.post("/api/open?name=v.ftl&lang=pt", content=PUBLISHED["three spans"][0]).json()
    assert [span["length"] for span in opened["member"]["spans"]] == [1.13, 4.7, 6.05]
    assert "preencha fck" in opened["notes"][2]


@pytest.mark.parametrize(
    ("ends", "load", "expected"),
    [((0, 6), "0 't' 0 0 0 -9", [9, 18]), ((6, 0), "0 't' 0 0 0 -9", [18, 9]),
     ((0, 6), "1 't' 0 0 0 -9", [9, 18]), ((6, 0), "1 't' 0 0 0 9", [18, 9])],
)  # fmt: skip
def test_a_linear_load_follows_the_members_direction(tmp_path, ends, load, expected):
    content = model([(ends[0], PIN), (ends[1], ROLLER)], [{"linear": 1}], linear=[load])
    assert reactions(loaded(tmp_path, content)) == pytest.approx(expected)


def test_a_nodal_moment_turns_anticlockwise(tmp_path):
    content = model([(0, PIN), (2, FREE, {"load": 1}), (5, ROLLER)], [{}, {}], nodal=["'m' 0 0 10"])
    assert reactions(loaded(tmp_path, content)) == pytest.approx([2, -2])


def test_a_spring_works_against_the_models_modulus(tmp_path):
    k, rigidity = 5000, 2.7e7 * 0.2 * 0.5**3 / 12
    content = model(
        [(0, FIXED), (4, "0 2 0 0", {"springs": f"0 {k} 0"})], [A], uniform=["0 'q' 0 -10"]
    )
    prop = (10 * 4**4 / 8 / rigidity) / (4**3 / 3 / rigidity + 1 / k)
    assert reactions(loaded(tmp_path, content))[1] == pytest.approx(prop)


def test_sections_are_carried_span_by_span(tmp_path):
    content = model([(0, PIN), (4, ROLLER), (9, ROLLER)], [{"section": 2}, {}],
                    sections=["1 0\n 0.5 0.2", "4 0\n 0.6 0.8 0.15 0.1"])  # fmt: skip
    data = loaded(tmp_path, content).to_dict()
    assert data["spans"] == [{"length": 4, "bw": 15, "h": 60, "bf": 80, "hf": 10}, {"length": 5}]
    assert data["section"] == {"bw": 20, "h": 50}


def two_spans(member=None, middle=(ROLLER,), **lists):
    return model([(0, PIN), (4, *middle), (8, ROLLER)], [{}, member or {}], **lists)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (two_spans({"rise": 3}), "frame"),
        (two_spans({"flags": "1 0 0 0 1"}), "hinge"),
        (two_spans({"flags": "0 0 1 0 1"}), "rigid member"),
        (two_spans({"flags": "0 0 0 1 1"}), "shear deformation"),
        (two_spans({"thermal": 1}, thermal=["'t' 10 0"]), "thermal"),
        (two_spans({"moments": 1}, moments=["'m' 10 0"]), "moment on a member's end"),
        (two_spans(A, uniform=["0 'vento' 2 -1"]), 'horizontal part of load "vento"'),
        (two_spans(middle=(ROLLER, {"load": 1}), nodal=["'h' 5 0 0"]), "horizontal"),
        (two_spans(middle=(ROLLER, {"moved": "1 0 -0.01 0"})), "prescribed displacement"),
        (two_spans(middle=("0 1 0 30",)), "inclined support"),
        (two_spans(middle=("0 0 1 0",)), "holds rotation"),
        (two_spans({"material": 2}, moduli=[2e7, 3e7]), "second material"),
        (two_spans(sections=["2 0\n 0.3 0.1 0.01 0.01"]), 'section "seção 0"'),
        (two_spans({"section": 0}), "no section"),
        (two_spans({"entity": 10}), "type 10"),
        (two_spans().replace(b"400 0", b"300 0"), "Ftool 4"),
        (two_spans()[:-40], "save it again"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_carried_over_is_refused_by_name(run, tmp_path, content, named):
    (tmp_path / "viga.ftl").write_bytes(content)
    ran = run("import", "viga.ftl")
    assert (ran.status, ran.out) == (2, "")
    assert "viga.ftl" in ran.err
    assert named in ran.err
