import json

import pytest

from tests.support.examples import example, first_error
from tests.support.projects import CRANE, SETTINGS, designed, panel, project

pytestmark = pytest.mark.slow

GEAR = {"gear": ["spreader", "equaliser"]}
# Its slings are flatter than the method permits, so only a spreader helps.
FLAT = {"sling_angle_deg": 70}


def placed(anchor, *along):
    return [
        {"anchor": anchor, "position_mm": [x, 2400], "plane_direction_deg": None} for x in along
    ]


def test_piece_gets_the_design_of_its_own_call(client):
    names = ("wall", "slab", "beam", "solid")
    cases = [example(f"design_element.{name}") for name in names]
    pieces = [case | {"id": name} for name, case in zip(names, cases, strict=True)]
    for case, piece in zip(cases, designed(client, {"pieces": pieces})["pieces"], strict=True):
        single = client.post("/elements/design", json=case).json()
        assert piece["status"] == single["verdict"] == "pass"
        assert (piece["anchors"], piece["utilisation"]) == (
            single["anchors"],
            single["utilisation"],
        )
        again = client.post("/elements/verify", json=piece["verify_request"]).json()
        assert (again["verdict"], again["utilisation"]) == ("pass", piece["utilisation"])


def test_handling_goes_by_member_and_a_piece_may_have_its_own(client):
    rough = [CRANE | {"hoist": "rough_ground"}]
    handling = SETTINGS["handling"] | {"beam": {"rigging": {"sling_angle_deg": 0}, "stages": rough}}
    own = {"concrete": {"cube_strength_mpa": 35}, "rigging": {"sling_length_mm": 4000}}
    solid = {"id": "S", "element": example("design_element.solid")["element"]}
    body = project(panel("W"), panel("X", **own), solid, handling=handling)
    wall, other, column = (each["verify_request"] for each in designed(client, body)["pieces"])
    assert (wall["concrete"], wall["stages"]) == (SETTINGS["concrete"], [CRANE])
    assert {name: other[name] for name in own} == own
    assert (column["stages"], column["rigging"]) == (rough, {"sling_angle_deg": 0})


def test_own_anchors_are_verified_and_not_replaced(client):
    weak, strong = placed("RKS-S-1.4-16", 800, 3200), placed("RKS-S-7.5-42", 800, 3200)
    at_end = placed("RKS-S-7.5-42", 50, 3950)
    pieces = [panel(str(n), anchors=each) for n, each in enumerate([weak, strong, at_end])]
    answer = designed(client, project(*pieces, options={"max_utilisation": 0.3}))
    assert [(p["status"], p["reason_code"], p["anchors"]) for p in answer["pieces"]] == [
        *[("fail", "overloaded", weak), ("pass", None, strong), ("fail", "rule_broken", at_end)]
    ]
    assert "reserve_not_met" in answer["pieces"][1]["warnings"]
    ordered = [(p["description"], p["count"]) for p in answer["parts"] if p["item"] == "anchor"]
    assert ordered == [("RKS-S-7.5-42", 2)]


def test_anchors_of_a_design_bring_its_gear_again(client):
    stages = [CRANE | {"rigging": FLAT}, CRANE]
    (first,) = designed(client, project(panel("W", stages=stages), options=GEAR))["pieces"]
    piece = panel("W", stages=stages, anchors=first["anchors"])
    (again,) = designed(client, project(piece, options=GEAR))["pieces"]
    assert (first["gear"], again["status"]) == (["spreader"], "pass")
    assert again["verify_request"] == first["verify_request"]
    assert "gear_added" in again["warnings"]
    assert again["notes"] == first["notes"]
    assert designed(client, project(piece))["pieces"][0]["status"] == "fail"


def test_bad_pieces_spoil_no_other(client):
    pieces = [
        panel("thin", thickness=-1, count=3),
        panel("nan", thickness=float("nan")),
        "no piece",
        panel("claimed", status="pass"),
        {"id": "empty"},
        panel("unknown", anchors=placed("X", 800)),
        panel("slab", "slab"),
        panel("has", status="has_anchors"),
        panel("good"),
    ]
    body = json.dumps(project(*pieces, handling={"wall": SETTINGS["handling"]["wall"], "slab": {}}))
    answer = client.post(
        "/projects/design", content=body, headers={"content-type": "application/json"}
    ).json()
    assert [(each["id"], each["status"], each["reason_code"]) for each in answer["pieces"]] == [
        ("thin", "unreadable", "out_of_range"),
        ("nan", "unreadable", "not_finite"),
        ("#2", "unreadable", "wrong_type"),
        ("claimed", "unreadable", "unknown_value"),
        ("empty", "fail", "missing"),
        ("unknown", "fail", "unknown_anchor"),
        ("slab", "fail", "missing"),
        ("has", "has_anchors", None),
        ("good", "pass", None),
    ]
    assert answer["pieces"][0]["reason"].startswith("/pieces/0/element/thickness_mm: -1")
    assert "handling.slab.stages" in answer["pieces"][6]["reason"]
    assert all(each["reason"] for each in answer["pieces"][:-1])
    assert answer["statuses"][-1] == {"status": "unreadable", "pieces": 4, "count": 6}


def test_parts_are_summed_but_clutches_are_used_again(client):
    two = placed("RKS-S-5.0-40", 800, 3200)
    pieces = panel("A", count=4, anchors=two), panel("B", count=3, anchors=two, length=3990)
    counts = {part["item"]: part["count"] for part in designed(client, project(*pieces))["parts"]}
    expected = {"anchor": 14, "recess_former": 14, "clutch": 2, "edge_bars": 28, "mesh": None}
    assert {item: counts[item] for item in expected} == expected


def test_lines_hold_what_the_whole_answer_holds(client):
    body = project(panel("A"), panel("T", "slab", thickness=60), panel("B", count=2))
    response = client.post(
        "/projects/design?lang=de", json=body, headers={"accept": "application/x-ndjson"}
    )
    assert response.headers["content-type"] == "application/x-ndjson"
    *pieces, totals = map(json.loads, response.text.splitlines())
    pieces.sort(key=lambda piece: piece["index"])
    assert totals | {"pieces": pieces} == designed(client, body, lang="de")
    assert "zu dünn" in pieces[1]["reason"]


def test_suggestions_only_on_request(client):
    failing = panel("W", rigging=FLAT)
    assert designed(client, project(failing))["pieces"][0]["suggestions"] == []
    assert designed(client, project(failing, options={"suggestions": True}))["pieces"][0][
        "suggestions"
    ]


@pytest.mark.parametrize(
    ("body", "error"),
    [
        ("{}", ("/pieces", "missing")),
        ("[]", ("", "wrong_type")),
        ('{"pieces": {}}', ("/pieces", "wrong_type")),
        ('{"pieces": [', ("", "malformed_json")),
        ('{"pieces": [], "pieces": []}', ("", "duplicate_field")),
        ('{"pieces": [], "handling": {"column": {}}}', ("/handling/column", "unknown_field")),
        ('{"pieces": [], "new": 1, "format_version": 2}', ("/format_version", "out_of_range")),
        ('{"pieces": [' + "0," * 20_000 + "0]}", ("/pieces", "too_long")),
        ('{"pieces": [' + "[" * 5000 + "]" * 5000 + "]}", ("", "too_deep")),
    ],
    ids=lambda value: str(value)[:30],
)
def test_flawed_project(client, body, error):
    json_type = {"content-type": "application/json"}
    assert (
        first_error(client.post("/projects/design", content=body, headers=json_type), 400) == error
    )
