"""The slings' geometry and equilibrium, as steps that a reader can follow.

The statics are numerical, and nothing here feeds them. A closed form becomes a step only where it
gives what they found. Otherwise their figure is a given value, and the sums show the equilibrium.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from anchorcheck.engine.core.formula import (
    FORMULAS,
    Number,
    arctan,
    maximum,
    sqrt,
    tan,
    traced_step,
)
from anchorcheck.engine.core.trace import Formula, active_recorder, steps_concern
from anchorcheck.engine.elements.cases import LoadCase, load_cases
from anchorcheck.engine.elements.placings import Placings
from anchorcheck.engine.elements.reading import Job
from anchorcheck.engine.elements.rules import sling_lengths
from anchorcheck.engine.elements.statics.body import Array, Rig, cross, unit
from anchorcheck.engine.elements.statics.pulls import Poses

_REFERENCE = "Equilibrium of the hanging element"
_SAME = 1e-6
# Less than this, in mm, is no lever.
_NO_LEVER = 1e-3


class _Form:
    """A formula whose symbols carry the numbers of the anchors that it is applied to."""

    def __init__(self, name: str, unit: str, function: Callable[..., Number]) -> None:
        self._about = Formula(name=name, symbol="", unit=unit, reference=_REFERENCE, parameters=())
        self._function = function
        FORMULAS.append(self._about)

    def __call__(self, symbol: str, values: dict[str, float]) -> float:
        recorder = active_recorder.get()
        assert recorder is not None
        about = replace(self._about, symbol=symbol, parameters=tuple(values))
        return traced_step(recorder, about, self._function, tuple(values.values()))

    def giving(self, found: float, symbol: str, values: dict[str, float]) -> float | None:
        """A step, if it gives what the statics found."""
        try:
            fits = math.isclose(self._function(*values.values()), found, rel_tol=_SAME)
        except (ArithmeticError, ValueError):
            return None
        return self(symbol, values) if fits else None


def _total(terms: Sequence[Number]) -> Number:
    return sum(terms[1:], terms[0])


def _moments(*values: Number) -> Number:
    return _total([values[i] * values[i + 1] for i in range(0, len(values), 2)])


def _thrusts(*values: Number) -> Number:
    return _total([values[i] * values[i + 1] / values[i + 2] for i in range(0, len(values), 3)])


_lever = _Form("anchor_lever", "mm", lambda anchor, centre: anchor - centre)
_reach_in_line = _Form("sling_reach_in_line", "mm", lambda x: -x if x < 0 else x)
_reach = _Form("sling_reach", "mm", lambda x, y: sqrt(x**2 + y**2))
_height_by_angle = _Form("hook_height_by_angle", "mm", lambda a, beta: a / tan(beta))
_height_by_length = _Form("hook_height_by_length", "mm", lambda L, a: sqrt(L**2 - a**2))
_angle = _Form("sling_inclination", "°", lambda a, h: arctan(a / h))
_lever_rule = _Form("share_by_levers", "", lambda other, own: other / (own + other))
_slope_rule = _Form("share_by_slopes", "", lambda other, own: tan(other) / (tan(own) + tan(other)))
_vertical = _Form("sum_of_shares", "", lambda *shares: _total(shares))
_moment = _Form("sling_moments", "mm", _moments)
_thrust = _Form("sling_thrusts", "", _thrusts)
_edge_share = _Form("hook_share_by_levers", "", lambda centre, hook: centre / hook)
_credited = _Form("credited_share", "", maximum)


@dataclass(frozen=True, slots=True, kw_only=True)
class _Pose:
    """With a value for each anchor. Levers are horizontal, from the slings' resultant."""

    shares: list[float]
    angles: list[float]
    levers: dict[str, list[float]]
    # Of the hook above each anchor. None for parallel slings.
    heights: list[float] | None
    hook_share: float
    # From the edge on the ground to the centre of gravity, and to the resultant.
    about_edge: tuple[float, float] | None


