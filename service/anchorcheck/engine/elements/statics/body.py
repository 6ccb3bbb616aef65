"""A rigid body, the anchors in it, and its rigging."""

from collections.abc import Sequence
from typing import Self, TypeVar

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple, replace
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
_CROSSED = np.cross(np.eye(3)[:, None], np.eye(3)).reshape(9, 3)
# Up to this many numbers, a product costs what it costs to call it.
_FEW = 600


class Rows(Struct, frozen=True, gc=False):
    """Arrays that have their first axis in common."""

    def only(self, rows: Indices | Mask) -> Self:
        at = rows.nonzero()[0] if rows.dtype == bool else rows
        return type(self)(*[each.take(at, 0) for each in astuple(self)])

    def alone(self, row: int) -> Self:
        return self.only(np.array([row]))

    def shaped(self, *grid: int) -> Self:
        """With its rows, which are flat, laid out in a grid."""
        return type(self)(*[each.reshape(grid + each.shape[1:]) for each in astuple(self)])


_Rows = TypeVar("_Rows", bound=Rows)


def joined(parts: Sequence[_Rows]) -> _Rows:
    """The rows of all, one after another."""
    if len(parts) == 1:
        return parts[0]
    return type(parts[0])(*map(np.concatenate, zip(*map(astuple, parts), strict=True)))


class Body(Struct, frozen=True, kw_only=True):
    centre: Array
    # The corners of its convex hull.
    hull: Array
    # `up` for each face on which it may lie before it is tilted.
    lying: list[Array]
    # Where the mould's adhesion acts on that face.
    face_centre: Array


class Anchors(Rows, frozen=True):
    """Each is (layout, anchor, 3). `along` is the normal of an anchor's plane."""

    points: Array
    axes: Array
    along: Array

    def flat(self) -> "Anchors":
        return Anchors(*[each.reshape(-1, 3) for each in astuple(self)])


class Rig(Struct, frozen=True, kw_only=True):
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
    outer = a[..., None] * b[..., None, :]
    product: Array = outer.reshape(-1, 9).dot(_CROSSED).reshape(outer.shape[:-1])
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
