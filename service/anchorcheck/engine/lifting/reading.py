"""Turns a request into records, and refuses one that contradicts itself.

In a batch, each figure may be a column: see `core/series.py`.
"""

from collections.abc import Sequence
from typing import get_args

from msgspec.structs import replace

from anchorcheck.engine.core.columns import Record
from anchorcheck.engine.core.formula import ABSENT, absent, at_least, at_most, given, minimum
from anchorcheck.engine.core.inputs import not_exactly_one, refusal
from anchorcheck.engine.lifting import riggings
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.lifting.method.concrete import (
    HIGHEST_CUBE,
    axial_tensile_strength,
    tensile_strength_for,
)
from anchorcheck.engine.lifting.method.records import (
    BEAM,
    DEMOULDING,
    DIRECT,
    SLAB,
    TILT_UP,
    TILTING_TABLE,
    TRANSPORT,
    WALL,
    Handling,
    Site,
    Weight,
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
    Slab,
    TiltingTableStage,
    TiltUpStage,
    TransportStage,
    Wall,
)
from anchorcheck.words.language import Text

_CUBE_OF_CLASS = {name: float(name.split("/")[1]) for name in get_args(get_args(ConcreteClass)[0])}
_HOISTED = (TRANSPORT, TILT_UP)


class GivenStrength(Record):
    cube: float
    tensile: float

    @property
    def weak_in_tension(self) -> bool:
        return self.tensile < tensile_strength_for(min(self.cube, HIGHEST_CUBE))


class GivenAdhesion(Record):
    stress: float = ABSENT
    area: float = ABSENT
    multiple: float = ABSENT


NO_ADHESION = GivenAdhesion()


class LiftRecords(Record):
    site: Site
    lifted: Weight
    handlings: list[Handling]


def read_concrete(concrete: Concrete, pointer: str) -> GivenStrength:
    cube, tensile = concrete.cube_strength_mpa, concrete.tensile_strength_mpa
    if (cube is None) == (concrete.class_at_lifting is None):
        raise not_exactly_one(pointer, concrete, "cube_strength_mpa", "class_at_lifting")
    if cube is None:
        cube = _CUBE_OF_CLASS[concrete.class_at_lifting]
    if concrete.splitting_strength_mpa is not None:
        if tensile is not None:
            names = "tensile_strength_mpa", "splitting_strength_mpa"
            raise not_exactly_one(pointer, concrete, *names)
        tensile = axial_tensile_strength(concrete.splitting_strength_mpa)
    return GivenStrength(cube, ABSENT if tensile is None else tensile)


def carry_over_weak_tension(handlings: Sequence[Handling], shared: GivenStrength | None) -> None:
    """Concrete that is no stronger in compression is no stronger in tension either."""
    is_stated = shared is not None and given(shared.tensile)
    for handling in handlings:
        is_stated = is_stated or given(handling.tensile_strength)
    if not is_stated:
        return
    known = [GivenStrength(each.cube_strength, each.tensile_strength) for each in handlings]
    weak = [each for each in [*known, shared] if each is not None and each.weak_in_tension]
    for handling in handlings:
        if weak and absent(handling.tensile_strength):
            limits = [each.tensile for each in weak if each.cube >= handling.cube_strength]
            handling.tensile_strength = min(limits, default=ABSENT)
            handling.weak_in_tension_elsewhere = not limits


def wall_edge_distance(thickness: float, edge: float | None) -> float:
    if edge is None:
        return thickness / 2
    if not at_most(edge, thickness / 2):
        detail = Text(
            "{edge:.15g} mm is more than half the wall's thickness of {thickness:.15g} mm.",
            "{edge:.15g} mm ist mehr als die Hälfte der Wanddicke von {thickness:.15g} mm.",
        )(edge=edge, thickness=thickness)
        raise refusal("/member/edge_distance_mm", "conflict", detail)
    return edge


