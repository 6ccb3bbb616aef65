"""One model holds every case, since each reading starts a process. Volumes are worked by hand."""

import msgspec
import numpy as np
import pytest

from anchorcheck.projects.ifc import read_model
from anchorcheck.projects.pieces import Project, ReadSettings
from tests.projects.ifc.calls import SETTINGS, by_mark, designed, extent, in_model, warned
from tests.projects.ifc.models import CONCRETE, STEEL, Model, turned, wall

pytestmark = pytest.mark.slow

CORNERS = [(x, y, z) for z in (0, 300) for y in (0, 300) for x in (0, 3000)]
SIDES = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]
MASSES = {"lighter": 4608, "heavier": 5500, "feet": 16_053, "grams": 4_893_000, "hollow": 3000}
SLOPE = {"x": (np.cos(0.2), 0, np.sin(0.2)), "z": (-np.sin(0.2), 0, np.cos(0.2))}


def cast_unit(model, mark, *parts, **axes):
    """A wall of 1.92 m³, with parts of (name, material, item)."""
    unit = model.assembly("Unit", mark=mark, **axes)
    wall(model, None, within=unit)
    for name, material, item in parts:
        model.element("IfcBeam", name, item, material=material, within=unit)
    return unit


def add_shapes(model):
    box, element = model.box, model.element
    for step, degrees in enumerate((0, 37, 180, 291)):
        socket = "Socket", STEEL, box(100, 100, 150, at=(700, 50, 2250))
        cast_unit(model, "equal", socket, at=(6e8, 5e9 + 1e4 * step, 0), x=turned(degrees))
    cast_unit(model, "equal too", ("Socket", STEEL, box(100, 100, 150, at=(3200, 50, 2250))))
    cast_unit(model, "overlap", ("Corbel", CONCRETE, box(1000, 400, 300, at=(0, 100, 500))))
    cast_unit(model, "crack", ("Corbel", CONCRETE, box(1000, 300, 300, at=(0, 200.03, 500))))
    cast_unit(model, "label", ("Label", CONCRETE, box(4000, 200, 1, at=(0, 0, 2400))))
    cast_unit(model, "disguise", ("Tube", CONCRETE, box(60, 60, 500, at=(800, 70, 1900))))
    element(
        "IfcWall", "Two", box(3000, 200, 2400), box(2000, 200, 2400, at=(2000, 0, 0)), mark="items"
    )
    model.opening(wall(model, "window"), box(1000, 400, 1000, at=(500, -100, 900)))
    column = model.assembly("Column", mark="column", x=turned(20))
    element("IfcBeam", "Shaft", box(400, 400, 5000), within=column)
    element("IfcBeam", "Corbel", box(250, 400, 300, at=(400, 0, 3000)), within=column)
    element("IfcBeam", "Flat", box(300, 500, 4000), mark="flat column")
    element("IfcWall", "Tall", box(2400, 200, 9000), mark="tall wall")
    element("IfcSlab", "Roof", box(5000, 2000, 200), mark="roof", **SLOPE)
    steps = [(0, 0), (250, 0), (1000, 510), (1000, 680), (750, 680), (750, 510), (500, 510)]
    steps += [(500, 340), (250, 340), (250, 170), (0, 170)]
    element("IfcStair", "Flight", model.prism(steps, 900, z=(0, -1, 0)), mark="stairs")
    tongue = "Tongue", CONCRETE, box(4000, 70, 10, at=(0, 25, 2400))
    cast_unit(model, "tongue", tongue)
    cast_unit(model, "upstand", ("Upstand", CONCRETE, box(4000, 70, 30, at=(0, 25, 2400))))
    lips = (("Lip", CONCRETE, box(4000, 30, 10, at=(0, y, 2400))) for y in (0, 170))
    cast_unit(model, "groove", *lips)
    for mark, flange in (("triple tee", 40), ("ribbed slab", 200)):
        webs = (box(7000, 100, 330, at=(0, y, 0)) for y in (350, 1150, 1950))
        element("IfcSlab", "TT", box(7000, 2400, flange, at=(0, 0, 330 - flange)), *webs, mark=mark)
    inside_out = [[side[::-1]] for side in SIDES]
    element("IfcBeam", "Beam", model.faceted(CORNERS, inside_out), mark="inside out")
    pier = model.assembly("Pier", place="SITE", kind="RIGID_FRAME")
    element("IfcColumn", "Shaft", box(500, 500, 3000), mark="pier shaft", within=pier)
    element("IfcBeam", "Cap", box(3000, 500, 600, at=(0, 0, 3000)), mark="pier cap", within=pier)
    empty = element("IfcSlab", "Slab", mark="proxy")
    element("IfcBuildingElementProxy", "Body", box(5000, 2000, 200), material=None, within=empty)
    floor = model.assembly("Floor")
    cast_unit(model, "nested 1", within=floor)
    cast_unit(model, "nested 2", within=floor, at=(4000, 0, 0))


