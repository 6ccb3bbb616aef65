"""A plant's order book: mixed anchors and members, two or three stages, no two cases alike."""

import random

from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue

ANCHORS = built_in_catalogue().anchors
MEMBERS = ("slab", "wall", "beam")
FAILING = 0.1


def _member(rng, anchor, kind):
    least = anchor.minima[MEMBERS.index(kind)]

    def above(minimum):
        return round(minimum * rng.uniform(1.05, 2))

    member = {"type": kind, "end_distance_mm": above(least.end), "spacing_mm": above(least.spacing)}
    if kind == "wall":
        return member | {"thickness_mm": above(3 * least.edge_15), "height_mm": above(1800)}
    depth = "thickness_mm" if kind == "slab" else "height_mm"
    return member | {depth: above(least.depth), "edge_distance_mm": above(least.edge_15)}


def _stages(rng, anchor, kind, weight):
    adhesion = {"formwork": "oiled_steel", "area_m2": round(weight / rng.uniform(4, 6), 2)}
    first = {"type": "demoulding", "adhesion": adhesion}
    if kind == "wall" and anchor.row.published_lateral_kn:
        first = {"type": "tilt_up", "hoist": "crane", "adhesion": adhesion}
    elif kind == "wall":
        first["cast_upright"] = True
    on_site = {
        "type": "transport",
        "hoist": "crane",
        "concrete": {"cube_strength_mpa": rng.choice([25, 30, 37])},
        "rigging": {"anchors": 2, "sling_angle_deg": rng.choice([15, 30, 45])},
    }
    return [first, {"type": "transport", "hoist": "crane"}, on_site][: rng.choice([2, 3])]


def _case(rng, number):
    anchor = rng.choice(ANCHORS)
    kind = "slab" if anchor.size.is_plate else rng.choice(MEMBERS)
    fails = rng.random() < FAILING
    too_heavy = fails and rng.random() < 0.5
    weight = anchor.size.N_N * (rng.uniform(1.6, 2) if too_heavy else rng.uniform(0.3, 0.65))
    member = _member(rng, anchor, kind)
    if fails and not too_heavy:
        member["end_distance_mm"] = rng.randrange(50, 110)
    return {
        "id": f"E-{number}",
        "anchor": anchor.id,
        "member": member,
        "concrete": {"cube_strength_mpa": round(rng.uniform(15, 24), 1)},
        "element": rng.choice(
            [{"weight_kn": round(weight, 2)}, {"volume_m3": round(weight / 25, 4)}]
        ),
        "rigging": {"anchors": 2, "sling_angle_deg": rng.choice([0, 15, 30])},
        "stages": _stages(rng, anchor, kind, weight),
    }


def order_book(count):
    rng = random.Random(7)
    return [_case(rng, number) for number in range(count)]


def without_anchor(case):
    return {name: value for name, value in case.items() if name != "anchor"}


WALL_WITH_THREE_OPENINGS = {
    "element": {
        "type": "wall",
        "thickness_mm": 200,
        "outline_mm": [[0, 0], [7000, 0], [7000, 2800], [0, 2800]],
        "openings_mm": [
            [[900, 900], [2100, 900], [2100, 2200], [900, 2200]],
            [[3000, 0], [4000, 0], [4000, 2100], [3000, 2100]],
            [[4900, 900], [6000, 900], [6000, 2200], [4900, 2200]],
        ],
    },
    "concrete": {"cube_strength_mpa": 20},
    "rigging": {"sling_angle_deg": 30},
    "stages": [
        {"type": "transport", "hoist": "crane"},
        {"type": "transport", "hoist": "crane", "concrete": {"cube_strength_mpa": 30}},
    ],
}
