"""The equilibria of a body that has one edge or corner of its hull on the ground.

The hook pulls vertically. A pose is an elevation from lying flat, and an azimuth in the face on
which the body lay. The lowest corner of the hull bears. At one elevation the body turns until the
moment about the line of steepest slope vanishes: on a corner, or where that moment changes its
sign from one corner to the next, which is on the edge between them.
"""

from collections.abc import Callable

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple

from anchorcheck.engine.elements.statics.body import (
    UP,
    Array,
    Indices,
    Rows,
    dot,
    size,
    turned_in_plan,
    unit,
)
from anchorcheck.engine.elements.statics.slings import beside_axis

# A root is narrowed down to a millionth of a step: for a few rows in large strides, as a call
# costs more than its numbers do.
_FEW_ROWS, _STRIDES, _SHORT_STRIDES = 100, (16, 5), (4, 10)
# Most roots lie on the upright axis, so the steps around it are that narrow from the start.
_HAIR = 1e-7
ON_AXIS = np.array([[-_HAIR, _HAIR]])
_AROUND_AXIS = np.radians([-180, 0])[:, None] + ON_AXIS
ALL_AROUND = np.sort(np.append(np.radians(np.arange(-187.0, 174.0, 15.0)), _AROUND_AXIS))[None]
# Of two corners behind each other, the lower one bears.
_TIE = 1e-12
_HEIGHTS_AT_ONCE = 2_000_000


class Spans(Rows, frozen=True):
    """Bodies slung from two supports, one to a row."""

    start: Array
    axis: Array
    length: Array
    # Where the hook is along the axis, and how far from it. Parallel slings from a spreader beam
    # keep their shares, as if the hook were on the axis.
    hook_along: Array
    hook_beside: Array

    def resultant_at(self, slope: Array) -> Array:
        """How far along the axis the hook's plumb line meets it. At an end, one sling is slack."""
        swing = self.hook_beside * slope / np.sqrt(np.maximum(1 - slope**2, 1e-18))
        return np.minimum(np.maximum(self.hook_along - swing, 0.0), self.length)


def spans_of(supports: Array, bearing: Array, hook: Array | None) -> Spans:
    start, run = supports[:, 0], supports[:, 1] - supports[:, 0]
    axis, length = unit(run), size(run)
    along, beside = bearing[:, 1] * length, np.zeros(len(length))
    if hook is not None:
        along, beside = beside_axis(start, axis, hook)
    return Spans(start=start, axis=axis, length=length, hook_along=along, hook_beside=beside)


class Stance(Rows, frozen=True):
    """A body at some elevations and azimuths, in equilibrium or not."""

    up: Array
    # Level, and up the slope.
    uphill: Array
    pivot: Array
    along: Array
    resultant: Array

    def arm(self, point: Array) -> Array:
        return dot(point - self.pivot, self.uphill)


class Ground(Struct, frozen=True, kw_only=True):
    """A hull, and `up` as it lies."""

    hull: Array
    lying: Array

    @property
    def frame(self) -> Array:
        return np.array([turned_in_plan(self.lying), UP, self.lying])

    def _direction(self, in_face: Array, out_of_face: Array, azimuth: Array) -> Array:
        parts = np.empty((*(sideways := in_face * np.sin(azimuth)).shape, 3))
        parts[..., 0], parts[..., 1], parts[..., 2] = (
            sideways,
            in_face * np.cos(azimuth),
            out_of_face,
        )
        return parts @ self.frame

    def up_at(self, elevation: Array, azimuth: Array) -> Array:
        return self._direction(np.sin(elevation), np.cos(elevation), azimuth)

    def stance(self, spans: Spans, elevation: Array, azimuth: Array) -> Stance:
        raised, flat = np.sin(elevation), np.cos(elevation)
        up = self._direction(raised, flat, azimuth)
        along = spans.resultant_at(dot(up, spans.axis))
        lifted = self._direction(*_to_pivot(raised, flat), azimuth)
        return Stance(
            up=up,
            uphill=self._direction(flat, -raised, azimuth),
            pivot=self.hull.take(lowest_corner(self.hull.T, lifted), 0),
            along=along,
            resultant=spans.start + along[..., None] * spans.axis,
        )

    def turning_moments(
        self, centre: Array, spans: Spans, elevation: Array
    ) -> Callable[[Array], Array]:
        """By azimuth: about `uphill`, with the hook's force such that the other moment is balanced.

        It vanishes where the pivot, the centre and the hook's plumb line lie in one line in plan.
        A root takes many calls, so this works on single components, in the ground's frame.
        """
        frame, raised, flat = self.frame, np.sin(elevation), np.cos(elevation)
        hull, (lifted, out_of_face) = frame @ (self.hull - centre).T, _to_pivot(raised, flat)
        start, axis = (
            (frame @ each.reshape(-1, 3).T).reshape(3, *spans.length.shape)
            for each in (spans.start - centre, spans.axis)
        )
        swings, on_axis = spans.hook_beside.any(), start + spans.resultant_at(np.zeros(1)) * axis

        def at(azimuth: Array) -> Array:
            sin, cos = np.sin(azimuth), np.cos(azimuth)
            x, y, resultant = raised * sin, raised * cos, on_axis
            if swings:
                slope = x * axis[0] + y * axis[1] + flat * axis[2]
                resultant = start + spans.resultant_at(slope) * axis
            up = np.empty((*x.shape, 3))
            up[..., 0], up[..., 1], up[..., 2] = lifted * sin, lifted * cos, out_of_face
            (a, b, c), (p, q, r) = resultant, hull.take(lowest_corner(hull, up), 1)
            moments: Array = a * (q * flat - r * y) + b * (r * x - p * flat) + c * (p * y - q * x)
            return moments

        return at


