"""A rigid body, the anchors in it, and its rigging."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

UP = np.array([0.0, 0.0, 1.0])
ON_ITS_SIDE = np.array([0.0, 1.0, 0.0])
IN_PLAN = np.array([1.0, 1.0, 0.0])
# How far an anchor, or the centre of gravity, may be from where it is drawn.
TOLERANCE_MM = 5.0
_QUARTER_TURN = np.array([[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 0.0]])
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])
# Up to this many numbers, a product costs what it costs to call it.
_FEW = 600


class _Arrays(Protocol):
    __slots__: ClassVar[tuple[str, ...]]


_Record = TypeVar("_Record", bound=_Arrays)


def rows_of(record: _Record, rows: Indices | Mask) -> _Record:
    """These rows of each of its arrays."""
    at = rows.nonzero()[0] if rows.dtype == bool else rows
    return type(record)(**{name: getattr(record, name).take(at, 0) for name in record.__slots__})


def joined(parts: Sequence[_Record]) -> _Record:
    """The rows of all, one after another."""
    if len(parts) == 1:
        return parts[0]
    names = parts[0].__slots__
    return type(parts[0])(
        **{n: np.concatenate([getattr(each, n) for each in parts]) for n in names}
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Body:
    centre: Array
    # The corners of its convex hull.
    hull: Array
    # `up` for each face on which it may lie before it is tilted.
    lying: list[Array]
    # Where the mould's adhesion acts on that face.
    face_centre: Array


@dataclass(frozen=True, slots=True, kw_only=True)
class Anchors:
    """Each is (layout, anchor, 3). `along` is the normal of an anchor's plane."""

    points: Array
    axes: Array
    along: Array

    def only(self, rows: Indices) -> "Anchors":
        return rows_of(self, rows)

    def shaped(self, *grid: int) -> "Anchors":
        return Anchors(
            points=self.points.reshape(*grid, 3),
            axes=self.axes.reshape(*grid, 3),
            along=self.along.reshape(*grid, 3),
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class Rig:
    """The flattest sling's angle, with 0 for a spreader beam, or the longest one's length."""

    angle_deg: float | None
    length: float | None
    equalised: bool
    equal_slings: bool = False

    def with_anchors(self, count: int) -> "Rig":
        """Between two anchors, an equaliser changes nothing."""
        return replace(self, equalised=False) if self.equalised and count <= 2 else self


def dot(a: Array, b: Array) -> Array:
    product: Array = np.vecdot(a, b) if a.size < _FEW > b.size else np.einsum("...i,...i", a, b)
    return product


def cross(a: Array, b: Array) -> Array:
    """NumPy's own spends most of its time on preparing."""
    product: Array = a.take(_NEXT, -1) * b.take(_LAST, -1) - a.take(_LAST, -1) * b.take(_NEXT, -1)
    return product


def normals_of(triangles: Array) -> Array:
    """Each as long as twice its triangle's area."""
    return cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])


def size(vectors: Array) -> Array:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Array, otherwise: Array = UP) -> Array:
    lengths = size(vectors)[..., None]
    has_length = lengths > 0
    if np.count_nonzero(has_length) == has_length.size:
        return vectors / lengths
    return np.where(has_length, vectors / np.maximum(lengths, 1e-300), otherwise)


def turned_in_plan(vectors: Array) -> Array:
    """By a quarter turn, anticlockwise, and without their height."""
    turned: Array = vectors @ _QUARTER_TURN
    return turned