def site_in(
    member: int, depth: float, wall_height: float, edge: float, end: float, spacing: float
) -> Site:
    """Until a rigging says that there are only two, it may have a neighbour on each side."""
    to_neighbour = spacing / 2 if given(spacing) else end
    return Site(
        member=member,
        depth=depth,
        wall_height=wall_height,
        edge=edge,
        end=end,
        spacing=spacing,
        room_ahead=minimum(end, to_neighbour),
        room_behind=to_neighbour,
    )


def _site(member: Member) -> Site:
    end = member.end_distance_mm
    spacing = ABSENT if member.spacing_mm is None else member.spacing_mm
    if type(member) is Wall:
        edge = wall_edge_distance(member.thickness_mm, member.edge_distance_mm)
        return site_in(WALL, member.thickness_mm, member.height_mm, edge, end, spacing)
    if type(member) is Slab:
        return site_in(SLAB, member.thickness_mm, ABSENT, member.edge_distance_mm, end, spacing)
    return site_in(BEAM, member.height_mm, ABSENT, member.edge_distance_mm, end, spacing)


def _weight(element: Element, site: Site) -> Weight:
    weight, mass, volume = element.weight_kn, element.mass_kg, element.volume_m3
    if (weight is None) + (mass is None) + (volume is None) != 2:
        raise not_exactly_one("/element", element, "weight_kn", "mass_kg", "volume_m3")
    unit_weight = element.unit_weight_kn_m3
    if unit_weight is not None and volume is None:
        detail = Text(
            "unit_weight_kn_m3 applies only with volume_m3.",
            "unit_weight_kn_m3 gilt nur mit volume_m3.",
        )()
        raise refusal("/element/unit_weight_kn_m3", "not_applicable", detail)
    centre = element.centre_of_gravity_height_mm
    if centre is not None:
        pointer = "/element/centre_of_gravity_height_mm"
        if site.member != WALL:
            detail = Text(
                "centre_of_gravity_height_mm applies only to a wall.",
                "centre_of_gravity_height_mm gilt nur für Wände.",
            )()
            raise refusal(pointer, "not_applicable", detail)
        if not at_most(centre, site.wall_height):
            detail = Text(
                "{centre:.15g} mm is above the wall's height of {wall_height:.15g} mm.",
                "{centre:.15g} mm liegt über der Wandhöhe von {wall_height:.15g} mm.",
            )(centre=centre, wall_height=site.wall_height)
            raise refusal(pointer, "conflict", detail)
        if not at_least(centre, site.wall_height / 10):
            detail = Text(
                "{centre:.15g} mm is in the lowest tenth of the wall. Check its unit.",
                "{centre:.15g} mm liegt im untersten Zehntel der Wand. Die Einheit prüfen.",
            )(centre=centre)
            raise refusal(pointer, "conflict", detail)
    # None of these can be 0, so `or` only replaces None.
    return Weight(
        weight=weight or ABSENT,
        mass=mass or ABSENT,
        volume=volume or ABSENT,
        unit_weight=unit_weight or ABSENT,
        centre_of_gravity_height=centre or ABSENT,
    )


