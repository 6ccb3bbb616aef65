"""Unions and differences that leave no crack or skin where two faces all but coincide."""

from itertools import pairwise

import numpy as np
from manifold3d import Error, Manifold, ManifoldError, Mesh64, OpType

from anchorcheck.engine.elements.geometry.solids.meshes import triangles_of, unique_points
from anchorcheck.engine.elements.statics.body import Array, Indices, dot, normals_of, size, unit

# Faces that touch in the model may be this far apart in the file.
_GAP_MM = 0.2
HAIR_MM = 0.02
_OPPOSED = -np.cos(np.radians(0.01))
_MOST_CONTACT_FACES, _SMALLEST_CONTACT_MM2 = 200, 100.0


def closed(corners: Array) -> Manifold | None:
    """The solid that these triangles enclose, if they do as they are."""
    welded, number = unique_points(corners.reshape(-1, 3).round(4) + 0.0)
    faces: Indices = number.reshape(-1, 3)
    if volume_of(corners) < 0:
        faces = faces[:, ::-1]
    try:
        solid = Manifold(Mesh64(welded, np.ascontiguousarray(faces, np.uint64)))
    except ManifoldError:
        return None
    return solid if solid.status() == Error.NoError and not solid.is_empty() else None


def volume_of(corners: Array) -> float:
    """Negative if the triangles face inwards."""
    return float(np.linalg.det(corners - corners[0, 0]).sum()) / 6


def _planes(solid: Manifold) -> tuple[Array, Array]:
    """The normal and a point of its largest faces."""
    corners = triangles_of(solid)
    normals = normals_of(corners)
    largest = np.argsort(-size(normals), kind="stable")[:_MOST_CONTACT_FACES]
    largest = largest[size(normals[largest]) > _SMALLEST_CONTACT_MM2]
    return unit(normals[largest]), corners[largest].mean(axis=1)


def _pressed(solid: Manifold, normals: Array, points: Array) -> Manifold:
    """Its faces that all but touch one of these are moved just past it, or a crack would stay."""
    own, centres = _planes(solid)
    gaps = dot(own[:, None], points - centres[:, None])
    opposed = (own @ normals.T < _OPPOSED) & (np.abs(gaps) <= _GAP_MM)
    # Faces that are square to an axis and equal in every digit unite by themselves.
    opposed &= (np.abs(gaps) > 1e-9) | (np.abs(own).max(axis=1) < 1 - 1e-15)[:, None]
    if not opposed.any():
        return solid

    def press(vertices: Array) -> Array:
        vertices = np.array(vertices)
        for face in np.flatnonzero(opposed.any(axis=1)):
            on_it = np.abs((vertices - centres[face]) @ own[face]) < HAIR_MM / 4
            vertices[on_it] += own[face] * (max(gaps[face, opposed[face]].max(), 0) + HAIR_MM)
        return vertices

    return solid.warp_batch(press)


def union(solids: list[Manifold]) -> Manifold:
    joined, planes = solids[:1], []
    for before, solid in pairwise(solids):
        planes.append(_planes(before))
        normals, points = (np.vstack(each) for each in zip(*planes, strict=True))
        joined.append(_pressed(solid, normals, points))
    return Manifold.batch_boolean(joined, OpType.Add)


def difference(solid: Manifold, cutter: Manifold) -> Manifold:
    normals, points = _planes(solid)
    return solid - _pressed(cutter, -normals, points)