def _plain(values: Array) -> list[float]:
    """Without the noise that would keep equal stages from sharing their steps."""
    return cast(list[float], (values.round(9) + 0.0).tolist())


def _about_edge(job: Job, up: Array, offset: Array) -> tuple[float, float]:
    body, towards = job.shape.body, unit(offset)
    corners = body.hull - body.centre
    heights = corners @ up
    lever = -float((corners[heights < heights.min() + _NO_LEVER] @ towards).min())
    return round(lever, 6), round(lever + float(offset @ towards), 6)


def _pose(job: Job, case: LoadCase, rig: Rig, poses: Poses, row: int) -> _Pose:
    shares, angles, directions = poses.shares[row], poses.plumb_deg[row], poses.directions[row]
    arms = case.hanging.slung.anchors.points[0] - job.shape.body.centre
    forces = directions * (shares / np.cos(np.radians(angles)))[:, None]
    up = unit(forces.sum(axis=0))
    offset = cross(up, cross(arms, forces).sum(axis=0))
    x = unit(np.array([1.0, 0.0, 0.0]) - up[0] * up, np.array([0.0, 1.0, 0.0]))
    heights = None
    if case.hanging.slung.hook is None:
        arms = arms - offset
    else:
        arms = -directions * sling_lengths(case.hanging, rig)[0][:, None]
        heights = _plain(-arms @ up)
    levers = {"x": (arms @ x).round(6), "y": (arms @ cross(up, x)).round(6)}
    hook_share = float(poses.hook_share[row])
    return _Pose(
        shares=_plain(shares),
        angles=_plain(angles),
        levers={n: _plain(each) for n, each in levers.items() if np.abs(each).max() > _NO_LEVER},
        heights=heights,
        hook_share=hook_share,
        about_edge=_about_edge(job, up, offset) if hook_share < 1 - _SAME else None,
    )


def _levers(job: Job, case: LoadCase, pose: _Pose) -> dict[str, list[float]]:
    """Where the element hangs level, they follow from the coordinates of the request."""
    shape, points = job.shape, case.hanging.slung.anchors.points[0]
    centre = shape.coordinates(shape.body.centre)
    levers = {axis: list(each) for axis, each in pose.levers.items()}
    for index, point in enumerate(points):
        for axis, own, of_centre in zip("xy", shape.coordinates(point), centre, strict=False):
            if axis in levers:
                name, found = axis.upper(), levers[axis][index]
                values = {f"{name}_A,{index + 1}": round(own, 6), f"{name}_S": round(of_centre, 6)}
                levers[axis][index] = _lever.giving(found, f"{axis}_A,{index + 1}", values) or found
    return levers


def _reaches(levers: dict[str, list[float]], anchors: Sequence[int]) -> dict[int, float]:
    form = _reach if len(levers) > 1 else _reach_in_line
    return {
        i: form(f"a_A,{i + 1}", {f"{axis}_A,{i + 1}": each[i] for axis, each in levers.items()})
        for i in anchors
    }


def _heights(found: list[float], reaches: dict[int, float], rig: Rig) -> list[float]:
    """The rigging fixes the flattest or the longest sling, and so the hook."""
    heights = []
    for index, height in enumerate(found):
        symbol, reach = f"h_A,{index + 1}", {f"a_A,{index + 1}": reaches[index]}
        if rig.length is not None:
            step = _height_by_length.giving(height, symbol, {"L_max": rig.length, **reach})
        else:
            step = _height_by_angle.giving(
                height, symbol, {**reach, "beta_max": rig.angle_deg or 0}
            )
        heights.append(step or height)
    return heights


