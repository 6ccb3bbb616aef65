"""What other exporters write: openings by other names, parts in no assembly, several weights."""

import msgspec
import pytest

from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.projects.design import outcome_of
from anchorcheck.projects.requests import StoredProject
from tests.projects.ifc.calls import HANDLING, by_mark, in_model
from tests.projects.ifc.models import STEEL, Model, wall

pytestmark = pytest.mark.slow

STRAYS = ("IfcPlate", "IfcBuildingElementProxy", "IfcPipeSegment")


def add_openings(model):
    wall(model, "plain")
    for mark, width in (("narrow", 1000), ("wide", 2000)):
        window = model.box(width, 400, 1000, at=(500, -100, 900))
        model.opening(wall(model, mark), window, called="Reference")
    model.opening(wall(model, "shapeless"))


def add_strays(model):
    for step, kind in enumerate(STRAYS, 1):
        at = (0, 10_000 * step, 0)
        wall(model, kind, at=at)
        socket = model.box(500, 150, 150, at=(600, 25, 2250))
        model.element(kind, "Socket", socket, material=STEEL, at=at)
    wall(model, "passed through", at=(0, 50_000, 0))
    pipe = model.box(100, 5000, 100, at=(800, 48_000, 2200))
    model.element("IfcPipeSegment", "Drain", pipe, material=STEEL)
    model.element("IfcFastener", "Weld", model.box(9, 9, 9, at=(500, 50_100, 900)), material=None)


def add_weights(model):
    for mark, net in (("empty net", 0), ("older net", 4700)):
        model.state(each := wall(model, mark), "NetWeight", f"IFCMASSMEASURE({net}.)")
        model.state(each, "Weight", "IFCMASSMEASURE(6000.)")
    model.state(each := wall(model, "gross"), "NetWeight", "IFCMASSMEASURE(4700.)")
    model.state(each, "GrossWeight", "IFCMASSMEASURE(6000.)")
    model.state(wall(model, "newtons"), "Weight", "IFCFORCEMEASURE(58860.)")
    kilonewtons = model.si_unit("FORCEUNIT", "NEWTON", "KILO")
    model.state(wall(model, "kilonewtons"), "Weight", "IFCFORCEMEASURE(58.86)", kilonewtons)
    for mark, x in (("steel outside", -1000), ("steel inside", 0)):
        wall(model, None, within=(unit := model.assembly("Unit", mark=mark)))
        shoe = model.box(1000, 200, 150, at=(x, 0, 1125))
        model.element("IfcPlate", "Shoe", shoe, material=STEEL, within=unit)


@pytest.fixture(scope="module")
def pieces():
    model = Model()
    for add in (add_openings, add_strays, add_weights):
        add(model)
    model.element("IfcPile", "Pile", model.cylinder(360, 7000), mark="round")
    corners = [(100, 0), (260, 0), (360, 100), (360, 260), (260, 360), (100, 360), (0, 260)]
    model.element("IfcPile", "Pile", model.prism([*corners, (0, 100)], 7000), mark="octagon")
    wall(model, None, within=(unit := model.assembly("Unit", mark="blocked")))
    rail = model.box(4000, 40, 20, at=(0, 80, 2380))
    model.element("IfcMember", "Rail", rail, material=STEEL, within=unit)
    return by_mark(model)


def test_walls_that_differ_only_in_a_reference_opening_stay_apart(pieces):
    assert [pieces[mark].volume_m3 for mark in ("plain", "narrow", "wide")] == [1.92, 1.72, 1.52]


def test_opening_without_a_shape_is_not_lost(pieces):
    piece = pieces["shapeless"]
    assert (piece.status, piece.reason_code, piece.element) == ("unreadable", "no_body", None)


def test_reference_view_has_its_openings_in_the_body():
    model = Model()
    model.opening(wall(model))
    content = model.content().replace(b"((''),", b"(('ViewDefinition [ReferenceView_V1.2]'),", 1)
    assert by_mark(content)["W1"].status == "ready"


@pytest.mark.parametrize("kind", STRAYS)
def test_part_in_no_assembly_is_kept_clear(pieces, kind):
    (box,) = pieces[kind].element.keep_out
    corners = in_model([box.from_mm, box.to_mm], pieces[kind].placements[0])
    assert sorted(corners[:, 0]) == [600, 1100]


def test_weld_and_pipe_through_a_wall_are_not_cast_in(pieces):
    assert pieces["passed through"].element.keep_out is None


@pytest.mark.parametrize("mark", ["empty net", "older net", "newtons", "kilonewtons"])
def test_no_stated_weight_is_hidden(pieces, mark):
    assert pieces[mark].element.mass_kg == pytest.approx(6000, abs=0.11)


def test_gross_weight_gives_way_to_a_net_one(pieces):
    assert pieces["gross"].element.mass_kg is None


@pytest.mark.parametrize(
    ("mark", "mass", "x"), [("steel outside", 5128.5, 1885.2), ("steel inside", 5052.1, 1952.8)]
)
def test_heavy_steel_counts_for_weight_and_centre(pieces, mark, mass, x):
    """The wall has 4,893 kg. 0.03 m³ of steel have 235.5 kg, and displace 76.5 kg of it."""
    element, (place,) = pieces[mark].element, pieces[mark].placements
    assert element.mass_kg == pytest.approx(mass, abs=0.2)
    assert in_model(element.centre_of_gravity_mm, place) == pytest.approx([x, 100, 1200], abs=0.2)


def test_round_pile_is_outside_the_method(pieces):
    assert (pieces["round"].status, pieces["round"].reason_code) == ("unsupported", "round")
    assert pieces["octagon"].status == "ready"


def test_reason_begins_with_the_part_that_is_in_the_way(pieces):
    handling = {"wall": {name: HANDLING[name] for name in ("concrete", "rigging", "stages")}}
    project = msgspec.convert({"pieces": [], "handling": handling}, StoredProject)
    outcome = outcome_of(pieces["blocked"], project, built_in_catalogue())
    assert (outcome.status, outcome.reason[:21]) == ("fail", "A cast-in part stands")
