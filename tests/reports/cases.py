"""Cases of every calculation for the reports' tests: examples, failures, random and largest."""

import functools
import io
import math
import random
import unicodedata

from pypdf import PdfReader

from anchorcheck.api.forms.report import report_of
from anchorcheck.api.routes import all_calculations
from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue
from anchorcheck.reports.document import Particulars
from anchorcheck.reports.explain import explained
from tests.engine.elements.cases import random_element_case
from tests.engine.ground.cases import random_wall, random_walls
from tests.engine.lifting.cases import random_cases
from tests.engine.site_cases import BALLAST_CASES, BOLT_CASES, STAKE_CASES
from tests.support.examples import REMOVE, changed

CALCULATIONS = {each.operation_id: each for each in all_calculations(built_in_catalogue())}
ANCHOR = "RKS-S-5.0-40"


def route(name):
    return CALCULATIONS[name].path.replace("{id}", ANCHOR)


def body_of(name, example=None, changes=None):
    examples = CALCULATIONS[name].examples
    return changed(examples[example or next(iter(examples))].body, changes or {})


def _call(name, body):
    calculation = CALCULATIONS[name]
    path = dict.fromkeys(calculation.path_parameters, ANCHOR)
    return calculation, validated(body, calculation.request), path


def explain(name, body):
    calculation, case, path = _call(name, body)
    return explained(lambda: calculation.run(case, **path), calculation.family, "en")


def report(name, body, language="en"):
    """The answer, and the document before it is typeset."""
    return report_of(*_call(name, body), Particulars(), language, built_in_catalogue())


