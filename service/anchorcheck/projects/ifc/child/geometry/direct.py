"""Faceted shapes and booleans without the kernel, which takes ten times as long for them.

Whatever is not plain, or does not come out closed, is left to the kernel.
"""

import math
from collections.abc import Callable

import numpy as np
from manifold3d import Manifold, ManifoldError, triangulate

from anchorcheck.engine.elements.geometry.solids.meshes import triangles_of
from anchorcheck.engine.elements.statics.body import Array, cross
from anchorcheck.projects.ifc.child.geometry import booleans, kernel
from anchorcheck.projects.ifc.child.model import DATA_ERRORS, Entity

_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_FLAT_WITHIN_MM = 0.05
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]
_HALVES = np.array([[0, 1, 2], [0, 2, 3]])


class _NotPlainError(Exception):
    pass


def _normal(loop: Array) -> Array:
    """As long as twice the loop's area."""
    a, b = loop[1:-1] - loop[0], loop[2:] - loop[0]
    normal: Array = cross(a, b).sum(axis=0)
    return normal


def _convex_quadrangle(points: list[list[float]]) -> bool:
    """And flat. Most faces are, and arrays would take ten times as long for one."""
    turns = []
    for n in range(4):
        (x, y, z), (u, v, w) = (
            [b - a for a, b in zip(points[n - k - 1], points[n - k], strict=True)] for k in (1, 0)
        )
        turns.append((y * w - z * v, z * u - x * w, x * v - y * u))
    a, b, c = turns[0]
    heights = [a * x + b * y + c * z for x, y, z in points]
    is_flat = max(heights) - min(heights) < _FLAT_WITHIN_MM / 10 * math.hypot(a, b, c)
    return is_flat and all(a * x + b * y + c * z > 1e-6 for x, y, z in turns)


def _face(loops: list[Array]) -> Array:
    """The largest loop is the outline, and the others are holes."""
    if len(loops) == 1 and len(loops[0]) == 3:
        return loops[0][None]
    if len(loops) == 1 and len(loops[0]) == 4 and _convex_quadrangle(loops[0].tolist()):
        return loops[0].take(_HALVES, axis=0)
    normals = np.array([_normal(loop) for loop in loops])
    outline = int((normals**2).sum(axis=1).argmax())
    normal = normals[outline]
    loops = [
        loop if index == outline or normals[index] @ normal < 0 else loop[::-1]
        for index, loop in enumerate(loops)
    ]
    heights = np.vstack(loops) @ normal
    if not heights.max() - heights.min() < _FLAT_WITHIN_MM * (normal @ normal) ** 0.5:
        raise _NotPlainError
    across = int(np.abs(normal).argmax())
    plane = [_NEXT[across], _LAST[across]][:: 1 if normal[across] > 0 else -1]
    triangles = triangulate([np.ascontiguousarray(loop[:, plane]) for loop in loops])
    corners: Array = np.vstack(loops)[np.array(triangles, np.intp)]
    return corners


def _closed(corners: Array) -> Manifold:
    if not len(corners) or (solid := booleans.closed(corners)) is None:
        raise _NotPlainError
    return solid


class Direct:
    def __init__(
        self, settings: kernel.Settings, mm_per_unit: float, digest: Callable[[int], str]
    ) -> None:
        self._settings, self._mm_per_unit, self._digest = settings, mm_per_unit, digest
        self._solids: dict[str, Manifold] = {}

    def _faceted(self, brep: Entity) -> Manifold:
        def loop(bound: Entity) -> Array:
            points: Array = (
                np.array([p.get_argument(0) for p in bound[0].Polygon]) * self._mm_per_unit
            )
            return points if bound[1] else points[::-1]

        faces = [_face([loop(bound) for bound in face[0]]) for face in brep.Outer.CfsFaces]
        return _closed(np.vstack(faces))

    def _clipped(self, solid: Manifold, half_space: Entity) -> Manifold:
        plane = kernel.matrix_of(self._settings, half_space.BaseSurface.Position)
        if not half_space.BaseSurface.is_a("IfcPlane"):
            raise _NotPlainError
        kept = plane[:3, 2] if half_space.AgreementFlag else -plane[:3, 2]
        return solid.trim_by_plane(kept, float(kept @ plane[:3, 3]))

    def _boolean(self, result: Entity) -> Manifold:
        if result.Operator != "DIFFERENCE":
            raise _NotPlainError
        solid, cutter = self._solid(result.FirstOperand), result.SecondOperand
        if cutter.is_a() == "IfcHalfSpaceSolid":
            return self._clipped(solid, cutter)
        return booleans.difference(solid, self._solid(cutter))

    def _solid(self, item: Entity) -> Manifold:
        key, kind = self._digest(item.id()), item.is_a()
        if key not in self._solids:
            if kind in _BOOLEANS:
                self._solids[key] = self._boolean(item)
            elif kind == "IfcFacetedBrep":
                self._solids[key] = self._faceted(item)
            elif kind == "IfcExtrudedAreaSolid":
                self._solids[key] = _closed(kernel.mesh_item(self._settings, item))
            else:
                raise _NotPlainError
        return self._solids[key]

    def items_of(self, body: Entity) -> list[Array] | None:
        """The triangles of each item of a representation."""
        try:
            solids = (self._solid(item).as_original() for item in body.Items)
            items = [triangles_of(solid.simplify(booleans.HAIR_MM / 4)) for solid in solids]
            for item in items:
                _closed(item)
        except (_NotPlainError, ManifoldError, *DATA_ERRORS):
            return None
        return items