def add_unsupported(model):
    box, element = model.box, model.element
    wall(model, "layers", material=(CONCRETE, "Mineral wool", CONCRETE))
    wall(model, "lightweight", material="Leichtbeton")
    wall(model, "unknown", material="M-17")
    wall(model, "timber", material="Timber")
    cast_unit(model, "unknown part", ("Corbel", "M-17", box(500, 300, 300, at=(0, 200, 0))))
    cast_unit(model, "bare part", ("Corbel", None, box(2000, 300, 300, at=(0, 200, 0))))
    cast_unit(model, "sandwich", ("Leaf", CONCRETE, box(4000, 70, 2400, at=(0, 300, 0))))
    cast_unit(model, "insulated", ("Layer", "EPS", box(4000, 100, 2400, at=(0, 200, 0))))
    cores = [
        model.cylinder(150, 6000, at=(0, y, 110), z=(1, 0, 0), x=(0, 1, 0))
        for y in range(200, 1100, 200)
    ]
    element("IfcSlab", "Plank", model.less(box(6000, 1200, 220), *cores), mark="cores")
    element("IfcSlab", "Kanaalplaat", box(6000, 1200, 200), mark="drawn solid")
    element("IfcSlab", "Plank", box(6000, 2400, 60), mark="thin")
    element("IfcSlab", "Elementdecke", box(6000, 2400, 200), mark="with topping")
    element("IfcSlab", "Floor", box(35_700, 18_500, 250), mark="floor")
    element("IfcBeam", "Beam", model.faceted(CORNERS, [[s] for s in SIDES[1:]]), mark="open")
    element("IfcBeam", "Beam", box(4, 0.3, 0.5), mark="metres")
    element("IfcBeam", "Beam", mark="no shape")
    model.state(wall(model, "in situ"), "CastingMethod", "IFCLABEL('INSITU')")


def add_anchors_and_weights(model):
    box = model.box
    eyes = [("Hijsanker", STEEL, box(30, 30, 300, at=(x, 85, 2100))) for x in (800, 3170)]
    cast_unit(model, "anchored", *eyes)
    wall(model, "loose anchor", at=(0, 50_000, 0))
    wall(model, "beside it", at=(0, 50_200, 0))
    loop = box(30, 30, 400, at=(800, 50_085, 2100))
    model.element("IfcDiscreteAccessory", "Transportanker", loop, material=STEEL)
    caged = cast_unit(model, "caged")
    bar = box(3900, 12, 12, at=(50, 90, 2350))
    model.element("IfcReinforcingBar", "Bar", bar, material=STEEL, within=caged)
    for mark, mass in MASSES.items():
        model.state(wall(model, mark), "Weight", f"IFCMASSMEASURE({mass}.)")
    tonnes = model.si_unit("MASSUNIT", "GRAM", "MEGA")
    model.state(wall(model, "tonnes"), "Gewicht", "IFCMASSMEASURE(5.5)", tonnes)
    model.state(wall(model, "volume"), "NetVolume", "IFCVOLUMEMEASURE(6.3)")
    split = model.assembly("Split", mark="repeated")
    for x in (0, 2000):
        half = wall(model, None, length=2000, within=split, at=(x, 0, 0))
        model.state(half, "NetWeight", "IFCMASSMEASURE(5000.)")


@pytest.fixture(scope="module")
def content():
    model = Model()
    for add in (add_shapes, add_unsupported, add_anchors_and_weights):
        add(model)
    return model.content()


