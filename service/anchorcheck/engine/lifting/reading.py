"""Turns a request into records, and refuses one that contradicts itself."""

from typing import get_args

from anchorcheck.engine.formula import ABSENT, at_least, at_most
from anchorcheck.engine.inputs import not_exactly_one, refusal
from anchorcheck.engine.lifting import actions
from anchorcheck.engine.lifting.records import (
    BEAM,
    DEMOULDING,
    DIRECT,
    SLAB,
    TILT_UP,
    TRANSPORT,
    WALL,
    Body,
    Handling,
    Site,
)
from anchorcheck.engine.lifting.requests import (
    Adhesion,
    Concrete,
    ConcreteClass,
    DemouldingStage,
    DirectStage,
    Element,
    HoistedStage,
    Lift,
    Member,
    Rigging,
    Slab,
    TiltUpStage,
    TransportStage,
    Wall,
)

_CUBE_OF_CLASS = {name: float(name.split("/")[1]) for name in get_args(get_args(ConcreteClass)[0])}
NO_ADHESION = (ABSENT, ABSENT, ABSENT)

_Strengths = tuple[float, float]
_Slings = tuple[float, float, float, float, bool, bool, float, float]


def read_concrete(concrete: Concrete, pointer: str) -> _Strengths:
    """The cube and the tensile strength."""
    cube, tensile = concrete.cube_strength_mpa, concrete.tensile_strength_mpa
    if (cube is None) == (concrete.class_at_lifting is None):
        raise not_exactly_one(pointer, concrete, "cube_strength_mpa", "class_at_lifting")
    if cube is None:
        cube = _CUBE_OF_CLASS[concrete.class_at_lifting]
    return cube, ABSENT if tensile is None else tensile


def wall_edge_distance(thickness: float, edge: float | None) -> float:
    if edge is None:
        return thickness / 2
    if not at_most(edge, thickness / 2):
        detail = f"{edge:.15g} mm is more than half the wall's thickness of {thickness:.15g} mm."
        raise refusal("/member/edge_distance_mm", "conflict", detail)
    return edge


def _site(member: Member) -> Site:
    end = member.end_distance_mm
    spacing = ABSENT if member.spacing_mm is None else member.spacing_mm
    if type(member) is Wall:
        edge = wall_edge_distance(member.thickness_mm, member.edge_distance_mm)
        return Site(WALL, member.thickness_mm, member.height_mm, edge, end, spacing)
    if type(member) is Slab:
        return Site(SLAB, member.thickness_mm, ABSENT, member.edge_distance_mm, end, spacing)
    return Site(BEAM, member.height_mm, ABSENT, member.edge_distance_mm, end, spacing)


def _body(element: Element, site: Site) -> Body:
    weight, mass, volume = element.weight_kn, element.mass_kg, element.volume_m3
    if (weight is None) + (mass is None) + (volume is None) != 2:
        raise not_exactly_one("/element", element, "weight_kn", "mass_kg", "volume_m3")
    unit_weight = element.unit_weight_kn_m3
    if unit_weight is not None and volume is None:
        detail = "unit_weight_kn_m3 applies only with volume_m3."
        raise refusal("/element/unit_weight_kn_m3", "not_applicable", detail)
    centre = element.centre_of_gravity_height_mm
    if centre is not None:
        pointer = "/element/centre_of_gravity_height_mm"
        if site.member != WALL:
            detail = "centre_of_gravity_height_mm applies only to a wall."
            raise refusal(pointer, "not_applicable", detail)
        if not at_most(centre, site.wall_height):
            detail = f"{centre:.15g} mm is above the wall's height of {site.wall_height:.15g} mm."
            raise refusal(pointer, "conflict", detail)
        if not at_least(centre, site.wall_height / 10):
            detail = f"{centre:.15g} mm is in the lowest tenth of the wall. Check its unit."
            raise refusal(pointer, "conflict", detail)
    # None of these can be 0, so `or` only replaces None.
    return Body(
        weight or ABSENT,
        mass or ABSENT,
        volume or ABSENT,
        unit_weight or actions.UNIT_WEIGHT,
        centre or ABSENT,
        site.wall_height,
        False,
    )


def _slings(rigging: Rigging, site: Site, pointer: str) -> _Slings:
    """The last eight fields of a Handling."""
    anchors, in_line, share = float(rigging.anchors), rigging.in_line, rigging.load_share
    if anchors > 1 and site.spacing != site.spacing:
        detail = f"spacing_mm is required for {rigging.anchors} anchors."
        raise refusal("/member/spacing_mm", "missing", detail)
    if site.member != SLAB:
        if in_line is False:
            detail = "The anchors of a wall or beam always stand in one line."
            raise refusal(f"{pointer}/in_line", "conflict", detail)
        in_line = True
    elif in_line is None:
        if anchors == 3:
            detail = "in_line is required for three anchors in a slab: in a line, only two bear."
            raise refusal(f"{pointer}/in_line", "missing", detail)
        in_line = False
    equalised = rigging.equalised is True
    if share is None:
        share = ABSENT
    elif not at_least(share, 1 / (n := actions.load_bearing_anchors(anchors, equalised, in_line))):
        detail = f"{share:.15g} is below 1/{n:g}, the equal share of each load-bearing anchor."
        raise refusal(f"{pointer}/load_share", "conflict", detail)
    angle, towards_edge = rigging.sling_angle_deg, 1.0 if rigging.towards_edge else 0.0
    return angle, angle, 0.0, anchors, equalised, in_line, towards_edge, share