def _sums(levers: dict[str, list[float]], shares: list[float], heights: list[float] | None) -> None:
    """Each side of the resultant has its own, so that two opposite figures show the balance."""
    bearing = [i for i, share in enumerate(shares) if share > _SAME]
    _vertical("kappa_tot", {f"kappa_{i + 1}": shares[i] for i in bearing})
    for axis, each in levers.items():
        for sign, side in ((1, "+"), (-1, "−")):
            terms: dict[str, float] = {}
            for i in (i for i in bearing if sign * each[i] > _NO_LEVER):
                terms |= {f"kappa_{i + 1}": shares[i], f"{axis}_A,{i + 1}": each[i]}
                terms |= {f"h_A,{i + 1}": heights[i]} if heights else {}
            if terms and heights:
                _thrust(f"H_{axis}{side}", terms)
            elif terms:
                _moment(f"M_{axis}{side}", terms)


def _show(job: Job, case: LoadCase, rig: Rig, pose: _Pose) -> list[float]:
    """Gives the shares."""
    if pose.about_edge:
        centre, hook = pose.about_edge
        _edge_share.giving(pose.hook_share, "r", {"e_S": centre, "e_H": hook})
    shares, anchors = list(pose.shares), range(len(pose.shares))
    if len(shares) < 2 or not pose.levers:
        return shares
    levers, heights = _levers(job, case, pose), pose.heights
    bearing = [i for i in anchors if shares[i] > _SAME]
    rule, name = _lever_rule, "a_A,"
    measures = _reaches(levers, anchors if heights else bearing * (len(bearing) == 2))
    if heights:
        heights = _heights(heights, measures, rig)
        rule, name = _slope_rule, "beta_"
        measures = {
            i: _angle(f"beta_{i + 1}", {f"a_A,{i + 1}": measures[i], f"h_A,{i + 1}": heights[i]})
            for i in anchors
        }
    if len(bearing) == 2:
        steps = {}
        for own, other in (bearing, bearing[::-1]):
            values = {f"{name}{i + 1}": measures[i] for i in (other, own)}
            steps[own] = rule.giving(shares[own], f"kappa_{own + 1}", values)
        if all(steps.values()):
            return [steps.get(i) or shares[i] for i in anchors]
    _sums(levers, shares, heights)
    return shares


def _worst_row(case: LoadCase, poses: Poses, anchor: int) -> int | None:
    """The pose for which this anchor is checked, if it is among these."""
    pulls, least = case.pulls, case.hanging.slung.least_share[0]
    same = (
        (poses.layout == 0)
        & (np.abs(np.maximum(poses.shares[:, anchor], least) - pulls.share[0, anchor]) < _SAME)
        & (np.abs(poses.plumb_deg[:, anchor] - pulls.plumb_deg[0, anchor]) < _SAME)
        & (np.abs(poses.hook_share - pulls.hook_share[0, anchor]) < _SAME)
    )
    return int(same.argmax()) if same.any() else None


def _show_case(job: Job, case: LoadCase) -> None:
    stage, shown = int(case.handling.stage), case.pulls.shown
    rig, part = job.stages[stage].rig, "hang_slings" if case.handling.is_free_hang else "slings"
    steps_concern(stage=stage, part=part)
    shares = _show(job, case, rig, _pose(job, case, rig, shown, 0))
    least = float(case.hanging.slung.least_share[0])
    for anchor, share in enumerate(shares):
        steps_concern(anchor=anchor, stage=stage, part=part)
        if _worst_row(case, shown, anchor) is None:
            if (row := _worst_row(case, case.hanging.poses, anchor)) is None:
                continue
            share = _show(job, case, rig, _pose(job, case, rig, case.hanging.poses, row))[anchor]
        if share < least - _SAME:
            _credited("kappa", {f"kappa_{anchor + 1}": share, "kappa_min": least})


def record_equilibrium(job: Job, placings: Placings) -> None:
    """Of the first placing, which must hang. It does nothing unless steps are recorded."""
    if active_recorder.get() is not None:
        for case in sorted(load_cases(job, placings), key=lambda case: case.handling.stage):
            _show_case(job, case)
