"""The changes to a case that are tried where no anchor passes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import msgspec
from msgspec.structs import asdict, replace

from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.core.results import shown_utilisation
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.core.validation import validated
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.method.actions import UNIT_WEIGHT, load_bearing_anchors, weight
from anchorcheck.engine.lifting.method.concrete import HIGHEST_CUBE, LOWEST_CUBE
from anchorcheck.engine.lifting.reading import read_lift, wall_edge_distance
from anchorcheck.engine.lifting.requests import (
    Adhesion,
    Beam,
    DemouldingStage,
    DirectStage,
    Rigging,
    SelectRequest,
    Stage,
    TiltingTableStage,
    TiltUpStage,
    VerifyRequest,
    Wall,
)
from anchorcheck.engine.lifting.riggings import sling_angle
from anchorcheck.engine.lifting.selection.advice import Change, advise, worded
from anchorcheck.engine.lifting.selection.answers import Rejection, SuggestionWithRequest
from anchorcheck.engine.lifting.selection.changes import (
    TABLE_ANGLE_DEG,
    hardened,
    heavier,
    with_each,
)
from anchorcheck.engine.lifting.selection.every_anchor import passing, survey

_MOST_ADDED_DEPTH_MM = 400
_LOW_WALL_MM = 1500.0
_COUNTS = (2.0, 4.0, 6.0, 8.0)
# No change that is tried mends any other rule.
_CURABLE = frozenset(
    ["concrete_strength", "member_depth", "edge_distance", "sling_angle", "load_direction"]
)
_CURABLE_AS_BEAM = _CURABLE | {"wall_height", "end_distance", "spacing"}


class _Best(NamedTuple):
    anchor: str
    utilisation: float | None


def _equalised(case: SelectRequest, _: float) -> SelectRequest:
    def with_equaliser(old: Rigging) -> Rigging:
        return replace(old, equalised=True) if old.anchors > 2 else old

    return with_each(case, "rigging", with_equaliser)


def _more_anchors(case: SelectRequest, count: float) -> SelectRequest:
    """With the same distances, the same angle, and a centre of gravity as far off as before."""
    spacing = case.member.spacing_mm

    def with_more(old: Rigging) -> Rigging:
        if old.anchors >= count:
            return old
        bearing = load_bearing_anchors(old.anchors, bool(old.equalised), old.in_line is not False)
        return replace(
            old,
            anchors=int(count),
            equalised=count > 2 or None,
            sling_angle_deg=sling_angle(old, spacing, ""),
            sling_length_mm=None,
            load_share=old.load_share and min(old.load_share * bearing / count, 1.0),
        )

    return case if spacing is None else with_each(case, "rigging", with_more)


def _on_table(case: SelectRequest, angle: float) -> SelectRequest:
    def on_table(stage: Stage) -> Stage:
        if isinstance(stage, TiltingTableStage):
            return replace(stage, table_angle_deg=max(stage.table_angle_deg, angle))
        if not isinstance(stage, TiltUpStage) or not isinstance(case.member, Wall):
            return stage
        # Without an adhesion, that of oiled steel on a wall of this weight and thickness.
        volume = weight(read_lift(case).lifted) / UNIT_WEIGHT
        face = min(max(round(1000 * volume / case.member.thickness_mm, 2), 0.01), 2000)
        adhesion = stage.adhesion or Adhesion(formwork="oiled_steel", area_m2=face)
        # A crane eases the wall off its table, and then takes 1.3 times its weight anyway.
        hoist = None if stage.hoist == "crane" else stage.hoist
        return TiltingTableStage(
            name=stage.name,
            concrete=stage.concrete,
            rigging=stage.rigging,
            hoist=hoist,
            dynamic_factor=stage.dynamic_factor,
            adhesion=adhesion,
            table_angle_deg=angle,
        )

    return replace(case, stages=list(map(on_table, case.stages)))


def _as_beam(case: SelectRequest, _: float) -> SelectRequest:
    """A low wall that is never tilted."""
    wall, element = case.member, case.element
    is_tilted = any(isinstance(stage, TiltUpStage | TiltingTableStage) for stage in case.stages)
    if not isinstance(wall, Wall) or wall.height_mm > _LOW_WALL_MM or is_tilted:
        return case
    beam = Beam(
        height_mm=wall.height_mm,
        edge_distance_mm=wall_edge_distance(wall.thickness_mm, wall.edge_distance_mm),
        end_distance_mm=wall.end_distance_mm,
        spacing_mm=wall.spacing_mm,
    )
    stages = [
        replace(s, cast_upright=None) if isinstance(s, DemouldingStage) else s for s in case.stages
    ]
    element = element and replace(element, centre_of_gravity_height_mm=None)
    return replace(case, member=beam, element=element, stages=stages)


def _steeper(case: SelectRequest, angle: float) -> SelectRequest:
    def at_most(old: Rigging) -> Rigging:
        if sling_angle(old, case.member.spacing_mm, "") <= angle:
            return old
        return replace(old, sling_angle_deg=angle, sling_length_mm=None)

    return with_each(case, "rigging", at_most)


def _deeper(case: SelectRequest, old: float, new: float) -> SelectRequest:
    """More concrete weighs more, so every weight and given load grows in proportion."""
    member, element, growth = case.member, case.element, new / old
    member = replace(member, **{"height_mm" if isinstance(member, Beam) else "thickness_mm": new})
    if isinstance(member, Wall) and member.edge_distance_mm is not None:
        edge = min(member.edge_distance_mm + (new - old) / 2, new / 2)
        member = replace(member, edge_distance_mm=edge)
    stages = [
        replace(stage, load_kn=stage.load_kn * growth) if isinstance(stage, DirectStage) else stage
        for stage in case.stages
    ]
    return replace(case, member=member, element=element and heavier(element, growth), stages=stages)


def _changes(case: SelectRequest) -> Iterator[Change[SelectRequest]]:
    """From the least drastic to the most."""
    cubes = [float(cube) for cube in range(int(LOWEST_CUBE), int(HIGHEST_CUBE) + 1)]
    yield Change(name="concrete_strength", values=cubes, apply=hardened)
    yield Change(name="sling_angle", values=[float(a) for a in range(60, -1, -5)], apply=_steeper)
    yield Change(name="equaliser", apply=_equalised)
    yield Change(name="anchors", values=_COUNTS, apply=_more_anchors, steady=False)
    yield Change(name="tilting_table", values=[TABLE_ANGLE_DEG], apply=_on_table)
    depth = read_lift(case).site.depth
    first = int(depth // 10 + 1) * 10
    yield Change(
        name="member_depth",
        values=[float(deeper) for deeper in range(first, first + _MOST_ADDED_DEPTH_MM, 10)],
        apply=lambda old, deeper: _deeper(old, depth, deeper),
        steady=False,
    )
    yield Change(name="member_type", apply=_as_beam, steady=False)


def _with_anchor(case: SelectRequest, anchor: str) -> VerifyRequest:
    return validated(msgspec.to_builtins({**asdict(case), "anchor": anchor}), VerifyRequest)


def curable_anchors(
    case: SelectRequest, rejected: list[Rejection], catalogue: Catalogue
) -> list[Anchor]:
    curable = _CURABLE if _as_beam(case, 0) is case else _CURABLE_AS_BEAM
    return [catalogue.find(r.anchor) for r in rejected if curable.issuperset(r.broken_rules)]


def suggestions_for(
    case: SelectRequest, anchors: list[Anchor], catalogue: Catalogue
) -> list[SuggestionWithRequest]:
    def first_passing(cases: Sequence[SelectRequest]) -> tuple[int, _Best] | None:
        found = survey([read_lift(each) for each in cases], anchors, catalogue)
        for row in passing(found):
            variant, rank = divmod(row, len(anchors))
            # A change may have left the contract's ranges.
            with suppress(InputError):
                _with_anchor(cases[variant], anchors[rank].id)
                utilisation = shown_utilisation(float(found.utilisation[row]))
                return variant, _Best(anchor=anchors[rank].id, utilisation=utilisation)
        return None

    with unrecorded():
        advice = advise(case, list(_changes(case)), first_passing)
    return [
        SuggestionWithRequest(
            **worded(each.steps, each.found.anchor),
            anchor=each.found.anchor,
            utilisation=each.found.utilisation,
            request=_with_anchor(each.case, each.found.anchor),
        )
        for each in advice
    ]