def read_adhesion(
    adhesion: Adhesion, stage: int, own_area: float | None = None
) -> tuple[float, float, float]:
    """The stress, the area and the multiple of the weight. `own_area` is the geometry's."""
    formwork, stress, profile = adhesion.formwork, adhesion.adhesion_kn_m2, adhesion.profile
    if (formwork is None) + (stress is None) + (profile is None) != 2:
        pointer = f"/stages/{stage}/adhesion"
        raise not_exactly_one(pointer, adhesion, "formwork", "adhesion_kn_m2", "profile")
    if profile is not None:
        if adhesion.area_m2 is not None:
            detail = "area_m2 does not apply with a profile, which multiplies the weight."
            raise refusal(f"/stages/{stage}/adhesion/area_m2", "not_applicable", detail)
        return ABSENT, ABSENT, actions.ADHESION_MULTIPLES[profile]
    area = adhesion.area_m2 or own_area
    if area is None:
        detail = "area_m2 is required with formwork or adhesion_kn_m2."
        raise refusal(f"/stages/{stage}/adhesion/area_m2", "missing", detail)
    return actions.ADHESION_STRESSES[str(formwork)] if stress is None else stress, area, ABSENT


def read_dynamic_factor(stage: HoistedStage, index: int, required: bool) -> float:
    hoist, factor = stage.hoist, stage.dynamic_factor
    if hoist is not None:
        if factor is None:
            return actions.DYNAMIC_FACTORS[hoist]
    elif factor is not None:
        return factor
    elif not required:
        return ABSENT
    raise not_exactly_one(f"/stages/{index}", stage, "hoist", "dynamic_factor")


def check_casting(cast_upright: bool | None, member: int, stage: int) -> None:
    if member == WALL and not cast_upright:
        detail = (
            "A wall cast flat leaves its mould by tilt_up, which pulls the anchors laterally. "
            "Use that stage, or set cast_upright to true if it was cast standing."
        )
        raise refusal(f"/stages/{stage}/cast_upright", "conflict", detail)
    if member != WALL and cast_upright is not None:
        detail = "cast_upright applies only to a wall."
        raise refusal(f"/stages/{stage}/cast_upright", "not_applicable", detail)


def stage_concrete(own: Concrete | None, shared: _Strengths | None, stage: int) -> _Strengths:
    if own is not None:
        return read_concrete(own, f"/stages/{stage}/concrete")
    if shared is None:
        raise refusal("/concrete", "missing", f"concrete is required, here or in stage {stage}.")
    return shared


def _direct(stage: DirectStage, strengths: _Strengths) -> Handling:
    towards_edge = ABSENT if stage.towards_edge is None else float(stage.towards_edge)
    angle, lateral_angle = stage.angle_deg, stage.lateral_angle_deg or 0.0
    rope = angle, angle, lateral_angle, 1.0, False, True, towards_edge, ABSENT
    return Handling(*(DIRECT, *strengths, ABSENT, *NO_ADHESION, stage.load_kn, *rope))


def read_lift(lift: Lift) -> tuple[Site, Body, list[Handling]]:
    site = _site(lift.member)
    element, rigging = lift.element, lift.rigging
    body = Body() if element is None else _body(element, site)
    shared_strengths = None if lift.concrete is None else read_concrete(lift.concrete, "/concrete")
    shared_slings = None if rigging is None else _slings(rigging, site, "/rigging")
    body.off_centre = rigging is not None and rigging.load_share is not None
    stages = []
    slung = False
    # This runs for every stage of a batch, and isinstance is slow on structs.
    for index, stage in enumerate(lift.stages):
        strengths = shared_strengths
        if stage.concrete is not None or strengths is None:
            strengths = stage_concrete(stage.concrete, shared_strengths, index)
        if type(stage) is TransportStage:
            kind, adhesion = TRANSPORT, NO_ADHESION
            body.hangs_freely = True
        elif type(stage) is TiltUpStage:
            kind = TILT_UP
            adhesion = read_adhesion(stage.adhesion, index) if stage.adhesion else NO_ADHESION
        elif type(stage) is DemouldingStage:
            check_casting(stage.cast_upright, site.member, index)
            kind, adhesion = DEMOULDING, read_adhesion(stage.adhesion, index)
        else:
            stages.append(_direct(stage, strengths))
            continue
        slung = True
        slings = shared_slings
        if stage.rigging is not None:
            slings = _slings(stage.rigging, site, f"/stages/{index}/rigging")
        if slings is None:
            raise refusal("/rigging", "missing", f"rigging is required, here or in stage {index}.")
        psi = read_dynamic_factor(stage, index, kind != DEMOULDING)
        stages.append(Handling(*(kind, *strengths, psi, *adhesion, ABSENT, *slings)))
    if slung and element is None:
        raise refusal("/element", "missing", "element is required unless every stage is direct.")
    if not slung and (element is not None or rigging is not None):
        name = "rigging" if element is None else "element"
        detail = f"{name} does not apply where every stage is direct: load_kn is the whole load."
        raise refusal(f"/{name}", "not_applicable", detail)
    return site, body, stages