@pytest.fixture(scope="module")
def pieces(content):
    materials = SETTINGS.materials | {"Leichtbeton": "unsupported"}
    return by_mark(content, ReadSettings(materials=materials))


@pytest.mark.parametrize(
    ("mark", "volume", "member", "measures"),
    [
        ("equal", 1.92, "wall", [4000, 200, 2400]),
        ("overlap", 1.92 + 0.09, "wall", [4000, 500, 2400]),
        ("crack", 1.92 + 0.09, "wall", [4000, 500, 2400]),
        ("label", 1.92, "wall", [4000, 200, 2400]),
        ("items", 1.92, "wall", [4000, 200, 2400]),
        ("window", 1.72, "wall", [4000, 200, 2400]),
        ("column", 0.83, "beam", [5000, 650, 400]),
        ("flat column", 0.6, "beam", [4000, 500, 300]),
        ("tall wall", 4.32, "wall", [9000, 200, 2400]),
        ("roof", 2.0, "slab", [5000, 2000, 200]),
        ("proxy", 2.0, "slab", [5000, 2000, 200]),
        ("stairs", 0.210375, "slab", [1000, 900, 680]),
        ("inside out", 0.27, "beam", [3000, 300, 300]),
        ("pier shaft", 0.75, "beam", [3000, 500, 500]),
        ("pier cap", 0.9, "beam", [3000, 500, 600]),
        ("nested 1", 1.92, "wall", [4000, 200, 2400]),
        ("nested 2", 1.92, "wall", [4000, 200, 2400]),
    ],
)
def test_united_and_posed(pieces, mark, volume, member, measures):
    piece = pieces[mark]
    assert (piece.status, piece.element.member, extent(piece)) == ("ready", member, measures)
    assert piece.volume_m3 == pytest.approx(volume, rel=1e-4)
    is_turned = mark in ("column", "flat column", "tall wall", "roof", "pier shaft")
    assert warned(piece) == ["turned"] * is_turned


def test_equal_units_are_one_piece_and_each_keeps_its_place(pieces):
    piece = pieces["equal"]
    assert piece.count == len({place.id for place in piece.placements}) == 4
    assert piece.id == piece.placements[0].id
    (socket,) = piece.element.keep_out
    middle = (np.array(socket.from_mm) + socket.to_mm) / 2
    for step, (place, degrees) in enumerate(zip(piece.placements, (0, 37, 180, 291), strict=True)):
        x, y = np.array(turned(degrees)), np.array(turned(degrees + 90))
        expected = 750 * x + 100 * y + (6e8, 5e9 + 1e4 * step, 2325)
        assert in_model(middle, place) == pytest.approx(expected, abs=0.01, rel=0)


def test_another_mark_turned_end_for_end_has_the_same_element(pieces):
    assert pieces["equal too"].element == pieces["equal"].element != pieces["label"].element


@pytest.mark.parametrize(
    ("mark", "status", "code"),
    [
        ("layers", "unsupported", "layered"),
        ("insulated", "unsupported", "layered"),
        ("sandwich", "unsupported", "not_one_piece"),
        ("lightweight", "unsupported", "unsupported_material"),
        ("cores", "unsupported", "hollow_core"),
        ("drawn solid", "unsupported", "hollow_core"),
        ("thin", "unsupported", "half_slab"),
        ("with topping", "unsupported", "half_slab"),
        ("floor", "unsupported", "too_large"),
        ("open", "unsupported", "open_mesh"),
        ("metres", "unsupported", "too_small"),
        ("in situ", "unsupported", "cast_in_place"),
        ("no shape", "unreadable", "no_body"),
        ("unknown", "needs_material", "needs_material"),
        ("unknown part", "needs_material", "needs_material"),
        ("bare part", "needs_material", "needs_material"),
    ],
)
def test_no_element_on_a_guess(pieces, mark, status, code):
    piece = pieces[mark]
    assert (piece.status, piece.reason_code, piece.element) == (status, code, None)
    assert piece.reason != piece.reason_de


def test_what_is_plainly_no_concrete_is_no_piece(pieces):
    assert not {"timber", "Transportanker", "Pier", "Floor"} & pieces.keys()


