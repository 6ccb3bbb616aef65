"""How an element hangs and tilts in each stage, for many placings of its anchors at once."""

from functools import cached_property, partial
from typing import TypeVar, cast

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict, replace

from anchorcheck.engine.core.checks import Check, all_hold
from anchorcheck.engine.core.columns import as_column
from anchorcheck.engine.core.trace import unrecorded
from anchorcheck.engine.elements.reading import Job, PlannedStage
from anchorcheck.engine.elements.rules import (
    FreeRun,
    balance_checks,
    clearance_check,
    tilted_clearances,
)
from anchorcheck.engine.elements.statics.body import Anchors, Array, Indices, Mask, Rig
from anchorcheck.engine.elements.statics.equal_slings import hang_from
from anchorcheck.engine.elements.statics.hanging import Hanging, with_roll
from anchorcheck.engine.elements.statics.lifts import Loading
from anchorcheck.engine.elements.statics.pulls import Angles, Poses, Pulls
from anchorcheck.engine.elements.statics.tilting import Tilting, tilt
from anchorcheck.engine.lifting.method import actions
from anchorcheck.engine.lifting.method.records import TILT_UP
from anchorcheck.engine.lifting.reading import free_hang_after, tilts

_Node = TypeVar("_Node")


class StageStatics(Struct, frozen=True, kw_only=True):
    """With a row for each placing of the anchors."""

    checks: list[Check]
    hanging: Hanging
    pulls: Pulls
    tilting: Tilting | None = None


class Placings(Struct, frozen=True, kw_only=True, dict=True):
    """Places for n anchors of any type, and how the element hangs from them."""

    # (placing, anchor).
    seats: Anchors
    stages: list[StageStatics]

    @cached_property
    def hang(self) -> Mask:
        """Where it does not, the loads mean nothing."""
        checks = {id(check): check for stage in self.stages for check in stage.checks}
        return as_column(all_hold(checks.values()), len(self.seats.points))

    def alone(self, placing: int) -> "Placings":
        """As if this one had been the only one."""
        count = len(self.seats.points)
        return self if count == 1 else _Chosen(np.array([placing]), count).of(self)


class _Chosen:
    """Takes some of the placings, in ascending order, out of whatever describes them all."""

    def __init__(self, rows: Indices, count: int) -> None:
        self.rows, self.numbers = rows, np.zeros(count, np.intp) - 1
        self.numbers[rows] = np.arange(len(rows))
        self.done: dict[int, object] = {}

    def of(self, node: _Node) -> _Node:
        """Poses say whose they are. Any other array has a row for each placing."""
        part: object = node
        if isinstance(node, np.ndarray):
            part = node.take(self.rows, 0)
        elif id(node) in self.done:
            part = self.done[id(node)]
        elif isinstance(node, Poses):
            numbers = self.numbers.take(node.layout)
            part = replace(node, layout=numbers).only(numbers >= 0)
        elif isinstance(node, list):
            part = [*map(self.of, node)]
        elif isinstance(node, Struct):
            fields = {name: self.of(each) for name, each in asdict(node).items()}
            part = self.done[id(node)] = type(node)(**fields)
        return cast(_Node, part)


def hangings_of(job: Job, placings: Placings) -> dict[Rig, Hanging]:
    return {s.rig: each.hanging for s, each in zip(job.stages, placings.stages, strict=True)}


def loading_of(job: Job, stage: PlannedStage) -> Loading:
    with unrecorded():
        adhesion = actions.adhesion(stage.handling, job.shape.weight)
    return Loading(
        dynamic_factor=free_hang_after(stage.handling).dynamic_factor,
        adhesion=adhesion / job.shape.weight,
        lateral_from_deg=actions.IN_PLANE_UP_TO_DEG,
    )