def read_adhesion(adhesion: Adhesion, stage: int, own_area: float | None = None) -> GivenAdhesion:
    """`own_area` is the geometry's."""
    formwork, stress, profile = adhesion.formwork, adhesion.adhesion_kn_m2, adhesion.profile
    if (formwork is None) + (stress is None) + (profile is None) != 2:
        pointer = f"/stages/{stage}/adhesion"
        raise not_exactly_one(pointer, adhesion, "formwork", "adhesion_kn_m2", "profile")
    if profile is not None:
        if adhesion.area_m2 is not None:
            detail = Text(
                "area_m2 does not apply with a profile, which multiplies the weight.",
                "area_m2 gilt nicht mit profile; dort ist die Haftung ein Vielfaches der "
                "Eigenlast.",
            )()
            raise refusal(f"/stages/{stage}/adhesion/area_m2", "not_applicable", detail)
        return GivenAdhesion(multiple=actions.ADHESION_MULTIPLES[profile])
    area = adhesion.area_m2 or own_area
    if area is None:
        detail = Text(
            "area_m2 is required with formwork or adhesion_kn_m2.",
            "Zu formwork oder adhesion_kn_m2 gehört area_m2.",
        )()
        raise refusal(f"/stages/{stage}/adhesion/area_m2", "missing", detail)
    if stress is None:
        stress = actions.ADHESION_STRESSES[str(formwork)]
    return GivenAdhesion(stress=stress, area=area)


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
        detail = Text(
            "A wall cast flat leaves its mould by tilt_up, which pulls the anchors "
            "laterally, or by tilting_table. Use one of those, or set cast_upright to "
            "true if it was cast standing.",
            "Eine liegend betonierte Wand wird mit tilt_up (Querzug) oder tilting_table "
            "aus der Schalung gehoben. Einen dieser Lastfälle verwenden oder, wenn sie "
            "stehend betoniert wurde, cast_upright auf true setzen.",
        )()
        raise refusal(f"/stages/{stage}/cast_upright", "conflict", detail)
    if member != WALL and cast_upright is not None:
        detail = Text("cast_upright applies only to a wall.", "cast_upright gilt nur für Wände.")()
        raise refusal(f"/stages/{stage}/cast_upright", "not_applicable", detail)


def lean_on_table(table_angle: float, member: int, stage: int) -> float:
    """From the vertical, which is the lateral angle of the pull."""
    if member != WALL:
        detail = Text(
            "tilting_table applies only to a wall. Use demoulding.",
            "tilting_table gilt nur für Wände. Stattdessen demoulding verwenden.",
        )()
        raise refusal(f"/stages/{stage}/type", "not_applicable", detail)
    return round(90 - table_angle, 9)


def stage_concrete(own: Concrete | None, shared: GivenStrength | None, stage: int) -> GivenStrength:
    if own is not None:
        return read_concrete(own, f"/stages/{stage}/concrete")
    if shared is None:
        raise refusal(
            "/concrete",
            "missing",
            Text(
                "concrete is required, here or in stage {stage}.",
                "concrete fehlt, hier oder im Lastfall mit dem Index {stage}.",
            )(stage=stage),
        )
    return shared


def tilts(handling: Handling) -> bool:
    """Whether the crane raises the wall, by the whole of its arc or the rest of it."""
    if handling.kind == TILTING_TABLE:
        return handling.lateral_angle > actions.IN_PLANE_UP_TO_DEG
    return handling.kind == TILT_UP


def free_hang_after(tilting: Handling) -> Handling:
    """A tilted wall then hangs on the same slings, at the same strength."""
    psi = tilting.dynamic_factor
    return replace(
        tilting,
        kind=TRANSPORT,
        dynamic_factor=psi if given(psi) else actions.DYNAMIC_FACTORS["crane"],
        lateral_angle=0.0,
        is_free_hang=True,
        adhesion_stress=ABSENT,
        adhesion_area=ABSENT,
        adhesion_multiple=ABSENT,
    )


def _direct(stage: DirectStage, index: int, strength: GivenStrength) -> Handling:
    return Handling(
        stage=index,
        kind=DIRECT,
        cube_strength=strength.cube,
        tensile_strength=strength.tensile,
        direct_load=stage.load_kn,
        angle=stage.angle_deg,
        plumb_angle=stage.angle_deg,
        lateral_angle=stage.lateral_angle_deg or 0.0,
        towards_edge=ABSENT if stage.towards_edge is None else float(stage.towards_edge),
    )