def pages(pdf):
    """The text of each, with plain letters for mathematical ones and single spaces."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    return [" ".join(unicodedata.normalize("NFKC", text).split()) for text in texts]


_WEAK = {"/concrete/cube_strength_mpa": 10}
# For each calculation, a case in which a rule is broken or, where it has none, the load too high.
FAILING = {
    name: body_of(name, example, changes)
    for name, example, changes in [
        ("capacity", "wall", _WEAK),
        ("verify", "wall", {"/member/end_distance_mm": 300}),
        ("select", "wall", _WEAK),
        ("verify_element", "wall", _WEAK),
        ("design_element", "beam", _WEAK),
        ("verify_stakes", "group", {"/embedment_mm": 700}),
        ("ballast", "stake", {"/stake/diameter_mm": 20}),
        ("verify_anchor_bolts", "uplift", {"/shear_kn": 200}),
        ("ground_anchor_capacity", "row", {"/spacing_m": 0.9}),
        ("ground_anchor_load_test", "suitability", {"/working_load_kn": 500}),
        ("ground_anchor_deep_slip", "sand", {"/anchors/0/length_m": 3}),
        ("ground_anchor_plate", "sand", {"/plate/top_depth_m": 2.9}),
        ("foundation_uplift", "block", {"/foundation/unit_weight_kn_m3": 2}),
    ]
}


# A thick wall on flat slings. Its hang, 1.3 × 48 / 2 / cos 35°, takes 95 % of the nominal 40 kN.
_TILTED = {"/stages": [{"type": "tilt_up", "hoist": "crane"}], "/concrete/cube_strength_mpa": 35}
_THICK = {"/member/thickness_mm": 400, "/rigging/sling_angle_deg": 35}
HANG_GOVERNS = body_of("verify", "wall", _TILTED | _THICK)


SLAB_RIGGINGS = [
    {"sling_angle_deg": 0, "equalised": True},
    {"sling_angle_deg": 25},
    {"sling_length_mm": 6000, "equalised": True},
]


def _scattered(value, rng):
    """Each quantity up to a third off, with all the digits that a model would send."""
    if isinstance(value, dict):
        return value | {
            name: _scattered(item, rng)
            for name, item in value.items()
            if isinstance(item, dict | list) or "_" in name
            if name not in ("position_mm", "outline_mm", "cross_section_mm", "hold")
        }
    if isinstance(value, list):
        return [_scattered(item, rng) for item in value]
    is_number = type(value) in (int, float)
    return value * rng.uniform(0.7, 1.3) if is_number and rng.random() < 0.5 else value


def _generated(name, rng):
    match name:
        case "verify":
            split = body_of(name, "wall", {"/concrete/splitting_strength_mpa": 2.1})
            return [split, *random_cases(70, seed=8)]
        case "select":
            return [changed(case, {"/anchor": REMOVE}) for case in random_cases(10, seed=9)]
        case "verify_element":
            return [body_of(name, "slab", {"/rigging": each}) for each in SLAB_RIGGINGS]
        case "design_element":
            return [random_element_case(rng) for _ in range(8)]
        case "ground_anchor_deep_slip":
            stated = body_of(name, "layered", {"/wall/active_force_kn_m": 330})
            return [stated, *random_walls(12, seed=8)]
        case "ground_anchor_load_test":
            window = {"/window/start_min": 3, "/window/end_min": 12}
            in_service = {"/working_load_kn": 400, "/service": "permanent"}
            return [
                body_of(name, "acceptance", window),
                body_of(name, "cycles", in_service | {"/tendon/bond_length_m": 0}),
                body_of(name, "suitability", {"/working_load_kn": 402}),
            ]
        case "ground_anchor_plate":
            sand = {"thickness_m": 2, "unit_weight_kn_m3": 19, "friction_angle_deg": 35}
            seam = sand | {"thickness_m": 0.3, "friction_angle_deg": 0, "cohesion_kpa": 5}
            plate = {"top_depth_m": 2.5, "bottom_depth_m": 3.5}
            layers = [sand, seam, sand | {"thickness_m": 6}]
            return [body_of(name, "sand", {"/layers": layers, "/plate": plate})]
        case "foundation_uplift":
            wet = {"/water_depth_m": 1, "/soil/saturated_unit_weight_kn_m3": 20}
            deep = {"/foundation/diameter_m": 0.5, "/foundation/breakout_factor": 400}
            tested = deep | {"/foundation/test_load_kn": 500}
            return [body_of(name, "plate", each) for each in (wet, deep, tested)]
    flat = {"verify_stakes": STAKE_CASES, "ballast": BALLAST_CASES}
    return (flat | {"verify_anchor_bolts": BOLT_CASES}).get(name, [])[:60]


@functools.cache
def answered(name):
    """Pairs of a body and its explained answer."""
    rng = random.Random(name)
    examples = [example.body for example in CALCULATIONS[name].examples.values()]
    scattered = [_scattered(body, rng) for body in examples for _ in range(4)]
    pairs = []
    for body in [*examples, FAILING[name], *scattered, *_generated(name, rng)]:
        try:
            pairs.append((body, explain(name, body)))
        except InputError:
            assert body not in examples
    return pairs


@functools.cache
def document_of(name, index, language):
    """Of one of those bodies. Many tests read the same documents, and none may change them."""
    return report(name, answered(name)[index][0], language)[1]


def reports(name, language):
    return [document_of(name, index, language) for index in range(len(answered(name)))]


def parts_of(part):
    """All that a document is made of, down to its texts."""
    yield part
    inner = [getattr(part, name) for name in getattr(part, "__struct_fields__", ())]
    for each in part if isinstance(part, list) else inner:
        yield from parts_of(each)


def largest_element():
    """Four unlike anchors in twenty unlike stages."""
    stages = [
        {
            "type": "tilt_up",
            "name": "W" * 200,
            "dynamic_factor": 1.3 + number / 100,
            "concrete": {"cube_strength_mpa": 15.5 + number * 0.9},
            "rigging": {"sling_angle_deg": 25 + number, "equalised": True},
        }
        for number in range(20)
    ]
    names = ["RKS-S-1.4-16", "RKS-S-2.5-25", "RKS-S-5.0-40", "RKS-S-7.5-42"]
    anchors = [
        {"anchor": name, "position_mm": [x, 2400]}
        for name, x in zip(names, [1000, 3000, 5000, 7000], strict=True)
    ]
    foot = [[8000 * number / 497, 3 * math.sin(number)] for number in range(498)]
    wall = {"type": "wall", "thickness_mm": 300, "outline_mm": [*foot, [8000, 2400], [0, 2400]]}
    return {"element": wall, "anchors": anchors, "stages": stages}


def largest_wall():
    """Eight rows in twenty layers."""
    body = random_wall(random.Random(3), 20, 8) | {"surcharge_kpa": 10}
    for layer in body["layers"][:-1]:
        layer["thickness_m"] = body["wall"]["slip_depth_m"] / 20
    return body


def largest_record():
    """Twenty-one holds of 500 readings."""
    hold = [{"time_min": 1 + n / 7, "displacement_mm": 20 + n / 997} for n in range(500)]
    return {"hold": hold, "load_steps": [{"load_kn": 100 + n, "hold": hold} for n in range(20)]}