def _worse(hanging: Pulls, tilted: Pulls) -> Pulls:
    """Off a low table, the whole weight may hang, or the crane may raise the wall on its foot."""

    def force(pulls: Pulls) -> Array:
        along: Array = pulls.hook_share * pulls.share / np.cos(np.radians(pulls.plumb_deg))
        return along

    is_tilted = force(tilted) > force(hanging)
    names = "hook_share", "adhesion_share", "share", "plumb_deg"
    worse = {n: np.where(is_tilted, getattr(tilted, n), getattr(hanging, n)) for n in names}
    angles = Angles(
        along_deg=np.maximum(hanging.angles.along_deg, tilted.angles.along_deg),
        lateral_deg=hanging.angles.lateral_deg,
        from_axis_deg=hanging.angles.from_axis_deg,
        heading=hanging.angles.heading,
    )
    return Pulls(**worse, angles=angles, shown=hanging.shown)


def _checked(job: Job, hanging: Hanging, rig: Rig, free_run: FreeRun) -> StageStatics:
    checks = [*balance_checks(job.shape, hanging, rig), clearance_check(free_run, hanging, rig)]
    return StageStatics(checks=checks, hanging=hanging, pulls=hanging.pulls)


def blocked_faces(job: Job, stage: PlannedStage, hanging: Hanging) -> list[Check]:
    """For a tilt from each face. A prism has nothing beside its anchors."""
    if job.shape.is_even or not tilts(stage.handling):
        return []
    lateral_deg = stage.handling.lateral_angle or 90.0
    # A free sling's run and a parallel one's length are both infinite.
    with np.errstate(invalid="ignore"):
        return tilted_clearances(job.shape, hanging, stage.rig, lateral_deg)


def roughly_hung(job: Job, seats: Anchors) -> Placings:
    """For a search, and as if no stage tilted. It may miss a fault, but invents none."""
    shape, stages = job.shape, []
    places = seats.points.shape, seats.points.tobytes(), seats.along.tobytes()

    def hung(rig: Rig) -> StageStatics:
        return _checked(job, hang_from(shape.body, seats, rig), rig, shape.estimate_free_run)

    for stage in job.stages:
        rig = stage.rig.with_anchors(seats.points.shape[1])
        stages.append(shape.known_of_top.one(("hung", rig, places), partial(hung, rig)))
    return Placings(seats=seats, stages=stages)


def followed(job: Job, seats: Anchors) -> Placings:
    """Through every stage, with its roll and its tilt."""
    rigs = dict.fromkeys(stage.rig for stage in job.stages)
    return _followed(job, seats, {rig: hang_from(job.shape.body, seats, rig) for rig in rigs})


def followed_further(job: Job, rough: Placings, rows: Indices) -> Placings:
    """Likewise for some that have been roughly hung. The rows ascend."""
    chosen = _Chosen(rows, len(rough.seats.points))
    hangings = {rig: chosen.of(each) for rig, each in hangings_of(job, rough).items()}
    return _followed(job, chosen.of(rough.seats), hangings)


def _followed(job: Job, seats: Anchors, hangings: dict[Rig, Hanging]) -> Placings:
    tilted: dict[tuple[Rig, Loading], Tilting] = {}
    hung = {
        rig: _checked(job, with_roll(job.shape.body, each), rig, job.shape.free_run)
        for rig, each in hangings.items()
    }
    stages = []
    for stage in job.stages:
        statics = hung[stage.rig]
        if tilts(stage.handling):
            key = _, loading = stage.rig, loading_of(job, stage)
            if key not in tilted:
                hangs = as_column(all_hold(statics.checks), len(seats.points))
                tilted[key] = tilt(job.shape.body, statics.hanging, loading, hangs)
            pulls = tilted[key].lateral
            if stage.handling.kind != TILT_UP:
                pulls = _worse(statics.pulls, pulls)
            statics = replace(statics, pulls=pulls, tilting=tilted[key])
        if faces := blocked_faces(job, stage, statics.hanging):
            on_both = replace(faces[0], applies=faces[0].applies & faces[1].applies)
            statics = replace(statics, checks=[*statics.checks, on_both])
        stages.append(statics)
    return Placings(seats=seats, stages=stages)