def _to_pivot(raised: Array, flat: Array) -> tuple[Array, Array]:
    """The direction in which the pivot is the lowest corner: in the face, and out of it.

    A mould fits the whole face, flat or not, so a body at rest turns about its outline.
    """
    at_rest = raised == 0
    return raised + at_rest, np.where(at_rest, _TIE, flat)


def lowest_corner(corners: Array, up: Array) -> Indices:
    """`corners` is (xyz, corner)."""
    rows, step = up.reshape(-1, 3), max(1, _HEIGHTS_AT_ONCE // corners.shape[1])
    lowest = [rows[i : i + step].dot(corners).argmin(1) for i in range(0, len(rows) or 1, step)]
    return (np.concatenate(lowest) if lowest[1:] else lowest[0]).reshape(up.shape[:-1])


class Equilibria(Struct, frozen=True, kw_only=True):
    """One to a row. `span` and `step` say of which span, and at which of its elevations."""

    span: Indices
    step: Indices
    azimuth: Array
    stance: Stance
    # The two corners of the edge that bears.
    corners: Array

    def share_of(self, point: Array) -> Array:
        """The part of a weight at this point that the hook takes."""
        return self.stance.arm(point) / self.stance.arm(self.stance.resultant)


def narrowed(
    moments_at: Callable[[Array], Array], low: Array, high: Array, parts: int, rounds: int
) -> tuple[Array, Array]:
    """To the first place between them at which the moment is no longer negative."""
    width, inner = high - low, np.arange(1.0, parts)
    for _ in range(rounds):
        width = width / parts
        short = np.logical_and.accumulate(moments_at(low + width * inner) < 0, axis=1)
        low = low + width * short.sum(axis=1, keepdims=True)
    return low, low + width


def stable_equilibria(
    ground: Ground, centre: Array, spans: Spans, elevations: Array, azimuths: Array = ALL_AROUND
) -> Equilibria:
    """Those between the `azimuths` at each elevation. Some have the hook pushing.

    Both have a row for each span, or one for all.
    """
    every_span = spans.only(np.arange(len(spans.length))[:, None, None])
    moments = ground.turning_moments(centre, every_span, elevations[..., None])(azimuths[:, None])
    if azimuths is ALL_AROUND:
        # Both ends are one pose. Where its moment is nil, noise must not give it two signs.
        moments[..., -1] = moments[..., 0]
    span, step, cell = np.nonzero((moments[..., :-1] < 0) & (moments[..., 1:] >= 0))
    spans, elevation = spans.only(span[:, None]), elevations[span % len(elevations), step, None]
    low, high = (azimuths[span % len(azimuths), cell + side, None] for side in (0, 1))
    moments_at = ground.turning_moments(centre, spans, elevation)
    if (high - low > 3 * _HAIR).any():
        strides = _STRIDES if len(low) <= _FEW_ROWS else _SHORT_STRIDES
        low, high = narrowed(moments_at, low, high, *strides)

    # On an edge the two sides have different corners, and the ground's force lies between them.
    # They stand a hair clear of it, where no rounding can take one corner for the other.
    sides = np.concatenate([low - _HAIR, high + _HAIR], axis=1)
    both, (first, second) = ground.stance(spans, elevation, sides), moments_at(sides).T
    part = first / (first - second)

    def between(sides: Array) -> Array:
        a, b = sides[:, 0], sides[:, 1]
        mixed: Array = a + (part if a.ndim == 1 else part[:, None]) * (b - a)
        return mixed

    stance = Stance(*map(between, astuple(both)))
    return Equilibria(span=span, step=step, azimuth=low[:, 0], stance=stance, corners=both.pivot)
