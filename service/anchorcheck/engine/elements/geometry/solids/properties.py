"""What follows from a solid's triangles alone: its centre, its mould, and what member it is."""

import numpy as np

from anchorcheck.engine.elements.geometry.solids.faces import Top
from anchorcheck.engine.elements.geometry.solids.meshes import unique_points
from anchorcheck.engine.elements.statics.body import Array, dot, normals_of, size, unit
from anchorcheck.engine.lifting.method.records import BEAM, SLAB, WALL

# EN 1992-1-1, 9.6.1: a wall is at least four times as long as it is thick.
_FLAT = 4.0
# The stirrups of a wall need about this much height.
_LOWEST_WALL_MM = 750.0
_STEEP = np.sin(np.radians(10))
_CREASE_DEG = 15.0
_MOST_CREASES = 600


def _volumes(triangles: Array) -> Array:
    """Of the tetrahedra between the origin and each triangle."""
    return dot(triangles[:, 0], normals_of(triangles)) / 6


def centroid(triangles: Array) -> Array:
    volumes = _volumes(triangles)
    centre: Array = volumes @ triangles.sum(axis=1) / (4 * volumes.sum())
    return centre


def likely_member(triangles: Array) -> int:
    """By the sides of the box with the same inertia, on which a corbel has little effect."""
    around = triangles - centroid(triangles)
    volumes, corners = _volumes(around), np.concatenate([around, around.sum(1)[:, None]], axis=1)
    spread = np.einsum("t,tci,tcj->ij", volumes, corners, corners) / (20 * volumes.sum())
    variances, directions = np.linalg.eigh(spread)
    thickness, width, length = np.sqrt(12 * np.abs(variances)).round(1)
    stands = abs(directions[2, 0]) < 0.5
    if stands and width >= _FLAT * thickness and np.ptp(triangles[..., 2]) >= _LOWEST_WALL_MM:
        return WALL
    lies_along = abs(directions[2, 2]) < 0.7 and length >= 2 * width
    return BEAM if lies_along and (stands or width < 2.5 * thickness) else SLAB


def mould_area(triangles: Array, member: int, top: Top) -> float:
    """In m²: one face of a wall, the underside of a slab, or a beam without its ends and top."""
    normals = normals_of(triangles) / 2
    facing = unit(normals)
    if member == WALL:
        areas = np.abs(normals[:, 1]) / 2
    elif member == SLAB:
        # The sides of ribs and coffers have concrete above them. The outer sides are struck.
        before = triangles.mean(axis=1) + facing
        is_beneath = (facing[:, 2] < _STEEP) & (top.at(before[:, :2])[1] > before[:, 2])
        areas = size(normals) * ((facing[:, 2] < -_STEEP) | is_beneath)
    else:
        on_top = triangles[..., 2].min(axis=1) > triangles[..., 2].max() - 1
        areas = size(normals) * ~(on_top | (np.abs(facing[:, 0]) > 0.99))
    return round(float(areas.sum()) / 1e6, 6)


def creases(triangles: Array) -> Array:
    """(edge, end, xyz): the longest edges at which the surface bends."""
    _, corners = unique_points(triangles.reshape(-1, 3))
    starts = corners.reshape(-1, 3)
    ends = np.roll(starts, -1, axis=1)
    key = (np.minimum(starts, ends) * len(corners) + np.maximum(starts, ends)).ravel()
    first, second = np.argsort(key, kind="stable").reshape(-1, 2).T
    normals = normals_of(triangles) / 2
    lengths = size(normals)
    bends = dot(normals[first // 3], normals[second // 3]) < (
        np.cos(np.radians(_CREASE_DEG)) * lengths[first // 3] * lengths[second // 3]
    )
    edges = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2, 3)
    found = edges[first[bends]]
    longest: Array = found[np.argsort(-size(found[:, 1] - found[:, 0]))[:_MOST_CREASES]]
    return longest
