"""Seeded lifting cases that use every field, on both sides of every rule."""

import copy
import random

from anchorcheck.engine.lifting.catalogue.anchors import built_in_catalogue

ANCHORS = built_in_catalogue().anchors


def _maybe(rng, chance, **fields):
    return fields if rng.random() < chance else {}


def _concrete(rng):
    cube = rng.choice([15, 25, 35, rng.uniform(14, 50)])
    return {"cube_strength_mpa": cube, **_maybe(rng, 0.2, tensile_strength_mpa=rng.uniform(1.5, 3))}


def _rigging(rng, member):
    anchors = rng.choice([1, 2, 2, 3, 4, 6])
    return {
        "anchors": anchors,
        "sling_angle_deg": rng.choice([0, 30, 45, rng.uniform(0, 65)]),
        "equalised": rng.random() < 0.5,
        "in_line": member != "slab" or rng.random() < 0.5,
        **_maybe(rng, 0.2, towards_edge=True),
        **_maybe(rng, 0.2 * (anchors > 1), load_share=rng.uniform(0.5, 1)),
    }


def _stage(rng, member, load):
    kinds = ["transport", "demoulding", "direct"] + ["tilt_up"] * (member == "wall")
    kind = rng.choice(kinds) if rng.random() < 0.98 else "tilt_up"
    stage = {"type": kind, **_maybe(rng, 0.3, concrete=_concrete(rng))}
    if kind == "direct":
        lateral = _maybe(rng, 0.2, lateral_angle_deg=rng.uniform(0, 20))
        return stage | {"load_kn": load, "angle_deg": rng.uniform(0, 90)} | lateral
    stage |= _maybe(rng, 0.3, rigging=_rigging(rng, member))
    stage |= rng.choice([{"hoist": "crane"}, {"dynamic_factor": rng.uniform(1, 2)}])
    if kind != "transport":
        flat = {"formwork": "oiled_steel", "area_m2": rng.uniform(0.1, load / 3 + 1)}
        stage["adhesion"] = rng.choice([flat, flat, {"profile": "double_tee"}])
    return stage | ({"cast_upright": True} if (kind, member) == ("demoulding", "wall") else {})


def random_case(rng):
    anchor = rng.choice(ANCHORS)
    kinds = ["slab", "wall", "beam"]
    kind = "slab" if anchor.size.is_plate and rng.random() < 0.9 else rng.choice(kinds)
    least = anchor.minima[0 if anchor.size.is_plate else kinds.index(kind)]

    def near(minimum):
        return minimum * rng.choice([1, rng.uniform(0.95, 2.5)])

    member = {"type": kind, "end_distance_mm": near(least.end), "spacing_mm": near(least.spacing)}
    if kind == "wall":
        member |= {"thickness_mm": 2 * near(least.edge_15), "height_mm": rng.uniform(700, 4000)}
    else:
        depth = "thickness_mm" if kind == "slab" else "height_mm"
        member |= {depth: near(least.depth), "edge_distance_mm": near(least.edge_15)}
    load = anchor.size.N_N * rng.uniform(0.05, 1)
    stages = [_stage(rng, kind, load) for _ in range(rng.choice([1, 2, 2, 3, 5]))]
    case = {"anchor": anchor.id, "member": member, "concrete": _concrete(rng), "stages": stages}
    if any(stage["type"] != "direct" for stage in stages):
        element = rng.choice(
            [{"weight_kn": load}, {"mass_kg": load * 100}, {"volume_m3": load / 25}]
        )
        height = 0.45 * member.get("height_mm", 0)
        centre = _maybe(rng, 0.5 * (kind == "wall"), centre_of_gravity_height_mm=height)
        case |= {"element": element | centre, "rigging": _rigging(rng, kind)}
    return case


def random_cases(count, seed):
    rng = random.Random(seed)
    return [random_case(rng) | {"id": number} for number in range(count)]


# Each is sound in some cases and a contradiction in others, by its shape or by its figures.
_EDITS = {
    "/member/edge_distance_mm": [60.0, 100.0, 400.0],
    "/member/spacing_mm": [None, 0.0],
    "/concrete": [None, {"class_at_lifting": "C20/25"}],
    "/concrete/class_at_lifting": ["C16/20"],
    "/concrete/tensile_strength_mpa": [0.0, 1.7, 2.2],
    "/concrete/splitting_strength_mpa": [2.0],
    "/element": [None, {"weight_kn": 20.0}],
    "/element/mass_kg": [900.0],
    "/element/unit_weight_kn_m3": [21.0],
    "/element/centre_of_gravity_height_mm": [250.0, 2000.0],
    "/rigging": [
        None,
        {"anchors": 3, "sling_angle_deg": 10.0},
        {"anchors": 2, "sling_length_mm": 500.0},
        {"anchors": 2, "sling_length_mm": 900.0, "load_share": 0.6},
    ],
    "/rigging/load_share": [0.3, 0.5],
    "/rigging/in_line": [False],
    "/rigging/towards_edge": [False, True],
    "/rigging/sling_length_mm": [3000.0],
    "/stages/0": [
        {"type": "tilting_table", "table_angle_deg": 80.0, "adhesion": {"profile": "ribbed"}},
        {"type": "demoulding", "adhesion": {"adhesion_kn_m2": 0.0, "area_m2": 4.0}},
    ],
    "/stages/0/name": ["\u02c0" + "\0" * 7, "Hof"],
    "/stages/0/dynamic_factor": [1.2],
    "/stages/0/concrete": [{"cube_strength_mpa": 25.0, "tensile_strength_mpa": 2.0}],
    "/stages/0/rigging": [{"anchors": 2, "sling_length_mm": 700.0}],
}


def _edited(rng, case):
    case = copy.deepcopy(case)
    pointer = rng.choice([*_EDITS])
    *path, name = [int(part) if part.isdigit() else part for part in pointer.split("/")[1:]]
    part = case
    for step in path:
        part = part[step] or {} if step == 0 or step in part else {}
    part[name] = copy.deepcopy(rng.choice(_EDITS[pointer]))
    return case


def _with_other_figures(rng, node):
    if isinstance(node, dict):
        return {k: v if k == "anchors" else _with_other_figures(rng, v) for k, v in node.items()}
    if isinstance(node, list):
        return [_with_other_figures(rng, each) for each in node]
    is_figure = type(node) in (int, float)
    return node * rng.choice([1, 1, rng.uniform(0.8, 1.1)]) if is_figure else node


def series(count, length, seed):
    """Series of cases that differ only in their figures, shuffled. Many contradict themselves."""
    rng, cases = random.Random(seed), []
    for _ in range(count):
        first = random_case(rng)
        for _ in range(rng.choice([0, 1, 1, 2, 3])):
            first = _edited(rng, first)
        cases += [_with_other_figures(rng, first) for _ in range(length)]
        cases += [_edited(rng, first), first | {"anchor": rng.choice(["none", " rks-s-5-40"])}]
    rng.shuffle(cases)
    return [case | {"id": number} for number, case in enumerate(cases)]