def _check_what_is_lifted(lift: Lift, slung: bool) -> None:
    if slung and lift.element is None:
        raise refusal(
            "/element",
            "missing",
            Text(
                "element is required unless every stage is direct.",
                "element ist erforderlich, außer wenn alle Lastfälle vom Typ direct sind.",
            )(),
        )
    if not slung and (lift.element is not None or lift.rigging is not None):
        name = "rigging" if lift.element is None else "element"
        detail = Text(
            "{name} does not apply where every stage is direct: load_kn is the whole load.",
            "{name} gilt nicht, wenn alle Lastfälle vom Typ direct sind: load_kn ist die "
            "gesamte Last.",
        )(name=name)
        raise refusal(f"/{name}", "not_applicable", detail)


def read_lift(lift: Lift) -> LiftRecords:
    site = _site(lift.member)
    lifted = Weight() if lift.element is None else _weight(lift.element, site)
    shared_strength = None if lift.concrete is None else read_concrete(lift.concrete, "/concrete")
    shared_slings = None
    if lift.rigging is not None:
        shared_slings = riggings.read_rigging(lift.rigging, site, "/rigging")
    handlings, most_anchors = [], 0.0
    own_concrete = own_slings = False
    # isinstance is slow on structs.
    for index, stage in enumerate(lift.stages):
        strength = shared_strength
        if stage.concrete is not None or strength is None:
            strength, own_concrete = stage_concrete(stage.concrete, shared_strength, index), True
        lean = 0.0
        if type(stage) is TransportStage:
            kind, adhesion = TRANSPORT, NO_ADHESION
        elif type(stage) is TiltUpStage:
            kind = TILT_UP
            adhesion = read_adhesion(stage.adhesion, index) if stage.adhesion else NO_ADHESION
        elif type(stage) is DemouldingStage:
            check_casting(stage.cast_upright, site.member, index)
            kind, adhesion = DEMOULDING, read_adhesion(stage.adhesion, index)
        elif type(stage) is TiltingTableStage:
            lean = lean_on_table(stage.table_angle_deg, site.member, index)
            kind, adhesion = TILTING_TABLE, read_adhesion(stage.adhesion, index)
        else:
            handlings.append(_direct(stage, index, strength))
            own_slings = True
            continue
        slings = shared_slings
        if stage.rigging is not None:
            slings = riggings.read_rigging(stage.rigging, site, f"/stages/{index}/rigging")
            own_slings = True
        if slings is None:
            raise refusal(
                "/rigging",
                "missing",
                Text(
                    "rigging is required, here or in stage {index}.",
                    "rigging fehlt, hier oder im Lastfall mit dem Index {index}.",
                )(index=index),
            )
        if slings.anchors > most_anchors:
            most_anchors = slings.anchors
        # Python passes up to 15 names quickly, and builds a dictionary for more.
        handling = Handling(
            stage=index,
            kind=kind,
            cube_strength=strength.cube,
            tensile_strength=strength.tensile,
            dynamic_factor=read_dynamic_factor(stage, index, kind in _HOISTED),
            adhesion_stress=adhesion.stress,
            adhesion_area=adhesion.area,
            adhesion_multiple=adhesion.multiple,
            angle=slings.angle,
            plumb_angle=slings.angle,
            anchors=slings.anchors,
            equalised=slings.equalised,
            in_line=slings.in_line,
            towards_edge=1.0 if slings.towards_edge else 0.0,
            load_share=slings.load_share,
        )
        handling.lateral_angle = lean
        handlings.append(handling)
    _check_what_is_lifted(lift, most_anchors > 0)
    if most_anchors:
        lifted.anchors = most_anchors
    if 0 < most_anchors <= 2:
        site.room_ahead = site.end
    if own_concrete:
        carry_over_weak_tension(handlings, shared_strength)
    if own_slings:
        riggings.carry_over(lift, handlings, shared_slings)
    for each in handlings[:]:
        if each.kind != TRANSPORT and tilts(each):
            handlings.append(free_hang_after(each))
    return LiftRecords(site=site, lifted=lifted, handlings=handlings)