@pytest.mark.parametrize(
    ("mark", "status", "boxes"),
    [
        ("anchored", "has_anchors", 2),
        ("loose anchor", "has_anchors", 1),
        ("beside it", "ready", 0),
        ("disguise", "ready", 1),
        ("caged", "ready", 0),
    ],
)
def test_cast_in_parts(pieces, mark, status, boxes):
    piece = pieces[mark]
    assert (piece.status, len(piece.element.keep_out or [])) == (status, boxes)
    assert status == "ready" or f"{boxes} × " in piece.reason


@pytest.mark.parametrize(
    ("mark", "mass", "warnings"),
    [
        ("lighter", None, []),
        ("hollow", None, ["weight_differs"]),
        ("heavier", 5500, ["weight_differs"]),
        ("tonnes", 5500, ["weight_differs"]),
        ("feet", None, ["weight_differs"]),
        ("grams", None, ["weight_differs"]),
        ("repeated", 5000, []),
        ("volume", None, ["volume_differs"]),
    ],
)
def test_the_larger_plausible_weight(pieces, mark, mass, warnings):
    """At 25 kN/m³ the wall has 4,893 kg."""
    assert (pieces[mark].element.mass_kg, warned(pieces[mark])) == (mass, warnings)


def test_pieces_fit_the_stored_format(pieces):
    project = Project(pieces=list(pieces.values()))
    assert msgspec.json.decode(msgspec.json.encode(project), type=Project) == project


def test_materials_are_only_proposed():
    model = Model()
    expected = {
        "CONCRETE/C45/55": "concrete",
        "Stahlbeton": "concrete",
        "Béton armé": "concrete",
        "Leichtbeton LC25/28": "unsupported",
        "CONCRETE/ISOLEX": "unsupported",
        "Betonstahl": "ignore",
        "STEEL/S235JR": "ignore",
        "CONCRETE/DUMMY": "ignore",
    }
    for name in expected:
        last = wall(model, name, material=name)
    model.state(last, "NetWeight", "IFCMASSMEASURE(0.)")
    model.state(last, "NetVolume", "IFCVOLUMEMEASURE(1.92)")
    project = read_model(model.content(), ReadSettings(materials={"Betong": "concrete"}))
    assert {each.name: each.proposal for each in project.materials} == expected
    assert [piece.status for piece in project.pieces] == ["needs_material"] * 5
    assert warned(project) == ["unknown_materials"]


def test_unequal_units_of_one_mark_stay_apart():
    model = Model()
    for length in (4000, 4000, 4001):
        wall(model, "W1", length)
    model.state(wall(model, "W1"), "Weight", "IFCMASSMEASURE(5000.)")
    found = read_model(model.content(), SETTINGS).pieces
    assert [(p.count, warned(p)) for p in found] == [(n, ["mark_not_unique"]) for n in (2, 1, 1)]


def test_two_processes_give_the_same_project():
    model, shown = Model(), []
    for number in range(100):
        wall(model, f"W{number % 7}", 3000 + 100 * (number % 7), x=turned(number))
    content = model.content()
    shared = read_model(content, SETTINGS, processes=2, progress=lambda *done: shown.append(done))
    assert shared == read_model(content, SETTINGS)
    assert len(shared.pieces) == 7
    assert shown == [(done, 100) for done in range(101)]


def test_a_low_tongue_weighs_but_holds_no_anchor(pieces):
    piece = pieces["tongue"]
    assert (extent(piece), warned(piece)) == ([4000, 200, 2400], ["tongue"])
    assert piece.volume_m3 == pytest.approx(1.92 + 0.0028)
    result = designed(piece).result
    assert result.element.weight_kn == pytest.approx(25 * 1.9228, abs=0.011)
    assert result.element.centre_of_gravity_mm[2] == pytest.approx(1201.8, abs=0.1)
    assert [each.position_mm[1:] for each in result.anchors] == [[100, 2400]] * 2
    assert [extent(pieces[mark])[2] for mark in ("upstand", "groove")] == [2430, 2410]


def test_a_thin_flange_is_lifted_in_its_outer_webs(pieces):
    members = [pieces[mark].element.member for mark in ("triple tee", "ribbed slab")]
    anchors = designed(pieces["triple tee"]).result.anchors
    assert members == ["beam", "slab"]
    assert sorted(each.position_mm[1] for each in anchors) == [400, 400, 2000, 2000]
