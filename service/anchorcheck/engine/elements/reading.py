"""Turns a request into a job with its layout of anchors, and a layout back into placements."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from anchorcheck.engine.core.columns import floats
from anchorcheck.engine.core.formula import ABSENT
from anchorcheck.engine.core.inputs import not_exactly_one, refusal
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.geometry.polygons import check_points
from anchorcheck.engine.elements.geometry.prism import Prism
from anchorcheck.engine.elements.geometry.shape import Needs, Shape
from anchorcheck.engine.elements.geometry.sites import Layouts, needs_of
from anchorcheck.engine.elements.geometry.solids.solid import Solid
from anchorcheck.engine.elements.requests import (
    AskedShape,
    ElementDemoulding,
    ElementDesignRequest,
    ElementLift,
    ElementStage,
    ElementTiltingTable,
    ElementTransport,
    ElementVerifyRequest,
    Placement,
    SolidShape,
    VerifyOptions,
)
from anchorcheck.engine.elements.statics.body import Array, Rig
from anchorcheck.engine.lifting import reading
from anchorcheck.engine.lifting.catalogue.anchors import Anchor, Catalogue
from anchorcheck.engine.lifting.method.concrete import credited_strength
from anchorcheck.engine.lifting.method.records import (
    COVER_MM,
    DEMOULDING,
    SLAB,
    TILT_UP,
    TILTING_TABLE,
    TRANSPORT,
    Handling,
)
from anchorcheck.words.language import Text


class PlannedStage(Struct, frozen=True, kw_only=True):
    name: str | None
    # Still without what the statics give.
    handling: Handling
    rig: Rig


class Job(Struct, frozen=True, kw_only=True, dict=True):
    shape: Shape
    stages: list[PlannedStage]
    # Each count of anchors that a rigging fixes, by its pointer.
    fixed_counts: dict[str, int]
    catalogue: Catalogue
    # Of each anchor of the catalogue, in the weakest stage.
    needs: Needs
    cover: float
    crack_free: bool

    @cached_property
    def spacings(self) -> Array:
        """The least, for each anchor of the catalogue."""
        return np.fmax(floats(self.catalogue.minima.spacing)[self.shape.member :: 3], 0.0)

    @cached_property
    def costs(self) -> Array:
        """Each anchor's place in the catalogue's ranking."""
        return np.argsort([anchor.index for anchor in self.catalogue.ranked]).astype(float)


def require_count(job: Job, count: int, source: str) -> None:
    for pointer, fixed in job.fixed_counts.items():
        if fixed != count:
            detail = Text(
                "Every stage lifts on all the anchors, and {source} has {count}, not {fixed}.",
                "In jedem Lastfall tragen alle Anker, und {source} nennt {count}, nicht {fixed}.",
            )(source=source, count=count, fixed=fixed)
            raise refusal(pointer, "conflict", detail)


def _fixed_counts(case: ElementLift) -> dict[str, int]:
    riggings = {"/rigging": case.rigging}
    riggings |= {f"/stages/{i}/rigging": stage.rigging for i, stage in enumerate(case.stages)}
    counts = {}
    for pointer, rigging in riggings.items():
        if rigging is None:
            continue
        if (rigging.sling_angle_deg is None) == (rigging.sling_length_mm is None):
            raise not_exactly_one(pointer, rigging, "sling_angle_deg", "sling_length_mm")
        if rigging.anchors is not None:
            counts[f"{pointer}/anchors"] = rigging.anchors
    return counts


def read_shape(asked: AskedShape) -> Shape:
    check_points(asked)
    return Solid(asked) if isinstance(asked, SolidShape) else Prism(asked)


def _handling(
    stage: ElementStage, index: int, shape: Shape, strength: reading.GivenStrength, rig: Rig
) -> Handling:
    kind, adhesion, lean = TRANSPORT, reading.NO_ADHESION, 0.0
    if isinstance(stage, ElementDemoulding):
        reading.check_casting(stage.cast_upright, shape.member, index)
        area = shape.adhering_area(stage.cast_upright)
        kind, adhesion = DEMOULDING, reading.read_adhesion(stage.adhesion, index, area)
    elif not isinstance(stage, ElementTransport):
        kind = TILT_UP
        if isinstance(stage, ElementTiltingTable):
            kind = TILTING_TABLE
            lean = reading.lean_on_table(stage.table_angle_deg, shape.member, index)
        if stage.adhesion is not None:
            adhesion = reading.read_adhesion(stage.adhesion, index, shape.adhering_area(False))
    return Handling(
        stage=index,
        kind=kind,
        cube_strength=strength.cube,
        tensile_strength=strength.tensile,
        dynamic_factor=reading.read_dynamic_factor(stage, index, kind in (TRANSPORT, TILT_UP)),
        adhesion_stress=adhesion.stress,
        adhesion_area=adhesion.area,
        adhesion_multiple=adhesion.multiple,
        angle=ABSENT,
        plumb_angle=ABSENT,
        lateral_angle=lean,
        equalised=rig.equalised,
        towards_edge=ABSENT,
    )


def read_job(
    case: ElementVerifyRequest | ElementDesignRequest,
    catalogue: Catalogue,
    shape: Shape | None = None,
) -> Job:
    """A `shape` that has been read from the same element saves reading it again."""
    shape, options = shape or read_shape(case.element), case.options or VerifyOptions()
    shared = None if case.concrete is None else reading.read_concrete(case.concrete, "/concrete")
    stages = []
    for index, stage in enumerate(case.stages):
        rigging = stage.rigging or case.rigging
        if rigging is None:
            raise refusal(
                "/rigging",
                "missing",
                Text(
                    "rigging is required, here or in stage {index}.",
                    "rigging fehlt, hier oder im Lastfall mit dem Index {index}.",
                )(index=index),
            )
        rig = Rig(
            angle_deg=rigging.sling_angle_deg,
            length=rigging.sling_length_mm,
            equalised=bool(rigging.equalised),
            equal_slings=bool(options.equal_slings),
        )
        strength = reading.stage_concrete(stage.concrete, shared, index)
        handling = _handling(stage, index, shape, strength, rig)
        stages.append(PlannedStage(name=stage.name, handling=handling, rig=rig))
    handlings = [stage.handling for stage in stages]
    reading.carry_over_weak_tension(handlings, shared)
    with unrecorded():
        strengths = [credited_strength(h.cube_strength, h.tensile_strength) for h in handlings]
    weakest, cover = min(strengths, key=lambda each: each.cube), options.cover_mm or COVER_MM
    return Job(
        shape=shape,
        stages=stages,
        fixed_counts=_fixed_counts(case),
        catalogue=catalogue,
        needs=shape.known_of_top.one(
            ("needs", weakest.reaches_25, weakest.reaches_35, cover),
            lambda: needs_of(shape.member, weakest, cover, catalogue),
        ),
        cover=cover,
        crack_free=bool(options.crack_free),
    )


def _plane(shape: Shape, anchor: Anchor, direction: float | None, pointer: str) -> float:
    pointer += "/plane_direction_deg"
    if shape.member != SLAB and direction is not None:
        detail = Text(
            "plane_direction_deg applies only in a slab; elsewhere the plane lies across.",
            "plane_direction_deg gilt nur in Platten; sonst liegt die Ankerebene quer zum Bauteil.",
        )()
        raise refusal(pointer, "not_applicable", detail)
    if shape.member == SLAB and direction is None and not anchor.size.is_plate:
        detail = Text(
            "A spread anchor in a slab needs plane_direction_deg: a_RQ and a_RL differ widely.",
            "Für einen Spreizanker in einer Platte ist plane_direction_deg erforderlich, "
            "da sich a_RQ und a_RL stark unterscheiden.",
        )()
        raise refusal(pointer, "missing", detail)
    return 0.0 if direction is None else round(direction - shape.turn_deg, 6)


def read_layout(job: Job, placements: list[Placement]) -> Layouts:
    anchors, plan, planes = [], [], []
    for index, placement in enumerate(placements):
        pointer = f"/anchors/{index}"
        anchor = job.catalogue.find(placement.anchor, f"{pointer}/anchor")
        anchors.append(anchor.index)
        plan.append(job.shape.place(placement.position_mm, f"{pointer}/position_mm"))
        planes.append(_plane(job.shape, anchor, placement.plane_direction_deg, pointer))
    return Layouts(anchors=np.array([anchors]), plan=np.array([plan]), plane_deg=np.array([planes]))


def placements_of(job: Job, layout: Layouts) -> list[Placement]:
    shape, planes = job.shape, layout.plane_deg[0]
    points = shape.seats(layout.plan[0], planes).points
    directions = (planes + shape.turn_deg).round(7).tolist()
    return [
        Placement(
            anchor=job.catalogue.anchors[index].id,
            position_mm=shape.position(point),
            plane_direction_deg=direction if shape.member == SLAB else None,
        )
        for index, point, direction in zip(layout.anchors[0], points, directions, strict=True)
    ]
